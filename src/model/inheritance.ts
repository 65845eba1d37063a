import { inheritModel } from './class';
import type { Directive, Effects } from './directive';

const LISTS = ['attributes', 'viewAttributes', 'reads', 'removes', 'listens'] as const;

export function mergeEffects(all: Effects[]): Effects {
  const union = (lists: (string[] | undefined)[]): string[] => [...new Set(lists.flatMap((list) => list ?? []))];
  const lists = LISTS.map((name) => [name, union(all.map((one) => one[name]))]);
  return Object.assign({}, ...all, Object.fromEntries(lists)) as Effects;
}

/** `derived`, with what it inherits from `base`. */
export function inherit(base: Directive, derived: Directive): Directive {
  // A base whose code cannot be read may do anything to the element.
  const unknown: Effects[] = base.unread ? [{ attributes: ['*'], listens: ['*'], content: true }] : [];
  return {
    ...derived,
    unreadBase: base.unread ? base.id : base.unreadBase,
    model: derived.model && inheritModel(base.model, derived.model),
    listeners: [...(base.listeners ?? []), ...(derived.listeners ?? [])],
    inputs: { ...base.inputs, ...derived.inputs },
    outputs: [...(base.outputs ?? []), ...(derived.outputs ?? [])],
    host: { ...base.host, ...derived.host },
    hostDirectives: [...base.hostDirectives, ...derived.hostDirectives],
    effects: mergeEffects([base.effects, derived.effects, ...unknown]),
  };
}
