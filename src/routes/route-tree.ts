import type ts from 'typescript';
import type { ApplicationCode } from '../program/program-reader';
import { placeAt } from '../syntax/strings';
import type { GivenValues } from '../model/page';
import type { Place, Remark } from '../model/report';
import { findModuleMetadata, findProvidedRoutes } from './providers';
import type { StaticValues, Value } from './static-values';

export const PRIMARY_OUTLET = 'primary';

/** A route, with its lazy parts followed: https://angular.dev/api/router/Route */
export interface Route {
  /** As it is shown. */
  path: string;
  /** Nothing for a matcher, or a path that cannot be computed. */
  segments?: string[];
  outlet: string;
  declared: Place;
  component?: string;
  /** `pathMatch: 'full'`. */
  isFull?: boolean;
  /** `canMatch` may refuse it, or what it matches is not fully known. */
  mayBeSkipped?: boolean;
  /** It may be absent, or stand somewhere else in its list. */
  isOptional?: boolean;
  /** `to` is unset if the target is not a constant. */
  redirect?: { to?: string };
  /** It has a `title`, or may have one. */
  hasTitle?: boolean;
  /** Its `data` and `resolve`. */
  given?: GivenValues;
  children: RouteList;
}

export interface RouteList {
  routes: Route[];
  /** It has more routes, which could not be read. */
  isIncomplete: boolean;
}

const NO_ROUTES: RouteList = { routes: [], isIncomplete: false };

/** Lazy modules that several routes load are read once for each, so their number can multiply. */
const MAX_ROUTES = 50_000;
const NOT_CHECKED = 'Its components are checked on their own, and not as part of a page.';

/** Reads the router's configuration, and leaves a gap at each part that cannot be followed. */
export class RouteReader {
  private readonly gapsByPlace = new Map<string, Remark>();
  private count = 0;
  /** Counts the gaps of the list that is being read. */
  private unread = 0;

  constructor(
    private readonly code: ApplicationCode,
    private readonly values: StaticValues,
  ) {}

  get gaps(): Remark[] {
    return [...this.gapsByPlace.values()];
  }

  locate(node: ts.Node): Place {
    return placeAt(node.getSourceFile(), node.getStart(), this.code.workspaceRoot);
  }

  addGap(node: ts.Node, message: string): void {
    this.addGapAt(this.locate(node), message);
  }

  addGapAt(place: Place, message: string): void {
    this.unread++;
    this.gapsByPlace.set(JSON.stringify(place), { ...place, message });
  }

  /** `enclosing` holds the routes around these. */
  readRoutes(lists: Value[], enclosing: ts.Node[] = []): RouteList {
    return this.collect(() => this.listRoutes(lists, enclosing));
  }

  private collect(read: () => Route[]): RouteList {
    const outer = this.unread;
    const routes = read();
    const isIncomplete = this.unread > outer;
    this.unread = outer;
    return { routes, isIncomplete };
  }

  private listRoutes(lists: Value[], enclosing: ts.Node[]): Route[] {
    const { ts } = this.code.syntax;
    return lists
      .flatMap((list) => this.values.listItems(list))
      .flatMap((item) => {
        if (ts.isObjectLiteralExpression(item.node)) return this.readRoute(item, item.node, enclosing);
        if (!/^(null|undefined|false)$/.test(item.node.getText())) {
          const remedy = 'Write them as an array of object literals, or as constants or functions that give one.';
          const at = item.node.getSourceFile().isDeclarationFile ? (enclosing.at(-1) ?? lists[0]?.node) : item.node;
          this.addGap(
            at ?? item.node,
            `These routes are known only at run time, so no page is checked for them. ${remedy}`,
          );
        }
        return [];
      });
  }

  private readRoute(route: Value, node: ts.ObjectLiteralExpression, enclosing: ts.Node[]): Route[] {
    const { values } = this;
    const { ts } = this.code.syntax;
    const skip = (message: string): [] => (this.addGap(node, message), []);
    // A helper function's literal may enclose itself with other arguments.
    if (enclosing.filter((one) => one === node).length > (route.bindings?.size ? 8 : 0))
      return skip('This route contains itself. Its pages are checked for the first level only.');
    if (++this.count > MAX_ROUTES) {
      if (this.count > MAX_ROUTES + 1) return [];
      return skip(`There are over ${MAX_ROUTES} routes. No page is checked for this one and those after it.`);
    }
    const isWhole = values.isWholeObject(route);
    const read = (key: string): Value[] =>
      values
        .readLists({ ...route, isOptional: false }, key)
        .filter((one) => !ts.isIdentifier(one.node) || one.node.text !== 'undefined');
    const readConstant = (key: string, absent: string): string | undefined => {
      const [given, other] = read(key);
      return given ? (other ? undefined : values.readText(given)) : absent;
    };
    const readText = (key: string): string | undefined => {
      const [given] = read(key);
      return given && (values.readText(given) ?? `{${given.node.getText().replace(/\s+/g, ' ').slice(0, 40)}}`);
    };
    const hasMatcher = read('matcher').length > 0;
    const isPathKnown = !hasMatcher && (isWhole || read('path').length > 0);
    const segments = isPathKnown ? readConstant('path', '')?.split('/').filter(Boolean) : undefined;
    const [pathMatch, outlet] = [readConstant('pathMatch', 'prefix'), readConstant('outlet', PRIMARY_OUTLET)];
    const isGuarded = read('canMatch').some((guards) => values.listItems(guards).length > 0);
    const common = {
      path: readText('path') ?? (hasMatcher ? '{matcher}' : ''),
      segments,
      outlet: readText('outlet') ?? PRIMARY_OUTLET,
      declared: this.locate(node),
      isFull: pathMatch === 'full' && !hasMatcher,
      mayBeSkipped: isGuarded || !isWhole || [segments, pathMatch, outlet].includes(undefined),
      isOptional: route.isOptional,
      hasTitle: !isWhole || read('title').length > 0,
      given: isWhole ? this.readGiven(read('data'), read('resolve')) : undefined,
    };
    if (read('redirectTo').length > 0)
      return [{ ...common, redirect: { to: readConstant('redirectTo', '') }, children: NO_ROUTES }];

    const classes = [...read('component'), ...this.load(read('loadComponent'))];
    const components = classes.map((one) => (ts.isClassLike(one.node) ? this.code.identify(one.node) : undefined));
    if (components.includes(undefined)) {
      const remedy = "Name the class, or load it as `() => import('./page').then((m) => m.Page)`.";
      skip(
        `The component of this route cannot be found without running the code, so its page is not checked. ${remedy}`,
      );
    }
    const [eager, lazy] = [read('children'), read('loadChildren')];
    if (classes.length + eager.length + lazy.length === 0 && !isWhole)
      return skip(`Part of this route is known only at run time. ${NOT_CHECKED}`);
    const children = this.collect(() =>
      this.listRoutes([...eager, ...this.readLazyChildren(lazy, node)], [...enclosing, node]),
    );
    if (classes.length === 0) return [{ ...common, children }];
    const distinct = [...new Set(components)];
    const isOptional = common.isOptional || distinct.length > 1;
    return distinct.flatMap((component) => (component ? [{ ...common, isOptional, component, children }] : []));
  }

  /** Nothing, if the keys are not all known. */
  private readGiven(data: Value[], resolvers: Value[]): GivenValues | undefined {
    const { values } = this;
    const { SyntaxKind } = this.code.syntax.ts;
    if (![...data, ...resolvers].every((one) => values.isWholeObject(one))) return undefined;
    const readValue = (owner: Value, key: string): GivenValues[string] => {
      const [only, other] = data.length === 1 && owner === data[0] ? (values.readProperty(owner, key) ?? []) : [];
      if (!only || other) return null;
      const { kind } = only.node;
      if (kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword) return kind === SyntaxKind.TrueKeyword;
      const text = values.readText(only) ?? null;
      return kind === SyntaxKind.NumericLiteral ? Number(text) : text;
    };
    return Object.fromEntries(
      [...data, ...resolvers].flatMap((owner) => values.listKeys(owner).map((key) => [key, readValue(owner, key)])),
    );
  }

  /** What `loadComponent` or `loadChildren` gives. The router takes the default export of a module. */
  private load(loaders: Value[]): Value[] {
    const { values } = this;
    return loaders
      .flatMap((loader) => values.call(loader, []) ?? [loader])
      .flatMap((one) => (this.code.syntax.ts.isSourceFile(one.node) && values.readProperty(one, 'default')) || [one]);
  }

  private readLazyChildren(loaders: Value[], route: ts.Node): Value[] {
    const { syntax } = this.code;
    return this.values
      .markDoubtful(() => this.load(loaders))
      .flatMap((loaded) => {
        const { node } = loaded;
        if (!syntax.ts.isClassLike(node) && !syntax.ts.isSourceFile(node)) return [loaded];
        const lists = findModuleMetadata(syntax, node) ? findProvidedRoutes(syntax, this.values, loaded) : [];
        if (lists.length === 0) {
          const remedy = 'Load an array of routes, or an NgModule of the workspace that calls RouterModule.forChild.';
          this.addGap(route, `No routes were found in what this route loads, so no page is checked for it. ${remedy}`);
        }
        return lists;
      });
  }
}
