import axe from 'axe-core';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listInstances, type Finding } from '../../src/model/report';
import { formatSarif } from '../../src/report/formats/sarif';
import { checkApplication } from '../helpers/application';
import { check, project } from '../helpers/bridge';
import { CHECKOUT } from '../helpers/folder';
import { component } from '../helpers/workspaces';
import { describeInBrowser, temporaryFolder } from '../viewer/support/browser';

const manual = fs.readFileSync(path.join(CHECKOUT, 'docs/accessibility.md'), 'utf8');
const quoted = (cell: string) => [...cell.matchAll(/`([^`]+)`/g)].map(([, id]) => id);
const TABLE = manual
  .split(/^## /m)
  .find((section) => section.startsWith('The rules of axe-core'))!
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .flatMap((line) => {
    const [, theirs, ours, note] = line.split('|');
    return quoted(theirs).map((id) => ({ id, ours: quoted(ours), note: note.trim() }));
  });

const IMAGE = 'src="data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="';
const cells = (row: string) => `<table><tbody><tr>${row}</tr></tbody></table>`;

// prettier-ignore
const IN_TEMPLATES: Record<string, string> = {
  accesskeys: '<a href="/" accesskey="a">a</a><a href="/b" accesskey="a">b</a>',
  'area-alt': `<img ${IMAGE} alt="a" usemap="#m"><map name="m"><area href="/" shape="default"></map>`,
  'aria-allowed-attr': '<a href="/" aria-checked="true">a</a>',
  'aria-allowed-role': '<h2 role="button" tabindex="0">a</h2>',
  'aria-braille-equivalent': '<button type="button" aria-brailleroledescription="btn">a</button>',
  'aria-command-name': '<span role="button" tabindex="0"></span>',
  'aria-conditional-attr': '<div role="table"><div role="row" aria-level="1"><div role="cell">a</div></div></div>',
  'aria-deprecated-role': '<div role="directory">a</div>',
  'aria-dialog-name': '<div role="dialog">a</div>',
  'aria-hidden-focus': '<a href="/" aria-hidden="true">a</a>',
  'aria-input-field-name': '<div role="textbox" tabindex="0"></div>',
  'aria-meter-name': '<div role="meter" aria-valuenow="1"></div>',
  'aria-progressbar-name': '<div role="progressbar"></div>',
  'aria-prohibited-attr': '<span aria-label="a"></span>',
  'aria-required-attr': '<div role="checkbox" tabindex="0">a</div>',
  'aria-required-children': '<div role="list"><a href="/">a</a></div>',
  'aria-required-parent': '<nav><div role="tab">a</div></nav>',
  'aria-roles': '<div role="buton">a</div>',
  'aria-tab-name': '<div role="tablist"><div role="tab"></div></div>',
  'aria-text': '<span role="text"><a href="/">a</a></span>',
  'aria-toggle-field-name': '<div role="switch" aria-checked="true" tabindex="0"></div>',
  'aria-tooltip-name': '<div role="tooltip"></div>',
  'aria-treeitem-name': '<div role="tree"><div role="treeitem"></div></div>',
  'aria-valid-attr': '<a href="/" aria-lable="a">a</a>',
  'aria-valid-attr-value': '<a href="/" aria-current="page" aria-haspopup="maybe">a</a>',
  'autocomplete-valid': '<label>a <input type="text" autocomplete="nickel"></label>',
  blink: '<blink>a</blink>',
  'button-name': '<button type="button"></button>',
  'definition-list': '<dl><p>a</p></dl>',
  dlitem: '<section><dt>a</dt></section>',
  'duplicate-id': '<b id="a">a</b><b id="a">b</b>',
  'duplicate-id-active': '<a href="/" id="a">a</a><a href="/" id="a">b</a>',
  'duplicate-id-aria': '<b id="a">a</b><b id="a">b</b><a href="/" aria-describedby="a">c</a>',
  'empty-heading': '<h2></h2>',
  'empty-table-header': cells('<th></th><td>a</td>'),
  'frame-title': '<iframe src="about:blank"></iframe>',
  'image-alt': `<img ${IMAGE}>`,
  'image-redundant-alt': `<a href="/"><img ${IMAGE} alt="Home">Home</a>`,
  'input-button-name': '<input type="button">',
  'input-image-alt': `<input type="image" ${IMAGE}>`,
  label: '<div><input type="text"></div>',
  'label-content-name-mismatch': '<button type="button" aria-label="Confirm">Pay now</button>',
  'label-title-only': '<div><input type="text" title="a"></div>',
  'link-name': '<a href="/"></a>',
  list: '<ul><p>a</p></ul>',
  listitem: '<div><li>a</li></div>',
  marquee: '<marquee>a</marquee>',
  'nested-interactive': '<div role="button" tabindex="0"><a href="/">a</a></div>',
  'object-alt': `<object ${IMAGE.replace('src', 'data')}></object>`,
  'presentation-role-conflict': `<img ${IMAGE} alt="" aria-label="a">`,
  'role-img-alt': '<span role="img"></span>',
  'scope-attr-valid': cells('<th scope="column">a</th>'),
  'select-name': '<div><select><option>a</option></select></div>',
  'summary-name': '<details><summary></summary>a</details>',
  'svg-img-alt': '<svg role="img"></svg>',
  tabindex: '<a href="/" tabindex="2">a</a>',
  'table-duplicate-name': '<table summary="a"><caption>a</caption><tbody><tr><td>b</td></tr></tbody></table>',
  'td-headers-attr': cells('<th>a</th><td headers="nowhere">b</td>'),
  'valid-lang': '<p lang="no where">a</p>',
};

interface PageExample {
  body: string;
  html?: string;
  head?: string;
  onBody?: string;
}

const MAIN = '<main><h1>a</h1></main>';
const TITLE = '<title>a</title>';

/** Each with the rules of axe-core that it breaks. */
// prettier-ignore
const ON_PAGES: Record<string, PageExample> = {
  'bypass landmark-one-main page-has-heading-one region': { body: '<a href="/a">a</a>' },
  'heading-order skip-link': { body: '<a href="#nowhere" style="position: absolute; left: -999px">a</a><main><h1>a</h1><h3>b</h3></main>' },
  'landmark-banner-is-top-level': { body: `${MAIN}<nav><div role="banner">a</div></nav>` },
  'landmark-contentinfo-is-top-level': { body: `${MAIN}<nav><div role="contentinfo">a</div></nav>` },
  'landmark-main-is-top-level': { body: '<nav><div role="main"><h1>a</h1></div></nav>' },
  'landmark-no-duplicate-banner': { body: `<header>a</header><header>b</header>${MAIN}` },
  'landmark-no-duplicate-contentinfo': { body: `${MAIN}<footer>a</footer><footer>b</footer>` },
  'landmark-no-duplicate-main': { body: MAIN + MAIN },
  'landmark-unique': { body: `<nav>a</nav><nav>b</nav>${MAIN}` },
  'document-title html-has-lang aria-hidden-body': { body: MAIN, html: '', head: '', onBody: 'aria-hidden="true"' },
  'html-lang-valid': { body: MAIN, html: 'lang="no where"' },
  'html-xml-lang-mismatch': { body: MAIN, html: 'lang="en" xml:lang="fr"' },
  'meta-refresh': { body: MAIN, head: `${TITLE}<meta http-equiv="refresh" content="600">` },
  'meta-viewport': { body: MAIN, head: `${TITLE}<meta name="viewport" content="maximum-scale=1">` },
};

function toDocument({ body, html = 'lang="en"', head = TITLE, onBody = '' }: PageExample): string {
  return `<!DOCTYPE html><html ${html}><head>${head}</head><body ${onBody}>${body}</body></html>`;
}

const EXAMPLES = [
  ...Object.entries(IN_TEMPLATES).map(([id, body]) => ({ id, page: { body } })),
  ...Object.entries(ON_PAGES).flatMap(([ids, page]) => ids.split(' ').map((id) => ({ id, page }))),
];
const rules = { 'page-outline': 'warn', 'visible-label': 'warn' } as const;

/** The rules in the table must report the example, with the criteria that axe-core gives where the defect is one of access. */
function compare(id: string, findings: Finding[]): string[] {
  const { ours } = TABLE.find((row) => row.id === id)!;
  const matching = findings.flatMap(listInstances).filter(({ rule }) => ours.includes(rule));
  if (matching.length === 0) return [`${id}: we report [${findings.map(({ rule }) => rule)}]`];
  const tags = axe.getRules().find(({ ruleId }) => ruleId === id)!.tags;
  const named = matching.flatMap(({ wcag = [] }) => wcag.map((one) => `wcag${one.replaceAll('.', '')}`));
  if (matching.every(({ impact }) => impact !== 'accessibility')) return [];
  const lacking = tags.filter((tag) => /^wcag\d{3}/.test(tag) && !named.includes(tag));
  return named.length === 0 || lacking.length > 0 ? [`${id}: we lack the criteria [${lacking}]`] : [];
}

test('the table has each rule of the installed axe-core once, with an example or a reason', () => {
  const installed = axe.getRules().map(({ ruleId }) => ruleId);
  expect(TABLE.map(({ id }) => id).sort()).toEqual(installed.sort());
  expect(manual).toContain(`Every rule of axe-core ${axe.version.replace(/\.\d+$/, '')},`);
  const covered = TABLE.filter(({ ours }) => ours.length > 0).map(({ id }) => id);
  expect(EXAMPLES.map(({ id }) => id).sort()).toEqual(covered.sort());
  expect(TABLE.filter(({ ours, note }) => ours.length === 0 && !note)).toEqual([]);
});

test('we report the example of each rule in a template, with its criteria', async () => {
  const examples = Object.entries(IN_TEMPLATES);
  const files = examples.map(([, template], at) => component(`src/e${at}`, `E${at}`, template));
  const { report } = await check(project(Object.assign({}, ...files)), { rules });
  const findIn = (at: number) => report.findings.filter((finding) => finding.component === `E${at}`);
  expect(examples.flatMap(([id], at) => compare(id, findIn(at)))).toEqual([]);

  const [{ results, tool }] = JSON.parse(formatSarif(report)).runs;
  const tags = ['accessibility', 'wcag244', 'wcag412'];
  expect(results).toContainEqual(
    expect.objectContaining({ ruleId: 'wcag/h30', properties: expect.objectContaining({ tags }) }),
  );
  expect(tool.driver.rules).toContainEqual(expect.objectContaining({ id: 'wcag/h30', properties: { tags } }));
});

test.for(Object.entries(ON_PAGES))('we report the example of %s on a page', async ([ids, page]) => {
  const index = toDocument({ ...page, body: '<app-root></app-root>' });
  const { report } = await checkApplication({ Root: page.body }, '[]', index, { rules });
  expect(ids.split(' ').flatMap((id) => compare(id, report.findings))).toEqual([]);
});

describeInBrowser('axe-core', (open) => {
  const site = temporaryFolder((folder) => fs.writeFileSync(path.join(folder, 'index.html'), '<!DOCTYPE html>'));

  test('faults each example too, or asks for its review', { timeout: 180_000 }, async () => {
    const { page, complaints } = await open(site);
    await page.evaluate(axe.source);
    const passed = [];
    for (const { id, page: example } of EXAMPLES) {
      await page.setContent(toDocument(example));
      const count = await page.evaluate(
        `axe.run({ runOnly: ['${id}'], iframes: false, preload: false }).then((all) => all.violations.length + all.incomplete.length)`,
      );
      if (count === 0) passed.push(id);
    }
    // The examples are faulty on purpose.
    complaints.length = 0;
    expect(passed).toEqual([]);
  });
});
