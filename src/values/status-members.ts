import { STATUS_TYPES } from '../model/status-types';
import type { SymbolTraits } from './symbols';
import type { SymbolicValue, Value } from './value';

type StatusTraits = Pick<SymbolTraits, 'statusType' | 'statusMember' | 'isObject'>;

/** A control of a form group. It exists if the group declares it, unless the template doubts the group itself. */
function describeControl(group: SymbolicValue, path: string | undefined): StatusTraits {
  const isDeclared = path !== undefined && !group.readSafely && group.shape?.controls?.includes(path);
  return { statusType: 'control', isObject: isDeclared || undefined };
}

/** What Angular's types say of a property. */
export function describeStatusProperty(owner: SymbolicValue, name: string | undefined): StatusTraits | undefined {
  const { statusType, statusMember } = owner;
  if (statusMember?.name === 'controls') return describeControl(statusMember.owner, name);
  if (!statusType || name === undefined) return undefined;
  return { statusMember: { owner, name, isSignal: STATUS_TYPES[statusType].hasSignals } };
}

/** What Angular's types say of the result of a call. */
export function describeStatusCall({ statusMember }: SymbolicValue, [first]: Value[]): StatusTraits | undefined {
  if (statusMember?.isSignal) return { statusMember: { ...statusMember, isSignal: false } };
  if (statusMember?.name !== 'get' || !first) return undefined;
  const steps = first.kind === 'list' ? first.items : [first];
  const names = steps.flatMap((step) => (step.kind === 'known' ? [step.value] : []));
  return describeControl(statusMember.owner, names.length === steps.length ? names.join('.') : undefined);
}
