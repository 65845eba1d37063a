import type * as ng from '@angular/compiler' with { 'resolution-mode': 'import' };
import type { Span } from '../model/view';
import type { Compiler } from '../workspace/toolchain';

export type { ng };

/** The classes of Angular's syntax trees, by export name. */
type Classes = {
  [Name in keyof Compiler]: Compiler[Name] extends { prototype: infer Instance } ? Instance : never;
} & {
  TmplAstBoundaryBlock: Block & { errorBlocks: (Block & { contextVariables: ng.TmplAstVariable[] })[] };
};

export interface Block {
  children: ng.TmplAstNode[];
  sourceSpan: ng.ParseSourceSpan;
  startSourceSpan: ng.ParseSourceSpan;
  endSourceSpan: ng.ParseSourceSpan | null;
}

/** `instanceof` for a class that this version of Angular may lack. Class names are not stable; exports are. */
export function is<Name extends keyof Classes>(compiler: Compiler, node: unknown, name: Name): node is Classes[Name] {
  const type = (compiler as Record<string, unknown>)[name];
  return typeof type === 'function' && node instanceof type;
}

export function spanOf(source: ng.ParseSourceSpan): Span {
  return { start: source.start.offset, end: source.end.offset };
}
