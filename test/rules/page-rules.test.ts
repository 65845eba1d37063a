import { expect, test } from 'vitest';
import type { Report } from '../../src/model/report';
import { checkApplication } from '../helpers/application';

const SHELL = '<main><h1 id="title">Shop</h1><router-outlet /></main>';

/** One route for each component but the root, named after it. */
function routesTo(components: object, skipped: string[] = []): string {
  const names = Object.keys(components).filter((name) => name !== 'Root' && !skipped.includes(name));
  return `[${names.map((name) => `{ path: '${name.toLowerCase()}', component: ${name} }`)}]`;
}

function listFindings({ findings }: Report): string[] {
  return findings
    .flatMap((finding) => [finding, ...(finding.instances ?? [])])
    .map(({ file, column, rule, routes = [] }) => `${file.slice(4)}:${column} ${rule} ${routes}`.trim())
    .sort();
}

test('what needs the shell and a routed component is found, with its route', async () => {
  const components = {
    Heading: '<h3>x</h3>',
    Id: '<h2 id="title">x</h2>',
    Main: '<main>x</main>',
    Nested: '<form></form>',
    Child: '<h4>x</h4>',
    Deep: '<h2>x</h2><app-child />',
    Labelled: '<section aria-labelledby="title"><h2 id="other">x</h2><input id="q"></section>',
    Dangling: '<p aria-describedby="other">x</p>',
    Item: '<b role="tab">x</b>',
    Banner: { template: 'x', more: "host: { role: 'banner' }" },
    Suppressed: '<!-- html-bridge-disable-next no-dup-id --><b id="title">x</b>',
    Root: '<label for="q">Find</label><main><h1 id="title">Shop</h1><form><router-outlet /></form></main>',
  };
  const { report } = await checkApplication(components, routesTo(components, ['Child']));
  expect(listFindings(report).filter((line) => !line.startsWith('root.html'))).toEqual([
    'banner.html:1 landmarks /banner',
    'child.html:1 heading-order /deep',
    'dangling.html:4 dangling-reference',
    'heading.html:1 heading-order /heading',
    'id.html:5 no-dup-id /id',
    'item.html:1 aria-context /item',
    'main.html:1 element-permitted-content /main',
    'nested.html:1 element-permitted-content /nested',
  ]);
  expect(report.findings.filter(({ file }) => file === 'src/root.html').map(({ rule }) => rule)).toEqual([
    'dangling-reference',
  ]);
});

test('an element that needs a parent is out of place at the root of a routed component', async () => {
  const components = { Cell: '<td>x</td>', Item: '<li>x</li>', List: '<ul><li>x</li></ul>', Root: SHELL };
  const { report } = await checkApplication(components, routesTo(components), undefined, { ssr: true });
  expect(listFindings(report)).toEqual([
    'cell.html:1 browser-repair /cell',
    'item.html:1 element-permitted-parent /item',
  ]);
  expect(report.findings[0].message).toContain('NG0500');
});

test("the shell's own defect is one finding, and sibling routes never meet", async () => {
  const components = {
    A: '<b id="x">a</b>',
    B: '<b id="x">b</b>',
    Root: `<nav>a</nav><nav>b</nav><img src="a.png">${SHELL}`,
  };
  const { report } = await checkApplication(components, routesTo(components));
  expect(listFindings(report)).toEqual(['root.html:13 landmarks /a,/b', 'root.html:25 wcag/h37']);
});

test("a routed component is under its outlet's condition, also where a child has the outlet", async () => {
  const components = {
    Layout: '<p><router-outlet /></p>',
    Page: '<b id="login">x</b><div>y</div>',
    Root: '@if (user) {<app-layout />} @else {<b id="login">x</b>}',
  };
  const { report } = await checkApplication(components, routesTo(components, ['Layout']));
  expect(listFindings(report)).toEqual(['page.html:20 element-permitted-content /page']);
});

test('index.html is part of every page, but for what the root replaces', async () => {
  const index =
    '<!DOCTYPE html><html><body><app-root><b id="title">@ {</b></app-root><b id="splash"></b></body></html>';
  const { report, folder } = await checkApplication(
    { Page: '<h2 id="splash">x</h2>', Root: SHELL },
    "[{ path: '', component: Page }]",
    index,
  );
  expect(listFindings(report)).toEqual([
    'index.html:1 empty-title /',
    'index.html:16 element-required-attributes /',
    'page.html:5 no-dup-id /',
  ]);
  expect(report.pages?.[0].variants.map(({ file }) => folder.read(`report/${file}`))).toEqual([
    '<!DOCTYPE html><html><head></head><body><app-root><main><h1 id="title">Shop</h1><router-outlet></router-outlet>' +
      '<app-page><h2 id="splash">x</h2></app-page></main></app-root><b id="splash"></b></body></html>',
  ]);
});

test('an outlet that cannot be found leaves a gap, and its page is still checked', async () => {
  const components = {
    Page: '<b id="title">x</b>',
    Root: '<h1 id="title">x</h1><ng-container *ngComponentOutlet="layout" />',
  };
  const { report } = await checkApplication(components, "[{ path: '', component: Page }]");
  expect(listFindings(report)).toEqual(['page.html:4 no-dup-id /']);
  expect(report.pages?.[0].gaps?.map(({ message }) => message)).toEqual([
    expect.stringContaining('The router outlet of Root'),
  ]);
});

test("landmarks that a name on the shell's would tell apart are one finding, and a modal's are none", async () => {
  const components = {
    A: '<nav>a</nav>',
    B: '<nav>b</nav>',
    C: '<div role="dialog" aria-modal="true" aria-label="x"><nav>c</nav></div>',
    Root: `<nav>x</nav>${SHELL}`,
  };
  const { report } = await checkApplication(components, routesTo(components));
  expect(listFindings(report)).toEqual(['a.html:1 landmarks /a', 'b.html:1 landmarks /b']);
  expect(report.findings.map(({ cause }) => cause?.file)).toEqual(['src/root.html']);
});

test("the bare control of a routed component's child is judged on its page", async () => {
  const components = { Field: '<input type="text">', Find: '<app-field />', Root: '<main><router-outlet /></main>' };
  const { report } = await checkApplication(components, "[{ path: '', component: Find }]");
  expect(report.findings).toMatchObject([{ rule: 'control-name', file: 'src/field.html', routes: ['/'] }]);
});

test('the bare control of a routed component is judged on its page', async () => {
  const components = { Find: '<input type="text">', Root: '<main><router-outlet /></main>' };
  const { report } = await checkApplication(components, "[{ path: '', component: Find }]");
  expect(report.findings).toMatchObject([{ rule: 'control-name', file: 'src/find.html', routes: ['/'] }]);
});

test("a child's control whose only label is on another page is undecided", async () => {
  const components = {
    Field: '<div><h2>a</h2><input id="mast" type="text"></div>',
    Form: '<app-field />',
    Other: '<div><label for="mast">a</label><app-field /></div>',
    Root: '<main><h1>a</h1><router-outlet /></main>',
  };
  const { report } = await checkApplication(
    components,
    "[{ path: '', component: Form }, { path: 'b', component: Other }]",
  );
  expect(report.findings).toEqual([]);
  expect(report.undecided).toMatchObject([{ rule: 'control-name', file: 'src/field.html' }]);
});
