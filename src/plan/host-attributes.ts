import { findProfile } from '../libraries/lookup';
import { HOST_ATTRIBUTE, VIEW_ATTRIBUTE } from '../model/class';
import type { LinkedDirective } from '../model/directive';
import type { ElementNode } from '../model/view';
import { getOwn } from '../support/records';
import type { AttributeWrite, Phase } from '../values/start-up';
import type { Instance } from '../values/instance';
import { Scope } from '../values/scope';
import type { AppliedDirective } from '../values/site';
import { isNullish, known, restsOn, type Value } from '../values/value';
import { bindsList, isComputedDecoration, type AttributeSet } from './attribute-set';
import type { UnrollState, Unroller } from './unroller';
import type { PlanAttribute } from './plan';
import { chooseRole } from './private-roles';
import { canOpen } from './panels';

/** An element needs these to be valid, so assume that a directive that may set one does. */
const ESSENTIAL = new Set(['href', 'src', 'alt']);

function isList(name: string): boolean {
  return name === 'class' || name === 'style';
}

function branchesOnForeign(value: Value): boolean {
  if (value.kind === 'concat') return value.parts.some(branchesOnForeign);
  return (
    value.kind === 'choice' &&
    (Boolean(value.test.foreign) || branchesOnForeign(value.yes) || branchesOnForeign(value.no))
  );
}

/** Whether a directive is given a value, as is each element of a library that draws it. */
function isGivenValue({ boundInputs, usage }: Instance): boolean {
  const outer = usage?.owner.directive.origin === 'library' ? usage.owner.usage?.site : undefined;
  if (outer && !outer.directives.some(({ instance }) => isGivenValue(instance))) return false;
  return [...boundInputs.values()].some(({ value }) => value.kind !== 'known' || Boolean(value.value));
}

/** Whether the nearest use in the project's own templates passes attributes through. */
function isGivenAttributes({ usage }: Instance, inputs: RegExp): boolean {
  if (usage?.owner.directive.origin === 'library') return isGivenAttributes(usage.owner, inputs);
  return Boolean(usage?.site.node.bindings.some(({ name }) => inputs.test(name)));
}

/** Applies what directives do to an element's attributes: by host bindings, and in code. */
export class HostAttributes {
  /** Some code may set attributes whose names are not known. */
  mayHaveAny = false;
  /** For each attribute that a start-up writes: what was there before, and what all its writes so far come to. */
  private readonly written = new Map<string, { before?: PlanAttribute; value: Value; after?: PlanAttribute }>();

  constructor(
    private readonly unroller: Unroller,
    private readonly node: ElementNode,
    private readonly attributes: AttributeSet,
    private readonly at: UnrollState,
  ) {}

  applyBindings({ directive, instance, use }: AppliedDirective): void {
    const { node, unroller, attributes } = this;
    const { evaluator, dom } = unroller.context;
    const scope = new Scope(instance, instance.path);
    for (const binding of directive.hostBindings) {
      if (isComputedDecoration(binding, directive)) continue;
      const reflection = binding.kind === 'property' ? dom.findReflection(node, binding.property) : undefined;
      if (binding.kind === 'property' && !reflection && !bindsList(binding)) continue;
      const value = evaluator.evaluate(binding.value, scope);
      const name = binding.kind === 'attribute' ? binding.name : reflection?.attribute;
      // The directive's own state adds no states to this template, so what it decides is unknown.
      const isUndecided =
        reflection?.flag || directive.origin === 'library' || restsOn(value, 'uncertain')
          ? restsOn(value, 'foreign')
          : branchesOnForeign(value);
      if (!name || isList(name) || !isUndecided) attributes.bind(binding, value, node.head, directive.origin);
      else if (!reflection?.flag) this.setUndecided(name, directive, value);
      else
        this.setUndecided(
          name,
          directive,
          unroller.symbols.choice(
            unroller.conditions.truthy(value),
            known(reflection.flag[1]),
            known(reflection.flag[0]),
          ),
        );
    }
    this.applyRouterLink(instance);
    const inputs = directive.passesAttributes && findProfile(directive)?.attributePassers?.inputs;
    if (inputs && !use.isDescribed) this.mayHaveAny ||= isGivenAttributes(instance, inputs);
  }

  /** RouterLink computes its URL through the router, which is not followed. A link that is given commands has one. */
  private applyRouterLink(instance: Instance): void {
    const { directive } = instance;
    const commands = this.findLinkCommands(instance);
    if (!commands) return;
    const url = this.createUnknown('href', directive);
    const value = this.unroller.symbols.mapArms(commands, (arm) => (isNullish(arm) ? known(null) : url));
    this.attributes.set('href', value, this.node.head, directive.origin);
  }

  private findLinkCommands({ directive, usage }: Instance): Value | undefined {
    const isLink = directive.name === 'RouterLink' && (this.node.tag === 'a' || this.node.tag === 'area');
    return isLink ? usage?.inputs.get('routerLink') : undefined;
  }

  private createUnknown(name: string, directive: LinkedDirective): Value {
    return this.unroller.unknown(`${name} at ${this.node.head.start}`, this.at.scope, `${directive.name} sets it`);
  }

  /** What a directive's code does to its element in one phase. What it may do later counts as the last. */
  applyCode({ directive, instance, use }: AppliedDirective, phase: Phase): void {
    const { attributes, removes } = directive.effects;
    if (use.isDescribed || (attributes.length === 0 && !removes)) return;
    // On a link, all that RouterLink's start-up writes is the `href`, which `applyRouterLink` decides.
    const isDecided = directive.origin === 'library' && this.findLinkCommands(instance);
    const writes = (isDecided ? undefined : instance.object?.listAttributeWrites()) ?? [];
    for (const write of writes)
      if (!write.node && write.phase === phase) this.applyWrite(write, instance, HOST_ATTRIBUTE);
    if (phase !== 'afterView') return;
    this.applyLaterWrites(attributes, instance, HOST_ATTRIBUTE);
    const id =
      removes?.includes('id') && this.changesLater('id', instance, HOST_ATTRIBUTE)
        ? this.attributes.get('id')
        : undefined;
    if (id) id.maybe = true;
  }

  /** What the code of the template's own component does to an element that it finds by a view query. */
  applyOwnerCode(owner: Instance, phase: Phase): void {
    const { effects, model } = owner.directive;
    const { node } = this;
    if (!effects.viewAttributes || node.references.length === 0) return;
    if (
      !Object.values(model?.queries ?? {}).some(({ references }) =>
        references?.some((name) => node.references.includes(name)),
      )
    )
      return;
    for (const write of owner.object?.listAttributeWrites() ?? [])
      if (write.node === node && write.phase === phase) this.applyWrite(write, owner, VIEW_ATTRIBUTE);
    if (phase === 'afterView') this.applyLaterWrites(effects.viewAttributes, owner, VIEW_ATTRIBUTE);
  }

  private changesLater(name: string, { object, directive }: Instance, prefix: string): boolean {
    return (
      !object ||
      Boolean(directive.model?.isPartial) ||
      object.flow.later.has(prefix + name) ||
      object.flow.later.has(`${prefix}*`)
    );
  }

  private applyLaterWrites(names: string[], instance: Instance, prefix: string): void {
    for (const name of names.filter((one) => this.changesLater(one, instance, prefix))) {
      if (name === '*') this.mayHaveAny = true;
      // A directive with a `type` input only passes that on.
      else if (name !== 'type' || !instance.directive.inputs.type || instance.boundInputs.has(name))
        this.setUndecided(name, instance.directive, this.findFirstAbsence(name, instance, prefix));
    }
  }

  /** An attribute that a library sets only on an event is absent as it first renders. */
  private findFirstAbsence(name: string, { object, directive }: Instance, prefix: string): Value | undefined {
    const isUnprompted = [name, '*'].some((one) => object?.flow.unprompted.has(prefix + one) ?? true);
    if (isUnprompted || directive.model?.isPartial || ESSENTIAL.has(name)) return undefined;
    return this.unroller.symbols.atFirst(known(null), this.createUnknown(name, directive));
  }

  private applyWrite({ name: spelt, value, condition }: AttributeWrite, instance: Instance, prefix: string): void {
    const { attributes, node } = this;
    const { directive } = instance;
    if (spelt.kind !== 'known') {
      // A generated name with a fixed prefix is no attribute of HTML or ARIA.
      const [first] = spelt.kind === 'concat' ? spelt.parts : [];
      this.mayHaveAny ||= first?.kind !== 'known' || /^(aria.*|)$/.test(String(first.value));
      return;
    }
    const name = String(spelt.value);
    if (isList(name)) return;
    const current = attributes.get(name);
    const last = this.written.get(name);
    const { before, value: earlier } =
      last && last.after === current ? last : { before: current, value: current?.value ?? known(null) };
    const whole = this.unroller.symbols.choice(condition, value, earlier);
    const isRemoved = this.unroller.symbols.listArms(whole).every((arm) => isNullish(arm.value));
    if (current !== before) attributes.restore(name, before);
    if (isRemoved) {
      if (!restsOn(whole, 'foreign') && !this.changesLater(name, instance, prefix)) attributes.delete(name);
    } else if (restsOn(whole, 'foreign')) this.setUndecided(name, directive, whole, isGivenValue(instance));
    else attributes.set(name, whole, before?.span ?? node.head, directive.origin);
    this.written.set(name, { before, value: whole, after: attributes.get(name) });
  }

  /** An attribute that a directive's own state decides. What the template gives it is the best guess. */
  private setUndecided(name: string, directive: LinkedDirective, given?: Value, isPresumed = false): void {
    const { node, unroller, at, attributes } = this;
    const { symbols } = unroller;
    const earlier = attributes.get(name);
    if (isList(name) || (earlier && !isNullish(earlier.value))) return;
    // A reference is followed only where it is sure, and a name is judged as it first renders anyway.
    const isReference = name === 'aria-labelledby';
    const bound = given && isReference ? symbols.onFirstRender(given) : given;
    const arms = bound ? symbols.listArms(bound) : [];
    const role =
      name === 'role' && bound
        ? chooseRole(bound, symbols, { isPresumed, canOpen: canOpen(node, at.scope.instance) })
        : undefined;
    const unknown = this.createUnknown(name, directive);
    const attribute = attributes.set(name, role?.value ?? bound ?? unknown, node.head, directive.origin);
    const input =
      name === 'id'
        ? node.bindings.find((one) => one.name === name && node.directives.some(({ inputs }) => getOwn(inputs, name)))
        : undefined;
    const isText = ({ value }: { value: Value }): boolean =>
      value.kind === 'concat' || (value.kind === 'known' && (isReference || !isNullish(value)));
    attribute.maybe = role ? !role.isSure : !bound || !arms.every(isText);
    if (role) return;
    attribute.shown = input ? unroller.evaluate(input.value, at) : unknown;
    attribute.unwritten = !input && !(ESSENTIAL.has(name) && unroller.context.spec.knows(node, name));
  }
}
