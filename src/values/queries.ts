import type { Query } from '../model/class';
import { listArms, visitNodes, type ElementNode, type Tagged, type ViewNode } from '../model/view';
import { assertDefined } from '../support/records';
import { TRUE, type Formula } from './formula';
import { findProvided, type Site } from './site';
import { known, type Value } from './value';

/** A list has an arm for each combination of its items' conditions, so these are few. */
const MAX_CONDITIONS = 4;

/** A result that exists under `condition`. Without a value, it and all that follow it are unknown. */
interface Result {
  condition: Formula;
  value?: Value;
}

/** Without `descendants`, a query looks through blocks, templates and containers, and into no element. */
function isDirectChild(nodes: ViewNode[], wanted: Tagged): boolean {
  return nodes.some(
    (node) =>
      node === wanted ||
      ((node.kind !== 'element' || node.tag === 'ng-container') &&
        listArms(node).some(({ children }) => isDirectChild(children, wanted))),
  );
}

function matches({ context }: Site, node: ViewNode & Tagged, { token, references }: Query): boolean {
  if (references) return references.some((name) => node.references.includes(name));
  if (token === 'TemplateRef') return node.kind === 'template';
  return node.directives.some(
    (use) => findProvided(assertDefined(context.linked.directives[use.directive]), token) !== undefined,
  );
}

function readResult(site: Site, { token, references, read = token }: Query): Value {
  const reference = references?.find((name) => site.node.references.includes(name));
  const provider = read
    ? site.directives.find(({ directive }) => findProvided(directive, read))?.instance
    : site.findReferenced(reference ?? '');
  const template = !read || read === 'TemplateRef' ? site.toTemplate() : undefined;
  return (
    provider?.toValue() ??
    template ??
    site.scope.instance.unknown(`${read} at ${site.scope.path} ${site.node.head.start}`, true)
  );
}

function collectResults(host: Site, query: Query, site: Site, into: Result[]): Result[] {
  const isInReach = (node: Tagged): boolean => query.descendants || isDirectChild(host.node.children, node);
  for (const inner of site.content.toSorted((a, b) => a.node.span.start - b.node.span.start)) {
    const { node } = inner;
    const condition = inner.condition === host.condition ? TRUE : inner.condition;
    if (matches(host, node, query) && isInReach(node)) into.push({ condition, value: readResult(inner, query) });
    collectResults(host, query, inner, into);
    if (node.kind !== 'template' || inner.isEmbedded) continue;
    // Whatever renders this template adds its content to the query.
    visitNodes(node.children, (hidden) => {
      if ('directives' in hidden && matches(host, hidden, query) && isInReach(hidden)) into.push({ condition });
    });
  }
  return into;
}

/** What a content query on `host` finds. `unknown` stands for what cannot be told. */
export function queryContent(host: Site, query: Query, unknown: Value): Value {
  const { evaluator, isUnrolled } = host.context;
  const { symbols } = evaluator;
  if (!isUnrolled || (!query.token && !query.references)) return unknown;
  const results = collectResults(host, query, host, []);
  const isScopeComplete = host.scope.instance.directive.template?.scopeIsComplete;
  if (query.token && !isScopeComplete && host.node.children.length > 0) results.push({ condition: TRUE });
  if (query.first)
    return results.reduceRight<Value>(
      (rest, { condition, value }) => symbols.choice(condition, value ?? unknown, rest),
      known(undefined),
    );

  const tests = [...new Set(results.map(({ condition }) => condition))].filter((condition) => condition !== TRUE);
  if (tests.length > MAX_CONDITIONS || results.some(({ value }) => !value)) return unknown;
  const build = ([test, ...rest]: Formula[], shown: Result[]): Value =>
    test
      ? symbols.choice(
          test,
          build(rest, shown),
          build(
            rest,
            shown.filter(({ condition }) => condition !== test),
          ),
        )
      : { kind: 'list', items: shown.flatMap(({ value }) => value ?? []) };
  return build(tests, results);
}

/** The first element in a view with one of these references, and whether it always renders. */
export function findReferencedElement(
  nodes: ViewNode[],
  references: string[],
): { node: ElementNode; isStatic: boolean } | undefined {
  for (const node of nodes) {
    if (node.kind === 'element' && references.some((name) => node.references.includes(name)))
      return { node, isStatic: true };
    for (const { children } of listArms(node)) {
      const found = findReferencedElement(children, references);
      if (found) return { node: found.node, isStatic: found.isStatic && node.kind === 'element' };
    }
  }
  return undefined;
}

export function holdsTemplate(value: Value): boolean {
  if (value.kind === 'choice') return holdsTemplate(value.yes) || holdsTemplate(value.no);
  if (value.kind === 'list') return value.items.some(holdsTemplate);
  if (value.kind === 'symbol') return value.template !== undefined;
  return value.kind === 'record' ? [...value.fields.values()].some(holdsTemplate) : value.kind === 'template';
}

export function holdsUnplacedTemplate({ content }: Site): boolean {
  return content.some(
    (site) =>
      (site.node.kind === 'template' && !site.isEmbedded && site.node.children.length > 0) ||
      holdsUnplacedTemplate(site),
  );
}
