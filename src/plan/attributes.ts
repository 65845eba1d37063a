import type { LinkedDirective } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Binding, ElementNode, Span, MatchedDirective } from '../model/view';
import { getOwn } from '../support/records';
import { collectAtoms, TRUE } from '../values/formula';
import type { Instance } from '../values/instance';
import { Scope } from '../values/scope';
import { known, dependsOn, type SymbolicValue, type Value } from '../values/value';
import type { Modifier, PlanAttribute } from './plan';
import type { UnrollState, Unroller } from './unroller';

/** A directive on an element. */
export interface AppliedDirective {
  use: MatchedDirective;
  directive: LinkedDirective;
  instance: Instance;
}

/** Attributes that speak to Angular's compiler or its built-in directives, and mean nothing in HTML. */
const ANGULAR_ONLY = /^(ngNonBindable|ngProjectAs|ngSkipHydration|ngSwitch|ngPlural|ngClass|ngStyle|animate\.\w+)$/;

/** An element is not whole without these, so a directive that may set one is taken to set it. */
const ESSENTIAL = new Set(['href', 'src', 'alt']);

const CLASS_LISTS = new Set(['class', 'className', 'ngClass']);
const STYLE_LISTS = new Set(['style', 'ngStyle']);

/** Works out the attributes of one element, from its template and its directives. */
export class AttributePlanner {
  private readonly attributes = new Map<string, PlanAttribute>();

  constructor(
    private readonly unroller: Unroller,
    private readonly node: ElementNode,
    private readonly applied: AppliedDirective[],
    private readonly at: UnrollState,
  ) {}

  /** With `isUnresolved`, the element may be a component that takes any binding as an input. */
  plan(isUnresolved: boolean): PlanAttribute[] {
    const { node, applied, unroller } = this;
    for (const { directive } of applied) {
      for (const [name, value] of Object.entries(directive.host)) {
        if (!/^[[(]/.test(name)) this.set(name, known(value), node.head, directive.origin);
      }
    }
    this.planStatic();
    for (const binding of node.bindings) {
      const isKept = unroller.context.keepAttribute?.(binding.name);
      if (this.isInput(binding) && !isKept) continue;
      const value = unroller.evaluate(binding.value, this.at);
      const attribute = this.bind(binding, value, binding.span, 'bound', isKept);
      if (attribute && isUnresolved && binding.kind === 'property') attribute.maybe = true;
    }
    for (const one of applied) this.planHost(one);
    const attributes = [...this.attributes.values()];
    const role = this.attributes.get('role')?.value;
    const required = role?.kind === 'known' ? unroller.context.spec.listRequiredProperties(String(role.value)) : [];
    // What its role cannot do without, a directive that may set it does set.
    for (const attribute of attributes) if (required.includes(attribute.name)) attribute.unwritten = false;
    for (const { name, value, unwritten } of attributes) {
      if (unwritten || ((name === 'class' || name === 'style') && !this.isWrittenWhole(name))) continue;
      unroller.decideArms(value, this.at, (leaf, at) => this.decideMembers(leaf, at));
    }
    return attributes;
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
    for (const { name, value, span } of node.attributes) {
      const isDirectives =
        node.projectedBy?.includes(name) ||
        applied.some(({ use }) => getOwn(use.inputs, name) || use.selectedBy.includes(name));
      const leaves = (ANGULAR_ONLY.test(name) && !node.inert) || (isDirectives && !spec.knows(node, name));
      if (leaves && !keepAttribute?.(name)) continue;
      const isRead = applied.some(({ directive }) => directive.effects.reads?.includes(name));
      const attribute = this.set(name, known(value), span, 'static');
      attribute.claimed = isDirectives || isRead;
      attribute.selects = applied.some(
        ({ use }) => getOwn(use.inputs, name) && use.selectedBy.length === 1 && use.selectedBy[0] === name,
      );
    }
  }

  private set(written: string, value: Value, span: Span, origin: PlanAttribute['origin']): PlanAttribute {
    const name = this.node.namespace === 'html' ? written.toLowerCase() : written;
    const earlier = this.attributes.get(name);
    const attribute: PlanAttribute = { name, spelling: written, value, span, origin, modifiers: earlier?.modifiers };
    // Static classes and styles add up; any other attribute is replaced.
    if (earlier && value.kind === 'known' && origin !== 'bound' && (name === 'class' || name === 'style')) {
      attribute.modifiers = [{ test: TRUE, value: earlier.value }, ...(earlier.modifiers ?? [])];
    }
    this.attributes.set(name, attribute);
    return attribute;
  }

  /** Applies a binding, and gives the attribute that it writes whole, if any. */
  private bind(
    binding: Binding,
    value: Value,
    span: Span,
    origin: PlanAttribute['origin'],
    isKept = false,
  ): PlanAttribute | undefined {
    const { conditions, symbols, context } = this.unroller;
    const { kind, name, unit } = binding;
    if (kind === 'attribute') return this.set(name, value, span, origin);
    if (kind === 'class') this.modify('class', span, [{ test: conditions.truthy(value), value: known(name) }]);
    else if (kind === 'style') this.modify('style', span, [{ test: TRUE, value, property: name, unit }]);
    else if (CLASS_LISTS.has(name)) this.modify('class', span, this.planClasses(value));
    else if (STYLE_LISTS.has(name)) this.modify('style', span, [{ test: TRUE, value }]);
    else {
      const reflection =
        context.dom.findReflection(this.node, binding.property) ?? (isKept ? { attribute: name } : undefined);
      if (!reflection) return undefined;
      const { attribute, flag } = reflection;
      const written = flag ? symbols.choice(conditions.truthy(value), known(flag[1]), known(flag[0])) : value;
      return this.set(attribute, written, span, origin);
    }
    return undefined;
  }

  private planClasses(value: Value): Modifier[] {
    if (value.kind !== 'record') return [{ test: TRUE, value }];
    return [...value.fields].map(([name, on]) => ({ test: this.unroller.conditions.truthy(on), value: known(name) }));
  }

  private modify(name: string, span: Span, modifiers: Modifier[]): void {
    const attribute = this.attributes.get(name) ?? this.set(name, known(null), span, 'bound');
    attribute.modifiers = [...(attribute.modifiers ?? []), ...modifiers];
  }

  private planHost({ directive, instance }: AppliedDirective): void {
    const { node, unroller } = this;
    const { evaluator, dom } = unroller.context;
    const scope = new Scope(instance, instance.path);
    for (const binding of directive.hostBindings) {
      const value = evaluator.evaluate(binding.value, scope);
      const reflection = binding.kind === 'property' ? dom.findReflection(node, binding.property) : undefined;
      const name = binding.kind === 'attribute' ? binding.name : reflection?.attribute;
      const isPrivate = (symbol: SymbolicValue): boolean => Boolean(symbol.foreign);
      // The directive's own state adds no states to this template, so what it decides is unknown.
      const isUndecided =
        this.branchesOn(value, isPrivate) ||
        ((reflection?.flag || directive.origin === 'library') && dependsOn(value, isPrivate));
      if (name && name !== 'class' && name !== 'style' && isUndecided) this.setUnknown(name, directive, value);
      else this.bind(binding, value, node.head, directive.origin);
    }
    for (const name of directive.effects.attributes) if (name !== '*') this.setUnknown(name, directive);
  }

  private branchesOn(value: Value, test: (symbol: SymbolicValue) => boolean): boolean {
    if (value.kind === 'concat') return value.parts.some((part) => this.branchesOn(part, test));
    if (value.kind !== 'choice') return false;
    return (
      collectAtoms([value.test]).some(({ symbol }) => test(symbol)) ||
      this.branchesOn(value.yes, test) ||
      this.branchesOn(value.no, test)
    );
  }

  /** An attribute that a directive may set. What the template gives it is the best guess. */
  private setUnknown(name: string, directive: LinkedDirective, bound?: Value): void {
    const { node, unroller, at } = this;
    if (this.attributes.has(name.toLowerCase()) || name === 'class' || name === 'style') return;
    // The roles of its children may depend on an element's role, so the one that the directive names is written.
    const arms = name === 'role' && bound ? unroller.symbols.listArms(bound) : [];
    const role = arms.find(({ value }) => value.kind === 'known' && value.value)?.value;
    if (role) {
      this.set(name, role, node.head, directive.origin).maybe = true;
      return;
    }
    const input = node.bindings.find((binding) => binding.name === name && this.isInput(binding));
    const isEssential = ESSENTIAL.has(name) && unroller.context.spec.knows(node, name);
    const value =
      input && name === 'id'
        ? unroller.evaluate(input.value, at)
        : unroller.unknown(`${name} at ${node.head.start}`, at.scope, `${directive.name} sets it`);
    const attribute = this.set(name, value, node.head, directive.origin);
    attribute.maybe = true;
    attribute.unwritten = !isEssential && !(input && name === 'id');
  }

  /** A boolean, a union of literals or an enum gives a state for each member. */
  private decideMembers(symbol: SymbolicValue, at: UnrollState): void {
    const { shape } = symbol;
    if (!shape || shape.open.length > 0 || symbol.foreign || symbol.readonly || symbol.constant) return;
    if (shape.values.length < 2 || shape.values.length > LIMITS.unionMembers) return;
    const { conditions } = this.unroller;
    this.unroller.decide(
      shape.values.map((member) => conditions.compare('===', symbol, known(member))),
      at,
    );
  }
}
