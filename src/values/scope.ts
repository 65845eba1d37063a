import type { Expr } from '../model/expression';
import type { Tagged, TemplateNode } from '../model/view';
import type { Instance } from './instance';
import type { Site } from './site';
import type { Value } from './value';

/** A template variable. A `@let` is worked out on first use. */
export interface Local {
  value?: Value;
  expr?: Expr;
  template?: TemplateNode;
}

/** The variables of one view: a template's body, a branch, or one item of a loop. */
export class Scope {
  readonly locals = new Map<string, Local>();
  /** Its elements and templates that have directives or references. */
  sites?: Map<Tagged, Site>;
  /** In a class's code: reads `this.name` as that code sees it. */
  readMember?: (name: string) => Value;

  constructor(
    readonly instance: Instance,
    /** Tells this view from every other of the component and its children. */
    readonly path: string,
    readonly parent?: Scope,
  ) {}

  /**
   * The scope as a fragment sees it. A fragment is expanded once, wherever it is declared,
   * so what holds only for one loop item or outlet is handed to `forget`.
   */
  forFragment(forget: (name: string, scope: Scope) => Value): Scope {
    const copy = new Scope(this.instance, this.path, this.parent?.forFragment(forget));
    copy.sites = this.sites;
    for (const [name, { value, expr, template }] of this.locals) {
      if (expr || template) copy.locals.set(name, { expr, template });
      else copy.locals.set(name, { value: value?.kind === 'symbol' ? value : forget(name, this) });
    }
    return copy;
  }
}
