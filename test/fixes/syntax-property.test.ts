import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runOnce } from '../../src/console/run';
import { SyntaxTree } from '../../src/template/syntax-tree';
import { Toolchain, type Compiler } from '../../src/workspace/toolchain';
import { resolveSettings } from '../helpers/bridge';
import { Random } from '../helpers/random';
import { CHECKOUT, testFolder } from '../helpers/folder';
import { countSeeds } from '../helpers/seeds';
import { COMPILER_OPTIONS } from '../helpers/workspaces';

// The compatibility suite runs this file with other versions of Angular.
const TOOLCHAIN = process.env.SAMPLES_TOOLCHAIN ?? CHECKOUT;
const toolchain = new Toolchain(TOOLCHAIN);
const SEEDS = countSeeds('TEMPLATES', { quick: 40, full: 120 });

/** An oddly written piece of a template, and what it should become, written plainly. */
type Pair = [written: string, wanted: string];
/** An attribute, and those that should stand in its place. */
type AttributePair = [written: string, ...wanted: string[]];

const join = (pairs: Pair[]): Pair => [pairs.map(([one]) => one).join(''), pairs.map(([, other]) => other).join('')];

function generate(random: Random): Pair {
  const comments =
    toolchain.angularMajor >= 22 ? [' // note\n', '\n  // a="b" >\n  ', ' /* note */ ', ' /* a\nb */ '] : [];
  const space = () => random.pick([' ', ' ', '  ', '\t', '\n', '\n    ', '\n\n ', ...comments]);
  const spell = (attribute: string) => {
    const [, name, value] = /^([^=]+)="(.*)"$/s.exec(attribute) ?? [];
    const quote = random.pick(['"', '"', ...(value?.includes("'") ? [] : ["'"]), ...(/^\w+$/.test(value) ? [''] : [])]);
    return name ? `${name}${random.pick(['=', '=', ' = ', '=\n'])}${quote}${value}${quote}` : attribute;
  };
  const tag = (name: string, own: AttributePair[], end = '>'): Pair => {
    const same = (attribute: string): AttributePair => [spell(attribute), attribute];
    const extra = [
      '(click)="go($event)"',
      '#mark' + random.below(1e6),
      '[class.on]="a > 1"',
      'attr.data-a="&amp;{{ b }}"',
    ];
    const repeated = spell('lang="en"');
    const items: AttributePair[] = [
      ...own.map(([written, ...wanted]): AttributePair => [spell(written), ...wanted]),
      ...(name === 'x-icon' ? extra.slice(1) : extra).filter(() => random.below(3) === 0).map(same),
      ...(random.below(3) === 0 ? [[repeated], [repeated, 'lang="en"']] : []),
    ] as AttributePair[];
    const shuffled = items.map((item) => ({ item, rank: random.below(100) })).sort((a, b) => a.rank - b.rank);
    let written = `<${name}`;
    for (const { item } of shuffled)
      written += (/["']$/.test(written) && random.below(8) === 0 ? '' : space()) + item[0];
    const gap = random.below(2) === 0 || (end === '/>' && !/["']$/.test(written)) ? space() : '';
    return [written + gap + end, `<${[name, ...items.flatMap(([, ...wanted]) => wanted)].join(' ')} ${end}`];
  };
  const kept = (attribute: string, ...added: string[]): AttributePair => [attribute, attribute, ...added];
  const text = (both: string): Pair => [both, both];
  const blank = (): Pair => [random.pick(['', '', '\n', '\n\t ', ' <!-- <tr> --> ']), ''];
  const row = () => join([tag('tr', []), text('<td>'), control(), text('</td></tr>')]);
  const block = (inner: Pair): Pair =>
    random.pick([
      inner,
      inner,
      join([text('@if (a) {'), inner, text('}')]),
      join([text('@for (b of c; track b) {'), inner, text('}')]),
    ]);
  const tooltip = (): AttributePair =>
    random.pick([
      kept('appTooltip="Save &amp; close"', 'aria-label="Save &amp; close"'),
      kept(`[appTooltip]="'a.b'\n | uppercase"`, `[attr.aria-label]="'a.b'\n | uppercase"`),
      kept('appTooltip="Drop {{ a }}"', 'attr.aria-label="Drop {{ a }}"'),
    ]);
  const control = (): Pair =>
    random.either(
      () => tag('input', [kept('title="a"'), ['required="true"', 'required']], random.pick(['>', '/>'])),
      () =>
        tag('img', [kept('src="a.png"'), kept('alt="a"'), ['width="20px"', 'width="20"']], random.pick(['>', '/>'])),
      () => join([tag('a', [['href="a b?c&amp;d"', 'href="a%20b?c&amp;d"']]), text('a &lt; b</a\n>')]),
      () => join([tag('button', [tooltip()]), text('<i></i></button>')]),
      () =>
        join([text('<button>'), tag('x-icon', [kept('class="a"', 'aria-hidden="true"')], '/>'), text(' Go</button>')]),
    );
  const table = () =>
    join([
      tag('table', []),
      blank(),
      ['', '<tbody>'],
      ...random.some(1, 3, () => join([block(row()), blank()])),
      ['', '</tbody>'],
      text('</table>'),
    ]);
  const prose = () =>
    text(
      random.pick(['é 😀 ', '{{ a }} &amp; b', '<!-- <b lang lang> -->', '{a, plural, =1 {one} other {<b>more</b>}}']),
    );
  return join(random.some(1, 4, () => block(random.either(control, control, table, prose))));
}

/** What Angular makes of a template, without positions and with each element's attributes in one order. */
function printTree(compiler: Compiler, template: string): string {
  const { nodes, errors } = compiler.parseTemplate(template, 'template');
  expect(errors, template).toBeNull();
  return JSON.stringify(
    nodes,
    (key, value) => {
      if (/span$|^(location|i18n|source)$/i.test(key)) return undefined;
      const isList = /^(attributes|inputs|outputs|references)$/.test(key);
      return isList
        ? value.toSorted((a: { name: string }, b: { name: string }) => a.name.localeCompare(b.name))
        : value;
    },
    1,
  );
}

test('fixes change the syntax tree of an oddly written template as they say, and in no other way', async () => {
  const compiler = await toolchain.loadCompiler();
  const cases = Array.from({ length: SEEDS }, (_, seed) => generate(new Random(`fixes ${seed}`)));
  const save = (template: string, at: number) => (at % 3 === 0 ? template.replaceAll('\n', '\r\n') : template);
  const folder = testFolder({
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
    'src/all.ts': [
      "import { Component, Directive, Input } from '@angular/core';",
      "@Directive({ selector: '[appTooltip]', standalone: true }) export class Tip { @Input() appTooltip = ''; }",
      "@Component({ selector: 'x-icon', standalone: true, template: '', host: { role: 'img' } }) export class Icon {}",
      ...cases.map(
        (_, at) =>
          `@Component({ standalone: true, imports: [Tip, Icon], templateUrl: './${at}.html' }) export class C${at} {}`,
      ),
    ].join('\n'),
    ...Object.fromEntries(cases.map(([written], at) => [`src/${at}.html`, save(written, at)])),
  });
  fs.symlinkSync(path.join(TOOLCHAIN, 'node_modules'), folder.path('node_modules'), 'junction');

  const { fixes, report } = await runOnce(resolveSettings(folder, { fix: true, rules: { 'keyboard-access': 'off' } }));
  expect([report.problems, fixes?.rejected]).toEqual([[], []]);
  cases.forEach(([written, wanted], at) => {
    const fixed = folder.read(`src/${at}.html`);
    const context = `seed ${at}:\n${written}\nbecame\n${fixed}`;
    expect(printTree(compiler, fixed.replaceAll('\r\n', '\n')), context).toBe(printTree(compiler, wanted));
    const listComments = (text: string) => text.replaceAll('\r', '').match(/<!--.*?-->|\/\/.*|\/\*[^]*?\*\//g);
    expect(listComments(fixed), context).toEqual(listComments(written));
    if (written.includes('\n')) expect(fixed, context).toBe(save(fixed.replaceAll('\r\n', '\n'), at));
  });
  expect(fixes?.written.size).toBeGreaterThan(SEEDS / 2);
});

test('edits that do more, or less, than they declare are refused', async () => {
  const text = '<p><b a="1" a="1" (click)="go()">x</b><i>y</i></p>';
  const tree = new SyntaxTree(await toolchain.loadCompiler(), text);
  const removes = (start: number, end: number, inserted = '') =>
    tree.changesAsDeclared([{ span: { start, end }, text: inserted }], [{ kind: 'remove attribute', at: 6 }]);
  expect(removes(5, 11)).toBe(true);
  expect([
    removes(5, 17),
    removes(7, 11),
    removes(5, 11, '>'),
    removes(5, 11, ' //'),
    removes(5, 12),
    removes(33, 34),
  ]).toEqual(Array(6).fill(false));

  const wraps = (start: number, end: number) =>
    tree.changesAsDeclared(
      [
        { span: { start, end: start }, text: '<u>' },
        { span: { start: end, end }, text: '</u>' },
      ],
      [{ kind: 'wrap', span: { start: 3, end: 38 }, tag: 'u' }],
    );
  expect([wraps(3, 38), wraps(3, 46), wraps(3, 34)]).toEqual([true, false, false]);
});
