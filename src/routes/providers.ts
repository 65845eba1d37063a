import type ts from 'typescript';
import type { Syntax } from '../syntax/syntax';
import type { StaticValues, Value } from './static-values';

export const ROUTER = '@angular/router';

const PASSES_PROVIDERS_ON = new Set(['makeEnvironmentProviders', 'mergeApplicationConfig']);

/** The name under which `module` exports what `node` refers to. */
export function findImportedName(syntax: Syntax, node: ts.Node, module: string): string | undefined {
  const { ts } = syntax;
  const head = ts.isPropertyAccessExpression(node) ? node.expression : node;
  const imported = ts.isIdentifier(head) ? syntax.readImports(node.getSourceFile()).get(head.text) : undefined;
  if (!imported || (head !== node && imported.name !== '*')) return undefined;
  if (imported.from !== module) return syntax.resolver?.exportedAs(node, module);
  return ts.isPropertyAccessExpression(node) ? node.name.text : imported.name;
}

/** The routes that a call such as `provideRouter(routes)` or `RouterModule.forChild(routes)` is given. */
export function findRoutesArgument(
  syntax: Syntax,
  { expression, arguments: args }: ts.CallExpression,
): ts.Node | undefined {
  const isModuleCall =
    syntax.ts.isPropertyAccessExpression(expression) &&
    /^for(Root|Child)$/.test(expression.name.text) &&
    findImportedName(syntax, expression.expression, ROUTER) === 'RouterModule';
  const isProvider = !isModuleCall && /^provideRoute[rs]$/.test(findImportedName(syntax, expression, ROUTER) ?? '');
  return isModuleCall || isProvider ? args[0] : undefined;
}

/** The argument of a class's `@NgModule`. */
export function findModuleMetadata(syntax: Syntax, node: ts.Node): Value | undefined {
  const [metadata] = (syntax.ts.isClassLike(node) && syntax.decorator(node, 'NgModule')) || [];
  return metadata && { node: metadata };
}

/** The lists of routes that an application's config or an NgModule provides, in the order that the router gets them. */
export function findProvidedRoutes(syntax: Syntax, values: StaticValues, start: Value): Value[] {
  const { ts } = syntax;
  const lists: Value[] = [];
  const seen = new Set<ts.Node>();
  const read = (owner: Value, key: string): Value[] => values.readLists(owner, key);

  const visitObject = (object: Value): void => {
    const token = ts.isObjectLiteralExpression(object.node)
      ? object.node.properties.filter(ts.isPropertyAssignment).find(({ name }) => syntax.readName(name) === 'provide')
      : undefined;
    if (!token) {
      read(object, 'ngModule').forEach(visit);
      visitImports([...read(object, 'imports'), ...read(object, 'exports')]);
      read(object, 'providers').forEach(visit);
    } else if (findImportedName(syntax, token.initializer, ROUTER) === 'ROUTES') {
      const made = read(object, 'useFactory').flatMap((factory) =>
        values.markDoubtful(() => values.call(factory, []) ?? [factory], factory.isOptional),
      );
      lists.push(...read(object, 'useValue'), ...made);
    }
  };

  // Angular takes the providers of `Module.forRoot()` after those of all the plain modules beside it.
  const visitImports = (imports: Value[]): void => {
    const items = imports.flatMap((one) => values.listItems(one));
    items.flatMap((one) => (ts.isClassLike(one.node) ? one : read(one, 'ngModule'))).forEach(visit);
    items.filter(({ node }) => !ts.isClassLike(node)).forEach(visit);
  };

  const visit = (providers: Value): void => {
    for (const item of values.listItems(providers)) {
      const { node, bindings, isOptional } = item;
      // A function's code is met again with other arguments, but a module counts once.
      if (!bindings?.size || ts.isClassLike(node)) {
        if (seen.has(node)) continue;
        seen.add(node);
      }
      const metadata = findModuleMetadata(syntax, node);
      if (metadata) values.markDoubtful(() => values.resolve(metadata), isOptional).forEach(visitObject);
      else if (ts.isObjectLiteralExpression(node)) visitObject(item);
      else if (ts.isCallExpression(node)) {
        const routes = findRoutesArgument(syntax, node);
        const name = syntax.angularName(node.expression) ?? '';
        const args = node.arguments.map((argument) => ({ node: argument, bindings, isOptional }));
        if (routes) lists.push({ node: routes, bindings, isOptional });
        else if (name === 'importProvidersFrom') visitImports(args);
        else if (PASSES_PROVIDERS_ON.has(name)) args.forEach(visit);
      }
    }
  };
  visit(start);
  return lists;
}
