import { expect, test } from 'vitest';
import { component } from '../helpers/workspaces';
import { check, project } from '../helpers/bridge';
import { Random } from '../helpers/random';

const TAGS =
  'a button div span label h2 fieldset legend details summary figure figcaption main map select video center picture hgroup'.split(
    ' ',
  );
const VOID_TAGS = ['img', 'input', 'area', 'track', 'br', 'source'];
const ATTRIBUTES = [
  ...['class="c"', 'href="/"', 'id="x"', 'for="x"', 'hidden', 'aria-label="y"', 'aria-hidden="true"', 'alt=""'],
  ...[
    'type="image"',
    'type="nope"',
    'target="_blank"',
    'name="n"',
    'autocomplete="nope"',
    'align="left"',
    'srcset="a.png"',
    'ismap',
  ],
  ...['[hidden]="p"', '[attr.href]="q ? \'/\' : null"', '[title]="unknown"'],
];

function markup(random: Random, depth: number): string {
  const some = (most: number, make: () => string) => random.some(0, most, make).join('');
  const attributes = () => [...new Set([0, 1].flatMap(() => some(1, () => ` ${random.pick(ATTRIBUTES)}`)))].join('');
  return some(3, () => {
    const kind = depth === 0 ? random.below(2) : random.below(7);
    if (kind === 0) return random.pick(['text', ' ', '{{ unknown }}']);
    if (kind === 1) return `<${random.pick(VOID_TAGS)}${attributes()}>`;
    if (kind === 2) return `@if (${random.pick(['p', 'q', '!p', 'r'])}) {${markup(random, depth - 1)}}`;
    const tag = random.pick(TAGS);
    return `<${tag}${attributes()}>${markup(random, depth - 1)}</${tag}>`;
  });
}

test('validating each distinct excerpt once finds what validating every whole variant does', async () => {
  const files = Array.from({ length: Number(process.env.TEMPLATES ?? 150) }, (_, seed) =>
    component(`src/c${seed}`, 'C', markup(new Random(`excerpts ${seed}`), 3)),
  );
  const folder = project(Object.assign({}, ...files));
  const { report: quick } = await check(folder);
  // Any rule beyond the defaults turns the short cut off. This one has nothing to say here.
  const { report: whole } = await check(folder, { rules: { 'require-sri': 'error' } });
  expect(quick.problems).toEqual([]);
  expect(new Set(quick.findings.map(({ rule }) => rule)).size).toBeGreaterThan(15);
  expect(quick.findings).toEqual(whole.findings);
});
