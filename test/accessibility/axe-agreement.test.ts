// @vitest-environment jsdom
import type { Type } from '@angular/core';
import { expect, test } from 'vitest';
import { AngularRuntime } from '../helpers/angular-runtime';
import { runAxeOnCopy, toKinds } from '../helpers/axe';
import { project } from '../helpers/bridge';
import { checkLinked } from '../helpers/checked';
import { generateComponents, toSource, type GeneratedComponent } from '../helpers/markup-generator';
import { linkFolder } from '../helpers/planned-dom';
import { Random } from '../helpers/random';

const TAGS = [
  ...[
    'div',
    'div',
    'span',
    'span',
    'h2',
    'a href="/"',
    'button type="button"',
    'button type="button" [attr.aria-label]="label"',
  ],
  ...[
    'button type="button" [disabled]="#" title="T"',
    'a href="/" [attr.aria-label]="# ? \'L\' : null"',
    'label',
    'input type="checkbox"',
  ],
  ...[
    'img src="a.png" alt=""',
    'img src="a.png" alt="A"',
    'img src="a.png" [attr.alt]="# ? \'A\' : null"',
    'span [hidden]="#"',
  ],
  ...['span aria-hidden="true"', 'span [attr.aria-hidden]="#"', 'span role="img"', 'span role="button" tabindex="0"'],
  ...[
    'div role="tablist"',
    'div role="tab"',
    'div [attr.role]="# ? \'list\' : null"',
    'div role="listitem"',
    'div role="none"',
  ],
  ...['span [attr.aria-pressed]="# ? \'true\' : null"', 'div role="progressbar" [attr.aria-label]="label"'],
];

/** Where we differ from axe-core on purpose: the reason, markup that shows it, and the kind that axe-core alone reports. */
const DIFFERENCES: [reason: string, markup: string, kind: string][] = [
  ['a class that is named for hiding is taken to hide', '<button type="button" class="d-none"></button>', 'name'],
  [
    'a file input with a class of its own is most often behind a button',
    '<div><input type="file" class="upload"></div>',
    'name',
  ],
  ['an item at the root may get its parent from a use', '<div role="listitem">x</div>', 'context'],
];

const TREES = Number(process.env.TREES ?? 40);
const STATES = [false, true].flatMap((a) => [false, true].map((b) => ({ a, b })));

/** A component in a use that gives it all it may ask for. */
function wrap({ selector }: GeneratedComponent): GeneratedComponent {
  return {
    name: `Use${selector.at(-1)}`,
    selector: `use-${selector}`,
    template: `<${selector} [a]="a" [b]="b" label="L">text</${selector}>`,
  };
}

test(
  'in every state that Angular renders, we find the kinds of defect that axe-core does',
  { timeout: 120_000 + TREES * 3000 },
  async () => {
    const trees = Array.from({ length: TREES }, (_, seed) => {
      const [child, root] = generateComponents(new Random(`axe ${seed}`), TAGS, 2, 1 + (seed % 2), `x${seed}`);
      // In a <main>, no role can be waiting for a parent that another template has.
      return toSource([
        child,
        ...[root, wrap(child)].map((one) => ({ ...one, template: `<main>${one.template}</main>` })),
      ]);
    });
    const folder = project(Object.fromEntries(trees.map((source, seed) => [`src/t${seed}.ts`, source])));
    const findings = await checkLinked(folder, await linkFolder(folder));
    const runtime = await AngularRuntime.start();

    const disagreements = [];
    const agreed = new Set<string>();
    for (const [seed, source] of trees.entries()) {
      const [, ...roots] = Object.values(runtime.load(source)) as Type<object>[];
      const results = [];
      for (const root of roots) {
        for (const state of STATES) {
          Object.assign(root.prototype, {
            ngOnInit(this: object) {
              Object.assign(this, state, { label: 'L' });
            },
          });
          results.push(
            await runAxeOnCopy(await runtime.inspect(root, (element) => element.cloneNode(true) as Element)),
          );
        }
      }
      const [sure, unsure] = [results.flatMap((one) => one.sure), results.flatMap((one) => one.unsure)];
      const ours = toKinds(
        findings.filter(({ component }) => component.startsWith(`src/t${seed}.ts`)).flatMap(({ rules }) => rules),
      );
      for (const kind of new Set([...sure, ...ours])) {
        const only = !ours.includes(kind) ? 'axe' : sure.includes(kind) || unsure.includes(kind) ? undefined : 'ours';
        if (!only) agreed.add(kind);
        else
          disagreements.push(
            `${kind}, only ${only}: ${[...source.matchAll(/template: (".*") \}\)/g)]
              .slice(0, 2)
              .map(([, text]) => JSON.parse(text))
              .join(' || ')}`,
          );
      }
    }
    expect(disagreements).toEqual([]);
    expect([...agreed].sort()).toEqual(['attribute', 'context', 'hidden', 'name', 'nested']);
  },
);

test.for(DIFFERENCES)('unlike axe-core, %s', async ([, template, kind]) => {
  const folder = project({ 'src/t.ts': toSource([{ name: 'One', selector: 'x-one', template }]) });
  const element = Object.assign(document.createElement('div'), { innerHTML: template });
  expect((await runAxeOnCopy(element)).sure).toEqual([kind]);
  expect(await checkLinked(folder, await linkFolder(folder))).toEqual([]);
});
