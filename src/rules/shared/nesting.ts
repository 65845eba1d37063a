import type { ContentModel, Violation } from '../../compose/content-model';
import { describeNode, nameNode } from '../../compose/places';
import type { ComposeContext, ComposedScope, Marks } from '../../compose/scope';
import { createSignature, CUSTOM } from '../../compose/signatures';
import { findOutermostUse, getSpan, listAncestors, type ComposedElement, type VisibleNode } from '../../compose/tree';
import { HOLDS_NO_TEXT } from '../../html/contexts';
import type { PlanElement, PlanText } from '../../plan/plan';
import { assertDefined, getOrCreate } from '../../support/records';
import type { Value } from '../../values/value';
import type { Rule, RuleContext, RuleReport, RuleVisitor } from '../rule';
import { BrowserParser, TEXT, type Repair } from './browser-parser';

/**
 * Ancestors that the parser reacts to at any depth, beside those that restrict their descendants.
 * https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody
 */
const PARSER_SCOPES = /^(p|li|dd|dt|nobr|ruby|select|option|optgroup)$/;

/** Whether some of a text is there whatever its unknown parts are. */
function hasFixedText(value: Value): boolean {
  if (value.kind === 'concat') return value.parts.some(hasFixedText);
  return value.kind === 'known' && /[^ \t\n\f\r]/.test(String(value.value ?? ''));
}

function isFixedText({ isMarkup, value }: PlanText): boolean {
  return !isMarkup && hasFixedText(value);
}

/** Where a node may go, by the content model and by the parser. */
class NestingModel {
  readonly parser = new BrowserParser();
  private readonly clashes = new Map<Marks, Map<string, boolean>>();

  constructor(readonly content: ContentModel) {}

  /** The index of the ancestor that may hold no text. */
  findTextHolder(chain: string[]): number | undefined {
    const holder = chain.slice(0, -1).findLastIndex((signature) => !this.content.isTransparent(signature));
    return HOLDS_NO_TEXT.has(chain[holder] ?? '') ? holder : undefined;
  }

  /** Whether anything is wrong with the last node of `chain`. */
  rejects(chain: string[]): boolean {
    if (chain.at(-1) === TEXT) return this.findTextHolder(chain) !== undefined;
    return Boolean(this.content.findViolation(chain) ?? this.parser.findRepair(chain));
  }

  constrainsDescendants(signature: string): boolean {
    return PARSER_SCOPES.test(signature) || this.content.restrictsDescendants(signature);
  }

  /** Whether a child with these signatures can clash with the ancestors in `chain`. */
  canClash(chain: string[], marks: Marks): boolean {
    const known = getOrCreate(this.clashes, marks, () => new Map<string, boolean>());
    return getOrCreate(known, chain.join('>'), () => {
      if ([...marks.atRoot].some((root) => this.rejects([...chain, root]))) return true;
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

function createModel(content: ContentModel): NestingModel {
  return new NestingModel(content);
}

/** Gives the signatures of nodes, each worked out once. */
function createChainReader({ contentModel }: ComposeContext): (line: VisibleNode[]) => string[] {
  const signatures = new Map<PlanElement, string>();
  return (line) =>
    line.map(({ plan }) =>
      plan.kind === 'text' ? TEXT : getOrCreate(signatures, plan, () => createSignature(plan, contentModel)),
    );
}

/** A child matters if one of its elements can be out of place among the ancestors of its use. */
const NESTING_SCOPE: ComposedScope = {
  mark: (node, { contentModel }) =>
    node.kind === 'element' ? createSignature(node, contentModel) : isFixedText(node) && TEXT,
  matters(host, marks, context) {
    const model = context.perProject(createModel);
    const line = [...listAncestors(host).reverse(), host];
    const chain = context.perTree(createChainReader)(line);
    const holder = chain.findLastIndex((signature) => !model.content.isTransparent(signature));
    const use = findOutermostUse(host);
    // A clash with an ancestor from the same use is the child's own.
    const relevant = chain.filter((signature, at) => {
      if (at === chain.length - 1 || at === holder) return true;
      return (!use || findOutermostUse(assertDefined(line[at])) !== use) && model.constrainsDescendants(signature);
    });
    return model.canClash(relevant, marks);
  },
};

/** A node that is out of place, by one or more of three measures. */
export interface Misplacement {
  /** The ancestor that the finding names. */
  other: VisibleNode;
  /** What the browser's parser does about it, in words. */
  repair?: string;
  violation?: Violation & { ancestor: VisibleNode };
  /** For a text: the ancestor that may hold none. */
  textHolder?: VisibleNode;
  /** What the reports of all the nesting rules have in common. */
  report: Omit<RuleReport, 'message'>;
}

function describeRepair(repair: Repair, node: string, other: string): string {
  switch (repair.action) {
    case 'closes':
      return `the browser ends the ${other} before the ${node}`;
    case 'drops':
      return `the browser drops the ${node} tag there`;
    case 'hoists':
      return `the browser moves the ${node} out of the table`;
    case 'wraps':
      return `the browser inserts ${repair.inserted.map((tag) => `<${tag}>`).join(' and ')} around the ${node}`;
  }
}

/** `line` holds the node's known ancestors, outermost first, and the node; `chain` holds their signatures. */
function judge(line: VisibleNode[], chain: string[], model: NestingModel): Misplacement | undefined {
  const node = assertDefined(line.at(-1));
  const isText = node.kind === 'text';
  const holder = isText ? model.findTextHolder(chain) : undefined;
  const violation = isText ? undefined : model.content.findViolation(chain);
  const repair = isText && holder === undefined ? undefined : model.parser.findRepair(chain);
  const culprit = repair?.culprit ?? violation?.culprit ?? holder;
  if (culprit === undefined) return undefined;

  const other = assertDefined(line[culprit]);
  const isRepaired = repair && !node.skipsHydration;
  const tags = line.map((one, at) => (one.kind === 'element' && chain[at] === CUSTOM ? one.tag : (chain[at] ?? '')));
  return {
    other,
    repair: isRepaired ? describeRepair(repair, nameNode(node), nameNode(other)) : undefined,
    violation: violation && { ...violation, ancestor: assertDefined(line[violation.culprit]) },
    textHolder: holder === undefined ? undefined : line[holder],
    report: {
      other,
      defect: 'nesting',
      trees: isRepaired ? model.parser.printTrees(tags.slice(culprit)) : undefined,
      // However many rows lack their <tbody>, it is one defect.
      group: repair?.action === 'wraps' && !violation ? `wraps ${getSpan(other).start} ${repair.inserted}` : undefined,
    },
  };
}

/** The nodes of a tree that are out of place. Below one, only what is wrong from there down is another defect. */
function findMisplacements(context: RuleContext): Map<VisibleNode, Misplacement> {
  const model = context.perProject(createModel);
  const readChain = context.perTree(createChainReader);
  const found = new Map<VisibleNode, Misplacement>();
  const misplaced = new Set<VisibleNode>();
  for (const node of context.tree.nodes) {
    if (!node.parent || node.kind === 'unseen' || (node.kind === 'text' && !isFixedText(node.plan))) continue;
    const line: VisibleNode[] = [node];
    for (let at: ComposedElement | undefined = node.parent; at; at = misplaced.has(at) ? undefined : at.parent)
      line.push(at);
    const chain = readChain(line.reverse());
    // What a misplaced host holds is out of place for the same reason.
    if (misplaced.has(assertDefined(line[0])) && chain.slice(0, -1).every((signature) => signature === CUSTOM)) {
      misplaced.add(node);
      continue;
    }
    // An `<li>` straight in its component's own element is wrong wherever that is used.
    const isInOwnHost = node.parent === node.placement.host && chain.at(-2) === CUSTOM;
    const from = isInOwnHost && model.rejects(chain.slice(-2)) ? -2 : 0;
    const misplacement = judge(line.slice(from), chain.slice(from), model);
    if (!misplacement) continue;
    misplaced.add(node);
    found.set(node, misplacement);
  }
  return found;
}

/** The scope and the visitor of a nesting rule. `describe` gives the message, if the misplacement is the rule's to report. */
export function reportMisplacements(
  describe: (name: string, misplacement: Misplacement) => string | undefined,
): Pick<Rule, 'scope' | 'create'> {
  const create = (context: RuleContext): RuleVisitor => {
    const misplacements = context.share(findMisplacements);
    const visit = (node: VisibleNode): void => {
      const misplacement = misplacements.get(node);
      const message = misplacement && describe(describeNode(node), misplacement);
      if (message) context.report(node, { ...misplacement.report, message });
    };
    return { element: visit, text: visit };
  };
  return { scope: NESTING_SCOPE, create };
}

/** A rule that reports what the content model finds under its id. */
export function createContentModelRule(id: string): Rule {
  return {
    id,
    severity: 'error',
    docs: `https://html-validate.org/rules/${id}.html`,
    ...reportMisplacements((name, { violation, repair }) => {
      if (violation?.rule !== id) return undefined;
      const where = violation.relation === 'descendant' ? 'anywhere inside' : 'in';
      const reason = violation.relation === 'parent' ? `: it ${violation.requirement} as its parent` : '';
      return `${name} is not allowed ${where} ${describeNode(violation.ancestor)}${reason}${repair ? `; ${repair}` : ''}`;
    }),
  };
}
