import type ts from 'typescript';
import type { Query } from '../model/class';
import type { Injection } from '../model/expression';
import { findAngularCall } from './bindings';
import type { Fields } from './metadata';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

const FLAGS = { optional: 'Optional', self: 'Self', skipSelf: 'SkipSelf', host: 'Host' } as const;
const QUERY = /^(content|view)Child(ren)?$/i;

/** A class or token by the name that it is imported under. Bundlers number the names that clash. */
function nameToken(syntax: Syntax, start: ts.Node | undefined): string | undefined {
  const { ts } = syntax;
  if (!start) return undefined;
  if (ts.isTypeReferenceNode(start)) return nameToken(syntax, start.typeName);
  if (ts.isUnionTypeNode(start)) return nameToken(syntax, start.types.find(ts.isTypeReferenceNode));
  if (ts.isQualifiedName(start)) return start.right.text;
  const node = ts.isExpression(start) ? syntax.unwrap(start) : start;
  if (ts.isExpressionWithTypeArguments(node)) return nameToken(syntax, node.expression);
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isIdentifier(node)) return syntax.importedName(node).replace(/\$\d+$/, '');
  const [thunk] =
    ts.isCallExpression(node) && syntax.angularName(node.expression) === 'forwardRef' ? node.arguments : [];
  return thunk && (ts.isArrowFunction(thunk) || ts.isFunctionExpression(thunk))
    ? nameToken(syntax, syntax.returned(thunk.body))
    : undefined;
}

function createInjection(syntax: Syntax, token: string, isSet: (flag: keyof typeof FLAGS) => unknown): Injection {
  const injection: Injection = { kind: 'inject', token };
  for (const flag of Object.keys(FLAGS) as (keyof typeof FLAGS)[]) if (isSet(flag)) injection[flag] = true;
  if (injection.optional && !injection.self && syntax.resolver?.lacksProvider?.(token)) injection.lacksProvider = true;
  return injection;
}

function injectAttribute(name: string | undefined): Injection | undefined {
  return name === undefined ? undefined : { kind: 'inject', token: name, isAttribute: true };
}

export function readInjectCall(syntax: Syntax, call: ts.CallExpression): Injection | undefined {
  const [target, options] = call.arguments;
  if (!target || syntax.angularName(call.expression) !== 'inject') return undefined;
  const made = syntax.follow(target);
  if (syntax.ts.isNewExpression(made) && made.expression.getText().endsWith('HostAttributeToken'))
    return injectAttribute(constantString(syntax, made.arguments?.[0]));
  const token = nameToken(syntax, target);
  return token
    ? createInjection(syntax, token, (flag) => syntax.flag(syntax.readFields(options)?.get(flag)))
    : undefined;
}

export function readInjectedParameter(syntax: Syntax, parameter: ts.ParameterDeclaration): Injection | undefined {
  const attribute = syntax.decorator(parameter, 'Attribute');
  if (attribute) return injectAttribute(constantString(syntax, attribute[0]));
  const token = nameToken(syntax, syntax.decorator(parameter, 'Inject')?.[0] ?? parameter.type);
  return token ? createInjection(syntax, token, (flag) => syntax.decorator(parameter, FLAGS[flag])) : undefined;
}

/** An entry of `deps` in `ɵɵngDeclareFactory`. */
export function readDependency(syntax: Syntax, entry: ts.Expression): Injection | undefined {
  const fields = syntax.readFields(entry);
  if (syntax.flag(fields?.get('attribute'))) return injectAttribute(constantString(syntax, fields?.get('token')));
  const token = nameToken(syntax, fields?.get('token'));
  return token ? createInjection(syntax, token, (flag) => syntax.flag(fields?.get(flag))) : undefined;
}

export function readProviders(
  syntax: Syntax,
  className: string,
  fields: Fields | undefined,
): Record<string, boolean> | undefined {
  const items = ['providers', 'viewProviders'].flatMap((key) => syntax.readItems(fields?.get(key)));
  const entries = items.flatMap((item) => {
    const provider = syntax.readFields(item);
    const token = nameToken(syntax, provider?.get('provide') ?? item);
    const isSelf = nameToken(syntax, provider?.get('useExisting')) === className && !provider?.has('multi');
    return token ? [[token, isSelf] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function readPredicate(syntax: Syntax, predicate: ts.Expression | undefined): Pick<Query, 'token' | 'references'> {
  const references = syntax.readItems(predicate).flatMap((item) => constantString(syntax, item)?.split(',') ?? []);
  return references.length > 0
    ? { references: references.map((name) => name.trim()) }
    : { token: nameToken(syntax, predicate) };
}

/** A query from the name and arguments of its decorator, or of its function. */
function readQuery(syntax: Syntax, name: string, [predicate, given]: readonly ts.Expression[]): Query {
  const options = syntax.readFields(given);
  const [of, first] = [/^view/i.test(name) ? 'view' : 'content', name.endsWith('Child')] as const;
  return {
    of,
    first,
    ...readPredicate(syntax, predicate),
    descendants: syntax.flag(options?.get('descendants')) ?? (first || of === 'view'),
    read: nameToken(syntax, options?.get('read')),
    signal: /^[a-z]/.test(name),
  };
}

function readMemberQuery(syntax: Syntax, element: ts.ClassElement): Query | undefined {
  const { ts } = syntax;
  const decorators = (ts.canHaveDecorators(element) && ts.getDecorators(element)) || [];
  const initialiser = ts.isPropertyDeclaration(element) ? element.initializer : undefined;
  for (const call of [...decorators.map(({ expression }) => expression), initialiser]) {
    const found = findAngularCall(syntax, call);
    if (found && QUERY.test(found.name)) return readQuery(syntax, found.name, found.args);
  }
  return undefined;
}

/** The queries that the members of a class in the project declare. */
export function readMemberQueries(syntax: Syntax, owner: ts.ClassLikeDeclaration): Record<string, Query> {
  const entries = owner.members.flatMap((element) => {
    const query = readMemberQuery(syntax, element);
    return query ? [[syntax.readName(element.name) ?? '', query] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** The `queries` and `viewQueries` of an `ɵɵngDeclare…` call. */
export function readDeclaredQueries(syntax: Syntax, fields: Fields | undefined): Record<string, Query> {
  const read = (key: string, of: Query['of']): [string, Query][] =>
    syntax.readItems(fields?.get(key)).map((item) => {
      const entry = syntax.readFields(item);
      const isSet = (flag: string): boolean => Boolean(syntax.flag(entry?.get(flag)));
      const query: Query = {
        of,
        ...readPredicate(syntax, entry?.get('predicate')),
        first: isSet('first'),
        descendants: isSet('descendants'),
        read: nameToken(syntax, entry?.get('read')),
        signal: isSet('isSignal'),
      };
      return [constantString(syntax, entry?.get('propertyName')) ?? '', query];
    });
  return Object.fromEntries([...read('queries', 'content'), ...read('viewQueries', 'view')]);
}
