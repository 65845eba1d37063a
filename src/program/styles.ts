import path from 'node:path';
import type ts from 'typescript';
import type { Fields } from '../classes/metadata';
import type { ComponentStyles } from '../model/fix';
import { relativePath } from '../support/paths';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

/** The style sheets that a `@Component` names, if any. */
export function readStyles(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
  fields: Fields | undefined,
  workspaceRoot: string,
): ComponentStyles | undefined {
  const read = (field: string): (string | undefined)[] =>
    syntax.readItems(fields?.get(field)).map((item) => constantString(syntax, item));
  const [urls, texts] = [[...read('styleUrl'), ...read('styleUrls')], read('styles')];
  if (urls.length + texts.length === 0) return undefined;
  const folder = path.dirname(owner.getSourceFile().fileName);
  const encapsulation = fields?.get('encapsulation');
  return {
    files: urls.flatMap((url) => (url === undefined ? [] : relativePath(workspaceRoot, path.resolve(folder, url)))),
    texts: texts.filter((text) => text !== undefined),
    areGlobal: encapsulation && /None$|^2$/.test(syntax.follow(encapsulation).getText()),
    arePartial: [...urls, ...texts].includes(undefined) || undefined,
  };
}
