import { findDialogMethod, findProfile } from '../libraries/lookup';
import { emptyDirective, type LinkedDirective, type LinkedProgram } from '../model/directive';
import type { Overlay } from '../model/overlay';
import { someNode, visitNodes, type ElementNode, type ViewNode } from '../model/view';
import { hashContent } from '../support/hash';
import { assertDefined, collectReachable } from '../support/records';
import { STAND_IN_NAME } from './containers';

export function identifyContainer(overlay: Overlay): string {
  return `container#${hashContent(JSON.stringify(overlay))}`;
}

/** The name of what a dialog shows: its component's, with the reference if it is a template of that. */
export function nameContent({ content: { component, template } }: Overlay): string {
  return component.replace(/^.*#/, '') + (template === undefined ? '' : `#${template}`);
}

function listContentNodes({ content }: Overlay, { directives }: LinkedProgram): ViewNode[] {
  const nodes = directives[content.component]?.template?.view.nodes ?? [];
  const templates: ViewNode[] = [];
  visitNodes(nodes, (node) => {
    if (node.kind === 'template' && node.references.includes(content.template ?? '')) templates.push(node);
  });
  return content.template === undefined ? nodes : templates;
}

/** The directives in a dialog's content, and in the project's components there at any depth. */
export function listContentDirectives(overlay: Overlay, linked: LinkedProgram): LinkedDirective[] {
  const listUsed = (nodes: ViewNode[]): LinkedDirective[] => {
    const used: LinkedDirective[] = [];
    visitNodes(nodes, (node) => {
      const all = [node, ...(('outletElements' in node && node.outletElements?.elements) || [])];
      for (const one of all)
        for (const { directive } of 'directives' in one ? one.directives : [])
          used.push(assertDefined(linked.directives[directive]));
    });
    return used;
  };
  const listInside = ({ origin, template }: LinkedDirective): LinkedDirective[] =>
    origin === 'source' ? listUsed(template?.view.nodes ?? []) : [];
  return [...collectReachable(listUsed(listContentNodes(overlay, linked)), listInside)];
}

/** Whether some component in a dialog shows content that is not known, which may have its title. */
export function mayHideTitle(overlay: Overlay, linked: LinkedProgram): boolean {
  const own = assertDefined(linked.directives[overlay.content.component]);
  const isUnknownOutlet = (node: ViewNode): boolean =>
    'bindings' in node &&
    !node.outletElements &&
    node.bindings.some(({ name }) => /^ngComponentOutlet$|[pP]ortalOutlet$/.test(name));
  const components = listContentDirectives(overlay, linked).filter(
    ({ origin, component }) => origin === 'source' && component,
  );
  return [...(overlay.content.template === undefined ? [own] : []), ...components].some(
    ({ effects, template }) =>
      effects.embeds ?? (!template?.scopeIsComplete || someNode(template.view.nodes, isUnknownOutlet)),
  );
}

/**
 * A dialog's container as a component. Its source is the call, so that a finding about it stands where the config is.
 * A title that names the dialog from code shows as a label.
 */
export function createContainer(overlay: Overlay, linked: LinkedProgram): LinkedDirective {
  const { container, call = { file: '', line: 1, column: 1, text: '' } } = overlay;
  const { text, ...place } = call;
  const { title } = findDialogMethod(container);
  const isTitle = (one: LinkedDirective): boolean =>
    one.name === title?.class && findProfile(one)?.package === container.library;
  const isTitled = title && !container.labelledBy && listContentDirectives(overlay, linked).some(isTitle);
  const span = { start: 0, end: text.length };
  const attributes = Object.entries({
    role: container.role,
    'aria-modal': 'true',
    'aria-label': container.label ?? (isTitled ? STAND_IN_NAME : undefined),
    'aria-labelledby': container.labelledBy,
  }).flatMap(([name, value]) => (value === undefined ? [] : { name, value, span }));
  const empty = { bindings: [], references: [], directives: [], children: [] };
  const element: ElementNode = {
    kind: 'element',
    tag: 'div',
    namespace: 'html',
    head: span,
    span,
    attributes,
    ...empty,
  };
  const id = identifyContainer(overlay);
  const segments = [{ at: 0, ...place }];
  const view = { nodes: [element], slots: [], comments: [], gaps: [], errors: [] };
  return {
    ...emptyDirective(id, nameContent(overlay), place.file, 'source'),
    component: {
      scope: id,
      template: { file: place.file, inline: true, text, segments, declared: place, preserveWhitespaces: false },
    },
    template: { text, segments, view, scopeIsComplete: true },
    hostTag: 'div',
    hostBindings: [],
    problems: [],
  };
}
