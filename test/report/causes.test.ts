import { expect, it } from 'vitest';
import { listInstances, type Finding } from '../../src/model/report';
import { check, project } from '../helpers/bridge';
import { component } from '../helpers/workspaces';

const listPlaces = (findings: Finding[]) =>
  findings.map((finding) => listInstances(finding).map(({ file, line }) => `${file}:${line}`));
const table = (...cells: string[]) => `<table><thead>\n${cells.join('\n')}\n</thead></table>`;
const CELL = '<th>A</th>';

it('reports the cells of a missing row once, without those that a comment covers', async () => {
  const folder = project(component('src/a', 'A', table(`<!-- html-bridge-disable-next -->${CELL}`, CELL, CELL)));
  expect(listPlaces((await check(folder)).report.findings)).toEqual([['src/a.html:3', 'src/a.html:4']]);
});

it('fails on a new place of an accepted cause', async () => {
  const folder = project(component('src/a', 'A', table(CELL, CELL)));
  expect((await check(folder, { updateBaseline: true })).success).toBe(true);
  const { report, success } = await check(folder.write({ 'src/a.html': table(CELL, CELL, CELL) }));
  expect([success, listPlaces(report.findings), listPlaces(report.baselined)]).toEqual([
    false,
    [['src/a.html:4']],
    [['src/a.html:2', 'src/a.html:3']],
  ]);
});

it('leads from the uses of a wrong child, in any component, to the one edit', async () => {
  const folder = project({
    ...component('src/sum', 'Sum', '\n<div>12</div>'),
    ...component('src/a', 'A', '<b><app-sum /></b>\n<i><app-sum /></i>', { Sum: './sum' }),
    ...component('src/b', 'B', '<em><app-sum /></em>', { Sum: './sum' }),
  });
  const { findings } = (await check(folder)).report;
  expect(listPlaces(findings)).toEqual([['src/a.html:1', 'src/a.html:2', 'src/b.html:1']]);
  expect(findings[0].cause).toMatchObject({ file: 'src/sum.html', line: 2, column: 1 });
});
