import path from 'node:path';
import { parseArgs } from 'node:util';
import { UserError } from '../support/errors';
import { objectOr, type JsonObject } from '../support/jsonc';
import { closest } from '../support/suggest';
import { checkOptions, type Options } from '../workspace/options';
import { FLAGS, kebabCase, type Flag } from './flags';

export interface Command {
  /** With absolute paths. */
  options: Options;
  /** Absolute. */
  files: string[];
  project?: string;
  configuration?: string;
  action: 'check' | 'print' | 'help' | 'version';
}

const PATH_OPTIONS = new Set(['tsConfig', 'outputPath', 'baseline', 'repositoryRoot']);

function unknownFlag(name: string, written: string): UserError {
  const known = [...FLAGS].flatMap(([key, { type }]) => (type === 'boolean' ? [key, `no-${key}`] : [key]));
  const match = closest(kebabCase(name), known) ?? known.find((key) => name.length > 2 && key.startsWith(name));
  return new UserError(`There is no option ${written}. ${match ? `Did you mean --${match}?` : 'See --help.'}`);
}

/** `name=value`, where the name may be a selector such as `a[type=tab]`. */
function parsePair(text: string, written: string): JsonObject {
  const [, key, value] = /^((?:[^=[]|\[[^\]]*\])+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new UserError(`${written} takes name=value, not "${text}".`);
  return { [key]: /^[012]$/.test(value ?? '') ? Number(value) : value };
}

/** Text that does not fit the type is left as it is, for the schema check to explain. */
function parseValue(flag: Flag, text: string, earlier: unknown, written: string): unknown {
  switch (flag.type) {
    case 'boolean':
      return ['true', 'false'].includes(text) ? text === 'true' : text;
    case 'number':
      return /^-?\d+$/.test(text) ? Number(text) : text;
    case 'array':
      // A comma may be part of a glob or a path, so only lists of fixed words are split.
      return [earlier ?? [], flag.items?.enum ? text.split(',') : text].flat();
    case 'object':
      return { ...objectOr(earlier), ...parsePair(text, written) };
    default:
      return text;
  }
}

/** Paths on the command line are relative to `cwd`. */
export function parseCommand(args: string[], cwd: string): Command {
  const declared = [...FLAGS].map(([key, { type, short }]) => [
    key,
    { type: type === 'boolean' ? 'boolean' : 'string', ...(short && { short }) },
  ]);
  const { tokens } = parseArgs({ args, options: Object.fromEntries(declared), strict: false, tokens: true });

  const values: JsonObject = {};
  const files: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'positional') files.push(path.resolve(cwd, token.value));
    if (token.kind !== 'option') continue;
    const isNegated = token.name.startsWith('no-') && token.value === undefined;
    const flag = FLAGS.get(isNegated ? token.name.slice('no-'.length) : token.name);
    if (!flag || (isNegated && flag.type !== 'boolean')) throw unknownFlag(token.name, token.rawName);

    const text = token.value ?? (flag.type === 'boolean' ? String(!isNegated) : undefined);
    const isPath = PATH_OPTIONS.has(flag.name);
    if (text === undefined || (isPath && text === '') || (!token.inlineValue && text.startsWith('--'))) {
      throw new UserError(`${token.rawName} needs a value. See --help.`);
    }
    values[flag.name] = parseValue(flag, isPath ? path.resolve(cwd, text) : text, values[flag.name], token.rawName);
  }

  const { project, configuration, help, version, print, ...options } = values;
  return {
    options: checkOptions(options, 'Command line', (name) => `--${kebabCase(name)}`),
    files: [...new Set(files)],
    project: project?.toString(),
    configuration: configuration?.toString(),
    action: help ? 'help' : version ? 'version' : print ? 'print' : 'check',
  };
}
