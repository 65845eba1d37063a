import { holdsIds, type HtmlSpec } from '../../html/spec';
import { getOwn } from '../../support/records';
import { createElement, type DocumentElement } from './nodes';

/** The attributes that must refer to a certain kind of element, with a tag of that kind. */
const TARGETS: Record<string, string> = { for: 'output', list: 'datalist', form: 'form', commandfor: 'dialog' };

function createTarget(from: DocumentElement, attribute: string, id: string): DocumentElement | undefined {
  if (attribute === 'popovertarget') return createElement('div', { id, popover: '' });
  if (attribute === 'aria-controls' && from.attributes.get('role') === 'tab')
    return createElement('div', { id, role: 'tabpanel' });
  const tag = getOwn(TARGETS, attribute);
  return tag === undefined ? undefined : createElement(tag, { id });
}

/** Creates an element for each id that a variant refers to and does not have. `ids` are those that it has. */
export function createMissingTargets(
  elements: DocumentElement[],
  ids: ReadonlySet<string>,
  spec: HtmlSpec,
): DocumentElement[] {
  const collectValues = (tag: RegExp, name: string): Set<string | undefined> =>
    new Set(elements.filter((element) => tag.test(element.tag)).map(({ attributes }) => attributes.get(name)));
  const [maps, labelled] = [collectValues(/^map$/, 'name'), collectValues(/./, 'aria-labelledby')];
  const targets = new Map<string, DocumentElement>();
  for (const element of elements) {
    const { attributes, rendered } = element;
    for (const [name, text] of attributes) {
      if (!rendered || name === 'id' || !holdsIds(spec.findGrammar(rendered.plan.view, name))) continue;
      for (const id of text.split(/\s+/).filter((one) => one && !ids.has(one)))
        targets.set(id, createTarget(element, name, id) ?? targets.get(id) ?? createElement('div', { id }));
    }
    const name = attributes.get('usemap')?.slice(1);
    if (name && !maps.has(name)) targets.set(`map ${name}`, createElement('map', { name }));
    // A tab without aria-controls needs a panel that refers to it with aria-labelledby.
    const tab = attributes.get('role') === 'tab' && !attributes.has('aria-controls') && attributes.get('id');
    if (tab && !labelled.has(tab))
      targets.set(`panel ${tab}`, createElement('div', { role: 'tabpanel', 'aria-labelledby': tab }));
  }
  return [...targets.values()];
}
