import { nameMethod, type DialogMethod } from '../libraries/lookup';
import type { Container } from '../model/overlay';

/** An option of a call's config: its constant text, `true` for any other value, `false` if unset, and nothing if it cannot be told. */
export type Option = string | boolean | undefined;

/** What a name that is not constant shows as. */
export const STAND_IN_NAME = 'Dialog';

/** `read` gets the path of an option, such as `attributes.aria-label`. */
export function describeContainer(entry: DialogMethod, read: (path: string) => Option): Container {
  const [label, labelledBy, role] = [entry.label, entry.labelledBy, entry.role].map((path) =>
    path ? read(path) : false,
  );
  const isNamed = label === true || labelledBy === true;
  return {
    method: nameMethod(entry),
    library: entry.package,
    role: role === 'alertdialog' ? role : 'dialog',
    label: isNamed ? STAND_IN_NAME : (label || undefined)?.trim() || undefined,
    labelledBy: typeof labelledBy === 'string' ? labelledBy.trim() || undefined : undefined,
    isOpen: label === undefined || labelledBy === undefined || undefined,
  };
}
