import { getOrCreate } from '../../support/records';
import type { Verdict } from '../catalogue';
import { CUSTOM, isForeign, tagOf } from '../signatures';
import type { HtmlValidateProfile } from '../validators/html-validate-profile';

/** A verdict on the last element of a chain. `culprit` is the index of the ancestor that it clashes with. */
export interface Breach {
  verdict: Verdict;
  culprit: number;
  relation: 'child' | 'descendant' | 'parent';
}

/**
 * Puts html-validate's content-model rules to an element and one ancestor at a time.
 * Few such pairs differ, so a whole application costs a few hundred tiny validations.
 */
export class ContentModel {
  private readonly verdicts = new Map<string, Verdict | undefined>();

  constructor(private readonly profile: HtmlValidateProfile) {}

  /** Whether the content that an element may hold is its parent's to say. */
  isTransparent(signature: string): boolean {
    return signature === CUSTOM || Boolean(this.profile.getMetadata(tagOf(signature))?.transparent);
  }

  restrictsDescendants(signature: string): boolean {
    return !isForeign(signature) && Boolean(this.profile.getMetadata(tagOf(signature))?.permittedDescendants);
  }

  /** `chain` holds signatures from the outermost known ancestor to the element. */
  breachOf(chain: string[]): Breach | undefined {
    const last = chain.length - 1;
    const [parent, element] = [chain[last - 1], chain[last] ?? ''];
    if (!parent || isForeign(parent)) return undefined;
    // What an unknown element is cannot be said, so it is taken to fit anywhere.
    if (element !== CUSTOM && !this.profile.getMetadata(tagOf(element))) return undefined;

    let holder = last - 1;
    while (holder > 0 && this.isTransparent(chain[holder] ?? '') && this.passesOn(chain[holder] ?? '', element))
      holder--;
    const holds = chain[holder] ?? '';
    const content = isForeign(holds) ? undefined : this.ask('element-permitted-content', [holds, element]);
    if (content) return { verdict: content, culprit: holder, relation: 'child' };
    const inside = this.descendantBreach(chain);
    if (inside) return inside;
    const placed = this.ask('element-permitted-parent', [parent, element]) ?? this.requiredAncestor(chain);
    return placed && { verdict: placed, culprit: last - 1, relation: 'parent' };
  }

  /** A `<video>` keeps its `<source>` and `<track>` to itself. */
  private passesOn(transparent: string, element: string): boolean {
    return !/^(source|track|param|area)\b/.test(element) || transparent === CUSTOM;
  }

  descendantBreach(chain: string[]): Breach | undefined {
    const element = chain.at(-1) ?? '';
    for (let at = chain.length - 2; at >= 0; at--) {
      const ancestor = chain[at] ?? '';
      if (!this.restrictsDescendants(ancestor)) continue;
      // An element with no metadata between them leaves only the rule for descendants.
      const verdict = this.ask('element-permitted-content', [ancestor, 'x-between', element]);
      if (verdict) return { verdict, culprit: at, relation: 'descendant' };
    }
    return undefined;
  }

  /** `<dt>` and `<dd>` need a `<dl>` at most two levels up; what is further up may be out of sight. */
  private requiredAncestor(chain: string[]): Verdict | undefined {
    const [parent, element] = chain.slice(-2);
    if ((element !== 'dt' && element !== 'dd') || (parent === 'div' && chain.length < 3)) return undefined;
    return this.ask('element-required-ancestor', chain.slice(-3));
  }

  private ask(rule: string, chain: string[]): Verdict | undefined {
    return getOrCreate(this.verdicts, `${rule} ${chain.join('>')}`, () => {
      const tags = chain.map((signature) => `<${isForeign(signature) ? tagOf(signature) : signature}>`);
      const start = tags.slice(0, -1).join('').length;
      const closing = chain
        .map(tagOf)
        .filter((tag) => !this.profile.getMetadata(tag)?.void)
        .map((tag) => `</${tag}>`)
        .reverse();
      return this.profile
        .checkNesting(tags.join('') + closing.join(''))
        .find((message) => message.rule === rule && message.offset >= start);
    });
  }
}
