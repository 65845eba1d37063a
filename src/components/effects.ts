import type ts from 'typescript';
import type { Effects } from '../model/directive';
import { listOwnEvents } from '../model/events';
import { listEventsListenedTo } from './listeners';
import { constantString } from './strings';
import type { Syntax } from './syntax';

const CONTENT_PROPERTIES = new Set(['innerHTML', 'innerText', 'textContent', 'outerHTML', 'nodeValue']);
const INSERTERS = new Set([
  'appendChild',
  'insertBefore',
  'append',
  'prepend',
  'replaceChildren',
  'insertAdjacentHTML',
  'insertAdjacentElement',
]);
const EMBEDDERS = new Set(['createEmbeddedView', 'createComponent']);
const ELEMENT = /(nativeElement|[eE]lement|\bel|host)\)?$/;

/** What the code of one class does to the DOM. It is read from the names that it uses, never run. */
export function readEffects(syntax: Syntax, owner: ts.ClassLikeDeclaration): Effects {
  const { ts } = syntax;
  const attributes = new Set<string>();
  const reads = new Set<string>();
  const removes = new Set<string>();
  const assigns = new Set<string>();
  const words = new Set<string>();
  const calls: ts.CallExpression[] = [];
  const effects: Effects = { attributes: [] };
  const setProperty = (name: string): void => {
    if (CONTENT_PROPERTIES.has(name)) effects.content = true;
    else attributes.add(name.replace(/^aria(?=[A-Z])/, 'aria-').toLowerCase());
  };

  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) return void words.add(node.text);
    if (ts.isDecorator(node) || (ts.isPropertyDeclaration(node) && syntax.readName(node.name)?.startsWith('ɵ'))) return;
    if (ts.isCallExpression(node)) calls.push(node);
    if (ts.isParameter(node)) reads.add(constantString(syntax, syntax.decorator(node, 'Attribute')?.[0]) ?? '');
    if (ts.isNewExpression(node) && node.expression.getText().endsWith('HostAttributeToken')) {
      reads.add(constantString(syntax, node.arguments?.[0]) ?? '');
    }
    if (
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isPropertyAccessExpression(node.left)
    ) {
      const { expression, name } = node.left;
      const isOwn = expression.kind === ts.SyntaxKind.ThisKeyword;
      if (!isOwn && (CONTENT_PROPERTIES.has(name.text) || ELEMENT.test(expression.getText()))) setProperty(name.text);
      else if (!isOwn) assigns.add(name.text);
    }
    ts.forEachChild(node, visit);
  };
  owner.members.forEach(visit);

  const methodName = ({ expression }: ts.CallExpression): string =>
    ts.isPropertyAccessExpression(expression) ? expression.name.text : '';
  /** The names that an argument can be: itself, or if it is a method's parameter, what that method is called with. */
  const namesIn = (argument: ts.Expression | undefined): string[] => {
    if (!argument) return [];
    const text = constantString(syntax, argument);
    if (text !== undefined) return [text];
    const method = ts.findAncestor(argument, ts.isMethodDeclaration);
    const position =
      method?.parameters.findIndex(
        ({ name }) => ts.isIdentifier(argument) && syntax.readName(name) === argument.text,
      ) ?? -1;
    if (position < 0) return ['*'];
    const callers = calls.filter((call) => call.expression.getText() === `this.${syntax.readName(method?.name)}`);
    if (callers.length === 0) return ['*'];
    return callers.map((call) => constantString(syntax, call.arguments[position]) ?? '*');
  };
  for (const call of calls) {
    const method = methodName(call);
    const args = call.arguments;
    // Renderer2's methods take the element first; the DOM's do not.
    if (method === 'setAttribute') for (const name of namesIn(args[args.length > 2 ? 1 : 0])) attributes.add(name);
    else if (method === 'toggleAttribute') for (const name of namesIn(args[0])) attributes.add(name);
    else if (method === 'removeAttribute')
      for (const name of namesIn(args.at(args.length > 1 ? 1 : 0))) removes.add(name);
    else if (method === 'setInput') for (const name of namesIn(args[0])) assigns.add(name);
    else if (method === 'setProperty' && args.length > 2) namesIn(args[1]).forEach(setProperty);
    else if (method === 'getAttribute' || method === 'hasAttribute')
      for (const name of namesIn(args[0])) reads.add(name);
    else if (INSERTERS.has(method)) {
      effects.content = true;
      if (/body|parent/i.test(call.getText())) effects.relocates = true;
    }
  }
  const usesPortal = [...words, syntax.findBase(owner)?.getText() ?? ''].some((word) => /Portal|Overlay/.test(word));
  const createsViews = [...EMBEDDERS].some((word) => words.has(word));
  const holdsContainer = [...words].some((word) => /^_?viewContainer(Ref)?$/i.test(word));
  if (createsViews || (holdsContainer && (words.has('TemplateRef') || words.has('_template')))) effects.embeds = true;
  if (usesPortal && !createsViews) effects.usesPortal = true;
  reads.delete('');
  const decorated = owner.members.flatMap((member) => syntax.listDecorators(member, 'HostListener'));
  const listens = [
    ...listOwnEvents(decorated.map(([event]) => constantString(syntax, event) ?? '*')),
    ...calls.flatMap((call) => listEventsListenedTo(syntax, call)),
  ];
  return {
    ...effects,
    attributes: [...attributes],
    reads: [...reads],
    removes: [...removes],
    assigns: [...assigns],
    listens,
  };
}
