import { Random } from './random';
import { WRITERS, type Writer } from './tree-writers';

/** The inputs of a tree's root, with the values that their types allow. */
export const ROOT_INPUTS = { a: [true, false], b: [true, false], m: ['x', 'y'] };

/** A directive or component as its users see it. */
interface Usable {
  name: string;
  /** The tag and attributes that select it. */
  tag?: string;
  attributes: string;
  /** By public name. */
  flags: string[];
  texts: string[];
  records: string[];
  lists: string[];
  takesTemplate: boolean;
  hasShadowRoot: boolean;
  /** The reference variable and the handler by which some uses write a member. */
  writer?: Writer;
}

/** What the expressions of one template can read. */
interface Names {
  conditions: string[];
  texts: string[];
  templates: string[];
  /** The template has no `ng-content` of the usual kind. */
  hasNoSlots: boolean;
}

const SLOTS = ['[h]', 'em', '.k', 'b[h]', '[s=v]', 'em, [h]', 'b:not([h])', 'x-Part'];
const PROJECTED = [
  'b h',
  'em',
  'b class="k"',
  'b s="v"',
  'b',
  'em h',
  'b ngProjectAs="em"',
  'b ngProjectAs="[h]"',
  'em ngProjectAs="b.k"',
  'x-Part',
  'b [attr.h]="1"',
];

/** Shared by all trees. `Mark` stands for a marker directive such as PrimeNG's `pTemplate`. */
export const PRELUDE = `
import { Attribute, Component, ContentChild, ContentChildren, Directive, ElementRef, HostAttributeToken, HostBinding, Input,
  EventEmitter, NO_ERRORS_SCHEMA, QueryList, TemplateRef, ViewEncapsulation, booleanAttribute, inject, linkedSignal, signal } from '@angular/core';
import { CommonModule } from '@angular/common';
@Directive({ selector: '[mark]' }) export class Mark { @Input() mark = ''; template = inject(TemplateRef); }
@Directive({ selector: '[tag]' }) export class Tag { @Input() tag = ''; }`;

/** Writes a random tree of components and directives. All that its children show follows from their use, or from a click. */
export class TreeGenerator {
  /** What the members that a click writes hold afterwards. */
  readonly final: Record<string, unknown> = {};
  /** The features that the tree has. */
  readonly kinds = new Set<string>();
  private readonly random: Random;
  private readonly components: Usable[] = [];
  private readonly directives: Usable[] = [];
  private count = 0;

  constructor(private readonly id: number) {
    this.random = new Random(`tree ${id}`);
  }

  /** The classes, of which the last is `Root<id>`. */
  generate(): string {
    const { random } = this;
    const classes = [
      ...random.some(0, 2, () => this.writeClass(false)),
      ...random.some(1, 3, () => this.writeClass(true)),
    ];
    const names = {
      conditions: ['a', 'b', "m === 'x'", 'a === false'],
      texts: ["(m === 'x' ? 'X' : 'Y')"],
      templates: [],
      hasNoSlots: true,
    };
    const template = this.use(2, names) + this.nodes(2, names);
    const members = `@Input() a!: boolean; @Input() b!: boolean; @Input() m!: 'x' | 'y';`;
    return [
      ...classes,
      `@Component({ selector: 'x-root${this.id}', ${this.describeTemplate(template)} }) export class Root${this.id} { ${members} }`,
    ].join('\n');
  }

  private describeTemplate(template: string): string {
    const imports = [...this.directives, ...this.components].map(({ name }) => name);
    return `imports: [CommonModule, Mark, Tag, ${imports.join()}], schemas: [NO_ERRORS_SCHEMA], template: ${JSON.stringify(template)}`;
  }

  private writeClass(isComponent: boolean): string {
    const { random } = this;
    const n = this.count++;
    const name = `T${this.id}C${n}`;
    const forms: [selector: string, tag: string | undefined, attributes: string][] = [
      [`[d${n}]`, undefined, `d${n}`],
      [`[appD${n}]`, undefined, `appD${n}`],
      [`.c${n}`, undefined, `class="c${n}"`],
      [`[k${n}=on]`, undefined, `k${n}="on"`],
      [`[d${n}]:not([off])`, undefined, `d${n}`],
    ];
    if (isComponent)
      forms.push([`x-c${n}`, `x-c${n}`, ''], [`x-myC${n}`, `x-myC${n}`, ''], [`x-no, q[d${n}]`, 'q', `d${n}`]);
    const [selector, tag, attributes] = random.pick(forms);
    const hasShadowRoot = Boolean(tag?.includes('-')) && random.below(2) === 0;
    const inputs = { flags: [], texts: [], records: [], lists: [] };
    const usable: Usable = { name, tag, attributes, ...inputs, takesTemplate: false, hasShadowRoot };
    const names: Names = { conditions: [], texts: [], templates: [], hasNoSlots: hasShadowRoot };
    const hooks = {
      constructor: [] as string[],
      ngOnChanges: [] as string[],
      ngOnInit: [] as string[],
      ngAfterContentInit: [] as string[],
      ngAfterViewInit: [] as string[],
    };
    const members = random.some(1, 4, () => this.writeMember(usable, names, hooks, isComponent));
    const host = random.some(0, 2, () =>
      random.either(
        () => `role: 'r${n}'`,
        () => `lang: 'l${n}'`,
        () => `'[attr.lang]': ${JSON.stringify(this.optionalText(names))}`,
        () => `'[attr.title]': ${JSON.stringify(this.optionalText(names))}`,
      ),
    );
    // After the host bindings, as a variant leaves out an attribute that a directive's own state decides.
    const handlers: string[] = [];
    if (isComponent && random.below(2)) members.push(this.addWriter(usable, names, handlers));
    const isInHost = random.below(3) === 0;
    const button = isInHost || handlers.length === 0 ? '' : `<button (click)="${handlers[0]}"></button>`;
    const code = Object.entries(hooks).flatMap(([hook, statements]) =>
      statements.length > 0 ? [`${hook}() { ${statements.join(' ')} }`] : [],
    );
    if (isInHost && handlers[0]) host.push(`'(click)': ${JSON.stringify(handlers[0])}`);
    const distinct = [...new Map(host.map((entry) => [entry.split(':')[0], entry])).values()];
    const metadata = `selector: '${selector}', host: { ${distinct.join()} }`;
    const shadow = hasShadowRoot ? 'encapsulation: ViewEncapsulation.ShadowDom,' : '';
    const slots = hasShadowRoot
      ? `<u><slot name="n"></slot></u><slot></slot>${random.pick(['', '<ng-content select="em" />'])}`
      : '';
    const shown =
      handlers.length > 0 || usable.writer ? `@if (${names.conditions.at(-1)}) {<i>M${this.count++}</i>}` : '';
    const decorator = isComponent
      ? `@Component({ ${metadata}, ${shadow} ${this.describeTemplate(button + shown + this.nodes(2, names) + this.outlet(names) + slots)} })`
      : `@Directive({ ${metadata} })`;
    (isComponent ? this.components : this.directives).push(usable);
    const body = [...members, ...code].join('\n  ');
    if (random.below(4) > 0) return `${decorator} export class ${name} { ${body} }`;
    return `@Directive() export class ${name}Base { ${body} }\n${decorator} export class ${name} extends ${name}Base {}`;
  }

  private addWriter(usable: Usable, names: Names, handlers: string[]): string {
    const v = `v${this.count++}`;
    const kind = this.random.pick(Object.keys(WRITERS));
    const writer = WRITERS[kind](v);
    this.kinds.add(kind);
    Object.assign(this.final, writer.final);
    usable[`${writer.input}s`].push(v);
    names.conditions.push(writer.read);
    if (writer.reference) usable.writer = writer;
    else handlers.push(writer.handler);
    return writer.members;
  }

  private writeMember(usable: Usable, names: Names, hooks: Record<string, string[]>, isComponent: boolean): string {
    const { random } = this;
    const v = `v${this.count++}`;
    const start = random.pick(['true', 'false']);
    const flag = (code: string, publicName = v, read = v): string => {
      usable.flags.push(publicName);
      names.conditions.push(read);
      return code;
    };
    const condition = (read: string, code: string): string => (names.conditions.push(read), code);
    const template = (read: string, code: string): string => (names.templates.push(read), condition(read, code));
    const forAll = [
      () => flag(`@Input() ${v} = ${start};`),
      () => flag(`@Input('${v}As') ${v} = ${start};`, `${v}As`),
      () => flag(`@Input({ transform: booleanAttribute }) ${v} = ${start};`),
      () =>
        flag(
          `_${v} = ${start}; @Input() set ${v}(value: any) { this._${v} = !value; } get ${v}() { return this._${v}; }`,
        ),
      () =>
        flag(
          `@Input() ${v}?: boolean; get ${v}Got() { if (this.${v}) return false; const other = ${start}; return other; }`,
          v,
          `${v}Got`,
        ),
      () => {
        hooks[random.pick(['ngOnChanges', 'ngOnInit'])].push(`if (this.${v}) this.${v}Seen = true;`);
        return flag(`@Input() ${v} = false; ${v}Seen = false;`, v, `${v}Seen`);
      },
      () => (usable.records.push(v), condition(`${v}.on`, `@Input() ${v}: any = { on: ${start} };`)),
      () => (usable.texts.push(v), names.texts.push(v), `@Input() ${v} = 'D${v}';`),
      () => condition(`${v} !== null`, `${v} = inject(new HostAttributeToken('s'), { optional: true });`),
      () => {
        hooks['constructor'].push(
          `if (this.${v}) this.${v}El.nativeElement.${random.pick([`setAttribute('dir', '${v}')`, "removeAttribute('dir')"])};`,
        );
        return `${v} = inject(new HostAttributeToken('s'), { optional: true }); ${v}El = inject(ElementRef);`;
      },
      () => {
        const hook = random.pick(['ngOnInit', 'ngAfterViewInit']);
        hooks[hook].push(
          `this.${v}El.nativeElement.setAttribute('${hook === 'ngOnInit' ? 'title' : 'lang'}', '${v}');`,
        );
        return `${v}El = inject(ElementRef);`;
      },
      () => condition(v, `@ContentChild(Tag, { descendants: ${start} }) ${v}?: Tag;`),
      () => condition(`${v}?.tag === 'p'`, `@ContentChild(Tag) ${v}?: Tag;`),
    ];
    const forComponents = [
      () => ((usable.takesTemplate = true), template('given', '@Input() given: any;')),
      () => template(v, `@ContentChild('ref') ${v}: any;`),
      () => template(v, `@ContentChild(Mark, { read: TemplateRef }) ${v}: any;`),
      () => {
        hooks.ngAfterContentInit.push(
          `this.${v}All.forEach((one) => { switch (one.mark) { case 'p': this.${v} = one.template; break; } });`,
        );
        return template(v, `@ContentChildren(Mark) ${v}All!: QueryList<Mark>; ${v}: any;`);
      },
    ];
    return random.either(...forAll, ...(isComponent ? forComponents.slice(Number(usable.takesTemplate)) : []));
  }

  private condition({ conditions }: Names): string {
    const { random } = this;
    const leaf = (): string =>
      `${random.pick(['', '!'])}(${random.pick(conditions.length > 0 ? conditions : ['true'])})`;
    return random.either(
      leaf,
      leaf,
      () => `${leaf()} && ${leaf()}`,
      () => `${leaf()} || ${leaf()}`,
    );
  }

  private text({ texts }: Names): string {
    return this.random.pick([`'M${this.count++}'`, ...texts]);
  }

  private optionalText(names: Names): string {
    return this.random.either(
      () => this.text(names),
      () => `(${this.condition(names)}) ? ${this.text(names)} : null`,
    );
  }

  private nodes(depth: number, names: Names): string {
    return this.random.some(1, 2, () => this.node(depth, names)).join('');
  }

  private outlet(names: Names): string {
    if (names.templates.length === 0) return '';
    return `<ng-container *ngTemplateOutlet="${this.random.pick(names.templates)}; context: { $implicit: ${this.text(names)} }" />`;
  }

  private node(depth: number, names: Names): string {
    const { random } = this;
    const leaf = (): string => `<i>{{ ${this.text(names)} }}</i>`;
    const slot = (): string => {
      if (names.hasNoSlots) return leaf();
      const select = random.below(3) ? ` select="${random.pick(SLOTS)}"` : '';
      return `<u><ng-content${select}>${random.below(3) ? '' : leaf()}</ng-content></u>`;
    };
    if (depth === 0) return random.either(leaf, slot);
    return random.either(
      slot,
      slot,
      () => `@if (${this.condition(names)}) {${this.nodes(depth - 1, names)}} @else {${leaf()}}`,
      () => `@for (x of ['p', 'q']; track x) {${this.outlet({ ...names, texts: ['x'] })}${leaf()}}`,
      () =>
        `<span ${this.apply(
          names,
          random.some(0, 2, () => random.pick(this.directives)),
        )}>${this.content(0, names)}</span>`,
      () => this.use(depth, names),
      () => this.use(depth, names),
    );
  }

  /** The attributes and bindings of an element that has these directives. */
  private apply(names: Names, some: (Usable | undefined)[]): string {
    const { random } = this;
    const usables = [...new Set(some)].flatMap((one) => one ?? []);
    const selecting = usables.map(({ attributes }) => attributes);
    const classes = selecting.flatMap((one) => /^class="(.*)"/.exec(one)?.[1] ?? []);
    const inputs = usables.flatMap(({ flags, texts, records, lists }) => [
      ...flags.map((name) =>
        random.pick([
          '',
          name,
          `${name}="false"`,
          `[${name}]="${this.condition(names)}"`,
          `[${name}]="${this.condition(names)}"`,
        ]),
      ),
      ...records.map((name) => {
        const [on, other] = [`on: ${this.condition(names)}`, `on: ${this.condition(names)}`];
        this.kinds.add('literal');
        return random.pick([
          '',
          `[${name}]="{ ${on} }"`,
          `[${name}]="{ ...unset, ${on} }"`,
          `[${name}]="{ ${other}, ...{ ${on} } }"`,
        ]);
      }),
      ...lists.map((name) => random.pick(['', `[${name}]="['q', 'p']"`, `[${name}]="[...['q'], 'p']"`])),
      ...texts.map((name) => random.pick(['', `${name}="S"`, `[${name}]="${this.text(names)}"`])),
    ]);
    const own = random.pick([
      '',
      '',
      'off',
      's="v"',
      's="v" dir="ltr"',
      'role="own"',
      'lang="own"',
      'h',
      `[attr.title]="${this.optionalText(names)}"`,
    ]);
    return [
      ...selecting.filter((one) => !one.startsWith('class')),
      classes.length > 0 ? `class="${classes.join(' ')}"` : '',
      ...inputs,
      own,
    ].join(' ');
  }

  private use(depth: number, names: Names): string {
    const { random } = this;
    const component = random.pick(this.components);
    if (!component) return this.node(0, names);
    const tag = component.tag ?? 's';
    const template = component.takesTemplate && random.below(3) ? `t${this.count++}` : '';
    const attributes = this.apply(names, [component, ...random.some(0, 1, () => random.pick(this.directives))]);
    const declared = template && `<ng-template #${template} let-w>${this.template(names)}</ng-template>`;
    const { writer } = component;
    const reference = `k${this.count++}`;
    const write =
      writer && random.below(3)
        ? ` #${reference} (click)="${writer.handler.replace(writer.reference!, reference)}"`
        : '';
    const content = component.hasShadowRoot ? this.lightContent(names) : this.content(depth - 1, names);
    return `<${tag} ${attributes}${write}${template && ` [given]="${template}"`}>${content}</${tag}>${declared}`;
  }

  private template(names: Names): string {
    return `<i>{{ w }}</i>@if (${this.condition(names)}) {<i>M${this.count++}</i>}`;
  }

  private lightContent(names: Names): string {
    const { random } = this;
    this.kinds.add('shadow root');
    const element = (): string =>
      random.pick(['<b>#</b>', '<b slot="n">#</b>', '<em>#</em>', '<i>#</i>']).replace('#', `M${this.count++}`);
    return random
      .some(1, 3, () => random.either(element, () => `@if (${this.condition(names)}) {${element()}}`))
      .join('');
  }

  private content(depth: number, names: Names): string {
    const { random } = this;
    const element = (more = ''): string => {
      const start = random.pick(PROJECTED);
      return `<${start} ${more}>M${this.count++}</${start.split(' ')[0]}>`;
    };
    const tagged = (): string => element(`tag="${random.pick(['p', 'q'])}"`);
    const mark = (): string => random.pick(['#ref', 'mark="p"', 'mark="q"']);
    const pieces = random.some(0, 3, () =>
      random.either(
        element,
        tagged,
        () => `M${this.count++}`,
        () => `<i>${tagged()}</i>`,
        () => element(`*ngIf="${this.condition(names)}"`),
        () => `@if (${this.condition(names)}) {${random.either(element, tagged, () => element() + element())}}`,
        () => `<ng-container ${random.pick(['', 'h', 'ngProjectAs="em"'])}>${tagged()}</ng-container>`,
        () => `<ng-template ${mark()} let-w>${this.template(names)}</ng-template>`,
        () => `@if (${this.condition(names)}) {<ng-template ${mark()} let-w>${this.template(names)}</ng-template>}`,
        () =>
          names.hasNoSlots ? element() : `<ng-content ${random.pick(['', 'h', 'ngProjectAs="em"', 'select="em"'])} />`,
        () => (depth > 0 ? this.use(depth, names) : element()),
      ),
    );
    return pieces.join('');
  }
}
