import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../src/rules';
import { DEFAULT_RULES } from '../../src/validators/html-validate/rules';
import { CHECKOUT } from '../helpers/folder';
import { component } from '../helpers/workspaces';
import { check, project } from './support/bridge';

const docs = (page: string) => fs.readFileSync(path.join(CHECKOUT, 'docs', page), 'utf8');

function examplesUnder(heading: string, page: string): string[] {
  const section = page.split(/^## /m).find((one) => one.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/```html\n([^]*?)```/g)].map(([, code]) => code);
}

const withOwnPage = RULES.filter(({ docs }) => !docs).map(({ id, severity }) => [id, severity]);

test.for(withOwnPage)('the examples on the page of %s behave as it says', async ([rule, severity]) => {
  const page = docs(`rules/${rule}.md`);
  const [reported, clean] = [examplesUnder('Reported', page), examplesUnder('Not reported', page)];
  expect(Math.min(reported.length, clean.length)).toBeGreaterThan(0);
  expect(page).toMatch(new RegExp(`^Default: .*${severity}\\.$`, 'm'));

  const files = [...reported, ...clean].map((template, at) => component(`src/e${at}`, `E${at}`, template));
  const { report } = await check(project(Object.assign({}, ...files)));
  expect(report.problems).toEqual([]);
  expect(report.findings.map((finding) => `${finding.component} ${finding.rule}`)).toEqual(
    reported.map((_, at) => `E${at} ${rule}`),
  );
});

test('the page on findings names every rule that is on by default', () => {
  const page = docs('findings.md');
  expect(
    [...RULES.map(({ id }) => id), ...Object.keys(DEFAULT_RULES)].filter((rule) => !page.includes(`\`${rule}\``)),
  ).toEqual([]);
});
