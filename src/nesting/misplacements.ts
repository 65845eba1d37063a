import type { Violation } from '../compose/content-model';
import type { ComposeContext } from '../compose/scope';
import { CUSTOM } from '../compose/signatures';
import type { ComposedElement, ComposedText, ComposedTree, VisibleNode } from '../compose/tree';
import type { Hydration } from '../model/page';
import type { RepairTrees } from '../model/viewer-data';
import { assertDefined, getOrCreate } from '../support/records';
import { TRUE, type Formula } from '../values/formula';
import { TEXT, type Repair } from './browser-parser';
import {
  createNestingModel,
  createSignatureReader,
  isFixedText,
  listKnownMarkup,
  type Chain,
  type NestingModel,
} from './model';

export interface NestingContext extends ComposeContext {
  tree: ComposedTree;
  hydration: Hydration;
}

/** A node that is out of place, by one or more of three measures. */
export interface Misplacement {
  /** For a node in known `[innerHTML]` markup, the text that stands for that markup. */
  node: VisibleNode;
  /** The signature of the node that is out of place. */
  signature: string;
  /** For markup: when the binding has that value. */
  condition: Formula;
  /** The ancestor that the finding names. */
  other: ComposedElement;
  repair?: Repair & { trees: RepairTrees };
  violation?: Violation & { ancestor: ComposedElement };
  /** For a text: the ancestor that may hold none. */
  textHolder?: ComposedElement;
}

/** An element and the ancestors that its content is judged against. */
interface Line {
  element: ComposedElement;
  above?: Line;
  chain: Chain;
  /** It starts at a misplaced element, and has only custom elements. What it holds is out of place for that reason. */
  isExcused?: boolean;
}

/**
 * Below a misplaced element, only what is wrong from there down is another defect. The parser's line is kept apart
 * from the content model's, because the parser still sees the ancestors of an element that it leaves in place.
 */
interface Lines {
  model?: Line;
  parser?: Line;
}

/** The part of a line that ends at this index of its chain. */
function cutLine(line: Line | undefined, index: number): Line | undefined {
  let part = line;
  while (part && part.chain.signatures.length > index + 1) part = part.above;
  return part;
}

class MisplacementFinder {
  readonly found: Misplacement[] = [];
  private readonly lines = new Map<ComposedElement, Lines>();
  private readonly model: NestingModel;

  constructor(private readonly context: NestingContext) {
    this.model = context.perProject(createNestingModel);
  }

  visitElement(element: ComposedElement): void {
    const signature = this.context.perTree(createSignatureReader)(element.plan);
    const { model, parser } = this.findLinesAbove(element, signature);
    const { violation, repair } = this.judge(element, { model, parser }, [signature], TRUE) ?? {};
    const isMisplaced = Boolean(violation ?? repair ?? model?.isExcused);
    // An element that closes an ancestor stays inside those further up.
    const stillOpen = repair?.action === 'closes' ? cutLine(parser, repair.culprit - 1) : undefined;
    this.lines.set(element, {
      model: this.addToLine(isMisplaced ? undefined : model, element, isMisplaced),
      parser: repair || parser?.isExcused ? this.addToLine(stillOpen, element, true) : this.addToLine(parser, element),
    });
  }

  visitText(text: ComposedText): void {
    if (isFixedText(text.plan)) this.judge(text, this.findLinesAbove(text, TEXT), [TEXT], TRUE);
    // The markup of `[outerHTML]` does not go inside the element.
    if (!text.plan.isMarkup || text.parent?.plan.view.bindings.some(({ name }) => name === 'outerHTML')) return;
    for (const { condition, paths } of listKnownMarkup(text.plan, this.context.values))
      paths.some((path) => this.judge(text, this.findLinesAbove(text, TEXT), path, condition));
  }

  private addToLine(above: Line | undefined, element: ComposedElement, isMisplaced = false): Line {
    const signature = this.context.perTree(createSignatureReader)(element.plan);
    const chain = this.model.extend(above?.chain ?? this.model.empty, signature);
    return { element, above, chain, isExcused: isMisplaced && signature === CUSTOM };
  }

  private findLinesAbove({ parent: shown, lightParent, placement }: VisibleNode, signature: string): Lines {
    // Content models go by the DOM, where a slotted node is a child of the host. An item such as <li> gets its list from the slot.
    const parent = lightParent ?? shown;
    if (!parent || (lightParent && this.model.rejects([CUSTOM, signature]))) return {};
    const startAtParent = (): Lines => ({
      model: this.addToLine(undefined, parent),
      parser: this.addToLine(undefined, parent),
    });
    const lines = getOrCreate(this.lines, parent, startAtParent);
    // An `<li>` straight in its component's own element is wrong wherever that is used.
    const isInOwnHost = parent === placement.host && lines.model?.chain.signatures.at(-1) === CUSTOM;
    if (!isInOwnHost || lines.model?.isExcused || !this.model.rejects([CUSTOM, signature])) return lines;
    // Under hydration, an ancestor that it closes at this use is an error of its own.
    const closes = lines.parser && this.model.extend(lines.parser.chain, signature).repair?.action === 'closes';
    return closes && this.context.hydration.isOn ? { ...startAtParent(), parser: lines.parser } : startAtParent();
  }

  /** `path` is the node's signature, or those that lead to a node in its markup. */
  private judge(node: VisibleNode, lines: Lines, path: string[], condition: Formula): Misplacement | undefined {
    const follow = (line: Line | undefined): Chain | undefined =>
      line && !line.isExcused ? path.reduce((chain, one) => this.model.extend(chain, one), line.chain) : undefined;
    const [byModel, byParser] = [follow(lines.model), follow(lines.parser)];
    if (!byModel?.violation && byModel?.textHolder === undefined && !byParser?.repair) return undefined;

    // If both elements come from the same markup, do not blame the place where it is inserted.
    const findAncestor = (line: Line | undefined, index: number | undefined): ComposedElement | undefined =>
      index !== undefined && line && index < line.chain.signatures.length ? cutLine(line, index)?.element : undefined;
    const ancestor = findAncestor(lines.model, byModel?.violation?.culprit);
    const textHolder = findAncestor(lines.model, byModel?.textHolder);
    const repaired = findAncestor(lines.parser, byParser?.repair?.culprit);
    const other = repaired ?? ancestor ?? textHolder;
    if (!other) return undefined;
    const signature = assertDefined(path.at(-1));
    const misplacement: Misplacement = { node, signature, condition, other, textHolder };
    if (ancestor) misplacement.violation = { ...assertDefined(byModel?.violation), ancestor };
    if (repaired && byParser?.repair) {
      const tags = this.listTags(node, lines.parser, byParser).slice(byParser.repair.culprit);
      misplacement.repair = { ...byParser.repair, trees: this.model.parser.printTrees(tags) };
    }
    this.found.push(misplacement);
    return misplacement;
  }

  /** The signatures of a chain, with the real names of its custom elements. */
  private listTags(node: VisibleNode, line: Line | undefined, { signatures }: Chain): string[] {
    return signatures.map((signature, at) => {
      const element = at === signatures.length - 1 ? node : cutLine(line, at)?.element;
      return signature === CUSTOM && element?.kind === 'element' ? element.tag : signature;
    });
  }
}

/** The nodes of a tree that are out of place, in document order. */
export function findMisplacements(context: NestingContext): Misplacement[] {
  const finder = new MisplacementFinder(context);
  for (const node of context.tree.nodes) {
    if (node.kind === 'element') finder.visitElement(node);
    else if (node.kind === 'text') finder.visitText(node);
  }
  return finder.found;
}
