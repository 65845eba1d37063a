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
import { COMPILER_OPTIONS, linkedWorkspace } from '../helpers/workspaces';
import { AngularRuntime } from './support/angular-runtime';
import { composeWhole, linkFolder } from './support/planned-dom';
import { PRELUDE, ROOT_INPUTS, TreeGenerator } from './support/tree-generator';

/** `TREES=3000 npx vitest run component-trees` for a long run. */
const COUNT = Number(process.env.TREES ?? 60);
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

/** The HTML of the composed plan in each state. It also requires that the solver allows that state. */
function renderComposed(linked: LinkedProgram, name: string, states: RootState[]): string[] {
  const { planner, tree } = composeWhole(linked, name);
  const { evaluator } = planner.context;
  const { logic } = evaluator.symbols;
  const { nodes } = splice(tree.root, tree.elements);
  const atoms = collectAtoms(tree.nodes.map(({ condition }) => condition));
  const space = new Space(evaluator, atoms);
  return states.map((state) => {
    const settle = (symbol: { input?: string }, otherwise: unknown) => (symbol.input ? state[symbol.input] : otherwise);
    const constants = new Constants({ lookup: { settle, answer: () => undefined }, initial: new Constants() });
    const answers = logic.all(atoms.map((atom) => (constants.holds(atom) ? atom : logic.not(atom))));
    if (!new Solver(space.full, new Budget(1e6)).allows(space.clause(answers)))
      return 'The solver rules this state out.';
    return normalise(serialise(new Renderer(planner.context, undefined).render(nodes, constants)).html);
  });
}

const runtime = AngularRuntime.start();

test.for(
  Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, batch) => [FIRST + batch * BATCH, batch % 2 === 0] as const),
)(
  'a composed plan is what Angular renders, for random trees from number %i, strict: %s',
  { timeout: 900_000 },
  async ([first, strict]) => {
    const sources = Array.from({ length: BATCH }, (_, at) => new TreeGenerator(first + at).generate());
    const whole = [PRELUDE, ...sources].join('\n');
    const linked = await linkFolder(
      linkedWorkspace({ 'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, strict } }, 'all.ts': whole }),
    );
    const angular = await runtime;
    const classes = angular.load(whole) as Record<string, Type<object>>;
    const states = listStates(strict);
    sources.forEach((source, at) => {
      const name = `Root${first + at}`;
      const ours = renderComposed(linked, name, states);
      const real = states.map((state) => normalise(angular.render(classes[name], state)));
      const wrong = Math.max(
        0,
        real.findIndex((html, index) => html !== ours[index]),
      );
      expect.soft(ours[wrong], `${JSON.stringify(states[wrong])}\n${source}\n`).toBe(real[wrong]);
    });
  },
);
