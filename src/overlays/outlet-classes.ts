import type ts from 'typescript';
import { namesPortal } from '../libraries/lookup';
import { ANCHOR_PREFIX, OUTLET_PREFIX, type OutletClasses } from '../model/overlay';
import type { OverlayCode } from '../program/program-reader';
import type { Value } from '../routes/static-values';
import { getOrCreate } from '../support/records';
import type { ClassValues } from './class-values';

/** An outlet with more than these stays unknown, as each is a branch of its template. */
const MAX_CLASSES = 8;

/** Nothing, unless every value is a component or stands for none. */
function toClasses(
  { syntax, identify }: OverlayCode,
  classValues: ClassValues,
  given: Value[],
): OutletClasses | undefined {
  const { ts } = syntax;
  const unwrapPortal = ({ node, bindings }: Value): Value[] => {
    const content = ts.isNewExpression(node) && namesPortal(node.expression.getText()) && node.arguments?.[0];
    return content ? classValues.resolve({ node: content, bindings }) : [{ node, bindings }];
  };
  const values = given.flatMap((one) => classValues.resolve(one)).flatMap(unwrapPortal);
  const shown = values.filter((one) => !classValues.isNothing(one));
  const ids = shown.map(({ node }) => (ts.isClassLike(node) ? identify(node) : undefined));
  const components = [...new Set(ids.filter((id) => id !== undefined))];
  if (ids.includes(undefined) || components.length === 0 || components.length > MAX_CLASSES) return undefined;
  return { components, isOptional: shown.length < values.length || undefined };
}

/** For each reference that a view query finds: what `createComponent` is called with on it. */
function listCreated({ syntax }: OverlayCode, classValues: ClassValues, owner: ts.Node): Map<string, Value[]> {
  const { ts } = syntax;
  const created = new Map<string, Value[]>();
  const visit = (node: ts.Node): void => {
    const callee =
      ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
    if (ts.isCallExpression(node) && callee && /^(createComponent|createEmbeddedView|insert)$/.test(callee.name.text))
      for (const container of classValues.resolve({ node: callee.expression })) {
        const reference = classValues.findReference(container.node);
        if (reference) getOrCreate(created, reference, () => []).push({ node: node.arguments[0] ?? node });
      }
    ts.forEachChild(node, visit);
  };
  if (owner.getText().includes('createComponent')) visit(owner);
  return created;
}

/** What a component's outlets and anchors can show, by `names` with their prefix. */
export function readOutletClasses(
  code: OverlayCode,
  classValues: ClassValues,
  owner: ts.ClassLikeDeclaration,
  names: ReadonlySet<string>,
): Record<string, OutletClasses> | undefined {
  const { ts } = code.syntax;
  const entries: [string, OutletClasses][] = [];
  for (const member of owner.members) {
    const name = OUTLET_PREFIX + code.syntax.readName(member.name);
    if (!names.has(name) || ts.isSetAccessor(member)) continue;
    const given = ts.isMethodDeclaration(member) ? classValues.values.call({ node: member }, []) : [{ node: member }];
    const classes = toClasses(code, classValues, given ?? []);
    const startsEmpty = ts.isPropertyDeclaration(member) && !member.initializer;
    if (classes) entries.push([name, startsEmpty ? { ...classes, isOptional: true } : classes]);
  }
  for (const [reference, given] of listCreated(code, classValues, owner)) {
    const classes = toClasses(code, classValues, given);
    if (classes) entries.push([ANCHOR_PREFIX + reference, { ...classes, isOptional: true }]);
  }
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
