import { ALONE, NO_OUTSIDE_USE, type OutsideUse } from '../classes/flow';
import { ITEM, type ClassModel } from '../model/class';
import { getPackageFolder, type Directive, type LinkedDirective } from '../model/directive';
import { someNode, visitNodes, type ViewNode } from '../model/view';
import { assertDefined, getOwn } from '../support/records';
import type { ClassFacts } from './class-cache';
import { findProvided, type Site } from './site';

function hasMember({ fields, routines }: ClassModel, name: string): boolean {
  return Boolean(getOwn(fields, name) ?? getOwn(routines, `set ${name}`));
}

/** Whether no other directive of its library can get hold of a library's directive in the project's template. */
function isAlone(site: Site, directive: LinkedDirective): boolean {
  const { linked } = site.context;
  if (directive.origin !== 'library' || site.scope.instance.directive.origin !== 'source') return false;
  const folder = getPackageFolder(directive);
  const hasRelative = (node: ViewNode): boolean =>
    'directives' in node &&
    node.directives.some(
      ({ directive: id }) => id !== directive.id && getPackageFolder(assertDefined(linked.directives[id])) === folder,
    );
  for (let around: Site | undefined = site; around; around = around.parent) if (hasRelative(around.node)) return false;
  return !someNode(site.node.children, hasRelative);
}

/**
 * What the project's other classes do to the directive at a site. They get hold of it by a reference variable, a query
 * or injection. What a library does to its own directives is in their `assignedOutside`.
 */
export function findOutsideUse(site: Site, directive: LinkedDirective): OutsideUse {
  const { linked, evaluator } = site.context;
  const { node, scope } = site;
  const model = assertDefined(directive.model);
  const [writes, overwrites, calls] = [new Set<string>(), new Set<string>(), new Set<string>()];

  const getFacts = (one: Directive): ClassFacts => evaluator.classes.of(assertDefined(one.model));
  const listInjecting = (holder: Directive, held: Directive): string[] =>
    getFacts(holder)
      .injected.filter(([, token]) => findProvided(held, token))
      .map(([name]) => name);
  const listQuerying = (other: Directive): string[] =>
    getFacts(other).queries.flatMap(([name, { token, references }]) =>
      (findProvided(directive, token) ?? references?.some((one) => node.references.includes(one))) ? [name] : [],
    );
  /** With `holdsByCode`, the object may also be written under a name that we cannot trace to its holder. */
  const add = (other: Directive, holders: string[], holdsByCode: boolean): void => {
    const { mutations } = getFacts(other).flow;
    for (const { kind, key, steps, isEarly, isCalled } of holders.flatMap((holder) => mutations.list(holder))) {
      const [name, ...deeper] = steps.filter((step) => step !== ITEM);
      const isShared =
        kind === 'escape' &&
        !isCalled &&
        deeper.length === 0 &&
        getOwn(model.fields, name ?? '')?.signal === 'writable';
      if (kind === 'call' && key && !name) calls.add(key);
      else if (name && (kind === 'change' || isShared))
        (isEarly || other !== scope.instance.directive ? overwrites : writes).add(name);
    }
    for (const name of holdsByCode ? mutations.changedProperties : []) if (!writes.has(name)) overwrites.add(name);
  };
  const isOther = (other: Directive): boolean =>
    other.origin === 'source' && other !== directive && Boolean(other.model);
  const listAt = ({ directives }: Site['node']): Directive[] =>
    directives.map((use) => assertDefined(linked.directives[use.directive])).filter(isOther);
  const addAround = (other: Directive, references: string[] = []): void => {
    const queries = listQuerying(other);
    // A directive that injects one around it often registers itself there.
    const holdsByCode = queries.length > 0 || listInjecting(directive, other).length > 0;
    if (holdsByCode || references.length > 0) add(other, [...references, ...queries], holdsByCode);
  };
  const addInside = (inner: ViewNode): void => {
    if (!('directives' in inner) || inner.directives.length === 0) return;
    for (const other of listAt(inner)) {
      const holders = listInjecting(other, directive);
      if (holders.length > 0) add(other, holders, false);
    }
  };

  const owner = scope.instance.directive;
  if (owner.origin === 'source' && owner.model)
    addAround(
      owner,
      node.references.filter((name) => site.names(name, directive)),
    );
  for (const other of listAt(node)) add(other, listInjecting(other, directive), true);
  for (let around = site.parent; around; around = around.parent)
    for (const other of listAt(around.node)) addAround(other);
  if (owner.origin === 'source') visitNodes(node.children, addInside);
  if (directive.origin === 'source') visitNodes(directive.template?.view.nodes ?? [], addInside);

  const unused = isAlone(site, directive) ? ALONE : NO_OUTSIDE_USE;
  if (writes.size + overwrites.size + calls.size === 0) return unused;
  const keep = (names: Set<string>): string[] => [...names].filter((name) => hasMember(model, name)).sort();
  const use = {
    writes: keep(writes),
    overwrites: keep(overwrites),
    calls: [...calls].filter((name) => getOwn(model.routines, name)).sort(),
  };
  return use.writes.length + use.overwrites.length + use.calls.length > 0 ? { ...unused, ...use } : unused;
}
