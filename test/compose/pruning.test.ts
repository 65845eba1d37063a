import { expect, test } from 'vitest';
import type { TemplateFinding } from '../../src/model/diagnostic';
import { RULES } from '../../src/rules';
import { project } from '../helpers/bridge';
import { checkLinked, checkPages } from '../helpers/checked';
import { generateComponents, toSource } from '../helpers/markup-generator';
import { linkFolder } from '../helpers/planned-dom';
import { Random } from '../helpers/random';

const TAGS = [
  ...'div div span b ul dl dt dd li table tbody td main form fieldset legend details summary label label h2 select option'.split(
    ' ',
  ),
  ...['a href="/"', 'button type="button"', 'button type="button" [attr.aria-label]="label"', 'input', 'input id="k"'],
  ...[
    'input [attr.id]="key"',
    'label for="k"',
    'label [attr.for]="key"',
    'b id="k"',
    'b id="x"',
    'b aria-describedby="x"',
  ],
  ...[
    'img src="a.png" [attr.alt]="label"',
    'div role="listbox"',
    'div role="option"',
    'div role="button" tabindex="0"',
  ],
  ...[
    'div role="dialog" aria-labelledby="x"',
    'div aria-hidden="true"',
    'div [attr.aria-hidden]="#"',
    'div (click)="a = b"',
  ],
];

function summarise(findings: TemplateFinding[]): string[] {
  return findings.map(({ component, span, rules }) => `${component} ${span.start} ${rules.toSorted()}`).sort();
}

/** `TREES=5000 npx vitest run pruning` for a long run. */
const SEEDS = Array.from({ length: Number(process.env.TREES ?? 120) }, (_, seed) => seed);
/** Later seeds on which pruning once changed a finding. */
const FAILED = [200, 283, 284, 739, 828, 909, 1532, 2642, 4436];
const FAILED_PAGES = [143, 461, 758, 1141, 4405, 4893];
const LONG = { timeout: 3_600_000 };

test('pruning children changes no finding of any rule', LONG, async () => {
  const files = [...new Set([...SEEDS, ...FAILED])].map((seed) => [
    `src/t${seed}.ts`,
    toSource(generateComponents(new Random(`pruning ${seed}`), TAGS, 4, 2, 'x')),
  ]);
  const named = toSource([
    { name: 'Head', selector: 'x-head', template: '<table><tbody><tr><th>{{ label }}</th></tr></tbody></table>' },
    { name: 'Go', selector: 'x-go', template: '<button type="button" [attr.aria-label]="label">Pay</button>' },
    { name: 'Use', selector: 'x-use', template: '<x-head label="" /><x-go label="Confirm" />' },
  ]);
  const folder = project({ ...Object.fromEntries(files), 'src/named.ts': named });
  const linked = await linkFolder(folder);
  const whole = await checkLinked(folder, linked, { prunes: false });
  expect(summarise(await checkLinked(folder, linked))).toEqual(summarise(whole));

  // A rule that is added to the index is compared too. Most have to be met across components, or this proves little.
  const met = new Set(whole.flatMap(({ rules, example }) => (example?.children.length ? rules : [])));
  const composed = RULES.filter(({ scope, isForPages }) => scope !== 'template' && !isForPages);
  expect(composed.filter(({ id }) => met.has(id)).length).toBeGreaterThan(composed.length / 2);
});

test('pruning children changes no finding of a page', LONG, async () => {
  const tags = [...TAGS, 'p', 'h1', 'h4', 'nav', 'header'];
  const seeds = [...new Set([...SEEDS, ...FAILED_PAGES])];
  const files = seeds.map((seed) => {
    const random = new Random(`page pruning ${seed}`);
    const components = generateComponents(random, tags, 4, 2, 'x');
    const around = random.pick(tags.filter((tag) => !/^(input|img)/.test(tag))).replaceAll('#', 'a');
    const beside = `<x-${random.pick([0, 1, 2])} ${random.pick(['', 'key="k"', 'key="x"'])} />`;
    const template = `${beside}<${around}><router-outlet /></${around.split(' ')[0]}>`;
    return [`src/t${seed}.ts`, toSource([...components, { name: 'Shell', selector: 'x-shell', template }])];
  });
  const folder = project(Object.fromEntries(files));
  const linked = await linkFolder(folder);
  const pages = seeds.map((seed): [string, string] => [`src/t${seed}.ts#Shell`, `src/t${seed}.ts#C3`]);
  const whole = await checkPages(folder, linked, pages, { prunes: false });
  expect(summarise(await checkPages(folder, linked, pages))).toEqual(summarise(whole));

  const met = new Set(whole.flatMap(({ rules, example }) => (example?.children.length ? rules : [])));
  expect([...met]).toEqual(expect.arrayContaining(['no-dup-id', 'element-permitted-content', 'nested-interactive']));
});

test.for([
  [
    'the items of a literal list',
    '@for (one of [{ n: 1 }, { n: 2 }, { n: 3 }]; track $index) {<x-item [item]="one" />}',
  ],
  [
    'the outlets of one template',
    `<ng-template #t let-n><x-item [item]="{ n: n }" /></ng-template>
    ${[1, 2, 3].map((n) => `<ng-container *ngTemplateOutlet="t; context: { $implicit: ${n} }" />`).join('')}`,
  ],
])('the third copy of a use is checked if what is known of it differs: %s', async ([, content]) => {
  const folder = project({
    'src/a.ts': `import { NgTemplateOutlet } from '@angular/common'; import { Component, Input } from '@angular/core';
      @Component({ selector: 'x-item', template: '@if (item.n === 3) {<div></div>}' })
      export class Item { @Input() item!: { n: number }; }
      @Component({ imports: [Item, NgTemplateOutlet], template: ${JSON.stringify(`<p>${content}</p>`)} })
      export class List {}`,
  });
  const findings = await checkLinked(folder, await linkFolder(folder));
  expect(findings.map(({ rule }) => rule)).toEqual(['element-permitted-content']);
});
