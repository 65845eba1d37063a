import type { TemplatePlace } from '../model/diagnostic';
import type { Span } from '../model/view';
import { getSpan, isOwn, type Placement, type VisibleNode } from './tree';

export function isLibrary({ instance }: Placement): boolean {
  return instance.directive.origin === 'library';
}

/** A span in a placed template. A library's is of no use to open, so the use that leads there stands for it. */
export function locate(placement: Placement, span: Span, message: string): TemplatePlace {
  const { host, instance } = placement;
  if (host && isLibrary(placement)) return locate(host.placement, getSpan(host), message);
  return { component: instance.directive.id, span, message };
}

/** The places that lead from the outermost use to a node, and the node's own. */
export function traceRoute(node: VisibleNode, message: string): TemplatePlace[] {
  const through = node.placement.hosts
    .slice(1)
    .filter(({ placement }) => !isLibrary(placement))
    .map((host) => locate(host.placement, getSpan(host), `through <${host.tag}>`));
  return [...through, locate(node.placement, getSpan(node), message)];
}

/** `<div>`, or `text`. */
export function nameNode(node: VisibleNode): string {
  return node.kind === 'element' ? `<${node.tag}>` : 'text';
}

/** ` (from Child)` for a child's node, and nothing for one of the template under test. */
export function nameOrigin(node: VisibleNode): string {
  return isOwn(node) ? '' : ` (from ${node.placement.instance.directive.name})`;
}

export function describeNode(node: VisibleNode): string {
  return nameNode(node) + nameOrigin(node);
}
