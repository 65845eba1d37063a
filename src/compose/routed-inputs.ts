// https://angular.dev/api/router/withComponentInputBinding
import type { LinkedDirective } from '../model/directive';
import { literal, type Expr } from '../model/expression';
import type { PageComponent } from '../model/page';
import { listReadNames } from '../model/view';
import { getOwn } from '../support/records';
import type { VisibleNode } from './tree';

type Given = PageComponent['inputs'];

/** Whether the router replaces the default of an input with `undefined`, as the route has no value for it. */
export function isReset({ inputs, model }: LinkedDirective, name: string, given: Given): boolean {
  if (given === undefined || given === 'any' || Object.hasOwn(given, name)) return false;
  const initial = getOwn(model?.fields, getOwn(inputs, name)?.member ?? '')?.initial;
  return initial !== undefined && initial.kind !== 'unknown' && (initial.kind !== 'literal' || Boolean(initial.value));
}

/** What the router binds to an input. A name stands for any value. */
export function bindRoutedInput(component: LinkedDirective, name: string, given: Given): Expr {
  const any: Expr = { kind: 'name', name };
  if (isReset(component, name, given))
    return {
      kind: 'conditional',
      test: { kind: 'name', name: `queryParams.${name}` },
      yes: any,
      no: literal(undefined),
    };
  const value = given === 'any' ? undefined : getOwn(given, name);
  return value === undefined || value === null ? any : literal(value);
}

/** Whether a node of a routed component shows an input that the router resets, which its own check cannot know. */
export function readsResetInput({ kind, plan, placement }: VisibleNode): boolean {
  const host = placement.member && placement.instance.usage?.site.node;
  const members = (host?.kind === 'element' && host.resetMembers) || [];
  if (kind !== 'element' || members.length === 0) return false;
  const names = listReadNames([plan.view]);
  return members.some((member) => names.has(member));
}
