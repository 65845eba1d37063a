import type ts from 'typescript';
import type { ApplicationCode } from '../components/program-reader';
import type { Page } from '../model/page';
import type { Application } from '../model/project';
import type { Remark } from '../model/report';
import { PageBuilder } from './pages';
import { findImportedName, findModuleMetadata, findProvidedRoutes, findRoutesArgument } from './providers';
import { RouteReader } from './route-tree';
import { StaticValues, type Value } from './static-values';

const BROWSER = '@angular/platform-browser';

function listCalls({ syntax: { ts }, starts }: ApplicationCode): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node)) calls.push(node);
    ts.forEachChild(node, visit);
  };
  starts.forEach(visit);
  return calls;
}

/** Reads how an application starts: its root components, its pages, and whether it hydrates. Nothing is run. */
export function readApplication(code: ApplicationCode): Application {
  const { syntax, resolver, starts } = code;
  const { ts } = syntax;
  const values = new StaticValues(syntax, resolver, starts);
  const reader = new RouteReader(code, values);
  const calls = listCalls(code);
  const findCalls = (name: string): ts.CallExpression[] =>
    calls.filter(({ expression }) => findImportedName(syntax, expression, BROWSER) === name);
  const findMethodCalls = (name: string): ts.CallExpression[] =>
    calls.filter(({ expression }) => ts.isPropertyAccessExpression(expression) && expression.name.text === name);

  const gaps: Remark[] = [];
  const builder = new PageBuilder((place, message) => gaps.push({ ...place, message }));
  const listPages = (call: ts.Node, classes: Value[], providers: Value | undefined): Page[] => {
    const ids = classes.map(({ node }) => (ts.isClassLike(node) ? code.identify(node) : undefined));
    const [root, ...others] = ids.filter((id) => id !== undefined);
    if (!root || ids.includes(undefined)) {
      const remedy = "Pass the class to bootstrapApplication, or list it in the NgModule's `bootstrap`.";
      reader.addGap(
        call,
        `The root component cannot be found without running the code, so no page is checked. ${remedy}`,
      );
      return [];
    }
    let lists = providers ? findProvidedRoutes(syntax, values, providers) : [];
    // The providers may be put together in a way that cannot be followed, while the router's own call is plain.
    if (lists.length === 0)
      lists = calls.flatMap((one) => findRoutesArgument(syntax, one) ?? []).map((node) => ({ node }));
    return builder.listPages(reader.readRoutes(lists), root, others);
  };

  const resolveFirst = (call: ts.CallExpression): Value[] => values.resolve({ node: call.arguments[0] ?? call });
  const standalone = findCalls('bootstrapApplication').flatMap((call) =>
    resolveFirst(call).flatMap((root) => listPages(call, [root], call.arguments[1] && { node: call.arguments[1] })),
  );
  const withModules = findMethodCalls('bootstrapModule').flatMap((call) =>
    resolveFirst(call).flatMap((module) => {
      const metadata = findModuleMetadata(syntax, module.node);
      const lists = metadata
        ? values.resolve(metadata).flatMap((one) => values.readProperty(one, 'bootstrap') ?? [])
        : [];
      return listPages(
        call,
        lists.flatMap((list) => values.listItems(list)),
        module,
      );
    }),
  );
  for (const call of findMethodCalls('resetConfig'))
    reader.addGap(
      call,
      'The routes that resetConfig sets are known only at run time, so no page is checked for them. Declare them in the configuration, behind `canMatch` if need be.',
    );

  // An application is often started from two places, such as before and after the document has loaded.
  const pages = new Map(
    [...standalone, ...withModules].map((page) => [JSON.stringify([page.route, page.roots]), page]),
  );
  return {
    pages: [...pages.values()],
    gaps: [...reader.gaps, ...new Map(gaps.map((gap) => [JSON.stringify(gap), gap])).values()],
    providesHydration: findCalls('provideClientHydration').length > 0,
    hydratesI18n: findCalls('withI18nSupport').length > 0,
  };
}
