import type ts from 'typescript';
import type { Syntax } from '../syntax/syntax';
import { getOrCreate } from '../support/records';
import { findImportedName } from './providers';
import type { Route } from './route-tree';
import type { StaticValues } from './static-values';

const SSR = '@angular/ssr';
/** The last two are those of Angular 19. */
const TAKES_SERVER_ROUTES = /^(withRoutes|provideServerRouting|provideServerRoutesConfig)$/;

/** Server routes by segment. `*` stands for a parameter. */
interface ModeTree {
  isClient?: boolean;
  children: Map<string, ModeTree>;
}

function createTree(): ModeTree {
  return { children: new Map() };
}

/** A segment is preferred to a parameter, and that to a wildcard, whatever their order. */
function findMode(tree: ModeTree | undefined, segments: string[]): boolean | undefined {
  if (!tree) return undefined;
  const [first, ...rest] = segments;
  const { isClient, children } = tree;
  const own =
    first === undefined ? isClient : (findMode(children.get(first), rest) ?? findMode(children.get('*'), rest));
  return own ?? children.get('**')?.isClient;
}

/** Which routes the server leaves to the browser: https://angular.dev/guide/ssr#server-routing */
export class RenderModes {
  private readonly trees: ModeTree[];

  constructor(
    private readonly syntax: Syntax,
    private readonly values: StaticValues,
    calls: ts.CallExpression[],
  ) {
    this.trees = calls.flatMap(({ expression, arguments: [routes] }) =>
      routes && TAKES_SERVER_ROUTES.test(findImportedName(syntax, expression, SSR) ?? '') ? this.read(routes) : [],
    );
  }

  private read(routes: ts.Node): ModeTree {
    const { values } = this;
    const root = createTree();
    for (const route of values.listItems({ node: routes })) {
      const [path] = (values.readProperty(route, 'path') ?? []).map((one) => values.readText(one));
      const segments = path?.split('/').filter(Boolean);
      const modes = values.readProperty(route, 'renderMode') ?? [];
      const tree = segments?.reduce(
        (outer, part) => getOrCreate(outer.children, part.startsWith(':') ? '*' : part, createTree),
        root,
      );
      if (tree) tree.isClient = modes.length > 0 && modes.every(({ node }) => this.isClientMode(node));
    }
    return root;
  }

  /** The member's value, or its name where the package is not installed. */
  private isClientMode(node: ts.Node): boolean {
    const { ts } = this.syntax;
    const named = ts.isEnumMember(node.parent) ? node.parent : ts.isPropertyAccessExpression(node) ? node : undefined;
    return named?.name.getText() === 'Client';
  }

  isClientOnly(chain: Route[]): boolean {
    const url = chain.flatMap(({ segments }) => segments ?? '**');
    return this.trees.length > 0 && this.trees.every((tree) => findMode(tree, url));
  }
}
