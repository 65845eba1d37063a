import { compose } from '../../src/compose/composer';
import type { ComposedNode } from '../../src/compose/tree';
import { Expander } from '../../src/expand/component';
import { Sources } from '../../src/link/sources';
import type { LinkedProgram } from '../../src/model/directive';
import { Inputs } from '../../src/support/inputs';
import { TRUE } from '../../src/values/formula';
import type { Symbols } from '../../src/values/symbols';
import { isNullish, type Value } from '../../src/values/value';
import { DEFAULT_EXPAND_SETTINGS } from '../../src/workspace/defaults';
import { Toolchain } from '../../src/workspace/toolchain';
import type { Folder } from './folder';
import { sharedSources } from './shared-sources';

/** The attributes that names, roles, focus and references rest on. */
const COMPARED = /^(role|id|for|href|type|title|alt|placeholder|tabindex|disabled|aria-(label|labelledby|hidden))$/;

/** Links all the components of a folder that has a tsconfig.json. */
export async function linkFolder(folder: Folder, elements: Record<string, string> = {}): Promise<LinkedProgram> {
  const toolchain = new Toolchain(folder.root);
  const inputs = { code: new Inputs(), libraries: new Inputs(), templates: new Inputs() };
  const sources = new Sources(toolchain, await toolchain.loadCompiler(), folder.root, inputs);
  const model = sources.readModel({ tsConfig: [folder.path('tsconfig.json')], shared: sharedSources });
  return sources.linker(model, elements, undefined, sharedSources).link(model.components);
}

const expander = new Expander(DEFAULT_EXPAND_SETTINGS);

export function composeWhole(linked: LinkedProgram, name: string) {
  const planner = expander.plannerFor(
    linked,
    Object.values(linked.directives).find((one) => one.name === name && one.origin === 'source')!,
  );
  const plan = planner.plan(undefined);
  return { planner, plan, tree: compose(planner, plan, { shouldInline: () => true }) };
}

/** In `text` and in the values of attributes, `{1}` is an unknown part, equal to the others of that number. */
export type PlannedNode =
  | { kind: 'unseen' }
  | { kind: 'text'; text: string; maybe: boolean }
  | {
      kind: 'element';
      tag: string;
      maybe: boolean;
      attributes: { name: string; text: string; maybe: boolean }[];
      mayHaveAny: boolean;
      children: PlannedNode[];
    };

/** What the plans say that a component renders, with all its children in place. */
export function planDom(linked: LinkedProgram, name: string): PlannedNode[] {
  const { planner, tree } = composeWhole(linked, name);
  const symbols: Symbols = planner.context.evaluator.symbols;
  const unknowns: string[] = [];
  const spell = (value: Value): string => {
    if (value.kind === 'known') return String(value.value ?? '');
    if (value.kind === 'concat') return value.parts.map(spell).join('');
    const key = symbols.keyOf(value);
    return `{${unknowns.indexOf(key) + 1 || unknowns.push(key)}}`;
  };
  const convert = (node: ComposedNode): PlannedNode => {
    const maybe = node.condition !== (node.parent?.condition ?? TRUE);
    if (node.kind === 'unseen') return { kind: 'unseen' };
    if (node.kind === 'text') return { kind: 'text', text: spell(node.plan.value).trim(), maybe };
    const attributes = node.plan.attributes
      .filter(({ name, value }) => COMPARED.test(name) && !isNullish(value))
      .sort((a, b) => a.name.localeCompare(b.name))
      .map(({ name, value, maybe }) => ({ name, text: spell(value), maybe: Boolean(maybe) }));
    const children = [...node.children.map(convert), ...(node.plan.writesContent ? [{ kind: 'unseen' } as const] : [])];
    return { kind: 'element', tag: node.tag, maybe, attributes, mayHaveAny: node.plan.hasUnseenAttributes, children };
  };
  const placed = new Set(tree.elements.flatMap(({ children }) => children));
  return tree.nodes.filter((node) => !placed.has(node) && node.within.length === 0 && !node.region).map(convert);
}

/** As HTML. `?` before a tag, text or attribute says that it may be missing, and `…` is what cannot be seen. */
export function describePlannedDom(nodes: PlannedNode[]): string {
  const write = (node: PlannedNode): string => {
    if (node.kind === 'unseen') return '…';
    if (node.kind === 'text') return node.text && (node.maybe ? '?' : '') + node.text;
    const attributes = node.attributes.map(({ name, text, maybe }) => ` ${maybe ? '?' : ''}${name}="${text}"`).join('');
    return `${node.maybe ? '?' : ''}<${node.tag}${attributes}${node.mayHaveAny ? ' …' : ''}>${describePlannedDom(node.children)}</${node.tag}>`;
  };
  return nodes.map(write).join('');
}

function attributesFit(real: Element, { attributes, mayHaveAny }: PlannedNode & { kind: 'element' }): boolean {
  const fits = attributes.every(({ name, text, maybe }) => {
    const value = real.getAttribute(name);
    if (value === null) return maybe || /^\{\d+\}$/.test(text);
    return new RegExp(
      `^${text
        .split(/\{\d+\}/)
        .map((part) => part.replace(/\W/g, '\\$&'))
        .join('.*')}$`,
    ).test(value);
  });
  const isPlanned = (name: string) => !COMPARED.test(name) || attributes.some((one) => one.name === name);
  return fits && (mayHaveAny || real.getAttributeNames().every(isPlanned));
}

/** The first real element that the plan does not allow, or the parent of one that is missing. */
export function findMismatch(parent: Element, planned: PlannedNode[]): Element | undefined {
  // Ripples and the like are left out of the plan.
  const isDecoration = (element: Element) =>
    /^(span|div)$/.test(element.localName) && !element.textContent && element.childElementCount === 0;
  const real = [...parent.children];
  const mayHaveMore = planned.some(
    (node) => node.kind === 'unseen' || (node.kind === 'text' && node.maybe && node.text.startsWith('{')),
  );
  const elements = planned.filter((node) => node.kind === 'element');
  let deepest: Element | undefined;
  const fits = (element: Element, node: (typeof elements)[number]): boolean => {
    if (element.localName !== node.tag) return false;
    const mismatch = attributesFit(element, node)
      ? node.tag === 'svg'
        ? undefined
        : findMismatch(element, node.children)
      : element;
    deepest = mismatch ?? deepest;
    return !mismatch;
  };
  // An element that may be missing may also be the one item that stands for a library's list.
  const match = (from: number, at: number): boolean => {
    if (from === real.length) return elements.slice(at).every(({ maybe }) => maybe);
    const node = elements[at];
    if (node && fits(real[from], node) && (match(from + 1, at + 1) || (node.maybe && match(from + 1, 0)))) return true;
    return (node?.maybe && match(from, at + 1)) || ((mayHaveMore || isDecoration(real[from])) && match(from + 1, at));
  };
  const hasTexts = planned.every(
    (node) => node.kind !== 'text' || node.maybe || node.text.includes('{') || parent.textContent.includes(node.text),
  );
  return match(0, 0) && hasTexts ? undefined : (deepest ?? parent);
}
