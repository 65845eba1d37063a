import { createAccessibilityTree } from '../../accessibility/tree';
import { findOutermostUse, type ComposedElement } from '../../compose/tree';
import { addAttributes, splitAttribute, type NewAttribute } from '../../edits/attributes';
import { createFix } from '../../edits/patches';
import { findAccessor } from '../../model/class';
import { listOperands, type Expr } from '../../model/expression';
import type { Patch, TemplateFix } from '../../model/fix';
import { someNode, visitNodes, type Attribute, type Binding, type View } from '../../model/view';
import type { PlanElement } from '../../plan/plan';
import { getOwn } from '../../support/records';
import { FALSE } from '../../values/formula';
import type { TemplateValue, Value } from '../../values/value';
import type { Setter } from '../../accessibility/naming-inputs';
import { findNameSetter } from '../../accessibility/name-remedies';
import { MISSING_ATTRIBUTES, type NameRequirement } from '../../accessibility/name-requirements';
import type { RuleContext } from '../rule';

/** The input that holds a tooltip's text, such as `appTooltip` or `appTooltipTitle`. */
const TEXT_INPUT = /tooltip-?(title|text|content|message)?$/i;

/** Words that an author has written: the value of an attribute or a binding, or the source of a text. */
export type Words = Attribute | Binding | { text: string; isInterpolated: boolean };

interface Tooltip {
  /** The input that takes it. */
  input: string;
  words: Words;
  /** Why they may not do as a name. */
  doubt?: string;
}

function hasPart(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || listOperands(expr).some((operand) => hasPart(operand, test));
}

/** Whether an expression of unknown type makes a text, as a translation does: a pipe, or a call with a key. */
function makesText(expr: Expr): boolean {
  if (expr.kind === 'conditional') return makesText(expr.yes) && makesText(expr.no);
  if (expr.kind === 'call') return expr.args.slice(0, 1).some(makesText);
  if (expr.kind === 'binary') return expr.operator === '+' && (makesText(expr.left) || makesText(expr.right));
  return expr.kind === 'literal' ? typeof expr.value === 'string' : expr.kind === 'pipe' || expr.kind === 'concat';
}

/** Whether a value is always a text that is not blank. Nothing, if that is not known. */
function isText(value: Value): boolean | undefined {
  if (value.kind === 'known')
    return typeof value.value === 'string' && !/^\s*(true|false)?\s*$|<\/?[a-z]/i.test(value.value);
  if (value.kind === 'choice') {
    const arms = [isText(value.yes), isText(value.no)];
    return arms.includes(false) ? false : arms.includes(undefined) ? undefined : true;
  }
  if (value.kind !== 'symbol') return value.kind === 'concat';
  const { open, values } = value.shape ?? {};
  if (!open || !values) return undefined;
  const mayBeText = open.includes('string') || values.some((one) => typeof one === 'string');
  return mayBeText && (open.includes('object') ? undefined : true);
}

/** How often a view declares a variable. */
function countDeclarations({ nodes }: View, name: string): number {
  let count = 0;
  visitNodes(nodes, (node) => {
    if ('variables' in node) count += Number(Object.hasOwn(node.variables, name));
    if ('references' in node) count += Number(node.references.includes(name));
    if (node.kind === 'if') count += node.arms.filter(({ alias }) => alias === name).length;
    if (node.kind === 'let') count += Number(node.name === name);
  });
  return count;
}

/** The content of a template that is one text, if that means the same in an attribute of `element`. */
function readOnlyText({ node, scope }: TemplateValue, { owner }: PlanElement): [Words, Expr] | undefined {
  const [only, other] = node.children;
  const { template } = owner.directive;
  if (only?.kind !== 'text' || other || node.i18n || scope.instance !== owner || !template) return undefined;
  const text = template.text
    .slice(only.span.start, only.span.end)
    .trim()
    .replace(/\s*\n\s*/g, ' ');
  const { model } = owner.directive;
  const isMember = (name: string): unknown => getOwn(model?.fields, name) ?? findAccessor(model, name);
  const isAmbiguous = (name: string): boolean =>
    Object.hasOwn(node.variables, name) || countDeclarations(template.view, name) > (isMember(name) ? 0 : 1);
  if (/^$|["&<]/.test(text) || hasPart(only.value, (part) => part.kind === 'name' && isAmbiguous(part.name)))
    return undefined;
  return [{ text, isInterpolated: only.value.kind !== 'literal' }, only.value];
}

function findDoubt(input: string, expr: Expr, isKnownText: boolean | undefined): string | undefined {
  if (hasPart(expr, (part) => part.kind === 'pipe' && part.name === 'async'))
    return 'a second `async` pipe would subscribe once more';
  return isKnownText || makesText(expr) ? undefined : `"${input}" is not known to be a text, and may be a template`;
}

function findOwnTooltip(element: PlanElement): Tooltip | undefined {
  const { view, directives } = element;
  for (const written of [...view.bindings, ...view.attributes].filter(({ name }) => TEXT_INPUT.test(name))) {
    const { name: input } = written;
    const reader = directives.find(
      ({ use }) =>
        getOwn(use.inputs, input) && (/^tooltip/.test(input) || use.selectedBy.some((one) => /tooltip/i.test(one))),
    );
    const value = reader?.instance.usage?.inputs.get(reader.use.inputs[input] ?? '');
    const [words, expr] = (value?.kind === 'template' && readOnlyText(value, element)) || [];
    if (words && expr) return { input, words, doubt: findDoubt(input, expr, true) };
    const isKnownText = value && isText(value);
    if (!value || isKnownText === false) continue;
    return {
      input,
      words: written,
      doubt: 'kind' in written ? findDoubt(input, written.value, isKnownText) : undefined,
    };
  }
  return undefined;
}

/** The browser's own tooltip on a component's element, which names nothing inside it. */
function findTitle({ view, directives }: PlanElement): Tooltip | undefined {
  const words = [...view.bindings, ...view.attributes].find(({ name }) => name === 'title');
  const isBlank = words && !('kind' in words) && !words.value.trim();
  if (!words || isBlank || directives.some(({ use }) => getOwn(use.inputs, 'title'))) return undefined;
  return { input: 'title', words, doubt: 'kind' in words ? findDoubt('title', words.value, true) : undefined };
}

/** The tooltip of an element, or else of the only element in it, such as its icon. */
function findTooltip({ plan }: ComposedElement): Tooltip | undefined {
  const [only, other] = plan.children;
  return findOwnTooltip(plan) ?? (only?.kind === 'element' && !other ? findOwnTooltip(only) : undefined);
}

/** Gives `element` some words as the attribute `sets`: literal, bound or interpolated, as they are written. */
export function copyWords(
  source: string,
  element: PlanElement,
  words: Words,
  setter: Setter,
  sets: string,
): Patch | undefined {
  const { head, attributes, bindings } = element.view;
  if (
    setter.kind === 'overwritten' ||
    [...attributes, ...bindings].some((one) => one !== words && one.name === setter.name)
  )
    return undefined;
  const isAttributeBinding = ('text' in words ? words.isInterpolated : 'kind' in words) && setter.kind === 'attribute';
  const name = isAttributeBinding ? `attr.${setter.name}` : setter.name;
  if ('text' in words) return addAttributes(source, element, sets, [{ name, value: words.text }]);

  const { span, i18n } = words;
  const spelling = splitAttribute(source, span).name;
  if (/^(\[\(|bindon-)/.test(spelling)) return undefined;
  const isBound = /^(\[|bind-)/.test(spelling);
  const marker = isBound ? undefined : i18n;
  const added: NewAttribute[] = [
    { name: isBound ? `[${name}]` : name, value: span },
    ...(marker !== undefined && !isAttributeBinding ? [{ name: `i18n-${name}`, value: marker }] : []),
  ];
  const patch = addAttributes(
    source,
    element,
    sets,
    added,
    head.start < span.start && span.end < head.end ? span : undefined,
  );
  return marker !== undefined && isAttributeBinding
    ? { ...patch, reason: `Angular does not translate "${name}"` }
    : patch;
}

/** Whether an element has a name in some state, or in another copy that a loop or an outlet makes of it. */
function isEverNamed(element: ComposedElement, isFromContent: boolean, { tree, share }: RuleContext): boolean {
  const { names } = share(createAccessibilityTree);
  const isCopy = (one: ComposedElement): boolean =>
    one.plan.view === element.plan.view && findOutermostUse(one)?.plan.view === findOutermostUse(element)?.plan.view;
  return tree.elements.some((one) => isCopy(one) && names.compute(one, isFromContent).condition !== FALSE);
}

/** By the source, as an element whose tooltip may move nodes has no known parent. */
function isInLabel({ owner, view: { head } }: PlanElement): boolean {
  return someNode(
    owner.directive.template?.view.nodes ?? [],
    (node) =>
      node.kind === 'element' &&
      /^(label|legend|h[1-6])$/.test(node.tag) &&
      node.span.start < head.start &&
      head.start < node.span.end,
  );
}

/** Names an element by its tooltip, or by that of its use. `more` goes into the same fix. */
export function nameByTooltip(
  element: ComposedElement,
  { rule, role, isFromContent }: NameRequirement,
  more: (Patch | undefined)[],
  context: RuleContext,
): TemplateFix | undefined {
  const source = context.component.template?.text ?? '';
  const target = findOutermostUse(element) ?? element;
  const tooltip =
    rule === 'empty-heading'
      ? undefined
      : (findTooltip(target) ?? (target === element ? undefined : findTitle(target.plan)));
  const sets = MISSING_ATTRIBUTES[rule] ?? 'aria-label';
  const setter = tooltip && findNameSetter(element, sets);
  const patch = tooltip && setter && copyWords(source, target.plan, tooltip.words, setter, sets);
  if (!patch) return undefined;
  const reasons = [
    tooltip.doubt,
    isEverNamed(element, isFromContent, context) && 'it has a name in other states, which this one would replace',
    !isFromContent && role !== 'img' && `the tooltip of this <${target.tag}> may be a description, and not its name`,
    isInLabel(target.plan) && 'the words would become part of the label or heading around it',
    patch.reason,
  ];
  const title = `Use the text of "${tooltip.input}" as its name`;
  return createFix(title, { ...patch, reason: reasons.find(Boolean) || undefined }, ...more);
}
