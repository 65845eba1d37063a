import type ts from 'typescript';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

/** The fields of a `@Component` or `@Directive`, or of the `ɵɵngDeclare…` call that it was compiled to. */
export type Fields = Map<string, ts.Expression>;

export function usesShadowDom(syntax: Syntax, fields: Fields | undefined): boolean {
  const encapsulation = fields?.get('encapsulation');
  return encapsulation !== undefined && /ShadowDom$|^3$/.test(syntax.follow(encapsulation).getText());
}

export function readExportNames(syntax: Syntax, fields: Fields | undefined): string[] | undefined {
  const names = syntax
    .readItems(fields?.get('exportAs'))
    .flatMap((item) => constantString(syntax, item)?.split(',') ?? []);
  return names.length > 0 ? names.map((name) => name.trim()) : undefined;
}
