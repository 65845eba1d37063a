import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../package.json';
import { check, project } from './helpers/bridge';
import { copyExample } from './helpers/examples';
import { CHECKOUT } from './helpers/folder';

const read = (page: string) => fs.readFileSync(path.join(CHECKOUT, page), 'utf8');
const withoutCode = (text: string) => text.replace(/^```.*?^```/gms, '');
const PAGES = [
  'README.md',
  ...fs.readdirSync(path.join(CHECKOUT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md'));

/** As GitHub makes them. */
function listAnchors(page: string): string[] {
  return [...withoutCode(read(page)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function listLinks(page: string): { file: string; anchor?: string }[] {
  return [...withoutCode(read(page)).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => ({
    file: file ? path.posix.join(page, '..', file) : page,
    anchor,
  }));
}

test('every link leads to a file, and to a heading in it', () => {
  const broken = PAGES.flatMap((page) =>
    listLinks(page)
      .filter(
        ({ file, anchor }) =>
          !fs.existsSync(path.join(CHECKOUT, file)) || (anchor && !listAnchors(file).includes(anchor)),
      )
      .map(({ file, anchor = '' }) => `${page}: ${file}#${anchor}`),
  );
  expect(broken).toEqual([]);
});

test('the README links every page of the manual', () => {
  const linked = listLinks('README.md').map(({ file }) => file);
  expect(PAGES.filter((page) => /^docs\/[^/]+$/.test(page) && !linked.includes(page))).toEqual([]);
});

test("the versions in the manual are the manifest's", () => {
  const tarballs = PAGES.flatMap((page) => read(page).match(/ngx-html-bridge-[\d.]+\.tgz/g) ?? []);
  expect(new Set(tarballs)).toEqual(new Set([`ngx-html-bridge-${manifest.version}.tgz`]));

  const listVersions = (text: string) => text.match(/\d+(\.[1-9]\d*)?/g);
  const listFloors = (range: string) => range.split('||').map((one) => listVersions(one)![0]);
  const findStated = (page: string, pattern: RegExp) =>
    listVersions(pattern.exec(read(page))![1].replace(/or\s+a\s+later\s+\d+/g, ''));
  const [node, eslint] = [manifest.engines.node, manifest.peerDependencies.eslint].map(listFloors);
  expect(findStated('README.md', /needs Node\.js (.*?) and later/s)).toEqual(node);
  expect(findStated('docs/support.md', /\| Node\.js +\| (.*?) and later/)).toEqual(node);
  expect(findStated('docs/support.md', /\| ESLint, .*?\| (.*?) with/)).toEqual(eslint);
  expect(findStated('docs/eslint.md', /needs ESLint (.*?) and /s)).toEqual(eslint);
});

test("the findings that the manual quotes from the example are the example's", async () => {
  const { report } = await check(copyExample(project({})));
  const found = report.findings.map(({ file, line, column, message }) => `${file}:${line}:${column} error: ${message}`);
  const quoted = PAGES.flatMap((page) => read(page).match(/^src\/app\/(cart|catalog|checkout)\/\S+ error: .*/gm) ?? []);
  expect(quoted.length).toBeGreaterThan(2);
  expect(quoted.filter((line) => !found.some((start) => line.startsWith(start)))).toEqual([]);

  const [, hint] = /"hint": "(.*)"/.exec(read('docs/report-format.md'))!;
  expect(report.findings.map((finding) => finding.hint)).toContain(hint);
});
