import type { Random } from '../random';
import type { Application, ComponentSource, State } from './application';

/** The members that never change. */
export const CONSTANTS = { empty: '', words: 'words', bold: '<em>a</em>', block: '<blockquote>a</blockquote>' };

/** The tests of the root, of its children and of theirs. A component's state says nothing of another's around it. */
const TESTS = [['p', '!p', 'q', 'p && q'], ['r', '!r'], ['s']];
export const VARIABLES = ['p', 'q', 'r', 's'];

/** Every state of the variables that an application tests. */
export function listStates({ components }: Application): State[] {
  const source = components.map(({ template }) => template).join();
  return VARIABLES.filter((name) => new RegExp(`[(!" ]${name}[)" ]`).test(source)).reduce<State[]>(
    (states, name) => states.flatMap((state) => [false, true].map((value) => ({ ...state, [name]: value }))),
    [CONSTANTS],
  );
}

const PLAIN = 'div span b section h2'.split(' ');
const SPECIAL = 'p p a button form li ul dl dd nobr table tbody tr td caption select option optgroup h3 object'.split(
  ' ',
);

/** Writes a small application that may or may not hydrate. No two of its components have the same tag. */
class Generator {
  readonly components: ComponentSource[] = [];

  private level = 0;
  private templates = 0;

  constructor(
    private readonly random: Random,
    private readonly withI18nSupport: boolean,
  ) {}

  nodes(depth: number): string {
    return this.random.some(1, 2, () => this.node(depth)).join('');
  }

  private test(): string {
    return this.random.pick(TESTS[this.level] ?? ['true']);
  }

  private leaf(): string {
    const { random } = this;
    const test = this.test();
    const property = random.pick(['innerHTML', 'innerHTML', 'textContent']);
    const bound = (tag: string, content: string) =>
      `<${tag} [${property}]="${random.pick(Object.keys(CONSTANTS))}">${content}</${tag}>`;
    return random.either(
      ...Array(12).fill(() =>
        random.pick(['text', '<br>', '<i>text</i>', '<input>', '<hr>', '<ng-template></ng-template>']),
      ),
      () => bound(random.pick(['p', 'span', 'div']), ''),
      () => bound('div', random.pick(['', 'text', '<u>text</u>', `@if (${test}) {text}`])),
      () =>
        `<pre>${random.pick(['\n', '\n\n', '\n\ntext', '\n\n\n', `@if (${test}) {\n<b></b>}`, `@if (${test}) {a}\n`])}<b></b></pre>`,
      () =>
        `<textarea ${random.pick(['', '[value]="empty"', 'name="a" [ngModel]="empty"'])}>${random.pick(['', '\n', '\n\n', '\n  ', '{{ empty }}'])}</textarea>`,
      () =>
        this.wrap(
          random.pick(['noscript', 'template', 'iframe']),
          random.pick(['', 'text', '<b></b>', `@if (${test}) {text}`]),
        ),
      () =>
        random.pick([
          '<u ngSkipHydration></u>',
          '<u [outerHTML]="bold"></u>',
          '<u i18n>text</u>',
          '<u i18n-title title="a"></u>',
        ]),
      () =>
        `<svg>${random.pick(['<g></g>', '<foreignObject><p>a</p></foreignObject>', '<g><p>a</p></g>', `@if (${test}) {<text>a</text>}`])}</svg>`,
      () =>
        `<select><button><selectedcontent>${random.pick(['', '<u></u>'])}</selectedcontent></button><option><i>a</i></option></select>`,
      // With `withI18nSupport`, Angular 21 has faults of its own with ICUs (see docs/hydration.md).
      () => (this.withI18nSupport ? 'text' : '<u>{words, select, words {a} other {<b>b</b>}}</u>'),
      () => `<input ${this.component(random.pick(['', 'text', '<ng-template></ng-template>']), 'input')}>`,
    );
  }

  private node(depth: number): string {
    const { random } = this;
    if (depth === 0) return this.leaf();
    const inner = () => this.nodes(depth - 1);
    return random.either(
      () => this.leaf(),
      () => this.wrap(random.pick(PLAIN), inner()),
      () => this.wrap(random.pick(PLAIN), inner()),
      () => this.wrap(random.pick(SPECIAL), inner()),
      () => this.wrap('p', this.use(depth)),
      () => `<table><tbody><tr>${this.wrap('td', inner())}</tr></tbody></table>`,
      () =>
        `<table><tbody><tr ${this.component(
          this.inChild(() => this.wrap(random.pick(['td', 'td', 'div']), inner())),
          'tr',
          this.skip(),
        )}></tr></tbody></table>`,
      () => this.block(inner),
      () => this.use(depth),
    );
  }

  /** Angular's parser ends some elements at a child, unless a container stands between them. */
  private wrap(tag: string, content: string): string {
    const endsEarly = /^(p|li|dd|tbody|tr|td|option|optgroup)$/.test(tag) && /<(?!app-|[biu][ >])\w/.test(content);
    return `<${tag}>${endsEarly ? `<ng-container>${content}</ng-container>` : content}</${tag}>`;
  }

  private block(inner: () => string): string {
    const test = this.test();
    return this.random.either(
      () => `@if (${test}) {${inner()}}`,
      () => `@if (${test}) {${inner()}} @else {${inner()}}`,
      () => `<ng-container *ngIf="${test}">${inner()}</ng-container>`,
      () => `@switch (${test}) { @case (true) {${inner()}} @default {${inner()}} }`,
      () =>
        `<ng-container *ngTemplateOutlet="t${++this.templates}" /><ng-template #t${this.templates}>${inner()}</ng-template>`,
      () => `@for (item of [1, 2]; track item) {${inner()}}`,
      () => `@defer (when false) {${inner()}} @placeholder {${inner()}}`,
      () =>
        `@defer (when false; hydrate ${this.random.pick(['on immediate', 'on immediate', 'never'])}) {${inner()}} @placeholder {${inner()}}`,
      () =>
        `@if (${this.random.pick(['inBrowser', '!inBrowser', 'rendered()', '!rendered()', `inBrowser || ${test}`])}) {${inner()}}`,
      () => `@if (inBrowser) {${inner()}} @else {${inner()}}`,
    );
  }

  /** Declares a component, and gives the tag or the attribute that selects it. */
  private component(template: string, hostTag?: string, more: Partial<ComponentSource> = {}): string {
    const name = `app-c${this.components.length}`;
    this.components.push({ selector: hostTag ? `${hostTag}[${name}]` : name, template, ...more });
    return name;
  }

  /** Routed components, and the root's markup that leads to their outlet. */
  route(): Pick<Application, 'routes' | 'serverRoutes'> & { outlet: string } {
    const { random } = this;
    const routes = ['a', 'b/:id'].map((path) => {
      this.component(
        this.inChild(() => this.nodes(1 + random.below(2))),
        undefined,
        this.skip(),
      );
      return { path, component: this.components.length - 1 };
    });
    const paths = ['**', ...['a', 'b/**', 'b/:id'].filter(() => random.below(2) === 0)];
    const serverRoutes = paths.map((path) => ({ path, isClient: random.below(3) === 0 }));
    const inner =
      this.wrap(random.pick(['div', 'div', 'p']), '<router-outlet />') + random.pick(['', '', '<u i18n>text</u>']);
    const frame = () => `<${this.component(inner, undefined, this.skip())}${random.pick(['', ' ngSkipHydration'])} />`;
    return { routes, serverRoutes, outlet: random.either(() => inner, frame) };
  }

  private inChild(write: () => string): string {
    this.level++;
    const template = write();
    this.level--;
    return template;
  }

  /** Only some elements can have a shadow root. */
  private skip(mayHaveShadow = false): Partial<ComponentSource> {
    return this.random.pick([
      ...Array(6).fill({}),
      { shadowDom: mayHaveShadow },
      { host: { ngSkipHydration: 'true' } },
      { host: { '[attr.ngSkipHydration]': 'true' } },
    ]);
  }

  private use(depth: number): string {
    const { random } = this;
    const projects = random.below(3) === 0;
    const slot = projects ? this.wrap(random.pick(['div', 'span', 'p', 'ng-container']), '<ng-content />') : '';
    const tag = this.component(
      this.inChild(() => this.nodes(depth - 1) + slot),
      undefined,
      this.skip(true),
    );
    const attribute = random.pick([...Array(6).fill(''), ' ngSkipHydration', ' [attr.ngSkipHydration]="true"']);
    return `<${tag}${attribute}>${projects ? this.nodes(depth - 1) : ''}</${tag}>`;
  }
}

export function generateApplication(
  random: Random,
  features: Pick<Application, 'withI18nSupport' | 'isIncremental'>,
  isRouted: boolean,
): Application {
  const generator = new Generator(random, Boolean(features.withI18nSupport));
  const { outlet = '', ...routing } = isRouted ? generator.route() : {};
  const template = generator.nodes(isRouted ? 0 : 1 + random.below(3)) + outlet;
  return { components: [...generator.components, { selector: 'app-root', template }], ...features, ...routing };
}
