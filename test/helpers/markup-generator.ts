import type { Random } from './random';

/** The start tags to choose from. `#` stands for a flag of the component, and `<input>` and `<img>` have no content. */
export type Vocabulary = readonly string[];

export interface GeneratedComponent {
  name: string;
  selector: string;
  template: string;
}

const MEMBERS = '@Input() a = false; @Input() b = false; @Input() label?: string; @Input() key?: string;';

function generateMarkup(
  random: Random,
  tags: Vocabulary,
  children: string[],
  depth: number,
  hasSlot: { is: boolean },
): string {
  const flag = () => random.pick(['a', '!a', 'b', '!b']);
  const inner = () => (depth > 0 ? generateMarkup(random, tags, children, depth - 1, hasSlot) : '');
  const element = () => {
    const start = random.pick(tags).replaceAll('#', flag);
    const [tag] = start.split(' ');
    return tag === 'input' || tag === 'img' ? `<${start}>` : `<${start}>${inner()}</${tag}>`;
  };
  const use = () => {
    const selector = random.pick(children);
    const inputs = random.pick(['', ' label="L"', ' [label]="label"', ' key="k"', ' [key]="key"']);
    return `<${selector} [a]="${random.pick(['a', '!a', 'true', 'false'])}" [b]="b"${inputs}>${inner()}</${selector}>`;
  };
  const slot = () => (hasSlot.is ? 'text' : ((hasSlot.is = true), '<ng-content />'));
  const others = [() => 'text', () => `@if (${flag()}) {${inner()}}`, slot];
  return random
    .some(1, 2, () => random.either(element, element, element, ...others, ...(children.length > 0 ? [use, use] : [])))
    .join('');
}

/** Components of which each may use those before it. The last has no slot. */
export function generateComponents(
  random: Random,
  tags: Vocabulary,
  count: number,
  depth: number,
  prefix: string,
): GeneratedComponent[] {
  const selectors = Array.from({ length: count }, (_, at) => `${prefix}-${at}`);
  return selectors.map((selector, at) => ({
    name: `C${at}`,
    selector,
    template: generateMarkup(random, tags, selectors.slice(0, at), depth, { is: at === count - 1 }),
  }));
}

export function toSource(components: GeneratedComponent[]): string {
  const classes = components.map(({ name, selector, template }, at) => {
    const imports = components.slice(0, at).map((one) => one.name);
    return `@Component({ selector: '${selector}', imports: [${imports}], template: ${JSON.stringify(template)} }) export class ${name} { ${MEMBERS} }`;
  });
  return ["import { Component, Input } from '@angular/core';", ...classes].join('\n');
}
