import { expect, test } from 'vitest';
import { expandTemplate } from '../../src/api';
import { Random } from '../helpers/random';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
type State = Record<string, boolean> & { n: number; xs: { on: boolean }[] };

/** A block as a template, and as a function that gives the outcome of each of its branch points in a state. */
interface Block {
  template: string;
  outcomes(state: State, item?: { on: boolean }, copy?: string): string[];
}

/** Each outcome, "not shown" too, writes a marker, so that the outcomes of a variant can be read from its HTML. */
function blockOf(random: Random, depth: number, isInLoop: boolean, counter: { next: number }): Block {
  const id = counter.next++;
  const inner = (inLoop = isInLoop): Block => {
    const blocks = depth === 0 ? [] : random.some(0, 2, () => blockOf(random, depth - 1, inLoop, counter));
    return {
      template: blocks.map(({ template }) => template).join(''),
      outcomes: (...args) => blocks.flatMap((one) => one.outcomes(...args)),
    };
  };
  const mark = (name: string) => `[${id}${name}${isInLoop ? '.{{ $index }}' : ''}]`;
  if (!isInLoop && random.below(6) === 0) {
    const body = inner(true);
    return {
      template: `@for (x of xs; track x) {@if ($last) {[${id}count{{ $count }}]}${body.template}} @empty {[${id}count0]}`,
      outcomes: (state) => [
        `${id}count${state.xs.length}`,
        ...state.xs.flatMap((item, at) => body.outcomes(state, item, `.${at}`)),
      ],
    };
  }
  const atom = () =>
    random.pick([
      ...NAMES,
      ...NAMES.map((name) => `!${name}`),
      'n === 1',
      'n > 1',
      ...(isInLoop ? ['x.on', 'x.on'] : []),
    ]);
  const condition = random.either(
    atom,
    atom,
    () => `${atom()} && ${atom()}`,
    () => `${atom()} || ${atom()}`,
  );
  const holds = new Function('state', 'x', `with (state) return ${condition};`);
  const [yes, no] = [inner(), inner()];
  return {
    template: `@if (${condition}) {${mark('yes')}${yes.template}} @else {${mark('no')}${no.template}}`,
    outcomes: (state, item, copy = '') =>
      holds(state, item)
        ? [`${id}yes${copy}`, ...yes.outcomes(state, item, copy)]
        : [`${id}no${copy}`, ...no.outcomes(state, item, copy)],
  };
}

function allStates(): State[] {
  const items = [{ on: true }, { on: false }];
  const lists = [[], ...items.map((one) => [one]), ...items.flatMap((one) => items.map((other) => [one, other]))];
  return Array.from({ length: 2 ** NAMES.length }, (_, bits) =>
    Object.fromEntries(NAMES.map((name, at) => [name, Boolean(bits & (1 << at))])),
  ).flatMap((flags) => [0, 1, 2].flatMap((n) => lists.map((xs) => ({ ...flags, n, xs }) as State)));
}

function pairsOf(rows: string[][]): Set<string> {
  const distinct = new Map(rows.map((row) => [row.join(), row]));
  return new Set(
    [...distinct.values()].flatMap((row) => row.flatMap((a) => row.filter((b) => a <= b).map((b) => `${a} ${b}`))),
  );
}

test('a pairwise cover has every pair of outcomes that brute force finds, in states that can occur', async () => {
  const states = allStates();
  let pairwise = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(`pairs ${seed}`);
    const counter = { next: 0 };
    const blocks = random.some(3, 5, () => blockOf(random, 1, false, counter));
    const template = blocks.map((block) => block.template).join('');
    const { html, coverage } = await expandTemplate(template, { exhaustiveLimit: 2 });
    pairwise += Number(coverage === 'pairwise');

    const real = states.map((state) => blocks.flatMap((block) => block.outcomes(state)).sort());
    const ours = html.map((one) => [...one.matchAll(/\[(.*?)\]/g)].map(([, name]) => name).sort());
    const possible = new Set(real.map((row) => row.join()));
    expect(
      ours.filter((row) => !possible.has(row.join())),
      template,
    ).toEqual([]);
    expect(pairsOf(ours), template).toEqual(pairsOf(real));
  }
  expect(pairwise).toBeGreaterThan(35);
});

const siblings = (count: number) => Array.from({ length: count }, (_, at) => `@if (c${at}) {<b>${at}.</b>}`).join('');

test.for([
  [40, 16],
  [200, 26],
])('%i independent conditions need at most %i variants', async ([count, most]) => {
  const { html, coverage } = await expandTemplate(siblings(count));
  expect(coverage).toBe('pairwise');
  expect(html.length).toBeLessThanOrEqual(most);
  const rows = html.map((one) => Array.from({ length: count }, (_, at) => `${at}${one.includes(`<b>${at}.`)}`));
  expect(pairsOf(rows).size).toBe(2 * count * count);
});

test('when maxVariants cuts the cover short, every branch comes first and the result says so', async () => {
  const cases = [0, 1, 2].map((at) => `@case (${at}) {<i>case ${at}</i>}`).join('');
  const { html, coverage, gaps } = await expandTemplate(`${siblings(30)} @switch (n) {${cases}}`, { maxVariants: 4 });
  expect([html.length, coverage]).toEqual([4, 'partial']);
  expect(new Set(html.join('').match(/<[bi]>.*?<\/[bi]>/g)).size).toBe(33);
  expect(gaps[0].message).toMatch(/Every branch is shown.*maxVariants/);
});

test('a large loop body is paired in its first item, so its variants grow with its size and not with its square', async () => {
  const cases = Array.from({ length: 20 }, (_, at) => `@case (${at}) {<b>${at}</b>}`).join('');
  const { html, coverage } = await expandTemplate(
    `@if (a) {<hr>}@for (x of xs; track x) {<p>@switch (x.kind) {${cases}}@if ($index === 1) {<i></i>}</p>}`,
  );
  expect([coverage, html.length < 80]).toEqual(['pairwise', true]);
  for (let at = 0; at < 20; at++) {
    for (const start of ['', '<hr>']) expect(html.some((one) => one.startsWith(`${start}<p><b>${at}</b>`))).toBe(true);
    expect(html.some((one) => one.includes(`<b>${at}</b><i></i>`))).toBe(true);
  }
});
