import type ts from 'typescript';
import { findCoercion } from '../libraries/lookup';
import type { Transform } from '../model/class';
import type { Directive } from '../model/directive';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

/** What a template or a host element can bind on a class. */
export type Bindings = Required<Pick<Directive, 'inputs' | 'outputs' | 'host'>>;

export function classifyTransform(node: ts.Expression | undefined): Transform | undefined {
  return node && (findCoercion(/[\w$]*$/.exec(node.getText())?.[0] ?? '') ?? 'other');
}

/** The function of Angular's that an initialiser calls, such as `input` for `input.required()`. */
export function findAngularCall(
  syntax: Syntax,
  start: ts.Expression | undefined,
): { name: string; isRequired: boolean; args: readonly ts.Expression[] } | undefined {
  const { ts } = syntax;
  const node = start && syntax.unwrap(start);
  if (!node || !ts.isCallExpression(node)) return undefined;
  const { expression } = node;
  const isRequired = ts.isPropertyAccessExpression(expression) && expression.name.text === 'required';
  const name =
    ts.isIdentifier(expression) && expression.text === 'outputFromObservable'
      ? expression.text
      : syntax.angularName(isRequired ? expression.expression : expression);
  return name === undefined ? undefined : { name, isRequired, args: node.arguments };
}

/** The inputs, outputs and host bindings that the members of one of the project's classes declare. */
export function readBindings(syntax: Syntax, owner: ts.ClassLikeDeclaration): Bindings {
  const { ts } = syntax;
  const bindings: Bindings = { inputs: {}, outputs: [], host: {} };
  for (const element of owner.members) {
    const member = syntax.readName(element.name);
    if (member === undefined || ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Static) continue;
    const readAlias = (options: ts.Expression | undefined): string => {
      const fields = syntax.readFields(options);
      return constantString(syntax, fields ? fields.get('alias') : options) ?? member;
    };
    const addInput = (options: ts.Expression | undefined): void => {
      const transform = classifyTransform(syntax.readFields(options)?.get('transform'));
      bindings.inputs[readAlias(options)] = { member, transform };
    };

    const call = ts.isPropertyDeclaration(element) ? findAngularCall(syntax, element.initializer) : undefined;
    const options = call?.args[call.isRequired || call.name === 'output' ? 0 : 1];
    if (call?.name === 'input' || call?.name === 'model') addInput(options);
    if (call?.name === 'model') bindings.outputs.push(`${readAlias(options)}Change`);
    if (call?.name === 'output' || call?.name === 'outputFromObservable') bindings.outputs.push(readAlias(options));
    for (const [given] of syntax.listDecorators(element, 'Input')) addInput(given);
    for (const [alias] of syntax.listDecorators(element, 'Output')) bindings.outputs.push(readAlias(alias));
    for (const [target] of syntax.listDecorators(element, 'HostBinding'))
      bindings.host[`[${constantString(syntax, target) ?? member}]`] = member;
  }
  return bindings;
}
