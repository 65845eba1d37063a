import { emptyDirective, type Directive, type LinkedDirective } from '../model/directive';
import { wholeFile } from '../model/positions';
import { listReadNames, type View } from '../model/view';

/** The root element of a description that gives attributes to the described element itself. */
const HOST_TAG = 'ng-host';

/** Makes a component of a description. `file` says where it comes from. */
export function createDescription(id: string, name: string, file: string, text: string): Directive {
  const declared = { file, line: 1, column: 1 };
  const template = { file, inline: true, text, segments: wholeFile(file), declared, preserveWhitespaces: false };
  return { ...emptyDirective(id, name, file, 'library'), isDescription: true, component: { scope: id, template } };
}

/** Moves `<ng-host>` out of a description's view, and notes the names that the description reads from a use. */
export function linkDescription(description: LinkedDirective): LinkedDirective {
  const { template } = description;
  if (!template) return description;
  const names = listReadNames(template.view.nodes);
  const reads = [...names].flatMap((name) => [name, name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)]);
  const linked = { ...description, effects: { attributes: [], reads } };
  const [root] = template.view.nodes;
  if (root?.kind !== 'element' || root.tag !== HOST_TAG) return linked;
  const view: View = { ...template.view, nodes: [...root.children, ...template.view.nodes.slice(1)] };
  const host = Object.fromEntries(root.attributes.map(({ name, value }) => [name, value]));
  return { ...linked, host, hostBindings: root.bindings, template: { ...template, view } };
}
