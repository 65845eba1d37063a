import type { Render } from '../../expand/component';
import { serialise, type Mark } from '../../render/serialise';
import type { RenderedElement, RenderedNode } from '../../render/tree';
import { getOrCreate } from '../../support/records';
import type { Verdict } from '../catalogue';
import { Excerpts } from './excerpts';
import { DYNAMIC, type HtmlValidateProfile } from './html-validate-profile';
import { ExcerptKeys } from './excerpt-keys';
import { messagesAt, type Batch, type Message, type Validator } from './validator';

type Remembered = Verdict & { attribute?: string };

function markOf(element: RenderedElement, name: string | undefined): Mark {
  const attribute = name === undefined ? undefined : element.attributes.find(({ plan }) => plan.name === name);
  const place = { element, start: 0, end: 0 };
  return attribute ? { kind: 'attribute', attribute, ...place } : { kind: 'element', ...place };
}

function checkWhole(profile: HtmlValidateProfile, nodes: RenderedNode[]): Message[] {
  const { html, marks } = serialise(nodes, '', DYNAMIC);
  return messagesAt(marks, profile.check(html));
}

/** Runs html-validate on variants, with whatever is unknown marked as dynamic. */
export class HtmlValidateAdapter implements Validator {
  private readonly excerpts = new Map<HtmlValidateProfile, Excerpts>();

  constructor(private readonly profileOf: (file: string) => Promise<HtmlValidateProfile>) {}

  async validate(batches: Batch[]): Promise<Message[][][]> {
    const results: Message[][][] = [];
    for (const { file, renders } of batches) {
      const profile = await this.profileOf(file);
      results.push(
        profile.isLocal
          ? this.checkWhatIsNew(renders, profile)
          : renders.map(({ nodes }) => checkWhole(profile, nodes)),
      );
    }
    return results;
  }

  /** Variants of one template mostly repeat each other, so only what each shows in a new light is validated. */
  private checkWhatIsNew(renders: Render[], profile: HtmlValidateProfile): Message[][] {
    const memory = new Map<string, Remembered[]>();
    const excerptKeys = new ExcerptKeys();
    const shown = new Map<RenderedElement, string>();
    const wholes: RenderedNode[][] = [];
    const apart: RenderedNode[][] = [];
    const allKeys = renders.map(({ nodes }) => {
      const keys = excerptKeys.keysOf(nodes);
      const fresh = new Map<RenderedElement, string>();
      for (const [element, key] of keys) if (!memory.has(key) && memory.set(key, [])) fresh.set(element, key);
      if (fresh.size === 0) return keys;
      const excerpt = excerptKeys.excerpt(nodes, fresh, shown);
      (excerpt.standsAlone ? wholes : apart).push(excerpt.nodes);
      return keys;
    });
    const found = [
      ...wholes.flatMap((nodes) => checkWhole(profile, nodes)),
      ...getOrCreate(this.excerpts, profile, () => new Excerpts(profile)).check(apart.flat()),
    ];
    for (const { mark, ...verdict } of found) {
      const key = mark.kind === 'text' ? undefined : shown.get(mark.element);
      const attribute = mark.kind === 'attribute' ? mark.attribute.plan.name : undefined;
      if (key !== undefined) memory.get(key)?.push({ ...verdict, attribute });
    }
    return allKeys.map((keys) => {
      const messages: Message[] = [];
      for (const [element, key] of keys) {
        for (const { attribute, ...verdict } of memory.get(key) ?? [])
          messages.push({ ...verdict, mark: markOf(element, attribute) });
      }
      return messages;
    });
  }
}
