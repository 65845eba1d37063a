import type { Reach } from '../classes/mutations';
import { ITEM } from '../model/class';
import { assertDefined } from '../support/records';
import type { Evaluator } from './evaluator';
import type { Instance } from './instance';
import { known, type Value } from './value';

function isStructure({ kind }: Value): boolean {
  return kind === 'list' || kind === 'record';
}

/** Replaces the parts of a member's value that code may change in place. The rest of a literal stays known. */
export function applyChanges(
  { symbols, conditions }: Evaluator,
  instance: Instance,
  member: string,
  whole: Value,
  reaches: Reach[],
): Value {
  if (reaches.length === 0 || whole.kind === 'known') return whole;
  const isOwnClass = instance.directive.origin === 'source';

  const apply = (value: Value, label: string, here: Reach[]): Value => {
    if (here.length === 0) return value;
    const ending = here.filter(({ steps }) => steps.length === 0);
    const changes = ending.filter(({ kind }) => kind === 'change');
    if (value.kind === 'symbol' && label === member) {
      // The object of a template or of another directive. Its properties are free anyway, and show what is written to them.
      if (isOwnClass) return value;
      const isChangedEarly = here.some(({ kind, isEarly }) => kind === 'change' && isEarly);
      return isChangedEarly && !value.read ? instance.unknown(label, value.isObject) : value;
    }
    if (changes.length > 0)
      return isOwnClass && changes.every(({ isEarly }) => !isEarly) ? instance.free(label) : instance.unknown(label);
    if (value.kind === 'choice') return symbols.mapArms(value, (arm) => apply(arm, label, here));
    if (!isStructure(value)) return value;
    if (ending.some(({ isEarly }) => isEarly)) return instance.unknown(label, true);
    const inside = applyInside(value, label, here);
    if (ending.length === 0 || !isOwnClass) return inside;
    // Code that we cannot read gets it after the first render. So it is as given at first, and then unknown.
    const name = `${instance.directive.name}.${label}`;
    const [asGiven] = conditions.phases(`${instance.path} ${label}`, name, ['is as given', 'is changed'], {
      foreign: true,
    });
    return symbols.choice(assertDefined(asGiven), inside, instance.unknown(`changed ${label}`, true));
  };

  const applyInside = (value: Value, label: string, here: Reach[]): Value => {
    const enter = (key: string): Reach[] =>
      here.flatMap(({ steps: [step, ...steps], ...rest }) =>
        step === key || step === ITEM ? [{ ...rest, steps }] : [],
      );
    if (value.kind === 'list')
      return { kind: 'list', items: value.items.map((item, at) => apply(item, `${label}[${at}]`, enter(ITEM))) };
    if (value.kind !== 'record') return value;
    const added = here.flatMap(({ kind, steps: [key, more] }) =>
      kind === 'change' && key && key !== ITEM && !more ? [key] : [],
    );
    const keys = new Set([...value.fields.keys(), ...added]);
    const fields = [...keys].map(
      (key) => [key, apply(value.fields.get(key) ?? known(undefined), `${label}.${key}`, enter(key))] as const,
    );
    return { kind: 'record', fields: new Map(fields) };
  };

  return apply(
    whole,
    member,
    reaches.filter(({ kind }) => kind !== 'call'),
  );
}
