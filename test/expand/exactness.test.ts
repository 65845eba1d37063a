// @vitest-environment jsdom
import { of } from 'rxjs';
import { expect, test } from 'vitest';
import { expandProject } from '../../src/api';
import { COMPILER_OPTIONS, linkedWorkspace } from '../helpers/workspaces';
import { AngularRuntime } from '../helpers/angular-runtime';
import { countSeeds } from '../helpers/seeds';
import { TemplateGenerator, type Generated, type Input } from '../helpers/template-generator';

/** `TEMPLATES=5000 npx vitest run exactness` for a long run. */
const COUNT = countSeeds('TEMPLATES', { quick: 20, full: 60 });
const BATCH = 250;
const FLAGS = [true, false];
const Mode = { Edit: 0, View: 1, Print: 2 };

function listsUpTo(longest: number): object[][] {
  const shorter = longest === 0 ? [] : listsUpTo(longest - 1);
  return [[], ...shorter.flatMap((rest) => FLAGS.map((on) => [{ on }, ...rest]))];
}

/** Every state of a component's inputs. The wide set also has longer lists, fractions and missing numbers. */
function statesOf({ inputs, members, template }: Generated, isWide: boolean): Record<string, unknown>[] {
  const longest = isWide ? 4 : 2;
  const ifUntyped = (name: Input) => (members.includes(` ${name}!: any`) ? [undefined] : []);
  const values: Record<Input, unknown[]> = {
    a: FLAGS,
    b: FLAGS,
    // NgPlural throws on a missing number.
    n: [
      -1,
      0,
      1,
      2,
      3,
      ...(isWide ? [0.5, 1.5, ...ifUntyped('n').map((none) => (template.includes('ngPlural') ? NaN : none))] : []),
    ],
    m: ['', 'x', 'y', 'z', ...ifUntyped('m')],
    u: [undefined, {}, { admin: true }, { admin: false }],
    xs: listsUpTo(longest),
    ys: [undefined, ...listsUpTo(longest)],
    kind: ['reset', 'submit', 'button'],
    mode: Object.values(Mode),
    sig: FLAGS.map((flag) => () => flag),
    s$: FLAGS.map((flag) => of(flag)),
  };
  return inputs.reduce<Record<string, unknown>[]>(
    (states, name) => states.flatMap((state) => values[name].map((value) => ({ ...state, [name]: value }))),
    [{}],
  );
}

function sourceOf({ template, members }: Generated, index: number): string {
  return `@Component({ imports: [CommonModule], template: ${JSON.stringify(template)} }) export class C${index} { ${members} }`;
}

const HEADER = `import { Component, Input, computed, type Signal } from '@angular/core';
import { CommonModule } from '@angular/common';
interface Observable<T> { subscribe(next: (value: T) => void): void }
enum Mode { Edit, View, Print }`;

const runtime = AngularRuntime.start();
const markersIn = (variants: Iterable<string>) => new Set([...variants].flatMap((html) => html.match(/M\d+/g) ?? []));

test.for(Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, batch) => batch * BATCH))(
  'the variants are what Angular renders, for random templates from number %i',
  { timeout: 900_000 },
  async (first) => {
    const generated = Array.from({ length: Math.min(BATCH, COUNT - first) }, (_, at) =>
      new TemplateGenerator(`${first + at}`).generate(),
    );
    const { root } = linkedWorkspace({
      'tsconfig.json': { compilerOptions: COMPILER_OPTIONS },
      'all.ts': [HEADER, ...generated.map(sourceOf)].join('\n'),
    });
    const options = { workspaceRoot: root, tsConfig: 'tsconfig.json', exhaustiveLimit: 5000, maxVariants: 5000 };
    const { components, problems } = await expandProject(options);
    expect(problems).toEqual([]);

    const angular = await runtime;
    generated.forEach((one, index) => {
      const { template, members } = one;
      const ours = components.find(({ name }) => name === `C${index}`)!;
      const type = angular.compile(template);
      const renderAll = (isWide: boolean) =>
        new Set(
          statesOf(one, isWide).map((state) =>
            angular.render(type, { ...state, Mode, notA: !state.a, quiet: () => !(state.sig as () => boolean)() }),
          ),
        );
      const about = `${members}\n${template}`;
      const short = renderAll(false);
      expect
        .soft(
          [...short].filter((html) => !ours.html.includes(html)),
          `missing from ${about}`,
        )
        .toEqual([]);
      if (ours.html.length === short.size && ours.unreachable.length === 0) return;

      // A comparison of a length, or a branch that nothing else shows, adds states from the wide set. Nothing else may.
      const long = renderAll(true);
      expect
        .soft(
          ours.html.filter((html) => !long.has(html)),
          `impossible for ${about}`,
        )
        .toEqual([]);
      expect.soft(markersIn(ours.html), `branches of ${about}`).toEqual(markersIn(long));
      if (!/xs\.length [<>=!]| n!: any/.test(about) && markersIn(long).size === markersIn(short).size) {
        expect.soft(new Set(ours.html), about).toEqual(short);
      }
    });
  },
);
