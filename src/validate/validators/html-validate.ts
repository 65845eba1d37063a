import type { Render } from '../../expand/component';
import { serialise, type Mark } from '../../render/serialise';
import type { RenderedElement, RenderedNode } from '../../render/tree';
import { remember } from '../../support/records';
import type { Verdict } from '../catalogue';
import { DYNAMIC, type HtmlValidateProfile } from './html-validate-profile';
import { Sights } from './sights';
import { messagesAt, type Batch, type Message, type Validator } from './validator';

type Remembered = Verdict & { attribute?: string };

function markOf(element: RenderedElement, name: string | undefined): Mark {
  const attribute = name === undefined ? undefined : element.attributes.find(({ plan }) => plan.name === name);
  const place = { element, start: 0, end: 0 };
  return attribute ? { kind: 'attribute', attribute, ...place } : { kind: 'element', ...place };
}

/** Runs html-validate on variants, with whatever is unknown marked as dynamic. */
export class HtmlValidateAdapter implements Validator {
  constructor(private readonly profileOf: (file: string) => Promise<HtmlValidateProfile>) {}

  async validate(batches: Batch[]): Promise<Message[][][]> {
    const results: Message[][][] = [];
    for (const { file, renders } of batches) {
      const profile = await this.profileOf(file);
      const check = (nodes: RenderedNode[]): Message[] => {
        const { html, marks } = serialise(nodes, '', DYNAMIC);
        return messagesAt(marks, profile.check(html));
      };
      results.push(profile.isLocal ? this.checkWhatIsNew(renders, check) : renders.map(({ nodes }) => check(nodes)));
    }
    return results;
  }

  /** Variants of one template mostly repeat each other, so only what each shows in a new light is validated. */
  private checkWhatIsNew(renders: Render[], check: (nodes: RenderedNode[]) => Message[]): Message[][] {
    const memory = new Map<string, Remembered[]>();
    const sights = new Sights();
    return renders.map(({ nodes }) => {
      const keys = sights.keysOf(nodes);
      const fresh = new Set<RenderedElement>();
      for (const [element, key] of keys) if (!memory.has(key) && memory.set(key, [])) fresh.add(element);
      if (fresh.size > 0) {
        const keysByPlan = new Map([...fresh].map((element) => [element.plan, keys.get(element) ?? '']));
        for (const { mark, ...verdict } of check(sights.around(nodes, fresh))) {
          const key = mark.kind === 'text' ? undefined : keysByPlan.get(mark.element.plan);
          const attribute = mark.kind === 'attribute' ? mark.attribute.plan.name : undefined;
          if (key !== undefined) remember(memory, key, () => []).push({ ...verdict, attribute });
        }
      }
      const messages: Message[] = [];
      for (const [element, key] of keys) {
        for (const { attribute, ...verdict } of memory.get(key) ?? [])
          messages.push({ ...verdict, mark: markOf(element, attribute) });
      }
      return messages;
    });
  }
}
