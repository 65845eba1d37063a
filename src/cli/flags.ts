import { OPTION_SCHEMAS, type OptionSchema } from '../workspace/options';

export interface Flag extends OptionSchema {
  /** The option's name, in camel case. */
  name: string;
  short?: string;
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** What the command has beyond the builder's options. */
const COMMAND_FLAGS: Flag[] = [
  { name: 'project', short: 'p', type: 'string', description: 'The project to check.' },
  { name: 'configuration', short: 'c', type: 'string', description: 'A configuration of the html-bridge target.' },
  { name: 'print', type: 'boolean', description: "Print the named file's variants instead of checking them." },
  { name: 'help', short: 'h', type: 'boolean', description: 'Show this text.' },
  { name: 'version', short: 'v', type: 'boolean', description: 'Show the version.' },
];

/** By their spelling, without the dashes. An option that takes one value or several is a list. */
export const FLAGS: ReadonlyMap<string, Flag> = new Map(
  [
    ...COMMAND_FLAGS,
    ...Object.entries(OPTION_SCHEMAS).map(([name, schema]) => ({ name, type: 'array', ...schema })),
  ].map((flag) => [kebabCase(flag.name), flag]),
);
