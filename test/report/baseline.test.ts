import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { applyBaseline, readBaseline, writeBaseline } from '../../src/report/baseline';
import { UserError } from '../../src/support/errors';
import { testFolder } from '../helpers/folder';
import { aFinding } from '../helpers/reports';

const entry = {
  file: 'src/café.html',
  rule: 'no-dup-id',
  message: 'duplicate id "gift"',
  fingerprint: 'gift',
  count: 2,
};
const text = JSON.stringify({ baselineVersion: 1, findings: [entry] }, null, 2);
const gift = aFinding({ file: entry.file });
const keepNone = () => false;

function read(content: string | Buffer | object) {
  return readBaseline(testFolder({ 'baseline.json': content }).path('baseline.json'));
}

describe('readBaseline', () => {
  it('takes a missing or blank file as empty', () => {
    expect(readBaseline(testFolder().path('none.json'))).toEqual([]);
    expect(read('\n')).toEqual([]);
  });

  it.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['comments and trailing commas', `// agreed\n${text.replace('"count": 2', '"count": 2,')}`],
    ['backslashes', text.replace('src/', 'src\\\\')],
    ['an entry left twice by a merge', { baselineVersion: 1, findings: [{ ...entry, count: 1 }, entry] }],
  ])('reads a file with %s', (_how, content) => {
    expect(read(content)).toEqual([entry]);
  });

  it.each([
    [Buffer.from(text, 'latin1'), /not UTF-8 \(line 5\).*Save it as UTF-8/],
    [text.slice(0, -20), /baseline\.json:\d+ is not valid JSON.*--update-baseline/],
    [text.replace('    {', '<<<<<<< HEAD\n    {'), /baseline\.json:4 has an unresolved merge conflict/],
    [{ name: 'shop' }, /not an html-bridge baseline.*another file/],
    [{ baselineVersion: 2 }, /baselineVersion 2.*Update ngx-html-bridge/],
    [{ baselineVersion: 1 }, /no "findings" array/],
    [{ baselineVersion: 1, findings: [entry, { ...entry, count: 'many' }] }, /entry 2 needs/],
  ])('explains bad input %#', (content, message) => {
    expect(() => read(content)).toThrow(UserError);
    expect(() => read(content)).toThrow(message);
  });

  it('explains a folder in place of the file', () => {
    expect(() => readBaseline(testFolder().root)).toThrow(/cannot be read.*EISDIR/);
  });
});

describe('applyBaseline', () => {
  const checked = new Set([entry.file]);

  it('accepts as many as it counts, wherever they moved', () => {
    const findings = [10, 20, 30].map((line) => ({ ...gift, line }));
    expect(applyBaseline(findings, [entry], checked)).toEqual({
      baselined: findings.slice(0, 2),
      fresh: findings.slice(2),
      stale: 0,
    });
  });

  it('accepts a defect under another rule that reports it, unless a finding has that entry itself', () => {
    const renamed = { ...gift, fingerprint: 'other', aliases: ['gift'] };
    expect(applyBaseline([renamed], [entry], checked).fresh).toEqual([]);
    expect(applyBaseline([renamed, gift, { ...gift }], [entry], checked).fresh).toEqual([renamed]);
  });

  it('counts the uses of a wrong child, unless the entry is from a release that did not', () => {
    const uses = ['gift', 'other'].map((fingerprint) => ({ ...gift, fingerprint, origin: 'child' }));
    expect(applyBaseline(uses, [entry], checked).fresh).toEqual([]);
    const file = testFolder().path('baseline.json');
    writeBaseline(file, [uses[0]], [], keepNone);
    expect(applyBaseline(uses, readBaseline(file), checked).fresh).toEqual([uses[1]]);
  });

  it('does not accept the same defect in another file', () => {
    expect(applyBaseline([aFinding()], [entry], checked).fresh).toHaveLength(1);
  });

  it('counts as stale only what was checked', () => {
    expect(applyBaseline([gift], [entry], checked).stale).toBe(1);
    expect(applyBaseline([], [entry], new Set()).stale).toBe(0);
  });
});

describe('writeBaseline', () => {
  it('writes the same sorted bytes for any order of findings', () => {
    const folder = testFolder();
    const findings = [aFinding({ file: 'z.html' }), gift, aFinding({ file: 'a.html' }), gift];
    writeBaseline(folder.path('new/one.json'), findings, [], keepNone);
    writeBaseline(folder.path('new/two.json'), findings.toReversed(), [], keepNone);
    expect(folder.read('new/one.json')).toBe(folder.read('new/two.json'));
    expect(readBaseline(folder.path('new/one.json')).map(({ file, count }) => [file, count])).toEqual([
      ['a.html', 1],
      [entry.file, 2],
      ['z.html', 1],
    ]);
    expect(fs.readdirSync(folder.path('new'))).toEqual(['one.json', 'two.json']);
  });

  it('keeps the entries of files that the run did not check', () => {
    const file = testFolder().path('baseline.json');
    writeBaseline(file, [], [entry, { ...entry, file: 'fixed.html' }], (name) => name === entry.file);
    expect(readBaseline(file)).toEqual([entry]);
  });

  it('leaves a file alone that already says the same', () => {
    const folder = testFolder({ 'baseline.json': `// agreed\n${text}` });
    writeBaseline(folder.path('baseline.json'), [gift, gift], [], keepNone);
    expect(folder.read('baseline.json')).toBe(`// agreed\n${text}`);
  });

  it('writes through a symbolic link', () => {
    const folder = testFolder({ 'real.json': text });
    fs.symlinkSync('real.json', folder.path('link.json'));
    writeBaseline(folder.path('link.json'), [], [], keepNone);
    expect(readBaseline(folder.path('real.json'))).toEqual([]);
  });

  it.each(['{ "name": "shop" }', 'export const a = 1;'])('never overwrites another file: %s', (content) => {
    const folder = testFolder({ other: content });
    expect(() => writeBaseline(folder.path('other'), [gift], [], keepNone)).toThrow(UserError);
    expect(folder.read('other')).toBe(content);
  });
});
