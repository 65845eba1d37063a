import type ts from 'typescript';
import type { ApplicationCode } from '../program/program-reader';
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

const NO_ROOT =
  'The root component cannot be found without running the code, so no page is checked. ' +
  "Pass the class to bootstrapApplication, or list it in the NgModule's `bootstrap`.";
const NO_BOOTSTRAP =
  'No call of bootstrapApplication or bootstrapModule was found from this file, so no page is checked. ' +
  "If the application starts elsewhere, correct the build target's main file.";
const NO_ROUTES =
  'The root component has a router outlet, but no routes were found, so it is checked with the outlet empty. ' +
  'Routes are read from provideRouter and RouterModule in the workspace, and not from libraries.';
const RESET_ROUTES =
  'The routes that resetConfig sets are known only at run time, so no page is checked for them. ' +
  'Declare them in the configuration, behind `canMatch` if need be.';

/** A call that starts the application, with the classes that it bootstraps. */
interface Start {
  call: ts.CallExpression;
  classes: Value[];
  providers?: Value;
}

class ApplicationReader {
  private readonly values: StaticValues;
  private readonly routes: RouteReader;
  private readonly calls: ts.CallExpression[];
  private readonly gapsIfRouted: Record<string, Remark> = {};

  constructor(private readonly code: ApplicationCode) {
    this.values = new StaticValues(code.syntax, code.resolver, code.starts);
    this.routes = new RouteReader(code, this.values);
    this.calls = listCalls(code);
  }

  read(): Application {
    const { code, routes, gapsIfRouted } = this;
    const starts = this.findStarts();
    if (starts.length === 0 && code.entry) routes.addGapAt({ file: code.entry, line: 1, column: 1 }, NO_BOOTSTRAP);
    for (const call of this.findMethodCalls('resetConfig')) routes.addGap(call, RESET_ROUTES);
    // An application is often started from two places, such as before and after the document has loaded.
    const pages = starts.flatMap((start) => this.listPages(start));
    return {
      pages: [...new Map(pages.map((page) => [JSON.stringify([page.route, page.roots]), page])).values()],
      gaps: routes.gaps,
      gapsIfRouted,
      providesHydration: this.findCalls('provideClientHydration').length > 0,
      hydratesI18n: this.findCalls('withI18nSupport').length > 0,
    };
  }

  private findCalls(name: string): ts.CallExpression[] {
    return this.calls.filter(({ expression }) => findImportedName(this.code.syntax, expression, BROWSER) === name);
  }

  private findMethodCalls(name: string): ts.CallExpression[] {
    const { ts } = this.code.syntax;
    return this.calls.filter(
      ({ expression }) => ts.isPropertyAccessExpression(expression) && expression.name.text === name,
    );
  }

  private findStarts(): Start[] {
    const { values, code } = this;
    const resolveFirst = (call: ts.CallExpression): Value[] => values.resolve({ node: call.arguments[0] ?? call });
    const listBootstrapped = (module: Value): Value[] =>
      [findModuleMetadata(code.syntax, module.node) ?? []]
        .flat()
        .flatMap((metadata) => values.resolve(metadata))
        .flatMap((metadata) => values.readProperty(metadata, 'bootstrap') ?? [])
        .flatMap((list) => values.listItems(list));
    return [
      ...this.findCalls('bootstrapApplication').flatMap((call) => {
        const [, config] = call.arguments;
        return resolveFirst(call).map((root) => ({ call, classes: [root], providers: config && { node: config } }));
      }),
      ...this.findMethodCalls('bootstrapModule').flatMap((call) =>
        resolveFirst(call).map((module) => ({ call, classes: listBootstrapped(module), providers: module })),
      ),
    ];
  }

  private listPages({ call, classes, providers }: Start): Page[] {
    const { code, routes } = this;
    const { syntax } = code;
    const ids = classes.map(({ node }) => (syntax.ts.isClassLike(node) ? code.identify(node) : undefined));
    const [root, ...others] = ids.filter((id) => id !== undefined);
    if (!root || ids.includes(undefined)) {
      routes.addGap(call, NO_ROOT);
      return [];
    }
    let lists = providers ? findProvidedRoutes(syntax, this.values, providers) : [];
    // The providers may be put together in a way that cannot be followed, while the router's own call is plain.
    if (lists.length === 0)
      lists = this.calls.flatMap((one) => findRoutesArgument(syntax, one) ?? []).map((node) => ({ node }));
    if (lists.length === 0) this.gapsIfRouted[root] = { ...routes.locate(call), message: NO_ROUTES };
    const builder = new PageBuilder((place, message) => routes.addGapAt(place, message));
    return builder.listPages(routes.readRoutes(lists), root, others);
  }
}

/** Reads how an application starts: its root components, its pages, and whether it hydrates. Nothing is run. */
export function readApplication(code: ApplicationCode): Application {
  return new ApplicationReader(code).read();
}
