import type { Symbols } from '../values/symbols';
import { restsOn, type Value } from '../values/value';

export function isDialogRole(value: Value | undefined): boolean {
  return value?.kind === 'known' && (value.value === 'dialog' || value.value === 'alertdialog');
}

/**
 * The role of an element whose directive decides it by its own state. The roles of its children may depend on it, so the
 * one that the directive names is taken, even where it is not sure. It is sure if the element first renders with it, or if
 * it is a dialog's, which people meet open. With `isPresumed`, the only role that code may set counts as set.
 */
export function chooseRole(
  role: Value,
  symbols: Symbols,
  { isPresumed, canOpen }: { isPresumed?: boolean; canOpen: boolean },
): { value: Value; isSure: boolean } | undefined {
  const listRoles = (whole: Value): Value[] =>
    symbols.listArms(whole).flatMap(({ value }) => (value.kind === 'known' && value.value ? value : []));
  const first = symbols.onFirstRender(role);
  const firstRoles = listRoles(first);
  if (firstRoles.length > 0 && !restsOn(first, 'foreign')) return { value: first, isSure: true };
  const all = listRoles(role);
  const value = all.find(isDialogRole) ?? firstRoles[0] ?? all[0];
  if (!value) return undefined;
  const isOnly = all.every((one) => symbols.keyOf(one) === symbols.keyOf(value));
  const isAlways = all.length === symbols.listArms(role).length;
  return {
    value,
    isSure: isOnly && (isAlways || (canOpen && isDialogRole(value)) || (Boolean(isPresumed) && firstRoles.length > 0)),
  };
}
