import type { Routine, Statement } from '../model/class';
import type { Expr } from '../model/expression';
import type { Evaluator } from './evaluator';
import { FALSE, TRUE, type Formula } from './formula';
import type { Scope } from './scope';
import { known, type Value } from './value';

/** Receives what a routine does. Each change holds under `condition`. */
export interface Changes {
  assign(statement: Statement & { kind: 'assign' }, getValue: () => Value, condition: Formula): void;
  call(routine: string, getArguments: () => Value[], condition: Formula): void;
  setAttribute(element: Value, name: Value, value: Value, isOnHost: boolean, condition: Formula): void;
  /** Asks for `run` to be called once the inputs are set. */
  schedule(run: () => void): void;
}

/** Follows one call of a routine through all its branches at once. Without `changes`, only its result is worked out. */
export class Execution {
  private results: { condition: Formula; value: Value }[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly scope: Scope,
    private readonly changes?: Changes,
  ) {}

  run({ parameters, body = [] }: Routine, args: Value[], condition: Formula = TRUE): Value {
    parameters.forEach((name, at) => this.scope.locals.set(name, { value: args[at] ?? known(undefined) }));
    const fallsThrough = this.runAll(body, condition) !== FALSE;
    const last = (fallsThrough ? undefined : this.results.pop()?.value) ?? known(undefined);
    return this.results.reduceRight((rest, one) => this.evaluator.symbols.choice(one.condition, one.value, rest), last);
  }

  private evaluate(expr: Expr): Value {
    return this.evaluator.evaluate(expr, this.scope);
  }

  /** Gives the condition under which the code after these statements runs. */
  private runAll(statements: Statement[], start: Formula): Formula {
    let condition = start;
    for (const statement of statements) if (condition !== FALSE) condition = this.runOne(statement, condition);
    return condition;
  }

  private runOne(statement: Statement, condition: Formula): Formula {
    const { changes, scope } = this;
    const { symbols, conditions } = this.evaluator;
    const { logic } = symbols;
    switch (statement.kind) {
      case 'if': {
        const test = conditions.truthy(this.evaluate(statement.test));
        const [yes, no] = [logic.and(condition, test), logic.and(condition, logic.not(test))];
        const [afterYes, afterNo] = [this.runAll(statement.yes, yes), this.runAll(statement.no, no)];
        return afterYes === yes && afterNo === no ? condition : logic.or(afterYes, afterNo);
      }
      case 'return':
        if (!changes) this.results.push({ condition, value: this.evaluate(statement.value) });
        return FALSE;
      case 'local': {
        const earlier = statement.isDeclaration ? undefined : scope.locals.get(statement.name)?.value;
        const value = this.evaluate(statement.value);
        scope.locals.set(statement.name, { value: earlier ? symbols.choice(condition, value, earlier) : value });
        break;
      }
      case 'each':
        this.runLoop(statement, condition);
        break;
      case 'assign':
        changes?.assign(statement, () => this.evaluate(statement.value), condition);
        break;
      case 'call':
        changes?.call(statement.routine, () => statement.args.map((one) => this.evaluate(one)), condition);
        break;
      case 'effect':
        changes?.schedule(() => this.runAll(statement.body, condition));
        break;
      case 'attribute': {
        const { element, name, value, isOnHost } = statement;
        changes?.setAttribute(
          this.evaluate(element),
          this.evaluate(name),
          value ? this.evaluate(value) : known(null),
          isOnHost,
          condition,
        );
      }
    }
    return condition;
  }

  private runLoop({ list, item, body }: Statement & { kind: 'each' }, outer: Formula): void {
    const { evaluator, scope } = this;
    const { symbols, conditions } = evaluator;
    // A `return` in the body leaves a callback, not the routine.
    const { results } = this;
    this.results = [];
    for (const { condition, value } of symbols.listArms(this.evaluate(list), outer)) {
      if (value.kind === 'known') continue;
      // One run that may or may not happen stands for a list that is not known.
      const some = value.kind === 'list' ? undefined : scope.instance.unknown(`an item of ${symbols.keyOf(value)}`);
      for (const one of value.kind === 'list' ? value.items : [some]) {
        scope.locals.set(item, { value: one });
        this.runAll(body, some ? symbols.logic.and(condition, conditions.truthy(some)) : condition);
      }
    }
    this.results = results;
  }
}
