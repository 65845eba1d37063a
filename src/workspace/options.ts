import { UserError } from '../support/errors';
import { isObject, type JsonObject } from '../support/jsonc';
import { getOwn } from '../support/records';
import { didYouMean } from '../support/suggest';
import schema from './options.schema.json';
import type { Settings, ValidatorName } from './settings';

type Derived =
  | 'workspaceRoot'
  | 'project'
  | 'projectRoot'
  | 'otherProjects'
  | 'files'
  | 'libraries'
  | 'ngPackage'
  | 'entryFile'
  | 'indexFile'
  | 'styles'
  | 'assets'
  | 'isSsrDetected'
  | 'cachePath'
  | 'libraryCachePath'
  | 'ownsProcess';

/** What options.schema.json allows. Paths are relative to the workspace. */
export interface Options extends Partial<Omit<Settings, Derived | 'tsConfig' | 'translations' | 'validators'>> {
  tsConfig?: string | string[];
  translations?: string | string[];
  validators?: (ValidatorName | 'none')[];
  cache?: boolean;
  watch?: boolean;
}

/** The part of JSON Schema that the options use. */
export interface OptionSchema {
  description?: string;
  type?: string;
  enum?: unknown[];
  minimum?: number;
  multipleOf?: number;
  default?: unknown;
  items?: OptionSchema;
  additionalProperties?: OptionSchema;
  oneOf?: OptionSchema[];
}

export const OPTION_SCHEMAS: Readonly<Record<string, OptionSchema>> = schema.properties satisfies Record<
  keyof Options,
  OptionSchema
>;

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  number: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'number' && !Number.isInteger(value)) return 'fraction';
  return value === null ? 'null' : typeof value;
}

function describe({ oneOf, enum: choices, minimum, type = '' }: OptionSchema): string {
  if (oneOf) return oneOf.map(describe).join(', or ');
  if (choices) return `one of ${choices.join(', ')}`;
  return `${TYPE_NAMES[type]}${minimum === undefined ? '' : ` from ${minimum} up`}`;
}

// A JSON Schema library would take longer to start than a whole run from the cache.
function checkValue(value: unknown, allowed: OptionSchema, name: string, source: string): void {
  const match = (allowed.oneOf ?? [allowed]).find(({ type }) => type === typeOf(value));
  if (!match || match.enum?.includes(value) === false || Number(value) < (match.minimum ?? -Infinity)) {
    const hint = typeof value === 'string' ? didYouMean(value, match?.enum?.map(String) ?? []) : '';
    throw new UserError(
      `${source}: ${name} must be ${describe(match ?? allowed)}, not ${JSON.stringify(value)}.${hint}`,
    );
  }
  const member = match.items ?? match.additionalProperties;
  if (!member) return;
  if (Array.isArray(value)) value.forEach((item) => checkValue(item, member, `each of ${name}`, source));
  if (isObject(value))
    Object.entries(value).forEach(([key, item]) => checkValue(item, member, `${name}.${key}`, source));
}

/** The Angular CLI hands over an option that was not set as `undefined`, `[]` or `{}`. `translations` has two types, so its `[]` is the user's. */
function isUnset(value: unknown): boolean {
  return value === undefined || (typeof value === 'object' && value !== null && Object.keys(value).length === 0);
}

/** The options that are set, checked against the schema. `source` says in an error where they were written. */
export function checkOptions(given: JsonObject, source: string, spell = (name: string): string => name): Options {
  const entries = Object.entries(given).filter(([name, value]) =>
    name === 'translations' ? value !== undefined : !isUnset(value),
  );
  for (const [name, value] of entries) {
    const allowed = getOwn(OPTION_SCHEMAS, name);
    if (!allowed) {
      const remedy = didYouMean(name, Object.keys(OPTION_SCHEMAS)) || ' Remove it.';
      throw new UserError(`${source}: there is no option "${name}".${remedy}`);
    }
    checkValue(value, allowed, spell(name), source);
  }
  const options: Options = Object.fromEntries(entries);
  for (const [rule, setting] of Object.entries(options.rules ?? {})) {
    const levels = schema.properties.rules.additionalProperties.oneOf.filter(({ type }) => type !== 'array');
    if (Array.isArray(setting)) checkValue(setting[0], { oneOf: levels }, `the level of rules.${rule}`, source);
  }
  if (options.validators?.includes('none') && options.validators.length > 1) {
    throw new UserError(`${source}: ${spell('validators')} has "none" beside others. Keep one or the other.`);
  }
  return options;
}
