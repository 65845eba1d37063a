import path from 'node:path';
import { expect, it } from 'vitest';
import { parseCommand } from '../../src/cli/arguments';

const cwd = path.resolve('/shop/src');
const parse = (line: string) => parseCommand(line.split(' '), cwd);

it.each([
  ['--max-variants 9 --max-warnings -1', { maxVariants: 9, maxWarnings: -1 }],
  ['--no-cache --document --ssr=false', { cache: false, document: true, ssr: false }],
  ['--formats sarif,junit --formats=gitlab', { formats: ['sarif', 'junit', 'gitlab'] }],
  ['--include {a,b}/** --include c', { include: ['{a,b}/**', 'c'] }],
  ['--rules a=off --rules b=1', { rules: { a: 'off', b: 1 } }],
  ['--elements x-a[type=b]=<a/>', { elements: { 'x-a[type=b]': '<a/>' } }],
  ['--ts-config ../a.json --ts-config b.json', { tsConfig: [path.resolve('/shop/a.json'), path.join(cwd, 'b.json')] }],
])('reads %s', (line, options) => {
  expect(parse(line).options).toEqual(options);
});

it('takes what follows a switch, or two dashes, as files', () => {
  expect(parse('-p shop --document a.html a.html -- --b.html')).toMatchObject({
    project: 'shop',
    files: [path.join(cwd, 'a.html'), path.join(cwd, '--b.html')],
  });
});

it.each([
  ['--fial-on never', 'There is no option --fial-on. Did you mean --fail-on?'],
  ['--maxVariants=3', 'Did you mean --max-variants?'],
  ['--output out', 'Did you mean --output-path?'],
  ['--no-cahce', 'Did you mean --no-cache?'],
  ['-z', 'There is no option -z. See --help.'],
  ['--project', '--project needs a value.'],
  ['--output-path=', '--output-path needs a value.'],
  ['--baseline --watch', '--baseline needs a value.'],
  ['--max-variants many', '--max-variants must be a whole number from 1 up, not "many".'],
  ['--cache=maybe', '--cache must be true or false'],
  ['--rules off', '--rules takes name=value, not "off".'],
])('rejects %s', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});
