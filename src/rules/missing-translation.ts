import { findProfile } from '../libraries/lookup';
import { listOperands, someOperand, type Expr } from '../model/expression';
import { listExpressions, type Span, type ViewNode } from '../model/view';
import { canHold } from '../states/can-hold';
import { closest } from '../support/suggest';
import type { Formula } from '../values/formula';
import type { Scope } from '../values/scope';
import type { Value } from '../values/value';
import type { Rule, RuleContext } from './rule';

function listPlacedExpressions(node: ViewNode): { value: Expr; span: Span }[] {
  if ('bindings' in node) return node.bindings;
  const span = 'head' in node ? node.head : 'arms' in node ? (node.arms[0]?.head ?? node.span) : node.span;
  return listExpressions(node).map((value) => ({ value, span }));
}

/** A misspelling, or else the one key that ends alike under another prefix. */
function findNearest(key: string, keys: string[]): string | undefined {
  const end = key.slice(key.indexOf('.') + 1);
  const [moved, other] = keys.filter(
    (one) => one === end || one.endsWith(`.${key}`) || (end.includes('.') && one.endsWith(`.${end}`)),
  );
  return closest(key, keys) ?? (other ? undefined : moved);
}

/** The first string or property of a key that its source has only once. A text can hold many translations. */
function findKeySpan(translation: Expr, within: Span, { component }: RuleContext): Span {
  const key = translation.kind === 'call' ? translation.args[0] : listOperands(translation)[0];
  const source = (component.template?.text ?? '').slice(within.start, within.end);
  let span = within;
  const locate = (operand: Expr): boolean => {
    const word = operand.kind === 'literal' && typeof operand.value === 'string' ? operand.value : '';
    const at = word ? source.indexOf(word) : -1;
    if (at >= 0 && at === source.lastIndexOf(word))
      span = { start: within.start + at, end: within.start + at + word.length };
    return span !== within;
  };
  if (key) someOperand(key, locate);
  return span;
}

function checkValue(value: Value, span: Span, given: Formula, context: RuleContext): void {
  const { logic, evaluator, component, linked } = context;
  for (const { key, isMissing, condition } of (value.kind === 'symbol' && value.translations) || []) {
    const when = logic.and(given, condition);
    if (!isMissing || !linked.catalogue || when.uncertain || !canHold(when, evaluator)) continue;
    const { texts, consulted } = linked.catalogue;
    const nearest = findNearest(key, [...texts.keys()]);
    context.reportAt(
      { component: component.id, span },
      {
        message: `the key "${key}" has no translation in ${consulted.join(' or ')}`,
        hint: nearest ? `did you mean "${nearest}"?` : 'add it to the catalogue, or correct the key',
        defect: key,
        cause: { key: `translation of ${key}` },
      },
    );
  }
}

/** A translation may be anywhere in an expression, such as in an input or before another pipe. */
function checkExpression(expr: Expr, span: Span, scope: Scope, given: Formula, context: RuleContext): void {
  const { evaluator, logic } = context;
  // The parameters of an arrow function are not in scope.
  if (expr.kind === 'opaque' || !someTranslation(expr, context)) return;
  if (mayTranslate(expr, context))
    checkValue(evaluator.evaluate(expr, scope), findKeySpan(expr, span, context), given, context);
  const [first, ...rest] = listOperands(expr);
  const operator = expr.kind === 'conditional' ? '?' : expr.kind === 'binary' ? expr.operator : '';
  const test =
    first && /^(\?|&&|\|\|)$/.test(operator)
      ? evaluator.conditions.truthy(evaluator.evaluate(first, scope))
      : undefined;
  if (first) checkExpression(first, span, scope, given, context);
  rest.forEach((operand, at) => {
    const isTaken = test && (at > 0 || operator === '||' ? logic.not(test) : test);
    checkExpression(operand, span, scope, isTaken ? logic.and(given, isTaken) : given, context);
  });
}

function mayTranslate(expr: Expr, { evaluator }: RuleContext): boolean {
  return expr.kind === 'pipe'
    ? expr.name === evaluator.translator?.library.pipe
    : expr.kind === 'call' && expr.callee.kind === 'name' && expr.args.length > 0;
}

function someTranslation(expr: Expr, context: RuleContext): boolean {
  return someOperand(expr, (operand) => mayTranslate(operand, context));
}

/** A key that neither the default language nor its fallback has. */
export const missingTranslation: Rule = {
  id: 'missing-translation',
  severity: 'warning',
  impact: 'rendering',
  scope: 'template',
  create: (context) => ({
    text(text) {
      // A directive puts its translation in place of the text that is written.
      const isByDirective = text.parent?.plan.directives.some(({ directive }) => findProfile(directive)?.translations);
      if (isByDirective) checkValue(text.plan.value, text.plan.span, text.ownCondition, context);
    },
    end() {
      if (!context.linked.catalogue?.isComplete) return;
      for (const { node, scope, condition } of context.tree.root.plan.copies)
        for (const { value, span } of listPlacedExpressions(node))
          checkExpression(value, span, scope, condition, context);
    },
  }),
};
