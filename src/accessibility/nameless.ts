import { doubtElement, doubtOf, type Answer } from '../compose/doubts';
import { listInputs } from '../compose/ids';
import { findAttribute } from '../compose/possible-values';
import { readsResetInput } from '../compose/routed-inputs';
import { isOwn, listAncestors, type ComposedElement, type ComposedNode } from '../compose/tree';
import type { Doubt } from '../model/diagnostic';
import { getOrCreate } from '../support/records';
import { collectAtoms, FALSE, type Formula } from '../values/formula';
import type { Symbols } from '../values/symbols';
import { whenTranslated } from '../values/translated';
import type { SymbolicValue, Value } from '../values/value';
import { listNameRequirements, mayNeedName, type NameRequirement } from './name-requirements';
import { BARE_CONTROL, isBareOnPage, isBlock, mayLeaveNameless, NAME_SCOPE } from './name-scope';
import type { Name } from './names';
import type { ReferenceContext } from './references';
import type { AccessibilityTree } from './tree';

/** An element that can lack a name that it needs. */
export interface MissingName {
  element: ComposedElement;
  requirement: NameRequirement;
  name: Name;
  condition: Formula;
  /** What the condition must be able to hold together with. */
  proviso: Formula;
  /** What may name it unseen. */
  doubt?: Doubt;
}

/** The symbols that a value can be, or that are in it as a part of a text or a literal. */
function listParts(value: Value, symbols: Symbols): SymbolicValue[] {
  const inside = (parts: Iterable<Value>): SymbolicValue[] => [...parts].flatMap((part) => listParts(part, symbols));
  switch (value.kind) {
    case 'symbol':
      return [value, ...inside(value.parts ?? [])];
    case 'choice':
      return inside([value.yes, value.no]);
    case 'concat':
      return [...inside(value.parts), symbols.opaque(value)];
    case 'list':
      return inside(value.items);
    case 'record':
      return inside(value.fields.values());
    default:
      return [];
  }
}

function listShownValues(node: ComposedNode): Value[] {
  if (node.kind !== 'element') return node.kind === 'text' ? [node.plan.value] : [];
  return [...node.plan.attributes.map(({ value }) => value), ...listInputs(node.plan).map(([, value]) => value)];
}

/** Whether it is a form control that every component on its way leaves to the use, so that only the page can judge it. */
export function isBareControl(element: ComposedElement): boolean {
  return BARE_CONTROL.test(element.tag) && isBareOnPage(element);
}

class NamelessFinder {
  private readonly openUses = new Map<ComposedElement, boolean>();
  private readonly hasOwnBlock: boolean;
  private presumedTexts?: Set<SymbolicValue>;

  constructor(
    private readonly context: ReferenceContext,
    private readonly accessibility: AccessibilityTree,
  ) {
    this.hasOwnBlock = context.tree.elements.some((one) => isOwn(one) && isBlock(one.tag));
  }

  check(element: ComposedElement): MissingName[] {
    const { accessibility } = this;
    const { logic } = this.context.evaluator.symbols;
    if (!this.isAnswerable(element)) return [];
    return listNameRequirements(element, accessibility).flatMap((requirement) => {
      const name = accessibility.names.compute(element, requirement.isFromContent);
      const exposure = accessibility.getExposure(element);
      const isInLabel = requirement.rule === 'control-name' && this.askUnseenLabel(element);
      const lack = (named: Formula, doubt?: Doubt): MissingName[] => {
        const condition = logic.all([requirement.condition, exposure.condition, logic.not(named)]);
        if (condition === FALSE || isInLabel === true) return [];
        const proviso = logic.and(exposure.proviso, this.presumeTexts(named));
        return [{ element, requirement, name, condition, proviso, doubt }];
      };
      return [...lack(name.condition, doubtOf(isInLabel)), ...(name.doubt ? lack(name.seen, name.doubt) : [])];
    });
  }

  /** Whether this tree can be the cause. If some use on the way cannot matter, the child's own check has the defect. */
  private isAnswerable(element: ComposedElement): boolean {
    const { plan, placement, isInert, isOwnHost } = element;
    const { isPage, findMarks } = this.context;
    if (isInert || isOwnHost || !mayNeedName(plan)) return false;
    // A page adds only the labels and targets that its other components have, and what the router does to inputs.
    if (isPage)
      return (
        Boolean(findAttribute(plan, 'id') ?? findAttribute(plan, 'aria-labelledby')) ||
        readsResetInput(element) ||
        isBareControl(element)
      );
    return placement.hosts.every((use) =>
      getOrCreate(this.openUses, use, () => mayLeaveNameless(use, findMarks(use.plan, NAME_SCOPE.mark))),
    );
  }

  /** Whether a label may be around a control, in markup that is not in the tree. */
  private askUnseenLabel(control: ComposedElement): Answer {
    if (isOwn(control) && findAttribute(control.plan, 'aria-label')?.origin === 'static') return false;
    const line = [control, ...listAncestors(control)];
    if (line.some((one) => (isOwn(one) || isOwn(control)) && isBlock(one.tag))) return false;
    // Each use decides for a bare control.
    if (!this.context.isPage && !this.hasOwnBlock) return true;
    const top = line.at(-1);
    if (top?.region === undefined) return false;
    const host = this.context.tree.elements.find(
      ({ plan }) => top.region?.startsWith(`${plan.view.head.start} `) && plan.projects,
    );
    return host ? doubtElement(host, 'shows its content in a way that cannot be followed') : true;
  }

  /** The unknown values that the template gives to directives, and the results of pipes that any template shows or gives. */
  private listPresumedTexts(): Set<SymbolicValue> {
    const { tree, evaluator } = this.context;
    const split = (values: Value[]): SymbolicValue[] => values.flatMap((value) => listParts(value, evaluator.symbols));
    const given = tree.elements.filter(isOwn).flatMap(({ plan }) => listInputs(plan).map(([, value]) => value));
    const piped = split(tree.nodes.flatMap(listShownValues)).filter(({ isPiped }) => isPiped);
    return new Set([...split(given).filter(({ shape }) => shape?.open.length !== 0), ...piped]);
  }

  /** Code may test whether it was given a label. Unknown text counts as given. */
  private presumeTexts(condition: Formula): Formula {
    const { symbols, conditions } = this.context.evaluator;
    const isPresumed = (symbol: SymbolicValue | undefined): boolean =>
      Boolean(symbol && ((this.presumedTexts ??= this.listPresumedTexts()).has(symbol) || isPresumed(symbol.parent)));
    const tested = new Set(collectAtoms([condition]).map(({ symbol }) => symbol));
    const { logic } = symbols;
    const presume = (symbol: SymbolicValue): Formula => {
      const isGiven = conditions.truthy(symbol);
      return logic.either(
        whenTranslated(symbol, (text) => text === '', logic),
        logic.not(isGiven),
        isGiven,
      );
    };
    return logic.all([...tested].filter(isPresumed).map(presume));
  }
}

export function findMissingNames(context: ReferenceContext, accessibility: AccessibilityTree): MissingName[] {
  const finder = new NamelessFinder(context, accessibility);
  return context.tree.elements.flatMap((element) => finder.check(element));
}
