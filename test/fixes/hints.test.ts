import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { listInstances, type FindingInstance } from '../../src/model/report';
import { checkApplication } from '../helpers/application';
import { check, equip } from '../helpers/bridge';
import { CHECKOUT, Folder } from '../helpers/folder';
import { HINT_CASES, HINT_CATALOGUES, HINT_LIBRARY, PAGE_HINT_CASES } from './support/hint-cases';
import { after, applyFix, before, subjectFiles } from './support/marked';

const show = (findings: FindingInstance[]) => findings.map(({ rule, message, hint }) => `${rule}: ${message}. ${hint}`);
const givenHints: string[] = [];

describe('following a hint removes its finding and adds none', () => {
  let folder: Folder;
  let found: (stem: string) => FindingInstance[];

  async function checkFolder() {
    const { report } = await check(folder, { ssr: true, cachePath: folder.path('cache'), translations: ['i18n'] });
    expect(report.problems).toEqual([]);
    const all = report.findings.flatMap(listInstances);
    found = (stem) => all.filter(({ file }) => file.startsWith(`src/${stem}.`));
    return all;
  }

  beforeAll(async () => {
    folder = equip(new Folder(), { ...HINT_CATALOGUES, ...HINT_LIBRARY });
    HINT_CASES.forEach(([, template, code = ''], at) => {
      folder.write(subjectFiles(`src/before${at}`, { template: before(template), code: before(code) }));
      folder.write(subjectFiles(`src/after${at}`, { template: after(template), code: after(code) }));
    });
    givenHints.push(...(await checkFolder()).map(({ hint = '' }) => hint));
    // What a fix or a suggestion leads to is checked in the same way.
    HINT_CASES.forEach(([, template, code = ''], at) => {
      const fix = found(`before${at}`).find((one) => one.fix)?.fix;
      if (fix)
        folder.write(subjectFiles(`src/fixed${at}`, { template: applyFix(before(template), fix), code: before(code) }));
    });
    await checkFolder();
    return () => folder.remove();
  });

  HINT_CASES.forEach(([hint, template], at) =>
    test(`${hint}: ${template}`, () => {
      expect(found(`before${at}`).map((one) => one.hint)).toContainEqual(expect.stringContaining(hint));
      expect(show(found(`after${at}`))).toEqual([]);
      expect(show(found(`fixed${at}`))).toEqual([]);
    }),
  );

  test.each(PAGE_HINT_CASES)('%s', async (...[hint, template, index, routes = '[]']) => {
    // That rule is off by default.
    const rules = /<main>|<h1>/.test(hint) ? { 'page-outline': 'warn' as const } : {};
    const checkAs = async (read: typeof before) =>
      (
        await checkApplication({ Inner: 'a', Root: read(template) }, read(routes), index && read(index), {
          ssr: true,
          rules,
        })
      ).report.findings;
    const hints = (await checkAs(before)).map((one) => one.hint ?? '');
    givenHints.push(...hints);
    expect(hints).toContainEqual(expect.stringContaining(hint));
    expect(show(await checkAs(after))).toEqual([]);
  });
});

/** Whether a string in our source goes into a hint, by the nearest name that it is given. */
function isInHint(node: ts.Node): boolean {
  for (let at = node.parent; at; at = at.parent) {
    const isNamed = ts.isPropertyAssignment(at) || ts.isVariableDeclaration(at) || ts.isFunctionLike(at);
    const name = isNamed ? at.name?.getText() : undefined;
    if (ts.isCallExpression(at) && /^create(Fix|Suggestion)$/.test(at.expression.getText())) return false;
    if (/^(message|fix|series|\[title.*)$/.test(name ?? '')) return false;
    if (/^(hint|BY_RULE|advise\w*|suggest|offerRemoval|find\w*Remedy\w*)$/.test(name ?? '')) return true;
  }
  return false;
}

test('every phrase of every hint in the source is among those cases', () => {
  const folders = fs
    .readdirSync(path.join(CHECKOUT, 'src'))
    .filter((name) => /^(rules|html|nesting|accessibility)$/.test(name));
  const files = [...folders, 'validators/html-validate'].flatMap((folder) =>
    ts.sys.readDirectory(path.join(CHECKOUT, 'src', folder), ['.ts']),
  );
  const phrases: string[] = [];
  const visit = (node: ts.Node): void => {
    if (
      (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) &&
      /\w \w+ \w/.test(node.text) &&
      isInHint(node)
    )
      phrases.push(node.text);
    ts.forEachChild(node, visit);
  };
  for (const file of files)
    visit(ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  const given = givenHints.join('\n').toLowerCase();
  expect(phrases.length).toBeGreaterThan(100);
  expect(phrases.filter((phrase) => !given.includes(phrase.toLowerCase()))).toEqual([]);
});
