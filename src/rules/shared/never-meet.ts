import { whenRendered, type ComposedElement } from '../../compose/tree';
import { collectAtoms, type Formula } from '../../values/formula';
import type { RuleContext } from '../rule';

/** `*ifMobile` and `*ifDesktop` may well exclude each other, and we cannot tell. */
function areUnderRivalDirectives(a: Formula, b: Formula): boolean {
  const [inA = [], inB = []] = [a, b].map((formula) =>
    collectAtoms([formula]).flatMap(({ symbol }) => (symbol.custom ? [symbol] : [])),
  );
  return inA.some((symbol) => !inB.includes(symbol)) && inB.some((symbol) => !inA.includes(symbol));
}

/** Whether two elements are in slots that may each be hidden, such as tabs. */
export function areInRivalSlots(a: ComposedElement, b: ComposedElement): boolean {
  return Boolean(a.region && b.region && a.region !== b.region);
}

/** Whether something that cannot be followed may keep two elements from ever rendering together. */
export function mayNeverMeet(a: ComposedElement, b: ComposedElement, { logic }: RuleContext): boolean {
  return areInRivalSlots(a, b) || areUnderRivalDirectives(whenRendered(a, logic), whenRendered(b, logic));
}
