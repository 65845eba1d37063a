import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../src/rules';
import type { Rule } from '../../src/rules/rule';
import { DEFAULT_RULES } from '../../src/validators/html-validate/rules';
import { CHECKOUT } from '../helpers/folder';
import { component } from '../helpers/workspaces';
import { checkApplication } from '../helpers/application';
import { check, project } from '../helpers/bridge';

const docs = (page: string) => fs.readFileSync(path.join(CHECKOUT, 'docs', page), 'utf8');

function examplesUnder(heading: string, page: string): string[] {
  const section = page.split(/^## /m).find((one) => one.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/```(?:html|ts)\n([^]*?)```/g)].map(([, code]) => code);
}

/** Each example as a component. For a rule on pages it is a routed one, or index.html if it is a whole document, or routes. */
async function findInExamples(
  { id, isForPages, severity }: Rule,
  examples: string[],
  catalogue?: string,
): Promise<string[]> {
  const rules = severity === 'off' && id !== 'hydration' ? { [id]: 'warn' as const } : {};
  const files = examples.map((template, at) => component(`src/e${at}`, `E${at}`, template));
  if (!isForPages) {
    const folder = project(Object.assign({ 'i18n/en.json': catalogue ?? '' }, ...files));
    const { report } = await check(folder, { rules, ssr: id === 'hydration', translations: catalogue ? ['i18n'] : [] });
    expect(report.problems).toEqual([]);
    return report.findings.map(({ component, rule }) => `${component} ${rule}`);
  }
  const found = [];
  for (const [at, example] of examples.entries()) {
    const isIndex = example.startsWith('<!DOCTYPE');
    const routes = /^const routes = ([^]*);/.exec(example)?.[1];
    const { report } = routes
      ? await checkApplication({ Home: 'x', Orders: 'x', Order: 'x', Root: '<router-outlet />' }, routes)
      : await checkApplication({ Root: isIndex ? 'x' : example }, '[]', isIndex ? example : undefined, { rules });
    found.push(...report.findings.map(({ rule }) => `E${at} ${rule}`));
  }
  return found;
}

const withOwnPage = RULES.filter(({ docs }) => !docs).map((rule) => [rule.id, rule] as const);

test.for(withOwnPage)('the examples on the page of %s behave as it says', async ([id, rule]) => {
  const page = docs(`rules/${id}.md`);
  const [reported, clean] = [examplesUnder('Reported', page), examplesUnder('Not reported', page)];
  expect(Math.min(reported.length, clean.length)).toBeGreaterThan(0);
  expect(page).toMatch(new RegExp(`^Default: .*${rule.severity}\\.$`, 'm'));
  expect(await findInExamples(rule, [...reported, ...clean], /```json\n([^]*?)```/.exec(page)?.[1])).toEqual(
    reported.map((_, at) => `E${at} ${id}`),
  );
});

test('the manual names every rule that is on by default', () => {
  const pages = docs('findings.md') + docs('validators.md');
  const rules = [...RULES.map(({ id }) => id), ...Object.keys(DEFAULT_RULES)];
  expect(rules.filter((rule) => !pages.includes(`\`${rule}\``))).toEqual([]);
});
