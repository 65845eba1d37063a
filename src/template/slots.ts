import { listArms, type ViewNode } from '../model/view';

/**
 * Numbers each `ng-content` as Angular's compiler does, and gives their selectors: a view's own come first, then those
 * of the blocks and templates in it. The order decides which of several matching slots gets a node.
 */
export function numberSlots(view: ViewNode[], selectors: string[] = []): string[] {
  const embedded: ViewNode[][] = [];
  const visit = (nodes: ViewNode[]): void => {
    for (const node of nodes) {
      if (node.kind === 'slot') node.index = selectors.push(node.select) - 1;
      if (node.kind === 'element') visit(node.children);
      else embedded.push(...listArms(node).map(({ children }) => children));
    }
  };
  visit(view);
  for (const nodes of embedded) numberSlots(nodes, selectors);
  return selectors;
}
