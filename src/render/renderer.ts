import type { RolesNearby } from '../html/roles';
import { repairStandIns, PLACEHOLDER, standInFor, takesTokens } from '../html/stand-ins';
import type { PlanAttribute, PlanElement, PlanNode, PlanText } from '../plan/plan';
import type { PlanContext } from '../plan/unroller';
import { getOrCreate } from '../support/records';
import type { Constants } from '../values/constants';
import { isLiteral } from '../values/operators';
import type { Value } from '../values/value';
import { classText, styleText } from './modifiers';
import type { RenderedAttribute, RenderedNode, Written } from './tree';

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

/** Builds the DOM of a plan in one state. */
export class Renderer {
  private readonly wordNumbers = new Map<string, number>();
  private readonly fixedAttributes = new Map<PlanElement, RenderedAttribute[] | undefined>();

  constructor(
    private readonly context: PlanContext,
    private readonly placeholder: string | undefined,
    /** The number of the first stand-in for an id. Renders that are joined into one document need different ones. */
    private readonly firstNumber = 1,
  ) {}

  render(nodes: PlanNode[], constants: Constants): RenderedNode[] {
    const renderInto = (into: RenderedNode[], some: PlanNode[], parent?: PlanElement): RenderedNode[] => {
      for (const node of some) {
        if (node.kind === 'group') {
          if (constants.holds(node.test)) renderInto(into, node.children, parent);
        } else if (node.kind === 'element') {
          const children = renderInto([], node.children, node);
          into.push({ kind: 'element', plan: node, attributes: this.attributes(node, constants, parent), children });
        } else {
          into.push(node.kind === 'text' ? this.text(node, constants) : node);
        }
      }
      return into;
    };
    return renderInto([], nodes);
  }

  private text(plan: PlanText, constants: Constants): RenderedNode {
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

  private attributes(element: PlanElement, constants: Constants, parent: PlanElement | undefined): RenderedAttribute[] {
    const renderAll = (): RenderedAttribute[] => {
      const rendered = element.attributes.flatMap((attribute) => this.attribute(element, attribute, constants) ?? []);
      if (this.placeholder === undefined && rendered.some(({ unknown }) => unknown))
        this.applyStandIns(element, rendered, parent);
      return rendered;
    };
    const isFixed = (): boolean =>
      element.attributes.every(({ value, modifiers }) => value.kind === 'known' && !modifiers);
    return getOrCreate(this.fixedAttributes, element, () => (isFixed() ? renderAll() : undefined)) ?? renderAll();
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

  private applyStandIns(element: PlanElement, attributes: RenderedAttribute[], parent: PlanElement | undefined): void {
    const { spec } = this.context;
    const { view } = element;
    const written = attributes.filter(({ omitted }) => !omitted);
    const others = new Map(written.map(({ plan, text, unknown }) => [plan.name, unknown ? undefined : text]));
    const nearby = (): RolesNearby => ({
      above: parent && findFixedRole(parent),
      below: firstRoleIn(element.children),
    });
    for (const attribute of written) {
      if (!attribute.unknown) continue;
      const { name } = attribute.plan;
      attribute.text = takesTokens(spec, view, name)
        ? repairStandIns(name, attribute.text)
        : (standInFor(spec, view, name, others, nearby) ?? attribute.text);
    }
  }
}
