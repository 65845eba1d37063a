import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseCommand } from '../../src/cli/arguments';
import { listInstances, type Finding, type Report } from '../../src/model/report';
import { mustRun, run } from '../helpers/commands';
import type { Folder } from '../helpers/folder';
import { CLI, reportOf } from '../helpers/workspaces';
import { createWorkspace, expectSchemasToAgree, listTypeErrors, runClient } from './support';
import { OPTIONS, WORKSPACE } from './workspace';

// Everything in stored/ was written by release 0.1.0, from workspace.ts and client.mts. Never write it anew.
const readStored = (name: string) => fs.readFileSync(path.join(__dirname, 'stored', name), 'utf8');
const released = JSON.parse(readStored('report.json')) as Report;
const CLIENT = path.join(__dirname, 'client.mts');

let folder: Folder;
let report: Report;

beforeAll(async () => {
  folder = createWorkspace(WORKSPACE, readStored);
  await mustRun(folder.root, [...CLI, '-p', 'shop', '-c', 'ci']);
  report = reportOf(folder, 'shop');
  return () => folder.remove();
});

/** Each template line holds one kind of defect, so a line names it whichever rule reports it. */
function listLines(findings: Finding[]): string[] {
  const places = findings.flatMap(listInstances);
  return [...new Set(places.map(({ file, line }) => `${file}:${line}`))];
}

/** Findings that the stored baseline should have accepted. A rule that came later may find more. */
function listRejected({ findings }: Report): string[] {
  const rules = new Set(released.findings.map(({ rule }) => rule));
  const lines = new Set([...listLines(released.findings), 'src/uses.html:3', 'src/uses.html:4']);
  return findings
    .filter((finding) => rules.has(finding.rule) && listLines([finding]).some((line) => lines.has(line)))
    .map(({ file, line, rule, message }) => `${file}:${line} ${rule}: ${message}`);
}

describe('what users stored', () => {
  test('the baseline accepts all that it did, and is left as it is', () => {
    expect(listRejected(report)).toEqual([]);
    expect(listLines(report.baselined)).toEqual(expect.arrayContaining(listLines(released.findings)));
    expect(folder.read('html-bridge-baseline.json')).toBe(readStored('baseline.json'));
  });

  test('the baseline holds when other levels make another rule report the same defect', async () => {
    await run(folder.root, [...CLI, '--no-ssr', '--output-path', 'other']);
    expect(listRejected(folder.json<Report>('other/report.json'))).toEqual([]);
  });

  test('the suppression comments still cover their rules', () => {
    const suppressed = ['src/own.html:11', 'src/own.html:12'];
    expect(listLines([...report.findings, ...report.baselined]).filter((at) => suppressed.includes(at))).toEqual([]);
  });

  test('every rule id is still an option', async () => {
    const rules = [...new Set(released.findings.map(({ rule }) => rule))];
    const flags = rules.flatMap((rule) => ['--rules', `${rule}=off`]);
    await mustRun(folder.root, [...CLI, ...flags, '-c', 'ci', '--baseline', 'none.json', '--output-path', 'off']);
    expect(folder.json<Report>('off/report.json').findings.filter(({ rule }) => rules.includes(rule))).toEqual([]);
  });

  test("each release's report follows the other's schema", () => {
    expectSchemasToAgree(report, readStored);
  });

  test('the files of the formats keep their names', () => {
    const names = ['index.html', 'report.sarif', 'junit.xml', 'gl-code-quality-report.json'];
    expect(fs.readdirSync(folder.path(OPTIONS.outputPath))).toEqual(expect.arrayContaining(names));
  });
});

describe('a program written against the release', () => {
  test('compiles', () => {
    expect(listTypeErrors(CLIENT)).toEqual([]);
  });

  test('prints what it did', async () => {
    expect(await runClient(CLIENT, folder)).toEqual(JSON.parse(readStored('printed.json')));
  });

  test('can pass every flag', () => {
    const flags = `--project shop --configuration ci --ts-config a.json --include src/** --exclude old/** --output-path out
      --exhaustive-limit 8 --max-variants 9 --placeholder word --document --validators html-validate,vnu
      --rules no-dup-id=off --allowed-attributes x-* --elements x-a=<b></b> --ssr --fail-on warning --max-warnings 3
      --baseline b.json --update-baseline --formats sarif,junit,gitlab,github --no-cache --workers 2 --watch --print`;
    const { options, ...command } = parseCommand(flags.split(/\s+/), folder.root);
    expect(command).toMatchObject({ project: 'shop', configuration: 'ci', action: 'print' });
    expect(Object.keys(options)).toEqual(Object.keys(OPTIONS));
  });
});
