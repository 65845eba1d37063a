import type { Render } from '../../expand/component';
import { serialise, type Mark } from '../../render/serialise';
import type { RenderedElement, RenderedNode } from '../../render/tree';
import type { Verdict } from '../catalogue';
import { DYNAMIC, type HtmlValidateProfile } from './html-validate-profile';
import { Sights } from './sights';
import { messagesAt, type Batch, type Message, type Validator } from './validator';

const POOL_CHARACTERS = 200_000;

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
    const shown = new Map<RenderedElement, string>();
    // A validation has a high fixed cost, so excerpts that cannot interfere are pooled.
    const trees: RenderedNode[][] = [];
    let pooled: RenderedNode[] = [];
    let pooledLength = 0;
    const allKeys = renders.map(({ nodes, html }) => {
      const keys = sights.keysOf(nodes);
      const fresh = new Map<RenderedElement, string>();
      for (const [element, key] of keys) if (!memory.has(key) && memory.set(key, [])) fresh.set(element, key);
      if (fresh.size === 0) return keys;
      const excerpt = sights.excerpt(nodes, fresh, shown);
      if (excerpt.standsAlone) trees.push(excerpt.nodes);
      else [pooled, pooledLength] = [pooled.concat(excerpt.nodes), pooledLength + html.length];
      if (pooledLength > POOL_CHARACTERS) {
        trees.push(pooled);
        [pooled, pooledLength] = [[], 0];
      }
      return keys;
    });
    for (const { mark, ...verdict } of [...trees, pooled].filter((tree) => tree.length > 0).flatMap(check)) {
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
