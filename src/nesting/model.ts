import type { ContentModel, Violation } from '../compose/content-model';
import { isKnown, type PossibleValues } from '../compose/possible-values';
import type { ComposeContext, ComposedScope, Marks } from '../compose/scope';
import { createSignature } from '../compose/signatures';
import { findOutermostUse, findTemplateUnderTest, listAncestors } from '../compose/tree';
import { HOLDS_NO_TEXT } from '../html/contexts';
import { listMarkupPaths } from '../html/sanitised-markup';
import type { PlanElement, PlanText } from '../plan/plan';
import { assertDefined, getOrCreate } from '../support/records';
import type { Formula } from '../values/formula';
import type { Value } from '../values/value';
import { BrowserParser, TEXT, type Repair } from './browser-parser';

/**
 * Ancestors that the parser reacts to at any depth, beside those that restrict their descendants.
 * https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody
 */
const PARSER_SCOPES = /^(p|li|dd|dt|nobr|ruby|select|option|optgroup|td|th|caption|svg:.*|math:.*)$/;

/** Whether some of a text is there whatever its unknown parts are. */
function hasFixedText(value: Value): boolean {
  if (value.kind === 'concat') return value.parts.some(hasFixedText);
  return value.kind === 'known' && /[^ \t\n\f\r]/.test(String(value.value ?? ''));
}

export function isFixedText({ isMarkup, value }: PlanText): boolean {
  return !isMarkup && hasFixedText(value);
}

/** The nodes of each known value of an `[innerHTML]` binding, as chains of signatures. */
export function listKnownMarkup(text: PlanText, values: PossibleValues): { condition: Formula; paths: string[][] }[] {
  const known = text.isMarkup ? values.ofMarkup(text.value).filter(isKnown) : [];
  return known.map(({ condition, text: markup }) => ({ condition, paths: listMarkupPaths(markup) }));
}

/** The signatures from an ancestor down to a node, with what is wrong with that node. Equal chains are one object. */
export interface Chain {
  signatures: string[];
  violation?: Violation;
  repair?: Repair;
  /** For a text: the index of the ancestor that may hold none. */
  textHolder?: number;
  longer: Map<string, Chain>;
}

/** Where a node may go, by the content model and by the parser. */
export class NestingModel {
  readonly parser = new BrowserParser();
  readonly empty: Chain = { signatures: [], longer: new Map() };
  private readonly clashes = new Map<Marks, Map<string, boolean>>();

  constructor(private readonly content: ContentModel) {}

  extend(chain: Chain, signature: string): Chain {
    return getOrCreate(chain.longer, signature, (): Chain => {
      const signatures = [...chain.signatures, signature];
      const longer = new Map<string, Chain>();
      if (signature !== TEXT) {
        const violation = this.content.findViolation(signatures);
        return { signatures, longer, violation, repair: this.parser.findRepair(signatures) };
      }
      const textHolder = chain.signatures.findLastIndex((one) => !this.content.isTransparent(one));
      if (!HOLDS_NO_TEXT.has(signatures[textHolder] ?? '')) return { signatures, longer };
      return { signatures, longer, textHolder, repair: this.parser.findRepair(signatures) };
    });
  }

  /** Whether anything is wrong with the last node of a chain. */
  rejects(signatures: string[]): boolean {
    const { violation, repair, textHolder } = signatures.reduce((chain, one) => this.extend(chain, one), this.empty);
    return (violation ?? repair ?? textHolder) !== undefined;
  }

  constrainsDescendants(signature: string): boolean {
    return PARSER_SCOPES.test(signature) || this.content.restrictsDescendants(signature);
  }

  /** Whether a child with these signatures can clash with the ancestors in `chain`. With `isFar`, none is its parent. */
  canClash(chain: string[], marks: Marks, isFar: boolean): boolean {
    const known = getOrCreate(this.clashes, marks, () => new Map<string, boolean>());
    return getOrCreate(known, `${isFar} ${chain.join('>')}`, () => {
      if (!isFar && [...marks.atRoot].some((root) => this.rejects([...chain, root]))) return true;
      const outer = chain.filter((signature) => this.constrainsDescendants(signature));
      return [...(outer.length > 0 ? marks.all : [])].some((signature) => {
        if (signature === TEXT) return false;
        const deep = [...outer, 'span', signature];
        const repair = this.parser.findRepair(deep);
        return Boolean(this.content.findDescendantViolation(deep) ?? (repair && repair.culprit < outer.length));
      });
    });
  }
}

export function createNestingModel(content: ContentModel): NestingModel {
  return new NestingModel(content);
}

/** Gives the signature of an element, worked out once. */
export function createSignatureReader({ contentModel }: ComposeContext): (element: PlanElement) => string {
  const signatures = new Map<PlanElement, string>();
  return (element) => getOrCreate(signatures, element, () => createSignature(element, contentModel));
}

/** A child matters if one of its elements can be out of place among the ancestors of its use. */
export const NESTING_SCOPE: ComposedScope = {
  comparesCopies: () => false,
  mark(node, { contentModel, values }) {
    if (node.kind === 'element') return createSignature(node, contentModel);
    return isFixedText(node) ? TEXT : listKnownMarkup(node, values).flatMap(({ paths }) => paths.flat());
  },
  matters(host, marks, context) {
    const model = context.perProject(createNestingModel);
    const readSignature = context.perTree(createSignatureReader);
    const line = [...listAncestors(host).reverse(), host];
    const chain = line.map(({ plan }) => readSignature(plan));
    const holder = chain.findLastIndex((signature) => !context.contentModel.isTransparent(signature));
    const member = findTemplateUnderTest(host);
    // A page reports only the clashes with its other components.
    const isFar = context.isPage && line[holder] !== undefined && findTemplateUnderTest(line[holder]) === member;
    const use = findOutermostUse(host);
    const relevant = chain.filter((signature, at) => {
      const ancestor = assertDefined(line[at]);
      if (isFar) return findTemplateUnderTest(ancestor) !== member && model.constrainsDescendants(signature);
      if (at === chain.length - 1 || at === holder) return true;
      // A clash with an ancestor from the same use is the child's own.
      return (!use || findOutermostUse(ancestor) !== use) && model.constrainsDescendants(signature);
    });
    return model.canClash(relevant, marks, isFar);
  },
};
