import type { Modifier } from '../plan/plan';
import { UNKNOWN, type Constants } from '../values/constants';

function classNames(value: unknown): string[] {
  if (typeof value === 'string') return value.split(/\s+/).filter(Boolean);
  if (Array.isArray(value)) return value.flatMap(classNames);
  if (!(value instanceof Map)) return [];
  return [...value].flatMap(([name, on]) => (on && on !== UNKNOWN ? classNames(name) : []));
}

/** The `class` that static text and bindings come to. A class that is not known is left out. */
export function classText(base: string, modifiers: Modifier[], constants: Constants): string {
  const names = new Set(classNames(base));
  for (const { test, value } of modifiers) {
    const holds = constants.holds(test);
    if (holds === undefined) continue;
    const parts =
      value.kind === 'concat' && constants.of(value) === UNKNOWN
        ? wholeWords(value.parts.map((part) => constants.of(part)))
        : constants.of(value);
    for (const name of classNames(parts)) {
      if (holds) names.add(name);
      else names.delete(name);
    }
  }
  return [...names].join(' ');
}

/** The words of a concatenation that no unknown part touches. */
function wholeWords(parts: unknown[]): string[] {
  const text = parts.map((part) => (typeof part === 'string' ? part : '\u0000')).join('');
  return text.split(/\s+/).filter((word) => !word.includes('\u0000'));
}

function declaration(key: string, value: unknown, unit = ''): string[] {
  if ((typeof value !== 'string' && typeof value !== 'number') || value === '') return [];
  const [name = '', suffix = unit] = key.split('.');
  const property = name.startsWith('--') ? name : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return [`${property}: ${value}${suffix}`];
}

/** The `style` that static text and bindings come to. A declaration that is not known is left out. */
export function styleText(base: string, modifiers: Modifier[], constants: Constants): string {
  const declarations = modifiers.flatMap(({ value, property, unit }) => {
    const constant = constants.of(value);
    if (property) return declaration(property, constant, unit);
    if (constant instanceof Map) return [...constant].flatMap(([key, one]) => declaration(key, one));
    return typeof constant === 'string' ? [constant] : [];
  });
  return [base, ...declarations]
    .map((text) => text.trim().replace(/;$/, ''))
    .filter(Boolean)
    .map((text) => `${text};`)
    .join(' ');
}
