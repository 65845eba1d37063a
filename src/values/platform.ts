import { findNamedPlatform } from '../libraries/lookup';
import type { PlatformValues } from '../model/class';
import { getOrCreate } from '../support/records';
import { FALSE, TRUE, type Atom, type Formula, type Logic } from './formula';

type Platform = keyof PlatformValues;

/** A service's property is known by its name alone. */
function answer({ symbol, question, test, seeds }: Atom, platform: Platform): boolean | undefined {
  if (question !== 'truthy' && !(question === 'equal' && typeof seeds[0] === 'boolean')) return undefined;
  const { label, parent } = symbol;
  const values = symbol.platform ?? (label.endsWith(')') ? parent?.platform : undefined);
  const named = parent && findNamedPlatform(/\.(\w+)(\(\))?$/.exec(label)?.[1] ?? '');
  const value = values ? values[platform] : named && named === platform;
  return value === undefined ? undefined : test(value);
}

/** What is left of a formula on the server, or in the browser as it hydrates. */
export function assumePlatform(
  formula: Formula,
  platform: Platform,
  logic: Logic,
  known = new Map<Formula, Formula>(),
): Formula {
  if (formula.kind === 'constant') return formula;
  const assume = (part: Formula): Formula => assumePlatform(part, platform, logic, known);
  return getOrCreate(known, formula, () => {
    if (formula.kind === 'not') return logic.not(assume(formula.part));
    if (formula.kind === 'and') return logic.and(assume(formula.left), assume(formula.right));
    const holds = answer(formula, platform);
    return holds === undefined ? formula : holds ? TRUE : FALSE;
  });
}
