import type ts from 'typescript';
import type { Syntax } from '../syntax/syntax';

const MAX_MIXINS = 32;

export interface Ancestry {
  /** The class and those that it extends in the project, mixins included, base first. */
  classes: ts.ClassLikeDeclaration[];
  /** The library's class at the root. */
  declared?: ts.ClassLikeDeclaration;
  /** It extends something that could not be followed. */
  isPartial: boolean;
}

/** The class that a mixin function declares. https://www.typescriptlang.org/docs/handbook/mixins.html */
function findMixinClass(syntax: Syntax, callee: ts.Expression): ts.ClassLikeDeclaration | undefined {
  const { ts } = syntax;
  const search = (node: ts.Node): ts.ClassLikeDeclaration | undefined =>
    ts.isClassLike(node) ? node : ts.forEachChild(node, search);
  const declaration = syntax.findDeclaration(callee);
  return declaration && !declaration.getSourceFile().isDeclarationFile ? search(declaration) : undefined;
}

export function traceAncestry(syntax: Syntax, owner: ts.ClassLikeDeclaration): Ancestry {
  const { ts } = syntax;
  const classes = new Set([owner]);
  let declared: ts.ClassLikeDeclaration | undefined;
  let isPartial = false;
  let next = syntax.findBase(owner);
  for (let steps = 0; next && steps < MAX_MIXINS + classes.size; steps++) {
    const node: ts.Expression = syntax.follow(next);
    if (ts.isCallExpression(node)) {
      const mixin = findMixinClass(syntax, node.expression);
      if (mixin) classes.add(mixin);
      else isPartial = true;
      next = node.arguments[0];
      continue;
    }
    const base = ts.isClassExpression(node) ? node : syntax.findDeclaration(node);
    if (!base || !ts.isClassLike(base)) isPartial = true;
    else if (base.getSourceFile().isDeclarationFile) declared = base;
    if (!base || !ts.isClassLike(base) || declared || classes.has(base)) break;
    classes.add(base);
    next = syntax.findBase(base);
  }
  return { classes: [...classes].reverse(), declared, isPartial };
}
