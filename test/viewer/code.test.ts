import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { syntaxColours } from '../../src/viewer/code/colours';
import { indentedLines } from '../../src/viewer/code/lines';
import { cutIntoPieces } from '../../src/viewer/code/spans';

function indented(html: string): string[] {
  return indentedLines(html).map(({ start, end, indent }) => ' '.repeat(indent) + html.slice(start, end));
}

describe('indenting a variant', () => {
  it.each([
    ['<p><div>a</div></p>', ['<p>', '  <div>a</div>', '</p>']],
    ['<b>a<br> c </b>', ['<b>', '  a', '  <br>', '  c', '</b>']],
    ['<i title="a > <b>"></i><u></u>', ['<i title="a > <b>"></i>', '<u></u>']],
    ['<pre>a\n\n  b</pre>', ['<pre>a', '', '  b</pre>']],
    ['<script>a<b>c</script><i></i>', ['<script>a<b>c</script>', '<i></i>']],
    ['<!DOCTYPE html><html></html>', ['<!DOCTYPE html>', '<html></html>']],
  ])('keeps %j as it is nested', (html, lines) => {
    expect(indented(html)).toEqual(lines);
  });

  it('loses no character of any text, however broken', () => {
    const parts = [
      '<',
      '>',
      '</',
      '/',
      '"',
      "'",
      '=',
      ' ',
      '\n',
      'a',
      '<a',
      '<pre>',
      '<script>',
      '</script',
      '<!--',
      '{{',
      '}}',
    ];
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...parts), maxLength: 40 }), (text) => {
        const pieces = cutIntoPieces(indentedLines(text), syntaxColours(text, 'template')).flat();
        const shown = pieces.map(({ start, end }) => text.slice(start, end)).join('');
        expect(shown.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      }),
      { numRuns: 1000, seed: 1 },
    );
  });
});

it('colours blocks, bindings and interpolations in a template', () => {
  const text = '@if (a < b) {<i [x]="y > 1" z=1>{{ c }}';
  const coloured = syntaxColours(text, 'template').map(
    ({ start, end, className }) => `${className} ${text.slice(start, end)}`,
  );
  expect(coloured).toEqual([
    'keyword @if',
    'tag <i',
    'keyword [x]',
    'expression "y > 1"',
    'attribute z',
    'value 1',
    'tag >',
    'expression {{ c }}',
  ]);
});
