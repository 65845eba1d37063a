import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { resolveSettings } from '../../src/workspace/normalise';
import { checkOptions, OPTION_SCHEMAS } from '../../src/workspace/options';
import { parseProject } from '../../src/workspace/project';
import { CHECKOUT } from '../helpers/folder';

it('drops what the Angular CLI hands over for unset options', () => {
  expect(checkOptions({ include: [], rules: {}, ssr: undefined, placeholder: '', cache: false }, 'x')).toEqual({
    placeholder: '',
    cache: false,
  });
});

it('accepts every form of a rule setting and of tsConfig', () => {
  const options = { tsConfig: ['a', 'b'], rules: { a: 'off', b: 2, c: ['warn', { style: 'x' }], d: [0] } };
  expect(checkOptions(options, 'x')).toEqual(options);
});

it.each([
  [{ maxVariant: 3 }, 'there is no option "maxVariant". Did you mean "maxVariants"?'],
  [{ constructor: 3 }, 'there is no option "constructor". Remove it.'],
  [{ failOn: 'warnings' }, 'failOn must be one of error, warning, never, not "warnings". Did you mean "warning"?'],
  [{ maxVariants: 0 }, 'maxVariants must be a whole number from 1 up, not 0.'],
  [{ workers: 1.5 }, 'workers must be a whole number from 0 up, not 1.5.'],
  [{ tsConfig: 3 }, 'tsConfig must be a string, or a list, not 3.'],
  [{ include: 'src/**' }, 'include must be a list, not "src/**".'],
  [{ formats: ['sarf'] }, 'each of formats must be one of sarif, junit, gitlab, github, not "sarf".'],
  [{ rules: { a: 'of' } }, 'rules.a must be one of off, warn, warning, error, not "of". Did you mean "off"?'],
  [{ rules: { a: [{}] } }, 'the level of rules.a must be one of'],
  [{ validators: ['none', 'vnu'] }, 'validators has "none" beside others.'],
])('explains %j', (options, message) => {
  expect(() => checkOptions(options, 'shop:html-bridge')).toThrow(`shop:html-bridge: ${message}`);
});

it('gives the same settings with and without the defaults of the schema', () => {
  const defaults = Object.fromEntries(Object.entries(OPTION_SCHEMAS).map(([name, schema]) => [name, schema.default]));
  const settingsWith = (options: object) =>
    resolveSettings(
      { root: CHECKOUT, projects: [], cli: {} },
      parseProject('a', {}),
      checkOptions({ ...options }, 'x'),
    );
  expect(settingsWith(defaults)).toEqual(settingsWith({}));
});

it('documents every option', () => {
  const page = fs.readFileSync(path.join(CHECKOUT, 'docs/options.md'), 'utf8');
  expect(Object.keys(OPTION_SCHEMAS).filter((name) => !page.includes(`| \`${name}\``))).toEqual([]);
});
