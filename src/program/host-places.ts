import type ts from 'typescript';
import type { Fields } from '../classes/metadata';
import type { Place } from '../model/report';
import { constantString, placeAt } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

/** Where a class writes each attribute of its host, by the name in lower case and without dashes. The class itself is at `''`. */
export function locateHostAttributes(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
  fields: Fields | undefined,
  workspaceRoot: string,
): Record<string, Place> {
  const entries: [string, ts.Node][] = [['', owner.name ?? owner], ...(syntax.readFields(fields?.get('host')) ?? [])];
  for (const member of owner.members)
    for (const [name] of syntax.listDecorators(member, 'HostBinding'))
      entries.push([constantString(syntax, name) ?? syntax.readName(member.name) ?? '', member]);
  return Object.fromEntries(
    entries.map(([name, node]) => [
      name.replace(/^\[?(attr\.)?|[-\]]/g, '').toLowerCase(),
      placeAt(node.getSourceFile(), node.getStart(), workspaceRoot),
    ]),
  );
}
