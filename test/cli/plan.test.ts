import { expect, it } from 'vitest';
import { parseCommand } from '../../src/cli/arguments';
import { planTasks } from '../../src/cli/plan';
import { testFolder, type FileSet } from '../helpers/folder';
import { application } from '../helpers/workspaces';

const configured = {
  options: { failOn: 'never', maxVariants: 9, rules: { a: 'off' } },
  configurations: { ci: { formats: ['junit'] } },
};
const WORKSPACE: FileSet = {
  'angular.json': {
    projects: { shop: application('', configured), admin: application('admin', {}), legacy: application('legacy') },
  },
  'src/a.html': '',
  'admin/b.html': '',
};

function plan(line: string, files = WORKSPACE, cwd = '.') {
  const folder = testFolder(files);
  const tasks = planTasks(parseCommand(line.split(' ').filter(Boolean), folder.path(cwd)), folder.path(cwd));
  return { folder, all: tasks.map(({ settings }) => settings) };
}

it.each([
  ['', '.', ['shop', 'admin']],
  ['', 'admin', ['admin']],
  ['--project legacy', '.', ['legacy']],
  ['--ts-config admin/tsconfig.json', '.', ['admin']],
])('chooses the projects for "%s" in %s', (line, cwd, names) => {
  expect(plan(line, WORKSPACE, cwd).all.map(({ project }) => project)).toEqual(names);
});

it("puts flags over the target's options and configuration", () => {
  expect(plan('-p shop -c ci --fail-on warning --rules b=warn').all).toMatchObject([
    { failOn: 'warning', maxVariants: 9, formats: ['junit'], rules: { a: 'off', b: 'warn' } },
  ]);
});

it("gives each project its own files, and spares the project's report", () => {
  const { folder, all } = plan('src/a.html admin/b.html');
  expect(all).toMatchObject([
    { project: 'shop', files: [folder.path('src/a.html')], outputPath: folder.path('reports/html-bridge/shop.files') },
    { project: 'admin', files: [folder.path('admin/b.html')] },
  ]);
});

it('needs no workspace for a tsconfig or a file', () => {
  const { folder, all } = plan('', { 'package.json': {}, 'tsconfig.json': {} });
  expect(all).toMatchObject([{ project: 'workspace', tsConfig: [folder.path('tsconfig.json')] }]);
  expect(plan('a.html', { 'package.json': {}, 'a.html': '' }).all).toMatchObject([{ tsConfig: [] }]);
});

it.each([
  ['-p shopp', 'The workspace has no project "shopp". Did you mean "shop"?'],
  ['-p billing', 'Its projects are: shop, admin, legacy.'],
  ['-p shop -c cj', 'has no configuration "cj". Did you mean "ci"?'],
])('rejects %s', (line, message) => {
  expect(() => plan(line)).toThrow(message);
});

it('rejects a name that is not a file', () => {
  expect(() => plan('src/gone.html')).toThrow('gone.html does not exist.');
  expect(() => plan('src')).toThrow('src is a folder.');
});

it.each(['--output-path out', '--watch'])('needs one project for %s', (line) => {
  expect(() => plan(line)).toThrow('take one project, and this is shop, admin.');
});

it('says so outside any workspace', () => {
  expect(() => plan('', { 'package.json': {} })).toThrow(/no Angular project in .*--ts-config/);
});
