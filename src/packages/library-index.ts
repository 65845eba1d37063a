import type ts from 'typescript';
import { emptyDirective, type Directive } from '../model/directive';
import { relativePath } from '../support/paths';
import { findPackageFolder } from './manifests';
import type { Syntax } from '../syntax/syntax';

/** A library's directive by name and selector alone, until a template uses it. */
export function libraryStub(
  folder: string,
  name: string,
  selector: string | undefined,
  workspaceRoot: string,
): Directive {
  const unread = relativePath(workspaceRoot, folder);
  // Bundlers number the classes whose names clash.
  const plainName = name.replace(/\$\d+$/, '');
  const id = `${unread}#${plainName} ${selector?.replace(/\s/g, '') ?? ''}`;
  return { ...emptyDirective(id, plainName, unread, 'library'), unread, selector };
}

/** The type arguments of `static ɵdir`, `ɵcmp` or `ɵmod` in a declaration file. */
export function declared(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
  name: string,
): readonly ts.TypeNode[] | undefined {
  const { ts } = syntax;
  const member = owner.members.find((one) => syntax.readName(one.name) === name);
  const type = member && ts.isPropertyDeclaration(member) ? member.type : undefined;
  return type && ts.isTypeReferenceNode(type) ? type.typeArguments : undefined;
}

/** The names in `[typeof A, typeof B]`. */
export function namesInTuple(syntax: Syntax, type: ts.TypeNode | undefined): ts.Node[] {
  const { ts } = syntax;
  if (!type) return [];
  if (ts.isTypeQueryNode(type)) return [type.exprName];
  if (ts.isImportTypeNode(type)) return type.qualifier ? [type.qualifier] : [];
  const inner: ts.TypeNode[] = [];
  type.forEachChild((child) => void (ts.isTypeNode(child) && inner.push(child)));
  return inner.flatMap((child) => namesInTuple(syntax, child));
}

function readText(syntax: Syntax, type: ts.TypeNode | undefined): string | undefined {
  return type && syntax.ts.isLiteralTypeNode(type) ? syntax.readName(type.literal) : undefined;
}

/** What a declaration file says of a directive: its selector and inputs. */
export function declaredDirective(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
  workspaceRoot: string,
): Directive | undefined {
  const { ts } = syntax;
  const asComponent = declared(syntax, owner, 'ɵcmp');
  const [, selector, , inputs] = asComponent ?? declared(syntax, owner, 'ɵdir') ?? [];
  if (!selector || !owner.name) return undefined;
  const { fileName } = owner.getSourceFile();
  const stub = libraryStub(findPackageFolder(fileName), owner.name.text, readText(syntax, selector), workspaceRoot);
  stub.namedIn = { file: relativePath(workspaceRoot, fileName) };
  if (asComponent) stub.component = { scope: stub.id };
  const listProperties = (type: ts.TypeNode | undefined): ts.PropertySignature[] =>
    type && ts.isTypeLiteralNode(type) ? type.members.filter(ts.isPropertySignature) : [];
  for (const { name, type } of listProperties(inputs)) {
    const member = syntax.readName(name) ?? '';
    const alias = listProperties(type).find((one) => syntax.readName(one.name) === 'alias')?.type ?? type;
    stub.inputs[readText(syntax, alias) ?? member] = { member };
  }
  return stub;
}
