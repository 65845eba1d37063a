import type ts from 'typescript';
import type { ApplicationCode } from '../program/program-reader';
import { READS_FRAGMENT } from '../program/source-graph';
import { listRouters } from '../libraries/lookup';
import type { Page, PageFacts } from '../model/page';
import type { Application } from '../model/project';
import type { Remark } from '../model/report';
import { PageBuilder, type RoutedPage } from './pages';
import { findImportedName, findModuleMetadata, findProvidedRoutes, findRoutesArgument, ROUTER } from './providers';
import { RenderModes } from './render-modes';
import { RouteReader } from './route-tree';
import { StaticValues, type Value } from './static-values';
import { findUntitled } from './titles';

const BROWSER = '@angular/platform-browser';

function listCalls({ syntax: { ts } }: ApplicationCode, files: ts.SourceFile[]): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node)) calls.push(node);
    ts.forEachChild(node, visit);
  };
  files.forEach(visit);
  return calls;
}

const NO_ROOT =
  'The root component cannot be found without running the code, so no page is checked. ' +
  "Pass the class to bootstrapApplication, or list it in the NgModule's `bootstrap`.";
const NO_BOOTSTRAP =
  'No call of bootstrapApplication or bootstrapModule was found from this file, so no page is checked. ' +
  "If the application starts elsewhere, correct the build target's main file.";
const NO_ROUTES =
  'The root component has a router outlet, but no routes were found, so it is checked without what the outlet shows. ' +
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
  private readonly builder: PageBuilder;
  private readonly gapsIfRouted: Record<string, Remark> = {};

  constructor(private readonly code: ApplicationCode) {
    this.values = new StaticValues(code.syntax, code.resolver, code.starts);
    this.routes = new RouteReader(code, this.values);
    this.calls = listCalls(code, code.starts);
    this.builder = new PageBuilder((place, message) => this.routes.addGapAt(place, message), this.readInputBinding());
  }

  read(): Application {
    const { code, routes, gapsIfRouted } = this;
    const starts = this.findStarts();
    if (starts.length === 0 && code.entry) routes.addGapAt({ file: code.entry, line: 1, column: 1 }, NO_BOOTSTRAP);
    for (const call of this.findMethodCalls('resetConfig')) routes.addGap(call, RESET_ROUTES);
    // An application is often started from two places, such as before and after the document has loaded.
    const hasOtherRouter = this.noteOtherRouter();
    const pages = this.addFacts(starts.flatMap((start) => this.listPages(start, hasOtherRouter)));
    const isIncremental =
      code.angularMajor >= 22
        ? this.findCalls('withNoIncrementalHydration').length === 0
        : this.findCalls('withIncrementalHydration').length > 0;
    return {
      pages: [...new Map(pages.map((page) => [JSON.stringify([page.route, page.roots, page.facts]), page])).values()],
      gaps: routes.gaps,
      gapsIfRouted,
      unreachableRoutes: this.builder.listUnreachable(),
      providesHydration: this.findCalls('provideClientHydration').length > 0,
      hydratesI18n: this.findCalls('withI18nSupport').length > 0,
      hydratesIncrementally: isIncremental,
    };
  }

  /** `name` is a function, or a class whose static methods count. */
  private findCalls(name: string, module = BROWSER): ts.CallExpression[] {
    const { syntax } = this.code;
    const isNamed = (node: ts.Node): boolean => findImportedName(syntax, node, module) === name;
    return this.calls.filter(
      ({ expression }) =>
        isNamed(expression) ||
        (syntax.ts.isPropertyAccessExpression(expression) &&
          expression.name.text === 'forRoot' &&
          isNamed(expression.expression)),
    );
  }

  /** Whether `RouterModule.forRoot` is given an option that is not `false`; `unknown` if it is not `true` either. */
  private readRouterOption(name: string): boolean | 'unknown' {
    const { values } = this;
    const all = this.findCalls('RouterModule', ROUTER).flatMap(({ arguments: [, node] }) =>
      node ? values.resolve({ node }) : [],
    );
    const given = all
      .flatMap((options) => values.readProperty(options, name) ?? options)
      .map(({ node }) => node.getText());
    return given.some((text) => text !== 'false') && (given.every((text) => text === 'true') || 'unknown');
  }

  private readInputBinding(): boolean | 'unknown' {
    const calls = this.findCalls('withComponentInputBinding', ROUTER);
    if (calls.length === 0) return this.readRouterOption('bindToComponentInputs');
    return calls.every((call) => call.arguments.length === 0) || 'unknown';
  }

  /** Leaves one gap for a router whose routes are not read. */
  private noteOtherRouter(): boolean {
    return listRouters().some(({ package: module, name, providers }) => {
      const [call] = providers.flatMap((provider) => this.findCalls(provider, module));
      if (call)
        this.routes.addGap(
          call,
          `The routes of ${name} are not read, so no page is checked for them. Their components are checked on their own.`,
        );
      return call;
    });
  }

  private addFacts(pages: RoutedPage[]): Page[] {
    const { code } = this;
    const modes = new RenderModes(code.syntax, this.values, listCalls(code, code.serverFiles));
    const untitled = new Set(findUntitled(pages, code));
    const readsFragment = code.starts.some(({ text }) => READS_FRAGMENT.test(text));
    const usesHash =
      this.findCalls('withHashLocation', ROUTER).length > 0 ||
      this.readRouterOption('useHash') !== false ||
      code.starts.some(({ text }) => /useClass:\s*HashLocationStrategy/.test(text));
    return pages.map((one) => {
      const facts: PageFacts = {
        isClientOnly: modes.isClientOnly(one.chain) || undefined,
        keepsTitle: untitled.has(one) || undefined,
        url: usesHash ? 'hash' : one.chain.some(({ segments }) => segments?.length !== 0) ? 'path' : undefined,
        readsFragment: readsFragment || undefined,
      };
      return { ...one.page, facts };
    });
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

  private listPages({ call, classes, providers }: Start, hasOtherRouter: boolean): RoutedPage[] {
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
    if (lists.length === 0) {
      const found = this.calls.flatMap((one) => findRoutesArgument(syntax, one) ?? []);
      lists = found.map((node) => ({ node, isOptional: found.length > 1 }));
    }
    if (lists.length === 0 && !hasOtherRouter) this.gapsIfRouted[root] = { ...routes.locate(call), message: NO_ROUTES };
    const list = routes.readRoutes(lists);
    const isIncomplete = list.isIncomplete || lists.length === 0 || hasOtherRouter;
    return this.builder.listPages({ ...list, isIncomplete }, root, others);
  }
}

/** Reads how an application starts: its root components, its pages, and whether it hydrates. Nothing is run. */
export function readApplication(code: ApplicationCode): Application {
  return new ApplicationReader(code).read();
}
