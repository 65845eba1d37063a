import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parseCommand } from '../../../src/cli/arguments';
import { listInstances, type Finding, type Report } from '../../../src/model/report';
import { run } from '../../helpers/commands';
import type { Folder } from '../../helpers/folder';
import { CLI, reportOf } from '../../helpers/workspaces';
import { createWorkspace, expectSchemasToAgree, listTypeErrors, runClient } from '../support';
import { WORKSPACE } from './workspace';

// Everything in stored/ was written by commit 3595316, from workspace.ts and client.mts. Never write it anew.
const readStored = (name: string) => fs.readFileSync(path.join(__dirname, 'stored', name), 'utf8');
const released = JSON.parse(readStored('report.json')) as Report;
const CLIENT = path.join(__dirname, 'client.mts');

let folder: Folder;

beforeAll(() => {
  folder = createWorkspace(WORKSPACE, readStored);
  return () => folder.remove();
});

const listPlaces = (findings: Finding[]) =>
  findings.flatMap(listInstances).map(({ file, line, column }) => `${file}:${line}:${column}`);

test.each([[[]], [['--conformance', 'error']], [['--ssr']]])(
  'the baseline accepts all that it did, however it is grouped and ranked: %j',
  async (flags) => {
    await run(folder.root, [...CLI, ...flags]);
    const report = reportOf(folder, 'shop');
    // A rule that came later may find more.
    const rules = new Set(released.findings.flatMap(listInstances).map(({ rule }) => rule));
    expect(report.findings.flatMap(listInstances).filter(({ rule }) => rules.has(rule))).toEqual([]);
    expect(listPlaces(report.baselined)).toEqual(expect.arrayContaining(listPlaces(released.findings)));
    expect(folder.read('html-bridge-baseline.json')).toBe(readStored('baseline.json'));
    expectSchemasToAgree(report, readStored);
  },
);

test('a program written against the release compiles, and prints what it did', async () => {
  expect(listTypeErrors(CLIENT)).toEqual([]);
  expect(await runClient(CLIENT, folder)).toEqual(JSON.parse(readStored('printed.json')));
});

test('the flags that the release added are still there', () => {
  const { options } = parseCommand('--conformance warn --fix --timings --repository-root ..'.split(' '), folder.root);
  expect(Object.keys(options)).toEqual(['conformance', 'fix', 'timings', 'repositoryRoot']);
});
