import { holdsIds } from '../html/spec';
import { LIMITS } from '../model/limits';
import type { Binding, ElementNode, Span } from '../model/view';
import { getOwn } from '../support/records';
import { toCamelCase, type AppliedDirective } from '../values/site';
import { isNullish, known, type SymbolicValue } from '../values/value';
import { AttributeSet, isComputedDecoration } from './attribute-set';
import { HostAttributes } from './host-attributes';
import { isLostToI18n } from './i18n-bindings';
import type { PlanAttribute } from './plan';
import { isOnlySlots } from './template-facts';
import type { UnrollState, Unroller } from './unroller';
import { canOpen } from './panels';
import { isDialogRole } from './private-roles';

/** Attributes that speak to Angular's compiler or its built-in directives, and mean nothing in HTML. */
const ANGULAR_ONLY =
  /^(ngNonBindable|ngProjectAs|ngSkipHydration|ngskiphydration|ngSwitch|ngPlural|ngClass|ngStyle|animate\.\w+)$/;

/** Works out the attributes of one element, from its template and its directives. */
export class AttributePlanner {
  readonly lostBindings: Binding[] = [];
  private readonly attributes: AttributeSet;
  private readonly host: HostAttributes;

  constructor(
    private readonly unroller: Unroller,
    private readonly node: ElementNode,
    private readonly applied: AppliedDirective[],
    private readonly at: UnrollState,
  ) {
    this.attributes = new AttributeSet(unroller, node);
    this.host = new HostAttributes(unroller, node, this.attributes, at);
  }

  get mayHaveAny(): boolean {
    return this.host.mayHaveAny;
  }

  /** With `isUnresolved`, the element may be a component that takes any binding as an input. */
  plan(isUnresolved: boolean): PlanAttribute[] {
    const { node, applied, unroller, host, at } = this;
    for (const { directive } of applied) {
      for (const [name, value] of Object.entries(directive.host)) {
        if (!/^[[(]/.test(name)) this.attributes.set(name, known(value), node.head, directive.origin);
      }
    }
    this.planStatic();
    for (const one of applied) host.applyCode(one, 'constructor');
    host.applyOwnerCode(at.scope.instance, 'beforeView');
    for (const binding of node.bindings) {
      if (!isUnresolved && isLostToI18n(binding, node, applied, at.scope.instance.directive, unroller.context.dom)) {
        this.lostBindings.push(binding);
        continue;
      }
      const isKept = unroller.context.keepAttribute?.(binding.name);
      if ((this.isInput(binding) && !isKept) || isComputedDecoration(binding, at.scope.instance.directive)) continue;
      const attribute = this.attributes.bind(
        binding,
        unroller.evaluate(binding.value, at),
        binding.span,
        'bound',
        isKept,
      );
      if (attribute && isUnresolved && binding.kind === 'property') attribute.maybe = true;
    }
    for (const one of applied) host.applyCode(one, 'beforeView');
    for (const one of applied) host.applyBindings(one);
    for (const one of applied) host.applyCode(one, 'afterView');
    host.applyOwnerCode(at.scope.instance, 'afterView');
    if (applied.some(({ directive }) => directive.effects.detaches))
      this.attributes.set('hidden', known(''), node.head, 'library').unwritten = true;
    this.showDialog();

    const attributes = this.attributes.list();
    const role = this.attributes.get('role')?.value;
    const required = role?.kind === 'known' ? unroller.context.spec.listRequiredProperties(String(role.value)) : [];
    // If the role requires an attribute and a directive may set it, assume that it is set.
    for (const attribute of attributes) if (required.includes(attribute.name)) attribute.unwritten = false;
    for (const { name, value, shown = value, unwritten, span } of attributes) {
      if (unwritten || ((name === 'class' || name === 'style') && !this.isWrittenWhole(name))) continue;
      unroller.decideArms(shown, at, (leaf, inside) => this.decideMembers(leaf, name, span, inside));
    }
    return attributes;
  }

  /** A library's dialog is judged while it is open, so what hides it until then is left out. */
  private showDialog(): void {
    const { attributes, node, at } = this;
    const role = attributes.get('role');
    const { usage, directive } = at.scope.instance;
    const use = role?.origin === 'library' ? node : directive.origin === 'library' ? usage?.site.node : undefined;
    const owner = use === node || !usage ? at.scope.instance : usage.owner;
    if (!use || !isDialogRole(role?.value) || !canOpen(use, owner)) return;
    if (this.applied.some((one) => one.directive.isDescription)) return;
    for (const name of ['hidden', 'aria-hidden', 'inert'])
      if (use !== node || attributes.get(name)?.origin === 'library') attributes.delete(name);
  }

  /** Angular looks for the attribute in any case, and ignores its value. */
  skipsHydration(): boolean {
    const planned = this.attributes.get('ngSkipHydration');
    return planned
      ? !isNullish(planned.value)
      : this.node.attributes.some(({ name }) => name.toLowerCase() === 'ngskiphydration');
  }

  private isWrittenWhole(name: string): boolean {
    return this.node.bindings.some((binding) => binding.kind === 'attribute' && binding.name === name);
  }

  private isInput({ kind, name }: Binding): boolean {
    const isList = name === 'ngClass' || name === 'ngStyle' || name === 'class' || name === 'style';
    return kind === 'property' && !isList && this.applied.some(({ use }) => getOwn(use.inputs, name));
  }

  private planStatic(): void {
    const { node, applied } = this;
    const { spec, keepAttribute } = this.unroller.context;
    for (const { name, value, span, isQueried } of node.attributes) {
      const isDirectives =
        node.projectedBy?.includes(name) ||
        applied.some(({ use }) => getOwn(use.inputs, name) || use.selectedBy.includes(name));
      const leaves = (ANGULAR_ONLY.test(name) && !node.inert) || (isDirectives && !spec.knows(node, name));
      if (leaves && !keepAttribute?.(name)) continue;
      // A wrapped web component reads its inputs from their dashed attributes.
      const isRead = applied.some(
        ({ directive }) =>
          directive.effects.reads?.includes(name) ||
          (name.includes('-') &&
            directive.component &&
            getOwn(directive.inputs, toCamelCase(name)) &&
            isOnlySlots(directive)),
      );
      const attribute = this.attributes.set(name, known(value), span, 'static');
      attribute.claimed = isDirectives || isRead || isQueried;
      attribute.selects = applied.some(
        ({ use }) => getOwn(use.inputs, name) && use.selectedBy.length === 1 && use.selectedBy[0] === name,
      );
    }
  }

  /** Reports a gap only if the attribute restricts its values; any text is valid in the others. */
  private noteUntried(name: string, span: Span, cause: string): void {
    const { spec } = this.unroller.context;
    const grammar = spec.findGrammar(this.node, name);
    if (name !== 'role' && (!grammar || grammar === 'Any' || grammar === 'NoEmptyAny' || holdsIds(grammar))) return;
    const message = `${cause}, so they are not each checked as "${name}". Narrow it to the values that are used here.`;
    this.unroller.plan.gaps.push({ span, message });
  }

  /** A boolean, a union of literals or an enum gives a state for each member. */
  private decideMembers(symbol: SymbolicValue, name: string, span: Span, at: UnrollState): void {
    const { shape } = symbol;
    if (symbol.isTooLarge) this.noteUntried(name, span, `This can have more than ${LIMITS.valueArms} values`);
    if (!shape || shape.open.length > 0 || symbol.foreign || symbol.readonly || symbol.constant) return;
    if (shape.values.length > LIMITS.unionMembers)
      return this.noteUntried(name, span, `The type of ${symbol.label} has more than ${LIMITS.unionMembers} members`);
    if (shape.values.length < 2) return;
    const { conditions } = this.unroller;
    this.unroller.decide(
      shape.values.map((member) => conditions.compare('===', symbol, known(member))),
      at,
    );
  }
}
