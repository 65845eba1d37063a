import type { Literal } from '../model/expression';
import { STATUS_TYPES, type StatusGroup } from '../model/status-types';
import { getOwn } from '../support/records';
import type { Evaluator } from '../values/evaluator';
import type { Formula } from '../values/formula';
import { known, type SymbolicValue } from '../values/value';

/** While `when` holds, a symbol has this value. */
export interface Implication {
  when: Formula;
  value: Literal;
}

/** A test, and the statuses that are possible if it passes. */
interface Clue {
  when: Formula;
  statuses: string[];
}

function listClues(group: StatusGroup, symbol: SymbolicValue, name: string, evaluator: Evaluator): Clue[] {
  const { conditions, symbols } = evaluator;
  if (name === group.member) {
    // Up to Angular 19 a resource's status is a number, which says nothing here.
    const named = group.statuses.filter((status) => symbol.shape?.values.includes(status) ?? true);
    return named.map((status) => ({ when: conditions.compare('===', symbol, known(status)), statuses: [status] }));
  }
  const when = conditions.truthy(symbol);
  const exact = getOwn(group.flags, name);
  if (!exact) return [{ when, statuses: getOwn(group.limited, name)?.statuses ?? group.statuses }];
  const others = group.statuses.filter((status) => !exact.includes(status));
  return [
    { when, statuses: exact },
    { when: symbols.logic.not(when), statuses: others },
  ];
}

/**
 * What Angular's types guarantee of a member such as `form.invalid`, given the `tested` members of the same object. A
 * member follows only from those before it in its group, so that no two are defined by each other.
 */
export function listImplications(
  { statusMember }: SymbolicValue,
  tested: Iterable<SymbolicValue>,
  evaluator: Evaluator,
): Implication[] {
  const type = statusMember?.owner.statusType;
  if (!type || statusMember.isSignal) return [];
  const { owner, name } = statusMember;
  return STATUS_TYPES[type].groups.flatMap((group) => {
    const order = [group.member, ...Object.keys(group.flags), ...Object.keys(group.limited ?? {})];
    const [exact, limited] = [getOwn(group.flags, name), getOwn(group.limited, name)];
    const possible = exact ?? limited?.statuses;
    if (!possible) return [];
    const earlier = order.slice(0, order.indexOf(name));
    const clues = [...tested].flatMap((other) => {
      const member = other.statusMember;
      const isClue = member?.owner === owner && !member.isSignal && earlier.includes(member.name);
      return isClue ? listClues(group, other, member.name, evaluator) : [];
    });
    return clues.flatMap(({ when, statuses }): Implication[] => {
      if (!statuses.some((status) => possible.includes(status)))
        return [{ when, value: exact ? false : limited?.otherwise }];
      return exact && statuses.every((status) => exact.includes(status)) ? [{ when, value: true }] : [];
    });
  });
}
