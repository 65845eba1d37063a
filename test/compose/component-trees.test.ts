// @vitest-environment jsdom
import type { Type } from '@angular/core';
import { expect, test } from 'vitest';
import { splice } from '../../src/compose/splice';
import type { LinkedProgram } from '../../src/model/directive';
import { Renderer } from '../../src/render/renderer';
import { serialise } from '../../src/render/serialise';
import { Budget, Solver } from '../../src/states/solver';
import { Space } from '../../src/states/space';
import { Constants } from '../../src/values/constants';
import { collectAtoms } from '../../src/values/formula';
import type { SymbolicValue, Value } from '../../src/values/value';
import { COMPILER_OPTIONS, linkedWorkspace } from '../helpers/workspaces';
import { AngularRuntime } from '../helpers/angular-runtime';
import { composeWhole, linkFolder } from '../helpers/planned-dom';
import { countSeeds } from '../helpers/seeds';
import { PRELUDE, ROOT_INPUTS, TreeGenerator } from '../helpers/tree-generator';
import { WRITERS } from '../helpers/tree-writers';

/** `TREES=3000 npx vitest run component-trees` for a long run. */
const COUNT = countSeeds('TREES', { quick: 20, full: 60 });
const FIRST = Number(process.env.FIRST_TREE ?? 0);
const BATCH = Math.min(250, COUNT / 2);

type RootState = Record<string, unknown>;

/** Without strict null checks an input may be missing, whatever its type. */
function listStates(isStrict: boolean): RootState[] {
  return Object.entries(ROOT_INPUTS).reduce<RootState[]>(
    (states, [name, values]) =>
      states.flatMap((state) =>
        [...values, ...(isStrict || name === 'b' ? [] : [undefined])].map((value) => ({ ...state, [name]: value })),
      ),
    [{}],
  );
}

/** Leaves the attributes that directives set. Those that select or feed one are not in a variant. */
function normalise(html: string): string {
  return html.replace(/<([\w-]+)([^>]*)>/g, (_, tag: string, attributes: string) => {
    const kept = attributes.match(/ (role|lang|title|dir)="[^"]*"/g) ?? [];
    return `<${tag}${kept.sort().join('')}>`;
  });
}

/** The HTML of what is rendered in a node, with each shadow root and each slot's content in place. */
function flatten(node: Node): string {
  const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
  const children = assigned.length > 0 ? assigned : [...((node as Element).shadowRoot ?? node).childNodes];
  const write = (child: Node): string => {
    if (!(child instanceof Element)) return child instanceof Text ? child.data + markShadowRoot(child) : '';
    const attributes = [...child.attributes].map(({ name, value }) => ` ${name}="${value}"`).join('');
    return `<${child.localName}${attributes}>${flatten(child)}</${child.localName}>`;
  };
  return children.map(write).join('');
}

/** Names the shadow root that a marker text is in. */
function markShadowRoot(text: Text): string {
  const root = text.getRootNode();
  return root instanceof ShadowRoot && /^M\d+$/.test(text.data) ? `{${text.data} ${root.host.localName}}` : '';
}

const ROOT_MARK = /\{(M\d+ [\w-]+)\}/g;

/**
 * The HTML of the composed plan in each state, after the clicks. It also requires that the solver allows that state, and
 * that a finding could rest on it.
 */
function renderComposed(linked: LinkedProgram, name: string, states: RootState[], final: Record<string, unknown>) {
  const { planner, tree } = composeWhole(linked, name);
  const { evaluator } = planner.context;
  const { logic } = evaluator.symbols;
  const { nodes } = splice(tree.root, tree.elements);
  const atoms = collectAtoms(tree.nodes.map(({ condition }) => condition));
  const space = new Space(evaluator, atoms);
  const inShadowRoots = tree.nodes.flatMap(({ kind, plan, shadowRoot }) => {
    const value = kind === 'text' ? plan.value : undefined;
    return value && shadowRoot ? listTexts(value).map((text) => `${text} ${shadowRoot.host?.tag}`) : [];
  });
  const html = states.map((state) => {
    const settle = ({ input, label }: SymbolicValue, otherwise: unknown) =>
      input ? state[input] : (final[label.replace(/^\w+\./, '')] ?? otherwise);
    const constants = new Constants({ lookup: { settle, answer: () => undefined }, initial: new Constants() });
    const answers = logic.all(atoms.map((atom) => (constants.holds(atom) ? atom : logic.not(atom))));
    if (answers.uncertain) return 'No finding may rest on this state.';
    if (!new Solver(space.full, new Budget(1e6)).allows(space.clause(answers)))
      return 'The solver rules this state out.';
    return normalise(serialise(new Renderer(planner.context, undefined).render(nodes, constants)).html);
  });
  return { html, inShadowRoots };
}

function listTexts(value: Value): unknown[] {
  if (value.kind === 'choice') return [value.yes, value.no].flatMap(listTexts);
  return value.kind === 'concat' ? value.parts.flatMap(listTexts) : value.kind === 'known' ? [value.value] : [];
}

const runtime = AngularRuntime.start();

test.for(
  Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, batch) => [FIRST + batch * BATCH, batch % 2 === 0] as const),
)(
  'a composed plan is what Angular renders, for random trees from number %i, strict: %s',
  { timeout: 900_000 },
  async ([first, strict]) => {
    const generators = Array.from({ length: BATCH }, (_, at) => new TreeGenerator(first + at));
    const sources = generators.map((generator) => generator.generate());
    const whole = [PRELUDE, ...sources].join('\n');
    const linked = await linkFolder(
      linkedWorkspace({ 'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, strict } }, 'all.ts': whole }),
    );
    const angular = await runtime;
    const classes = angular.load(whole) as Record<string, Type<object>>;
    const states = listStates(strict);
    sources.forEach((source, at) => {
      const name = `Root${first + at}`;
      const { html: ours, inShadowRoots } = renderComposed(linked, name, states, generators[at].final);
      const marked = states.map((state) => normalise(angular.click(classes[name], state, flatten)));
      const real = marked.map((html) => html.replace(ROOT_MARK, ''));
      const wrong = Math.max(
        0,
        real.findIndex((html, index) => html !== ours[index]),
      );
      expect.soft(ours[wrong], `${JSON.stringify(states[wrong])}\n${source}\n`).toBe(real[wrong]);
      const realRoots = new Set([...marked.join('').matchAll(ROOT_MARK)].map(([, place]) => place));
      expect.soft(inShadowRoots, source).toEqual(expect.arrayContaining([...realRoots]));
    });
  },
);

test('the trees of a full run have every kind of write, literals and shadow roots', () => {
  const kinds = Array.from({ length: 60 }, (_, seed) => {
    const generator = new TreeGenerator(seed);
    generator.generate();
    return [...generator.kinds];
  });
  expect([...new Set(kinds.flat())].sort()).toEqual([...Object.keys(WRITERS), 'literal', 'shadow root'].sort());
});
