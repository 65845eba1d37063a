import { expect, it } from 'vitest';
import { insertJson } from '../../schematics/insert-json';

const insert = (text: string) => insertJson(text, ['a', 'new'], { b: 1 }, 'angular.json');

it.each([
  [
    'a neighbour on one line, and its comment',
    '{\n  "a": {\n    "x": { "y": [1, 2] } // why\n  }\n}\n',
    '{\n  "a": {\n    "x": { "y": [1, 2] }, // why\n    "new": {\n      "b": 1\n    }\n  }\n}\n',
  ],
  [
    'tabs, CRLF, a byte-order mark and trailing commas',
    '\uFEFF{\r\n\t"a": {\r\n\t\t"x": 1,\r\n\t},\r\n}',
    '\uFEFF{\r\n\t"a": {\r\n\t\t"x": 1,\r\n\t\t"new": {\r\n\t\t\t"b": 1\r\n\t\t},\r\n\t},\r\n}',
  ],
  ['an empty object', '{\n  "a": {}\n}', '{\n  "a": {\n    "new": {\n      "b": 1\n    }\n  }\n}'],
  ['a file on one line', '{"a":{"x":1}}', '{"a":{"x":1, "new": {"b":1}}}'],
  ['a missing parent', '{"x":1}', '{"x":1, "a": {"new":{"b":1}}}'],
  ['a comma after a comment', '{"a":{"x":1 /* , */ ,}}', '{"a":{"x":1 /* , */ , "new": {"b":1},}}'],
])('keeps %s', (_what, before, after) => {
  expect(insert(before)).toBe(after);
});

it('names a parent that is not an object', () => {
  expect(() => insert('{"a":[]}')).toThrow('angular.json: a is not an object.');
});
