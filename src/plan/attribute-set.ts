import type { ClassModel } from '../model/class';
import type { Directive } from '../model/directive';
import { listOperands, type Expr } from '../model/expression';
import type { Binding, ElementNode, Span } from '../model/view';
import { TRUE } from '../values/formula';
import { known, type Value } from '../values/value';
import type { Modifier, PlanAttribute } from './plan';
import type { Unroller } from './unroller';

const CLASS_LISTS = new Set(['class', 'className', 'ngClass']);
const STYLE_LISTS = new Set(['style', 'ngStyle']);

function isComputed(expr: Expr, model: ClassModel): boolean {
  if (expr.kind === 'name') return Object.hasOwn(model.routines, `get ${expr.name}`);
  return expr.kind === 'call' || listOperands(expr).some((operand) => isComputed(operand, model));
}

export function bindsList({ name }: Binding): boolean {
  return CLASS_LISTS.has(name) || STYLE_LISTS.has(name);
}

/** A class or `data-` attribute that a library computes. No rule reads one, and they are most of a library's bindings. */
export function isComputedDecoration({ kind, name, value }: Binding, { origin, model }: Directive): boolean {
  if (origin !== 'library' || !model) return false;
  return (kind === 'class' || CLASS_LISTS.has(name) || name.startsWith('data-')) && isComputed(value, model);
}

/** The attributes of one element, as static attributes and bindings are applied in turn. */
export class AttributeSet {
  private readonly attributes = new Map<string, PlanAttribute>();

  constructor(
    private readonly unroller: Unroller,
    private readonly node: ElementNode,
  ) {}

  list(): PlanAttribute[] {
    return [...this.attributes.values()];
  }

  get(written: string): PlanAttribute | undefined {
    return this.attributes.get(this.normalise(written));
  }

  delete(written: string): void {
    this.attributes.delete(this.normalise(written));
  }

  restore(written: string, attribute: PlanAttribute | undefined): void {
    if (attribute) this.attributes.set(attribute.name, attribute);
    else this.delete(written);
  }

  private normalise(written: string): string {
    return this.node.namespace === 'html' ? written.toLowerCase() : written;
  }

  set(written: string, value: Value, span: Span, origin: PlanAttribute['origin']): PlanAttribute {
    const name = this.normalise(written);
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
  bind(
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
}
