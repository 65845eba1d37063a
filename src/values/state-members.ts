import { listWritten } from '../classes/sources';
import { findAccessor, findFormula, type Routine } from '../model/class';
import { readsNames, type Expr } from '../model/expression';
import { getOrCreate, getOwn } from '../support/records';
import type { ClassFacts } from './class-cache';
import type { Evaluator } from './evaluator';
import type { Instance } from './instance';
import { listWords } from './quotes';
import { Scope } from './scope';
import { describeValue, type SymbolTraits } from './symbols';
import { restsOn, type SymbolicValue, type Value } from './value';

/** Past this, a getter or method is state of its own. */
const MAX_NESTED_CALLS = 8;

type Formula = NonNullable<ReturnType<typeof findFormula>>;

/** A literal counts even with an unknown part, as its other parts are known. */
function keepCertain(value: Value): Value | undefined {
  const isLiteral = (one: Value): boolean =>
    one.kind === 'choice' ? !one.test.uncertain && isLiteral(one.yes) : one.kind === 'list' || one.kind === 'record';
  return isLiteral(value) || !restsOn(value, 'uncertain') ? value : undefined;
}

/**
 * The members of the component under test, or of one of the project's classes at a use, as its template reads them. A
 * member that the use does not fix is a symbol, and every value of its type is tried.
 */
export class StateMembers {
  private readonly members = new Map<string, Value>();
  private readonly following = new Set<string>();
  private readonly facts?: ClassFacts;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly instance: Instance,
  ) {
    this.facts = instance.facts;
  }

  read(name: string): Value {
    return getOrCreate(this.members, name, () => {
      const model = this.facts?.model;
      const routine = findAccessor(model, name);
      if (routine) return this.readRoutine(name, routine, routine !== getOwn(model?.routines, name));
      const isSignal = (getOwn(model?.queries, name) ?? getOwn(model?.fields, name))?.signal;
      const fixed = this.findFixed(name);
      if (!isSignal) return fixed ?? this.state(name, '');
      // A query that is not fixed has the type of a call's result.
      const isQuery = getOwn(model?.queries, name) !== undefined;
      return this.createCallable(name, () => fixed ?? (isQuery ? undefined : this.state(name, '()')));
    });
  }

  private createCallable(name: string, call: SymbolicValue['call']): SymbolicValue {
    const symbol = this.evaluator.symbols.symbol(`${this.instance.path}.${name}`, () => this.traits(name));
    return Object.assign(symbol, { call });
  }

  private readRoutine(name: string, routine: Routine, isGetter: boolean): Value {
    const formula = findFormula(routine);
    const call = (args: Value[]): Value | undefined => {
      // A routine that returns a constant is treated as an initial value: variants show it, and it decides no branch.
      if (formula && !readsNames(formula.body)) return this.state(name, isGetter ? '' : '()', formula.body);
      if (formula) return this.follow(name, formula, args, isGetter);
      const { object } = this.instance;
      const isFixed = object && (isGetter || routine.isComputed) && this.followsFromUse(name);
      return isFixed ? keepCertain(object.compute(isGetter ? `get ${name}` : name, routine, args)) : undefined;
    };
    return isGetter ? (call([]) ?? this.state(name, '')) : this.createCallable(name, call);
  }

  private followsFromUse(name: string): boolean {
    const { instance, facts } = this;
    // The start-up is followed as in a browser, and the server's value must be tried too.
    if (getOwn(facts?.model.platformValues, name)) return false;
    return (
      instance.isInput(name) ||
      getOwn(facts?.model.fields, name)?.initial.kind === 'inject' ||
      Boolean(instance.object?.flow.atStartUp.has(name)) ||
      Boolean(facts?.sources.findInputsOf(name, instance.isInput).length)
    );
  }

  /** The value that the use gives a field, where we have shown that nothing writes it afterwards. */
  private findFixed(name: string): Value | undefined {
    const { instance, facts } = this;
    const { object, surroundings } = instance;
    const query = getOwn(facts?.model.queries, name);
    if (query) {
      if (facts?.flow.isReplaced(name)) return undefined;
      return object ? surroundings.query(name, query) : surroundings.findOwnTemplate(query);
    }
    if (object?.flow.overwritten.has(name)) return instance.unknown(name);
    if (!object || !this.followsFromUse(name)) return undefined;
    const value = object.readStored(name);
    // What the use binds is kept even if it is uncertain, so that no finding rests on it here either.
    const bound = instance.boundInputs.get(name)?.value;
    return bound && restsOn(bound, 'uncertain') ? value : keepCertain(value);
  }

  private follow(name: string, { parameters, body }: Formula, args: Value[], isGetter: boolean): Value | undefined {
    const { following, instance } = this;
    if (following.has(name) || following.size > MAX_NESTED_CALLS || args.length < parameters.length) return undefined;
    const scope = new Scope(instance, instance.path);
    parameters.forEach((parameter, index) => scope.locals.set(parameter, { value: args[index] }));
    following.add(name);
    const value = this.evaluator.evaluate(body, scope);
    following.delete(name);
    if (following.size === 0) this.quote(value, isGetter ? name : `${name}(${args.map(describeValue).join(', ')})`);
    return value;
  }

  private quote(value: Value, spelling: string): void {
    const { usage, directive } = this.instance;
    const { name, template } = directive;
    if (value.kind !== 'symbol' && value.kind !== 'choice') return;
    const { quotes } = this.evaluator.conditions;
    const words = quotes.listTemplateWords(template?.text ?? '');
    // What a child's getter makes of its inputs is told in the words of the template under test.
    const isNamed = ({ label, foreign }: SymbolicValue): boolean =>
      Boolean(usage && !foreign) || listWords(label).every((word) => word === name || words.has(word));
    quotes.add(value, usage ? `${name}.${spelling}` : spelling, isNamed);
  }

  /** The member as something that varies. `suffix` is `()` for a signal's value, and `returned` a routine's constant. */
  private state(name: string, suffix: string, returned?: Expr): SymbolicValue {
    const { evaluator, instance, facts } = this;
    return evaluator.symbols.symbol(`${instance.path}.${name}${suffix}`, () => {
      const field = getOwn(facts?.model.fields, name);
      const isWritten = facts?.flow.isWritten(name) || instance.object?.flow.outside.writes.includes(name);
      const mutable = Boolean(instance.isInput(name) || isWritten);
      const initial = instance.boundInputs.has(name) ? undefined : (returned ?? facts?.flow.findInitial(name));
      const traits = this.traits(name);
      return {
        ...traits,
        label: traits.label + suffix,
        shape: suffix ? traits.shape?.returns : traits.shape,
        initial: initial && (() => evaluator.evaluate(initial, new Scope(instance, instance.path))),
        input: instance.usage ? undefined : instance.findInputName(name),
        mutable,
        readonly: field?.readonly && !mutable,
        constant: Boolean(returned ?? field?.constant) && !mutable,
      };
    });
  }

  private traits(name: string): SymbolTraits {
    const { usage, directive } = this.instance;
    const traits = {
      label: name,
      reason: `${name} has no constant initial value`,
      shape: getOwn(directive.shapes, name),
      platform: getOwn(directive.model?.platformValues, name),
    };
    if (!usage) return traits;
    const uncertain = directive.origin === 'library' || this.isNarrowedByUse(name);
    return { ...traits, label: `${directive.name}.${name}`, foreign: true, uncertain };
  }

  /** State that is computed from an input which this use fixes is not free, and its real values are not known. */
  private isNarrowedByUse(name: string): boolean {
    const { instance, facts } = this;
    const { object, boundInputs, isInput } = instance;
    if (!facts || !object) return false;
    const isFixed = (input: string): boolean =>
      /^(known|list|record)$/.test(boundInputs.get(input)?.value.kind ?? 'known');
    const isProcessed = isInput(name) && (facts.flow.findRoutine(`set ${name}`) ?? boundInputs.get(name)?.transform);
    const sources = [...facts.sources.findInputsOf(name, isInput), ...(isProcessed ? [name] : [])];
    const { later, late, outside } = object.flow;
    // An input that is not written by name, and is not fixed all the same, has a value that we could not follow.
    if (isInput(name) && !later.has(name) && (later.has('*') || (boundInputs.has(name) && isFixed(name)))) return true;
    if (!sources.some(isFixed)) return false;
    const writesFreely = (routine: Routine): boolean =>
      listWritten(routine).includes(name) &&
      !facts.sources.findInputs(routine.reads ?? [], isInput, name).some(isFixed);
    const hasFreeWriter =
      outside.writes.includes(name) || facts.flow.mutations.sharedSignals.has(name) || late.some(writesFreely);
    return !hasFreeWriter || !later.has(name) || restsOn(object.readSettled(name), 'uncertain');
  }
}
