import type { Directive, LinkedDirective, LinkedProgram } from '../model/directive';
import type { Injection } from '../model/expression';
import type { Expr } from '../model/expression';
import { CONTROL_EXPORTS } from '../model/status-types';
import type { ElementNode, MatchedDirective, Tagged, TemplateNode } from '../model/view';
import { assertDefined, getOwn } from '../support/records';
import type { Evaluator } from './evaluator';
import type { Formula } from './formula';
import { Instance } from './instance';
import type { Scope } from './scope';
import { known, type SymbolicValue, type Value } from './value';

/** A directive on an element or template. */
export interface AppliedDirective {
  use: MatchedDirective;
  directive: LinkedDirective;
  instance: Instance;
}

/** What the sites of one plan share. */
export interface SiteContext {
  linked: LinkedProgram;
  evaluator: Evaluator;
  /** Every view of the plan has been unrolled, so the content of each site is known. */
  isUnrolled: boolean;
}

/** What a node gives to the input `name`, bound or as a static attribute. */
export function readGiven(evaluator: Evaluator, node: Tagged, name: string, scope: Scope): Value | undefined {
  let bound: Expr | undefined;
  for (const binding of node.bindings) if (binding.name === name && binding.kind === 'property') bound = binding.value;
  if (bound) return evaluator.evaluate(bound, scope);
  let text: string | undefined;
  for (const attribute of node.attributes) if (attribute.name === name) text = attribute.value;
  return text === undefined ? undefined : known(text);
}

/** True if the directive provides itself for `token`, false if something else, and nothing if it does not. */
export function findProvided({ name, provides }: Directive, token: string | undefined): boolean | undefined {
  return name === token || (token === undefined ? undefined : getOwn(provides, token));
}

/** A component that provides itself for a library's token is made to stand in one of that library's wrappers. */
function joinsWrapper({ provides = {} }: Directive): boolean {
  return Object.values(provides).includes(true);
}

export function toCamelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** An element or template at one place in an unrolled view: what its directives can inject and query. */
export class Site {
  /** The sites that are declared in it, with no other between. */
  readonly content: Site[] = [];
  /** For a template: the plan renders it somewhere. */
  isEmbedded = false;
  /** Gives an attribute's value once the element is planned. */
  readAttribute?: (name: string) => Value | undefined;
  private applied?: AppliedDirective[];

  constructor(
    readonly context: SiteContext,
    readonly node: ElementNode | TemplateNode,
    readonly scope: Scope,
    readonly parent: Site | undefined,
    readonly condition: Formula,
  ) {
    if (parent?.context === context) parent.content.push(this);
  }

  get directives(): AppliedDirective[] {
    if (this.applied) return this.applied;
    const { node, scope } = this;
    const { linked, evaluator } = this.context;
    // Stored first, so that an input that reads a reference to its own element does not recurse for ever.
    this.applied = [];
    return (this.applied = node.directives.map((use, index) => {
      const directive = assertDefined(linked.directives[use.directive]);
      const inputs = new Map<string, Value>();
      for (const [written, declared] of Object.entries(use.inputs)) {
        const value = readGiven(evaluator, node, written, scope);
        if (value) inputs.set(declared, value);
      }
      const path = evaluator.symbols.shorten(`${scope.path}@${node.head.start}.${index}`);
      return {
        use,
        directive,
        instance: new Instance(evaluator, directive, path, { inputs, owner: scope.instance, site: this }),
      };
    }));
  }

  /** Whether a reference variable stands for a directive. If it stands for none, it names the element. */
  names(reference: string, { exportAs, component, isDescription }: Directive): boolean {
    const exported = getOwn(this.node.exports, reference);
    return Boolean(exported ? exportAs?.includes(exported) : component && !isDescription);
  }

  findReferenced(reference: string): Instance | undefined {
    return this.directives.find(({ directive }) => this.names(reference, directive))?.instance;
  }

  /** An input, attribute or attribute binding, for a description. `ariaLabel` also finds `aria-label`. */
  readWritten(name: string): Value {
    const isNamed = (one: { name: string }): boolean => toCamelCase(one.name) === name;
    const binding = this.node.bindings.findLast(
      (one) => isNamed(one) && (one.kind === 'property' || one.kind === 'attribute'),
    );
    return binding
      ? this.context.evaluator.evaluate(binding.value, this.scope)
      : known(this.node.attributes.findLast(isNamed)?.value);
  }

  /** A static attribute, as `HostAttributeToken` gives it. */
  readStatic(name: string): Value {
    return known(this.node.attributes.find((one) => one.name === name)?.value ?? null);
  }

  /**
   * Whether the element certainly has, or lacks, an attribute for as long as code does not change it. A directive that reads
   * an attribute which it also binds does so to keep what the template wrote, so its own binding does not count.
   */
  findFixedAttribute(name: string, reader: Instance): Value | undefined {
    const { node, directives } = this;
    const isBound = node.bindings.some((one) => one.name.toLowerCase() === name.toLowerCase());
    const mayBeSet = directives.some(
      ({ directive: { host, effects }, instance }) =>
        Object.keys(host).some(
          (key) => key.toLowerCase().includes(name.toLowerCase()) && (instance !== reader || !key.startsWith('[')),
        ) || effects.attributes.some((one) => one === name || one === '*'),
    );
    return isBound || mayBeSet ? undefined : this.readStatic(name);
  }

  /**
   * What a directive here is given, or nothing if it comes from outside the template. `undefined` as a value says that the
   * templates around have no provider, and that another is unlikely.
   */
  inject(injection: Injection): Value | undefined {
    const { token, self, skipSelf, host, lacksProvider } = injection;
    if (token === 'TemplateRef' && this.node.kind === 'template') return this.toTemplate();
    const owner = this.scope.instance;
    const isScopeComplete = owner.directive.template?.scopeIsComplete;
    for (let site = skipSelf ? this.parent : (this as Site | undefined); site; site = self ? undefined : site.parent) {
      const provider = site.directives.findLast(({ directive }) => findProvided(directive, token) !== undefined);
      if (provider) return findProvided(provider.directive, token) ? provider.instance.toValue() : undefined;
      if (site.directives.some(({ directive }) => directive.unread)) return undefined;
    }
    if (!isScopeComplete) return undefined;
    const byOwner = self ? undefined : findProvided(owner.directive, token);
    if (byOwner !== undefined) return byOwner && owner.usage ? owner.toValue() : undefined;
    if (self || host) return known(null);
    if (!lacksProvider) return undefined;
    if (owner.directive.origin === 'library') return owner.surroundings.ask(injection);
    return joinsWrapper(owner.directive) ? undefined : known(undefined);
  }

  /** Whether it is written inside a component or directive with one of some tags, here or around the use of its component. */
  isInside(tags: string): Value {
    const wanted = tags.split(',').map((tag) => tag.trim());
    for (let site = this.parent; site; site = site.parent)
      if (site.node.kind === 'element' && wanted.includes(site.node.tag)) return known(true);
    return this.scope.instance.surroundings.ask({ kind: 'closest', name: tags }) ?? known(false);
  }

  toTemplate(): Value | undefined {
    return this.node.kind === 'template' ? { kind: 'template', node: this.node, scope: this.scope } : undefined;
  }

  /** The value of a reference variable. Its id can be read once the plan is unrolled. */
  describeReference(symbol: SymbolicValue, reference: string): void {
    const { node } = this;
    if (node.kind === 'element' && !getOwn(node.exports, reference)) symbol.element = { node, view: this.scope.path };
    if (CONTROL_EXPORTS.includes(getOwn(node.exports, reference) ?? '')) symbol.statusType = 'control';
    symbol.read = (name) => {
      if (!this.context.isUnrolled || !/^id$|Id$/.test(name)) return undefined;
      const instance = this.findReferenced(reference);
      if (instance) return instance.member(name);
      return symbol.element && name === 'id' ? this.readAttribute?.(name) : undefined;
    };
  }
}
