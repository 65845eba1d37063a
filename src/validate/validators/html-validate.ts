import type { Render } from '../../expand/component';
import { serialise, type Mark } from '../../render/serialise';
import type { RenderedElement, RenderedNode } from '../../render/tree';
import { remember } from '../../support/records';
import type { Verdict } from '../catalogue';
import { DYNAMIC, type HtmlValidateProfile } from './html-validate-profile';
import { messagesAt, type Batch, type Message, type Validator } from './validator';

/** Elements that the default rules judge by all that is in them. */
const JUDGED_WHOLE = /^(a|button|h[1-6]|label|map|hgroup)$/;
/** Elements that they judge by the order and number of their children. */
const JUDGED_BY_CHILDREN = /^(audio|details|fieldset|figure|head|html|object|picture|select|table|video)$/;

type Remembered = Verdict & { attribute?: string };

/** For each element of a state, a key for all that the default rules can see of it. */
function keysOf(nodes: RenderedNode[], startOf: (element: RenderedElement) => string): Map<RenderedElement, string> {
  const keys = new Map<RenderedElement, string>();
  const whole = (node: RenderedNode): string => {
    if (node.kind === 'element') return `${startOf(node)}${node.children.map(whole).join('')}/`;
    return node.kind === 'unseen' || node.doubtful || node.text.trim() ? 't' : '';
  };
  const labels: [RenderedElement, string][] = [];
  const ids = new Map<string, string>();
  let mains = '';
  const visit = (some: RenderedNode[], inherited: string, siblings: string): void => {
    for (const node of some) {
      if (node.kind !== 'element') continue;
      const { tag } = node.plan.source;
      const start = startOf(node);
      const children = JUDGED_BY_CHILDREN.test(tag)
        ? node.children.map((child) => (child.kind === 'element' ? startOf(child) : child.kind)).join()
        : '';
      if (tag === 'main' || tag === 'map') mains += start;
      keys.set(
        node,
        inherited +
          siblings +
          (JUDGED_WHOLE.test(tag) ? whole(node) : start) +
          children +
          (tag === 'main' || tag === 'map' ? mains : ''),
      );
      let hides = '';
      for (const { plan, text } of node.attributes) {
        if (plan.name === 'id' && !ids.has(text)) ids.set(text, start);
        else if (plan.name === 'for') labels.push([node, text]);
        else if (plan.name === 'hidden' || plan.name === 'aria-hidden' || plan.name === 'inert') hides = start;
      }
      visit(node.children, inherited + hides, children);
    }
  };
  visit(nodes, '', '');
  for (const [label, id] of labels) keys.set(label, `${keys.get(label)}${ids.get(id) ?? ''}`);
  return keys;
}

/** Runs html-validate on variants, with whatever is unknown marked as dynamic. */
export class HtmlValidateAdapter implements Validator {
  constructor(private readonly profileOf: (file: string) => Promise<HtmlValidateProfile>) {}

  async validate(batches: Batch[]): Promise<Message[][][]> {
    const results: Message[][][] = [];
    for (const { file, renders } of batches) {
      const profile = await this.profileOf(file);
      const check = ({ nodes }: Render): Message[] => {
        const { html, marks } = serialise(nodes, '', DYNAMIC);
        return messagesAt(marks, profile.check(html));
      };
      results.push(profile.isLocal && renders.length > 1 ? this.checkWhatIsNew(renders, check) : renders.map(check));
    }
    return results;
  }

  /** Variants of one template mostly repeat each other. One that shows no element in a new light is answered from memory. */
  private checkWhatIsNew(renders: Render[], check: (render: Render) => Message[]): Message[][] {
    const memory = new Map<string, Remembered[]>();
    const numbers = new Map<string, string>();
    // Attributes that no state changes are one array, shared by all renders.
    const starts = new Map<RenderedElement['attributes'], string>();
    const startOf = ({ plan, attributes }: RenderedElement): string =>
      remember(starts, attributes, () => {
        const values = attributes.map((one) =>
          one.plan.name === 'class' ? '' : `${one.plan.name}=${one.doubtful ? DYNAMIC : one.text}`,
        );
        return remember(numbers, `${plan.source.head.start} ${values.join(' ')}`, () => `<${numbers.size}>`);
      });
    return renders.map((render) => {
      const keys = keysOf(render.nodes, startOf);
      if ([...keys.values()].some((key) => !memory.has(key))) {
        const messages = check(render);
        const found = new Map<RenderedElement, Remembered[]>();
        for (const { mark, ...verdict } of messages) {
          if (mark.kind === 'text') continue;
          remember(found, mark.element, () => []).push({
            ...verdict,
            attribute: mark.kind === 'attribute' ? mark.attribute.plan.name : undefined,
          });
        }
        for (const [element, key] of keys) remember(memory, key, () => found.get(element) ?? []);
        return messages;
      }
      return [...keys].flatMap(([element, key]) =>
        (memory.get(key) ?? []).map(({ attribute: name, ...verdict }): Message => {
          const attribute = element.attributes.find(({ plan }) => plan.name === name);
          const mark: Mark = attribute
            ? { kind: 'attribute', element, attribute, start: 0, end: 0 }
            : { kind: 'element', element, start: 0, end: 0 };
          return { ...verdict, mark };
        }),
      );
    });
  }
}
