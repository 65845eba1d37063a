import { expect, test } from 'vitest';
import { checkApplication } from '../helpers/application';

/** One template for each kind of message. Some use the children. */
const TEMPLATES = [
  '<p>@if (a) {<div>x</div>}</p>',
  '<span><app-outer /></span>',
  '<a href="/"><b><button type="button">x</button></b></a>',
  '<div><app-item /></div>',
  '<table><tr><td>x</td></tr></table>',
  '<ul>text</ul>',
  '@for (x of xs; track x) {<b id="a">x</b>}',
  '<b id="zip">x</b><app-zip />',
  '<b [id]="key">x</b><b [id]="key">y</b>',
  '<b aria-describedby="toltip">x</b><i id="tooltip">y</i>',
  '<b aria-describedby="hint">x</b>@if (a) {<i id="hint">y</i>}',
  '<button type="button"><i></i></button>',
  '<app-go />',
  '<img src="a.png">',
  '<iframe src="/"></iframe>',
  '<h2></h2>',
  '<div><label>Town</label><input type="text"></div>',
  '<span role="img"></span>',
  '<nav><b role="tab">x</b></nav>',
  '<div role="tablist"><a href="/">x</a></div>',
  '<h2 role="alert">x</h2>',
  '<div role="button" tabindex="0"><a href="/">x</a></div>',
  '<div aria-hidden="true"><a href="/">x</a></div>',
  '<div (click)="open()">x</div>',
  '<b tabindex="2">x</b>',
  '<b role="buton">x</b>',
  '<b aria-lable="x" aria-live="loud" aria-checked="true">x</b>',
  '<b role="checkbox" tabindex="0">x</b>',
  '<b titel="x" lang="english!">x</b>',
  '<!-- html-bridge-disable-next no-dup-id --><b>x</b>',
];

test('each kind of message, with its hint and its related places', async () => {
  const children = {
    Inner: '<div>x</div>',
    Outer: '<app-inner />',
    Item: '<li>x</li>',
    Zip: '<b id="zip">x</b>',
    Go: { template: '<button type="button" [attr.aria-label]="label"></button>', members: '@Input() label?: string;' },
    Page: '<header>x</header><h3>y</h3>',
  };
  const cases = Object.fromEntries(TEMPLATES.map((template, at) => [`T${String(at).padStart(2, '0')}`, template]));
  const root = { Root: '<header><h1>x</h1></header><router-outlet />' };
  const { report } = await checkApplication({ ...children, ...cases, ...root }, "[{ path: '', component: Page }]");
  const blocks = report.findings
    .flatMap((finding) => [finding, ...(finding.instances ?? [])])
    .map(({ file, column, rule, severity, impact, message, hint, when, related, component }) =>
      [
        `${file}:${column} ${cases[component] ?? ''}`.trim(),
        `  ${severity} ${rule} (${impact}): ${message}${when.length > 0 ? `, when ${when.join(' and ')}` : ''}`,
        `  ${hint}`,
        ...related.map((place) => `  ${place.file}:${place.column} ${place.message}`),
      ].join('\n'),
    );
  await expect(`${blocks.sort().join('\n\n')}\n`).toMatchFileSnapshot('messages.txt');
});
