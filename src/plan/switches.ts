import { visitNodes, type Tagged, type TemplateNode } from '../model/view';
import { FALSE, type Formula } from '../values/formula';
import { known, type Value } from '../values/value';
import { pluralMatch } from './branches';
import { embed, inputOf } from './outlets';
import type { PlanGroup, PlanNode } from './plan';
import type { At, OpenSwitch, Unroller } from './unroller';

/** Unrolls `content`, with the `ngSwitch` or `ngPlural` of `node` open if it has one. */
export function withSwitch(unroller: Unroller, node: Tagged, at: At, content: (at: At) => PlanNode[]): PlanNode[] {
  const value = inputOf(unroller, node, 'ngSwitch', at) ?? inputOf(unroller, node, 'ngPlural', at);
  if (!value) return content(at);
  const pluralKeys: string[] = [];
  visitNodes(node.children, (inner) => {
    const key = inner.kind === 'template' ? pluralKeyOf(inner) : undefined;
    if (key) pluralKeys.push(key);
  });
  const open: OpenSwitch = { value, pluralKeys, cases: [], deferred: [] };
  const nodes = content({ ...at, switch: open });
  for (const finish of open.deferred) finish();
  return nodes;
}

function pluralKeyOf(node: TemplateNode): string | undefined {
  return node.attributes.find(({ name }) => name === 'ngPluralCase')?.value;
}

function caseGroup(unroller: Unroller, node: TemplateNode, test: Formula, at: At): PlanGroup {
  unroller.decide([test, unroller.logic.not(test)], at);
  const template = { kind: 'template', node, scope: at.scope } as const;
  unroller.plan.embedded.add(node);
  return unroller.when(test, at, node, (inside) =>
    embed(unroller, template, known(undefined), inside, `${node.head.start}`),
  );
}

function planCase(unroller: Unroller, node: TemplateNode, option: Value, open: OpenSwitch, at: At): PlanGroup {
  const { logic, conditions, symbols } = unroller;
  // Every matching case renders. Two cases that we cannot tell apart are taken to differ, as their author means them to.
  const rivals = open.cases.filter(
    ({ value }) =>
      symbols.keyOf(value) !== symbols.keyOf(option) && !(conditions.asLiteral(value) && conditions.asLiteral(option)),
  );
  const equal = conditions.compare('===', open.value, option);
  const match = logic.and(equal, logic.not(logic.any(rivals.map((rival) => rival.match))));
  open.cases.push({ match, value: option, guard: at.guard });
  return { ...caseGroup(unroller, node, match, at), isCase: true };
}

/** Plans a case of the open switch, or gives nothing for any other template. */
export function planSwitchCase(unroller: Unroller, node: TemplateNode, at: At): PlanNode[] | undefined {
  const { logic } = unroller;
  const open = at.switch;
  if (!open) return undefined;
  const option = inputOf(unroller, node, 'ngSwitchCase', at);
  if (option) return [planCase(unroller, node, option, open, at)];

  const key = pluralKeyOf(node);
  if (key !== undefined && key !== 'other') {
    const matchOf = (one: string): Formula => pluralMatch(unroller, open.value, one, open.pluralKeys);
    const exact = /^[=\d]/.test(key)
      ? FALSE
      : logic.any(open.pluralKeys.filter((one) => /^[=\d]/.test(one)).map(matchOf));
    const match = logic.and(
      logic.and(matchOf(key), logic.not(exact)),
      logic.not(logic.any(open.cases.map((one) => one.match))),
    );
    open.cases.push({ match, value: known(key), guard: at.guard });
    return [caseGroup(unroller, node, match, at)];
  }
  if (key === undefined && !inputOf(unroller, node, 'ngSwitchDefault', at)) return undefined;
  const group: PlanGroup = { kind: 'group', test: FALSE, children: [] };
  open.deferred.push(() => {
    const matched = open.cases.map(({ match, guard }) => (guard === at.guard ? match : logic.and(guard, match)));
    Object.assign(group, caseGroup(unroller, node, logic.not(logic.any(matched)), at));
  });
  return [group];
}
