import { Random } from './random';

/** The inputs that a generated component can have, with their types. */
export const TYPES = {
  a: 'boolean',
  b: 'boolean',
  n: 'number',
  m: 'string',
  u: '{ admin?: boolean } | undefined',
  xs: '{ on: boolean }[]',
  ys: '{ on: boolean }[] | undefined',
  kind: "'reset' | 'submit' | 'button'",
  mode: 'Mode',
  sig: 'Signal<boolean>',
  s$: 'Observable<boolean>',
};
export type Input = keyof typeof TYPES;

/** These say nothing to a template unless they are typed. */
const NEEDS_TYPE: Input[] = ['kind', 'mode'];

export interface Generated {
  template: string;
  /** The class's members, as TypeScript. */
  members: string;
  inputs: Input[];
}

interface Locals {
  conditions: string[];
  texts: string[];
  isInLoop: boolean;
}

/** Writes a random template from every construct that has states. Each branch holds a marker of its own. */
export class TemplateGenerator {
  private readonly random: Random;
  private readonly inputs: Input[];
  private count = 0;

  constructor(seed: string) {
    this.random = new Random(seed);
    // One list at most, as rendering every state of two would take long.
    const names = (Object.keys(TYPES) as Input[]).filter(
      (name) => name !== (seed.endsWith('0') || seed.endsWith('5') ? 'xs' : 'ys'),
    );
    this.inputs = [
      ...new Set(
        this.random.some(2, 4, () => this.random.pick([...names, ...names.filter((name) => /^[xy]s/.test(name))])),
      ),
    ];
  }

  generate(): Generated {
    const isTyped = this.random.below(3) > 0;
    const members = this.inputs.map(
      (name) => `@Input() ${name}!: ${isTyped || NEEDS_TYPE.includes(name) ? TYPES[name] : 'any'};`,
    );
    if (this.inputs.includes('a')) members.push('get notA() { return !this.a; }');
    if (this.inputs.includes('sig')) members.push('quiet = computed(() => !this.sig());');
    const template = this.nodes(3, { conditions: [], texts: [], isInLoop: false });
    return { template, members: ['Mode = Mode;', ...members].join(' '), inputs: this.inputs };
  }

  private name(prefix: string): string {
    return `${prefix}${this.count++}`;
  }

  private atom(): string {
    const { random } = this;
    const compare = (): string => `${random.pick(['===', '!==', '==', '<', '<=', '>', '>='])} ${random.below(3)}`;
    const is = (): string => random.pick(['===', '!==']);
    const atoms: Record<Input, () => string> = {
      a: () => random.pick(['a', 'this.a', 'notA', '$any(a)']),
      b: () => random.pick(['b', 'b!']),
      n: () => random.pick(['n', `n ${compare()}`, `n ${compare()}`, '1 < n']),
      m: () => random.pick(['m', `m ${is()} 'x'`, `'y' ${is()} m`, "m === ''"]),
      u: () => random.pick(['u', 'u?.admin', '(u && u.admin)', '(u?.admin ?? true)', "u?.['admin']"]),
      xs: () => random.pick(['xs.length', `xs.length ${compare()}`, 'xs.length > 0']),
      ys: () => random.pick(['ys', 'ys?.length', 'ys?.length === 0']),
      kind: () => `kind ${is()} '${random.pick(['reset', 'submit'])}'`,
      mode: () => `mode ${is()} Mode.${random.pick(['Edit', 'View'])}`,
      sig: () => random.pick(['sig()', 'quiet()']),
      s$: () => '(s$ | async)',
    };
    return atoms[random.pick(this.inputs)]();
  }

  private condition(locals: Locals, depth = 2): string {
    const { random } = this;
    const inner = (): string => this.condition(locals, depth - 1);
    const leaf = (): string =>
      locals.conditions.length > 0 && random.below(2) ? random.pick(locals.conditions) : this.atom();
    if (depth === 0 || random.below(2)) return leaf();
    return random.either(
      () => `!(${inner()})`,
      () => `!!(${inner()})`,
      () => `(${inner()}) && (${inner()})`,
      () => `(${inner()}) || (${inner()})`,
      () => `((${inner()}) ? (${inner()}) : (${inner()}))`,
    );
  }

  private nodes(depth: number, locals: Locals): string {
    return this.random.some(1, 2, () => this.node(depth, locals)).join('');
  }

  private leaf(locals: Locals): string {
    const { random } = this;
    const marker = this.name('M');
    return random.either(
      () => `<b>${marker}</b>`,
      () => `<b>${marker}${locals.texts.length > 0 ? `:{{ ${random.pick(locals.texts)} }}` : ''}</b>`,
      () => `<b [attr.title]="(${this.condition(locals)}) ? 'on' : null">${marker}</b>`,
      () => `<button [disabled]="${this.condition(locals)}">${marker}</button>`,
      () => `<i>${marker}{{ (${this.condition(locals)}) ? '+' : '-' }}</i>`,
      () => `<button ${this.inputs.includes('kind') ? '[type]="kind"' : ''}>${marker}</button>`,
    );
  }

  private node(depth: number, locals: Locals): string {
    const { random } = this;
    if (depth === 0) return this.leaf(locals);
    const body = (more: Partial<Locals> = {}): string => {
      const conditions = [...locals.conditions, ...(more.conditions ?? [])];
      const inside = { ...locals, ...more, conditions, texts: [...locals.texts, ...(more.texts ?? [])] };
      return `<u>${this.name('M')}</u>${this.nodes(random.below(depth), inside)}`;
    };
    const test = (): string => this.condition(locals);
    // A name from a small set, so that inner views shadow outer ones.
    const [alias, template] = [`v${random.below(2)}`, this.name('t')];
    return random.either(
      () => `@if (${test()}) {${body()}}`,
      () => `@if (${test()}; as ${alias}) {${body({ conditions: [alias] })}} @else {${body()}}`,
      () => `@if (${test()}) {${body()}} @else if (${test()}) {${body()}}`,
      () => `<s *ngIf="${test()}">${body()}</s>`,
      () =>
        `<ng-container *ngIf="${test()}; else ${template}">${body()}</ng-container><ng-template #${template}>${body()}</ng-template>`,
      () => `@let l${template} = ${test()};${body({ conditions: [`l${template}`] })}`,
      () =>
        `<ng-template #${template} let-${alias}="flag" let-w${template}>${body({ conditions: [alias], texts: [`w${template}`] })}</ng-template>` +
        random
          .some(
            1,
            2,
            (at) => `<ng-container *ngTemplateOutlet="${template}; context: { flag: ${test()}, $implicit: ${at} }" />`,
          )
          .join(''),
      () => this.switch(body),
      () => this.loop(locals, body),
      () => this.loop(locals, body),
    );
  }

  private switch(body: () => string): string {
    const { random } = this;
    const options = {
      n: ['0', '1'],
      m: ["'x'", "'y'"],
      kind: ["'reset'", "'submit'", "'button'"],
      mode: ['Mode.Edit', 'Mode.View'],
    };
    const [subject, cases] = random.pick([
      ["'x'", options.m],
      ...Object.entries(options).filter(([name]) => this.inputs.includes(name as Input)),
    ]);
    const hasDefault = random.below(2) === 0;
    if (subject === 'n' && random.below(2)) {
      return `<div [ngPlural]="n">${['=0', '=2', 'other'].map((key) => `<ng-template ngPluralCase="${key}">${body()}</ng-template>`).join('')}</div>`;
    }
    if (random.below(2)) {
      return `@switch (${subject}) {${[...cases].map((one) => `@case (${one}) {${body()}}`).join('')}${hasDefault ? `@default {${body()}}` : ''}}`;
    }
    const fallback = hasDefault ? `<s *ngSwitchDefault>${body()}</s>` : '';
    return `<div [ngSwitch]="${subject}">${fallback}${[...cases].map((one) => `<s *ngSwitchCase="${one}">${body()}</s>`).join('')}</div>`;
  }

  private loop(locals: Locals, body: (more?: Partial<Locals>) => string): string {
    const { random } = this;
    const lists = locals.isInLoop ? [] : this.inputs.filter((name) => name === 'xs' || name === 'ys');
    const list = random.pick([...lists, ...lists, ...lists, "['p', 'q']"]);
    const [item, index, last, even] = ['x', 'i', 'z', 'e'].map((prefix) => this.name(prefix));
    const ofItem = list.startsWith('[') ? `${item} === 'p'` : `${item}.on`;
    const inside = {
      conditions: [ofItem, ofItem, last, even, `${index} === 0`, `${index} > 0`],
      texts: [index, ...(list.startsWith('[') ? [item] : [])],
      isInLoop: true,
    };
    if (random.below(2)) {
      return `<s *ngFor="let ${item} of ${list}; index as ${index}; last as ${last}; even as ${even}">${body(inside)}</s>`;
    }
    const empty = random.below(2) ? ` @empty {${body()}}` : '';
    return `@for (${item} of ${list}; track $index; let ${index} = $index, ${last} = $last, ${even} = $even) {${body(inside)}}${empty}`;
  }
}
