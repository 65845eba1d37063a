import { holdsIds, type HtmlSpec } from '../../html/spec';
import { getOwn } from '../../support/records';
import { added, type Box } from './box';

/** What a reference must point at, where any element will not do. */
const TARGETS: Record<string, string> = { for: 'output', list: 'datalist', form: 'form', commandfor: 'dialog' };

function targetOf(from: Box, attribute: string, id: string): Box | undefined {
  if (attribute === 'popovertarget') return added('div', { id, popover: '' });
  if (attribute === 'aria-controls' && from.attributes.get('role') === 'tab')
    return added('div', { id, role: 'tabpanel' });
  const tag = getOwn(TARGETS, attribute);
  return tag === undefined ? undefined : added(tag, { id });
}

/** Elements for what a variant refers to and what lies outside it. `ids` are those that it has. */
export function missingTargets(boxes: Box[], ids: ReadonlySet<string>, spec: HtmlSpec): Box[] {
  const valuesOf = (tag: RegExp, name: string): Set<string | undefined> =>
    new Set(boxes.filter((box) => tag.test(box.tag)).map(({ attributes }) => attributes.get(name)));
  const [maps, labelled] = [valuesOf(/^map$/, 'name'), valuesOf(/./, 'aria-labelledby')];
  const targets = new Map<string, Box>();
  for (const box of boxes) {
    const { attributes, element } = box;
    for (const [name, text] of attributes) {
      if (!element || name === 'id' || !holdsIds(spec.findGrammar(element.plan.view, name))) continue;
      for (const id of text.split(/\s+/).filter((one) => one && !ids.has(one)))
        targets.set(id, targetOf(box, name, id) ?? targets.get(id) ?? added('div', { id }));
    }
    const name = attributes.get('usemap')?.slice(1);
    if (name && !maps.has(name)) targets.set(`map ${name}`, added('map', { name }));
    // A panel may name its tab, and not the tab its panel.
    const tab = attributes.get('role') === 'tab' && !attributes.has('aria-controls') && attributes.get('id');
    if (tab && !labelled.has(tab))
      targets.set(`panel ${tab}`, added('div', { role: 'tabpanel', 'aria-labelledby': tab }));
  }
  return [...targets.values()];
}
