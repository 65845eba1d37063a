import type { Directive, Input, Member } from '../model/directive';
import { getOwn, assertDefined, getOrCreate } from '../support/records';
import type { Evaluator } from './evaluator';
import { Scope } from './scope';
import type { SymbolTraits } from './symbols';
import { known, type SymbolicValue, type Value } from './value';

/** How a directive or a child component is used. */
export interface Usage {
  /** By the name under which the directive declares each input. */
  inputs: Map<string, Value>;
  owner: Instance;
}

/** One component or directive object: the values of its members. */
export class Instance {
  private readonly members = new Map<string, Value>();
  private readonly following = new Set<string>();

  /** With no `usage`, it is the component under test, whose inputs can be anything. */
  constructor(
    private readonly evaluator: Evaluator,
    readonly directive: Directive,
    readonly path: string,
    readonly usage?: Usage,
  ) {}

  member(name: string): Value {
    return getOrCreate(this.members, name, () => {
      const member = getOwn(this.directive.members, name) ?? {};
      const { formula } = member;
      const given = this.given(name, member);
      if (given && !member.signal) return given;
      const followed = formula && !formula.parameters ? this.follow(name, formula, []) : undefined;
      if (followed) return followed;
      if (!member.signal && !formula?.parameters) return this.state(name, member, '');
      const call = (args: Value[]): Value | undefined =>
        given ??
        (formula && this.follow(name, formula, args)) ??
        (member.signal ? this.state(name, member, '()') : undefined);
      return this.evaluator.symbols.symbol(`${this.path}.${name}`, () =>
        Object.assign(this.traits(name, member), { call }),
      );
    });
  }

  private readInput(name: string): [string, Input] | undefined {
    const { inputs } = this.directive;
    const publicName = Object.keys(inputs).find((one) => inputs[one]?.member === name);
    return publicName === undefined ? undefined : [publicName, assertDefined(inputs[publicName])];
  }

  /** What the use settles an input to: what it binds or, where it binds nothing, the default. */
  private given(name: string, member: Member): Value | undefined {
    const entry = this.usage && this.readInput(name);
    if (!entry || member.intercepted || member.assigned || this.directive.unread) return undefined;
    const bound = this.usage?.inputs.get(entry[0]);
    if (!bound) return member.initial && this.evaluateInitial(member);
    const { symbols, conditions } = this.evaluator;
    switch (entry[1].transform) {
      case undefined:
        return bound;
      case 'boolean':
        return symbols.mapArms(bound, (arm) =>
          arm.kind === 'known'
            ? known(![null, undefined, false, 'false'].some((off) => off === arm.value))
            : symbols.flag(conditions.truthy(arm)),
        );
      case 'number':
        return symbols.mapArms(bound, (arm) => (arm.kind === 'known' ? known(parseFloat(String(arm.value))) : arm));
      case 'other':
        return undefined;
    }
  }

  private evaluateInitial({ initial }: Member): Value | undefined {
    return initial && this.evaluator.evaluate(initial, new Scope(this, this.path));
  }

  private follow(
    name: string,
    { parameters = [], body }: NonNullable<Member['formula']>,
    args: Value[],
  ): Value | undefined {
    if (this.following.has(name) || this.following.size > 8 || args.length < parameters.length) return undefined;
    const scope = new Scope(this, this.path);
    parameters.forEach((parameter, index) => scope.locals.set(parameter, { value: args[index] }));
    this.following.add(name);
    const value = this.evaluator.evaluate(body, scope);
    this.following.delete(name);
    return value;
  }

  /** The member as something that varies. `suffix` is `()` for a signal's value. */
  private state(name: string, member: Member, suffix: string): SymbolicValue {
    return this.evaluator.symbols.symbol(`${this.path}.${name}${suffix}`, () => {
      const input = this.readInput(name);
      const mutable = Boolean(input || member.assigned);
      const bound = input && this.usage?.inputs.get(input[0]);
      const start = (): Value => this.evaluateInitial(member) ?? known(undefined);
      const { label, reason, foreign, uncertain } = this.traits(name, member);
      return {
        label: label + suffix,
        reason,
        foreign,
        uncertain,
        shape: suffix ? member.shape?.returns : member.shape,
        initial: member.initial && !bound ? start : undefined,
        mutable,
        readonly: member.readonly && !mutable && !member.signal,
        constant: member.constant && !mutable,
      };
    });
  }

  private traits(name: string, member: Member): SymbolTraits {
    const reason = `${name} has no constant initial value`;
    if (!this.usage) return { label: name, reason, shape: member.shape };
    // State that follows from an input which this use fixes can only take the values that go with it.
    const fixedHere = (source: string): boolean => {
      const input = this.readInput(source);
      return Boolean(input) && (this.usage?.inputs.get(input?.[0] ?? '')?.kind ?? 'known') === 'known';
    };
    const ownInput = this.readInput(name)?.[1];
    const sources = [...(member.fedBy ?? []), ...(member.intercepted || ownInput?.transform ? [name] : [])];
    const uncertain = this.directive.origin === 'library' || sources.some(fixedHere);
    return { label: `${this.directive.name}.${name}`, reason, shape: member.shape, foreign: true, uncertain };
  }
}
