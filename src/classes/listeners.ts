import type ts from 'typescript';
import { listOwnEvents, STOPS_EVENT } from '../model/events';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

const GLOBAL_TARGET = /(document|window|body|\bdoc|defaultView)\W*$/i;

/** Whether a method does nothing but stop its event or prevent the default. */
export function onlyStopsEvent({ ts }: Syntax, body: ts.ConciseBody | undefined): boolean {
  const isStop = (node: ts.Node | undefined): boolean => {
    if (!node) return false;
    if (ts.isBlock(node)) return node.statements.length > 0 && node.statements.every(isStop);
    if (ts.isExpressionStatement(node) || ts.isReturnStatement(node)) return isStop(node.expression);
    if (!ts.isCallExpression(node)) return node.kind === ts.SyntaxKind.FalseKeyword;
    return ts.isPropertyAccessExpression(node.expression) && STOPS_EVENT.test(node.expression.name.text);
  };
  return isStop(body);
}

/** The events that a call of `addEventListener`, `Renderer2.listen` or `fromEvent` listens to on some element. */
export function listEventsListenedTo(syntax: Syntax, { expression, arguments: args }: ts.CallExpression): string[] {
  const isMethod = syntax.ts.isPropertyAccessExpression(expression);
  const name = syntax.readName(isMethod ? expression.name : expression);
  const takesTarget = (name === 'listen' && args.length > 2) || name === 'fromEvent';
  if (!takesTarget && !(name === 'addEventListener' && isMethod)) return [];
  const [target, event] = takesTarget ? args : [isMethod ? expression.expression : undefined, args[0]];
  if (!target || GLOBAL_TARGET.test(target.getText())) return [];
  return listOwnEvents([constantString(syntax, event) ?? '*']);
}
