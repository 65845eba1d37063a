import { HANDS_TEMPLATE_OVER } from '../libraries/conventions';
import { insertsViews } from '../model/directive';
import type { TemplateNode } from '../model/view';
import { assertDefined } from '../support/records';
import { TRUE } from '../values/formula';
import { describeValue } from '../values/symbols';
import { known, type SymbolicValue, type TemplateValue, type Value } from '../values/value';
import { whenTruthy } from './branches';
import { planLoop } from './loops';
import { embed, readInput, placeTemplate, planOutlets } from './outlets';
import { createUnseen, type PlanNode } from './plan';
import { foldPrivatePart } from './private-parts';
import { planSwitchCase } from './switches';
import { describeTranslateFunction } from './translations';
import type { UnrollState, Unroller } from './unroller';
import { findPanelTest, openPanel } from './panels';

function createRecord(fields: Record<string, Value>): Value {
  return { kind: 'record', fields: new Map(Object.entries(fields)) };
}

function planNgIf(unroller: Unroller, self: TemplateValue, condition: Value, at: UnrollState): PlanNode[] {
  const { node } = self;
  const createContext = (value: Value): Value => createRecord({ $implicit: value, ngIf: value });
  const shown = createContext(whenTruthy(unroller, condition));
  const [then, otherwise] = [readInput(unroller, node, 'ngIfThen', at), readInput(unroller, node, 'ngIfElse', at)];
  if (then) neverShown(unroller, node, '"then" names another template');
  const own = unroller.conditions.truthy(condition);
  const folded = then || otherwise ? undefined : foldPrivatePart(unroller, node, own, at);
  const test = folded ? own : openPanel(unroller, node, own, at);
  const not = unroller.logic.not(test);
  unroller.decide([test, not], at);
  if (folded) return [unroller.group(test, at, node, () => folded)];
  const groups = [
    then
      ? unroller.group(test, at, undefined, (inside) => placeTemplate(unroller, node, then, shown, inside))
      : unroller.group(test, at, node, (inside) => embed(unroller, self, shown, inside, `${node.head.start}`)),
  ];
  if (otherwise?.kind === 'template') unroller.plan.embedded.add(otherwise.node);
  if (then?.kind === 'template') unroller.plan.embedded.add(then.node);
  if (!otherwise) return groups;
  return [
    ...groups,
    unroller.group(not, at, undefined, (inside) =>
      placeTemplate(unroller, node, otherwise, createContext(condition), inside),
    ),
  ];
}

function neverShown(unroller: Unroller, node: TemplateNode, reason: string): void {
  const [only] = node.children;
  const isHolder = only?.kind === 'template' || (only?.kind === 'element' && only.tag === 'ng-container');
  const isBare = node.shorthand && isHolder && only.children.length === 0;
  if (only && !isBare) unroller.plan.dead.push({ span: node.span, message: `This never renders: ${reason}.` });
}

/** Whether the directive on a template renders it where it stands. */
function rendersInPlace(unroller: Unroller, node: TemplateNode, names: string[]): boolean {
  const directives = node.directives.map((use) => assertDefined(unroller.context.linked.directives[use.directive]));
  if (directives.length > 0 && directives.every((directive) => !directive.unread)) {
    return directives.some(insertsViews);
  }
  if (names.some((name) => name.endsWith('Of'))) return true;
  return node.shorthand && !HANDS_TEMPLATE_OVER.test(names[0] ?? '');
}

function planCustom(unroller: Unroller, self: TemplateValue, names: string[], at: UnrollState): PlanNode[] {
  const { node } = self;
  const { symbols } = unroller;
  const name = names[0] ?? '';
  const inputs = names.map((input) => readInput(unroller, node, input, at) ?? known(undefined));
  const argument =
    inputs[0]?.kind === 'known' && inputs[0].value === '' ? '' : `="${describeValue(assertDefined(inputs[0]))}"`;
  const foreign = Boolean(at.scope.instance.usage);
  // Equal directives with equal inputs agree.
  const given = (key: string, label: string): SymbolicValue =>
    symbols.derive(`*${names.join()} ${key}`, inputs, () => ({
      label,
      reason: `it comes from the ${name} directive`,
      foreign,
    }));
  const context = createRecord(
    Object.fromEntries(Object.entries(node.variables).map(([label, key]) => [key, given(key, label)])),
  );
  const implicit = context.kind === 'record' && context.fields.get('$implicit');
  if (implicit && implicit.kind === 'symbol') describeTranslateFunction(unroller, node, implicit, at);
  const { id, uncertain } = given('', name);
  const isProjects = node.directives.some(
    ({ directive }) => unroller.context.linked.directives[directive]?.origin === 'source',
  );
  const isWrapper = Object.keys(node.variables).length > 0 || (argument === '' && !isProjects);
  const traits = { custom: true, isWrapper, foreign, uncertain };
  const tests = unroller.conditions.phases(`${id}`, `*${name}${argument}`, ['shows', 'does not show'], traits);
  unroller.decide(tests, at);
  const otherwise = readInput(unroller, node, `${name}Else`, at);
  return [
    unroller.group(assertDefined(tests[0]), at, node, (inside) =>
      embed(unroller, self, context, inside, `${node.head.start}`),
    ),
    unroller.group(assertDefined(tests[1]), at, undefined, (inside) =>
      otherwise
        ? placeTemplate(unroller, node, otherwise, given('else', `*${name}`), inside)
        : [{ kind: 'unseen', isBeforeContent: isWrapper }],
    ),
  ];
}

/** An `ng-template`, or the one that a `*directive` stands for. */
export function planTemplate(unroller: Unroller, node: TemplateNode, at: UnrollState): PlanNode[] {
  const { declared, embedded } = unroller.plan;
  const self: TemplateValue = { kind: 'template', node, scope: at.scope };
  const asCase = planSwitchCase(unroller, node, at);
  if (asCase) return asCase;
  const condition = readInput(unroller, node, 'ngIf', at);
  if (condition) return planNgIf(unroller, self, condition, at);

  const names = [...node.attributes, ...node.bindings]
    .sort((a, b) => a.span.start - b.span.start)
    .map(({ name }) => name);
  const isOpen = findPanelTest(unroller, node, at);
  if (isOpen) {
    const panel = unroller.group(isOpen, at, node, (inside) =>
      embed(
        unroller,
        self,
        unroller.unknown(`context ${node.head.start}`, at.scope, 'an overlay gives it'),
        inside,
        `${node.head.start}`,
      ),
    );
    return [{ ...panel, isRelocated: true }];
  }
  const outlets = planOutlets(unroller, node, at);
  if (outlets.length > 0 && (node.references.length === 0 || node.children.length === 0)) {
    neverShown(unroller, node, 'the outlet renders something else in its place');
    return outlets;
  }
  if (
    names.length > 0 &&
    (names.includes('ngForOf') || (outlets.length === 0 && rendersInPlace(unroller, node, names)))
  ) {
    embedded.add(node);
    const listName = names.find((name) => /\wOf$/.test(name));
    const list = listName && readInput(unroller, node, listName, at);
    if (!list)
      return node.children.length > 0 ? planCustom(unroller, self, names, at) : [createUnseen(node, at.scope.instance)];
    const body = readInput(unroller, node, 'ngForTemplate', at);
    const item = (context: Value, inside: UnrollState, index: number): PlanNode[] =>
      embed(unroller, body?.kind === 'template' ? body : self, context, inside, `${node.head.start} ${index}`);
    return planLoop(
      unroller,
      { list, body: node, item, template: body?.kind === 'template' ? body.node : undefined },
      at,
    );
  }
  if (node.children.length > 0 && !declared.has(node)) declared.set(node, at.scope);
  // An empty template marks a place where code inserts something.
  const isAnchor = node.children.length === 0;
  return isAnchor ? [createUnseen(node, at.scope.instance)] : [{ kind: 'group', test: TRUE, children: outlets }];
}
