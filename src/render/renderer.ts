import type { RolesNearby } from '../html/roles';
import { repairStandIns, PLACEHOLDER, standInFor, takesTokens } from '../html/stand-ins';
import type { PlanAttribute, PlanElement, PlanNode, PlanText } from '../plan/plan';
import type { PlanContext } from '../plan/unroller';
import { areSameItems, getOrCreate } from '../support/records';
import type { Constants } from '../values/constants';
import { isLiteral } from '../values/operators';
import { chooseTranslation } from '../values/translated';
import type { Value } from '../values/value';
import { classText, styleText } from './modifiers';
import type { RenderedAttribute, RenderedElement, RenderedNode, RenderedText, Written } from './tree';

/** A value's text; `missing` when it is null or undefined. */
type Shown = Written & { missing?: boolean };

function findFixedRole({ attributes }: PlanElement): string | undefined {
  const role = attributes.find(({ name }) => name === 'role')?.value;
  return role?.kind === 'known' && role.value ? String(role.value) : undefined;
}

/** The first role among some nodes that is fixed and means something, with no other above it. */
function firstRoleIn(nodes: PlanNode[]): string | undefined {
  for (const node of nodes) {
    const role = node.kind === 'element' ? findFixedRole(node) : undefined;
    const found =
      role && role !== 'none' && role !== 'presentation' ? role : 'children' in node && firstRoleIn(node.children);
    if (found) return found;
  }
  return undefined;
}

/** How many ways of rendering an element's attributes are kept to compare the next with. */
const MAX_ATTRIBUTE_LISTS = 8;

/** What an element has been rendered as. */
interface Earlier {
  last: RenderedElement;
  /** Its attributes as their values show, and with stand-ins. */
  attributeLists: { shown: RenderedAttribute[]; written: RenderedAttribute[] }[];
  hasFixedAttributes: boolean;
  /** No state changes it, or anything in it. */
  isFixed: boolean;
}

function isSameText(a: Written, b: Written): boolean {
  return a.text === b.text && a.unknown === b.unknown && a.isUnreliable === b.isUnreliable;
}

function isSameAttribute(a: RenderedAttribute, b: RenderedAttribute): boolean {
  return a.plan === b.plan && a.omitted === b.omitted && isSameText(a, b);
}

/** Builds the DOM of a plan in one state. States share the nodes that they have in common, so no node may be changed. */
export class Renderer {
  private readonly wordNumbers = new Map<string, number>();
  private readonly elements = new Map<PlanElement, Earlier>();
  private readonly texts = new Map<PlanText, RenderedText>();

  constructor(
    private readonly context: PlanContext,
    private readonly placeholder: string | undefined,
    /** The number of the first stand-in for an id. Renders that are joined into one document need different ones. */
    private readonly firstNumber = 1,
  ) {}

  render(nodes: PlanNode[], constants: Constants): RenderedNode[] {
    return this.renderInto([], nodes, constants, undefined);
  }

  private renderInto(
    into: RenderedNode[],
    nodes: PlanNode[],
    constants: Constants,
    parent: PlanElement | undefined,
  ): RenderedNode[] {
    for (const node of nodes) {
      if (node.kind === 'element') into.push(this.element(node, constants, parent));
      else if (node.kind === 'text') into.push(this.text(node, constants));
      else if (node.kind === 'unseen') into.push(node);
      else if (constants.holds(node.test)) this.renderInto(into, node.children, constants, parent);
    }
    return into;
  }

  private element(plan: PlanElement, constants: Constants, parent: PlanElement | undefined): RenderedElement {
    const earlier = this.elements.get(plan);
    if (earlier?.isFixed) return earlier.last;
    const children = this.renderInto([], plan.children, constants, plan);
    const attributeLists = earlier?.attributeLists ?? [];
    const attributes = earlier?.hasFixedAttributes
      ? earlier.last.attributes
      : this.attributes(plan, constants, parent, attributeLists);
    if (earlier?.last.attributes === attributes && areSameItems(earlier.last.children, children)) return earlier.last;
    const last: RenderedElement = { kind: 'element', plan, attributes, children };
    if (earlier) return (earlier.last = last);
    const hasFixedAttributes = plan.attributes.every(({ value, modifiers }) => value.kind === 'known' && !modifiers);
    const isFixed = hasFixedAttributes && this.areFixed(plan.children);
    this.elements.set(plan, { last, attributeLists, hasFixedAttributes, isFixed });
    return last;
  }

  /** The elements among the nodes have been rendered. */
  private areFixed(nodes: PlanNode[]): boolean {
    return nodes.every((node) => {
      if (node.kind === 'group') return node.test.kind === 'constant' && this.areFixed(node.children);
      if (node.kind === 'element') return this.elements.get(node)?.isFixed;
      return node.kind === 'unseen' || node.value.kind === 'known';
    });
  }

  private text(plan: PlanText, constants: Constants): RenderedText {
    const last = this.texts.get(plan);
    if (last && plan.value.kind === 'known') return last;
    const text = this.createText(plan, constants);
    if (last && isSameText(last, text)) return last;
    this.texts.set(plan, text);
    return text;
  }

  private createText(plan: PlanText, constants: Constants): RenderedText {
    const placeholder = this.placeholder ?? PLACEHOLDER;
    const { text, unknown, isUnreliable } = this.show(plan.value, constants, () => placeholder);
    if (!plan.isMarkup) return { kind: 'text', plan, text, unknown, isUnreliable };
    const markup = unknown ? undefined : this.context.dom.innerHtml(text);
    if (markup !== undefined) return { kind: 'text', plan, text: markup, isUnreliable: true };
    return {
      kind: 'text',
      plan,
      text: placeholder,
      unknown: unknown ?? "Angular's sanitiser decides it",
      isUnreliable: true,
    };
  }

  private show(value: Value, constants: Constants, standIn: (unknown: Value) => string): Shown {
    if (value.kind === 'choice') {
      const holds = constants.holds(value.test);
      if (holds !== undefined) return this.show(holds ? value.yes : value.no, constants, standIn);
    }
    if (value.kind === 'concat') {
      const whole: Shown = { text: '' };
      for (const part of value.parts) {
        const shown = this.show(part, constants, standIn);
        whole.text += shown.missing && !value.interpolation ? String(constants.of(part)) : shown.text;
        whole.unknown ??= shown.unknown;
        whole.isUnreliable ||= shown.isUnreliable;
      }
      return whole;
    }
    const translated = chooseTranslation(value, constants);
    // It differs by language, so no validator's finding may rest on it.
    if (translated) return { ...this.show(translated, constants, standIn), isUnreliable: true };
    const constant = constants.of(value);
    if (!isLiteral(constant)) {
      return {
        text: standIn(value),
        unknown: value.kind === 'symbol' ? value.reason : 'it is not text',
        isUnreliable: true,
      };
    }
    const isFlag = constant === false && value.kind === 'symbol' && value.shape?.open.length === 0;
    const isUnreliable = value.kind !== 'known' && !constant && !isFlag;
    return { text: String(constant ?? ''), missing: constant === null || constant === undefined, isUnreliable };
  }

  private attributes(
    element: PlanElement,
    constants: Constants,
    parent: PlanElement | undefined,
    earlier: Earlier['attributeLists'],
  ): RenderedAttribute[] {
    const shown: RenderedAttribute[] = [];
    for (const plan of element.attributes) {
      const attribute = this.attribute(element, plan, constants);
      if (attribute) shown.push(attribute);
    }
    for (const list of earlier) if (areSameItems(list.shown, shown, isSameAttribute)) return list.written;
    const needsStandIns = this.placeholder === undefined && shown.some(({ unknown }) => unknown);
    const written = needsStandIns ? this.applyStandIns(element, shown, parent) : shown;
    if (earlier.length < MAX_ATTRIBUTE_LISTS) earlier.push({ shown, written });
    return written;
  }

  private attribute(element: PlanElement, plan: PlanAttribute, constants: Constants): RenderedAttribute | undefined {
    const { name, modifiers, shown: value = plan.value } = plan;
    if (plan.unwritten) return { plan, text: '', isUnreliable: true, omitted: true };
    const { spec, evaluator } = this.context;
    const isList = name === 'class' || name === 'style';
    const standIn = (unknown: Value): string => {
      if (this.placeholder !== undefined || !takesTokens(spec, element.view, name))
        return this.placeholder ?? PLACEHOLDER;
      const number = getOrCreate(
        this.wordNumbers,
        evaluator.symbols.keyOf(unknown),
        () => this.firstNumber + this.wordNumbers.size,
      );
      return `${PLACEHOLDER.replaceAll(' ', '-')}-${number}`;
    };
    const { text, unknown, isUnreliable, missing } = this.show(value, constants, standIn);
    if (isList && (modifiers || (unknown && name === 'style'))) {
      const merged = (name === 'class' ? classText : styleText)(unknown ? '' : text, modifiers ?? [], constants);
      return merged ? { plan, text: merged } : undefined;
    }
    if (missing) return isUnreliable ? { plan, text, isUnreliable, omitted: true } : undefined;
    return { plan, text, unknown, isUnreliable: isUnreliable || plan.maybe };
  }

  private applyStandIns(
    element: PlanElement,
    attributes: RenderedAttribute[],
    parent: PlanElement | undefined,
  ): RenderedAttribute[] {
    const { spec } = this.context;
    const { view } = element;
    const written = attributes.filter(({ omitted }) => !omitted);
    const others = new Map(written.map(({ plan, text, unknown }) => [plan.name, unknown ? undefined : text]));
    const nearby = (): RolesNearby => ({
      above: parent && findFixedRole(parent),
      below: firstRoleIn(element.children),
    });
    return attributes.map((attribute) => {
      if (attribute.omitted || !attribute.unknown) return attribute;
      const { name } = attribute.plan;
      const text = takesTokens(spec, view, name)
        ? repairStandIns(name, attribute.text)
        : (standInFor(spec, view, name, others, nearby) ?? attribute.text);
      return { ...attribute, text };
    });
  }
}
