import { Validator } from 'html-validate';
import { getOrCreate } from '../../support/records';
import type { ChildRules, ContentModel, Violation } from '../../compose/content-model';
import type { Diagnostic } from '../../model/diagnostic';
import { CUSTOM, isForeign, readTag } from '../../compose/signatures';
import type { HtmlValidateProfile } from './profile';

const SELECT_PART = /^(select|optgroup|option)$/;

/** The middle of html-validate's "<li> element requires a <ul> element as parent", to quote in our own message. */
function readRequirement({ message }: Diagnostic): string {
  return message.replace(/^.*? element /, '').replace(/ element| as parent| as (strict )?ancestor/g, '');
}

/**
 * Puts html-validate's content-model rules to an element and one ancestor at a time.
 * Few such pairs differ, so a whole application costs a few hundred tiny validations.
 */
export class HtmlValidateContentModel implements ContentModel {
  private readonly diagnostics = new Map<string, Diagnostic | undefined>();
  private readonly childRules = new Map<string, ChildRules>();

  constructor(private readonly profile: HtmlValidateProfile) {}

  describes(tag: string): boolean {
    return this.profile.getMetadata(tag) !== null;
  }

  isTransparent(signature: string): boolean {
    return signature === CUSTOM || Boolean(this.profile.getMetadata(readTag(signature))?.transparent);
  }

  restrictsDescendants(signature: string): boolean {
    return !isForeign(signature) && Boolean(this.profile.getMetadata(readTag(signature))?.permittedDescendants);
  }

  findViolation(chain: string[]): Violation | undefined {
    const last = chain.length - 1;
    const [parent, element] = [chain[last - 1], chain[last] ?? ''];
    if (!parent || isForeign(parent)) return undefined;
    // What an unknown element is cannot be said, so it is taken to fit anywhere.
    if (element !== CUSTOM && !this.profile.getMetadata(readTag(element))) return undefined;

    let holder = last - 1;
    while (holder > 0 && this.passesOn(chain, holder)) holder--;
    const holds = chain[holder] ?? '';
    // An <area> is phrasing content at any depth in a <map>.
    const map = element.startsWith('area') && chain.includes('map') ? ['map'] : [];
    const content = isForeign(holds) ? undefined : this.ask('element-permitted-content', [...map, holds, element]);
    if (content) return { rule: content.rule, culprit: holder, relation: 'child' };
    const inside = this.findDescendantViolation(chain);
    if (inside) return inside;
    const placed = this.ask('element-permitted-parent', [parent, element]) ?? this.requiredAncestor(chain);
    return placed && { rule: placed.rule, culprit: last - 1, relation: 'parent', requirement: readRequirement(placed) };
  }

  /** Whether an ancestor leaves it to its own parent to accept the last element of the chain. */
  private passesOn(chain: string[], index: number): boolean {
    const ancestor = chain[index] ?? '';
    // https://html.spec.whatwg.org/multipage/grouping-content.html#the-div-element
    if (ancestor === 'div') return SELECT_PART.test(chain.findLast((one, at) => at < index && one !== 'div') ?? '');
    // A <video> keeps its <source> and <track> to itself.
    const isKept = ancestor !== CUSTOM && /^(source|track|param|area)\b/.test(chain.at(-1) ?? '');
    return this.isTransparent(ancestor) && !isKept;
  }

  private listSingleKinds(tag: string): string[] {
    const permitted = this.profile.getMetadata(tag)?.permittedContent ?? [];
    return permitted.flatMap((entry) => (typeof entry === 'string' && entry.endsWith('?') ? entry.slice(0, -1) : []));
  }

  arrangesChildren(tag: string): boolean {
    return Boolean(this.profile.getMetadata(tag)?.permittedOrder) || this.listSingleKinds(tag).length > 0;
  }

  findChildRules(parent: string, child: string): ChildRules {
    return getOrCreate(this.childRules, `${parent}>${child}`, () => {
      const element = this.profile.createElement(readTag(child), isForeign(child) ? readTag(child) : child);
      const isOfKind = (kind: string): boolean => Validator.validatePermitted(element, [kind]);
      const order = this.profile.getMetadata(parent)?.permittedOrder ?? [];
      return {
        ranks: order.flatMap((kind, rank) => (isOfKind(kind) ? [rank] : [])),
        singleKinds: this.listSingleKinds(parent).filter(
          (kind) => !(child === CUSTOM && kind.startsWith('@')) && isOfKind(kind),
        ),
      };
    });
  }

  findDescendantViolation(chain: string[]): Violation | undefined {
    const element = chain.at(-1) ?? '';
    for (let at = chain.length - 2; at >= 0; at--) {
      const ancestor = chain[at] ?? '';
      if (!this.restrictsDescendants(ancestor)) continue;
      // An element with no metadata between them leaves only the rule for descendants.
      const diagnostic = this.ask('element-permitted-content', [ancestor, 'x-between', element]);
      if (diagnostic) return { rule: diagnostic.rule, culprit: at, relation: 'descendant' };
    }
    return undefined;
  }

  /** `<dt>` and `<dd>` need a `<dl>` at most two levels up; what is further up may be out of sight. */
  private requiredAncestor(chain: string[]): Diagnostic | undefined {
    const [parent, element] = chain.slice(-2);
    if ((element !== 'dt' && element !== 'dd') || (parent === 'div' && chain.length < 3)) return undefined;
    return this.ask('element-required-ancestor', chain.slice(-3));
  }

  private ask(rule: string, chain: string[]): Diagnostic | undefined {
    return getOrCreate(this.diagnostics, `${rule} ${chain.join('>')}`, () => {
      const tags = chain.map((signature) => `<${isForeign(signature) ? readTag(signature) : signature}>`);
      const start = tags.slice(0, -1).join('').length;
      const closing = chain
        .map(readTag)
        .filter((tag) => !this.profile.getMetadata(tag)?.void)
        .map((tag) => `</${tag}>`)
        .reverse();
      return this.profile
        .checkNesting(tags.join('') + closing.join(''))
        .find((message) => message.rule === rule && message.offset >= start);
    });
  }
}
