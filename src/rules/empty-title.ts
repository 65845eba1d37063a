import type { ComposedNode } from '../compose/tree';
import type { Rule } from './rule';

function isTitle(node: ComposedNode): boolean {
  return node.kind === 'element' && node.tag === 'title' && node.children.length > 0;
}

/** An index.html with no title: https://www.w3.org/WAI/WCAG22/Understanding/page-titled */
export const emptyTitle: Rule = {
  id: 'empty-title',
  severity: 'warning',
  impact: 'accessibility',
  extendsValidator: true,
  scope: [],
  isForPages: true,
  create: (context) => ({
    element(element) {
      if (element.tag !== 'head' || element.children.some(isTitle)) return;
      const title = element.children.find((child) => child.kind === 'element' && child.tag === 'title');
      context.report(title?.kind === 'element' ? title : element, {
        message: title ? '<title> is empty' : 'the page has no <title>',
        hint: "give index.html a <title>, which shows until a route's own replaces it",
        needsPage: true,
      });
    },
  }),
};
