import { visitNodes, type Tagged, type TemplateNode } from '../model/view';
import { FALSE, type Formula } from '../values/formula';
import { known, type Value } from '../values/value';
import { pluralMatch } from './branches';
import { embed, readInput } from './outlets';
import type { PlanGroup, PlanNode } from './plan';
import type { UnrollState, OpenSwitch, Unroller } from './unroller';

/** Unrolls `content`, with the `ngSwitch` or `ngPlural` of `node` open if it has one. */
export function withSwitch(
  unroller: Unroller,
  node: Tagged,
  at: UnrollState,
  content: (at: UnrollState) => PlanNode[],
): PlanNode[] {
  const value = readInput(unroller, node, 'ngSwitch', at) ?? readInput(unroller, node, 'ngPlural', at);
  if (!value) return content(at);
  const pluralKeys: string[] = [];
  visitNodes(node.children, (inner) => {
    const key = inner.kind === 'template' ? findPluralKey(inner) : undefined;
    if (key) pluralKeys.push(key);
  });
  const open: OpenSwitch = { value, pluralKeys, cases: [], deferred: [] };
  const nodes = content({ ...at, switch: open });
  for (const finish of open.deferred) finish();
  return nodes;
}

function findPluralKey(node: TemplateNode): string | undefined {
  return node.attributes.find(({ name }) => name === 'ngPluralCase')?.value;
}

function caseGroup(unroller: Unroller, node: TemplateNode, test: Formula, at: UnrollState): PlanGroup {
  unroller.decide([test, unroller.logic.not(test)], at);
  const template = { kind: 'template', node, scope: at.scope } as const;
  unroller.plan.embedded.add(node);
  return unroller.group(test, at, node, (inside) =>
    embed(unroller, template, known(undefined), inside, `${node.head.start}`),
  );
}

function planCase(unroller: Unroller, node: TemplateNode, option: Value, open: OpenSwitch, at: UnrollState): PlanGroup {
  const { logic, conditions, symbols } = unroller;
  // Every matching case renders. Two case values that are not literals are assumed to differ.
  const rivals = open.cases.filter(
    ({ value }) =>
      symbols.keyOf(value) !== symbols.keyOf(option) && !(conditions.asLiteral(value) && conditions.asLiteral(option)),
  );
  const equal = conditions.compare('===', open.value, option);
  const match = logic.and(equal, logic.not(logic.any(rivals.map((rival) => rival.match))));
  open.cases.push({ match, value: option, condition: at.condition });
  return { ...caseGroup(unroller, node, match, at), isCase: true };
}

/** Plans a case of the open switch, or gives nothing for any other template. */
export function planSwitchCase(unroller: Unroller, node: TemplateNode, at: UnrollState): PlanNode[] | undefined {
  const { logic } = unroller;
  const open = at.switch;
  if (!open) return undefined;
  const option = readInput(unroller, node, 'ngSwitchCase', at);
  if (option) return [planCase(unroller, node, option, open, at)];

  const key = findPluralKey(node);
  if (key !== undefined && key !== 'other') {
    const matchCategory = (one: string): Formula => pluralMatch(unroller, open.value, one, open.pluralKeys);
    const exact = /^[=\d]/.test(key)
      ? FALSE
      : logic.any(open.pluralKeys.filter((one) => /^[=\d]/.test(one)).map(matchCategory));
    const match = logic.and(
      logic.and(matchCategory(key), logic.not(exact)),
      logic.not(logic.any(open.cases.map((one) => one.match))),
    );
    open.cases.push({ match, value: known(key), condition: at.condition });
    return [caseGroup(unroller, node, match, at)];
  }
  if (key === undefined && !readInput(unroller, node, 'ngSwitchDefault', at)) return undefined;
  const group: PlanGroup = { kind: 'group', test: FALSE, children: [] };
  open.deferred.push(() => {
    const matched = open.cases.map(({ match, condition }) =>
      condition === at.condition ? match : logic.and(condition, match),
    );
    Object.assign(group, caseGroup(unroller, node, logic.not(logic.any(matched)), at));
  });
  return [group];
}
