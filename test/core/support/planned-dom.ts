import { compose } from '../../../src/compose/composer';
import type { ComposedNode } from '../../../src/compose/tree';
import { Expander } from '../../../src/expand/component';
import { Sources } from '../../../src/link/sources';
import type { LinkedProgram } from '../../../src/model/directive';
import { Inputs } from '../../../src/support/inputs';
import { TRUE } from '../../../src/values/formula';
import type { Symbols } from '../../../src/values/symbols';
import { isNullish, type Value } from '../../../src/values/value';
import { DEFAULT_EXPAND_SETTINGS } from '../../../src/workspace/defaults';
import { Toolchain } from '../../../src/workspace/toolchain';
import type { Folder } from '../../helpers/folder';

/** The attributes that names, roles, focus and references rest on. */
export const COMPARED =
  /^(role|id|for|href|type|title|alt|placeholder|tabindex|disabled|aria-(label|labelledby|hidden))$/;

/** Links all the components of a folder that has a tsconfig.json. */
export async function linkFolder(folder: Folder, elements: Record<string, string> = {}): Promise<LinkedProgram> {
  const toolchain = new Toolchain(folder.root);
  const inputs = { code: new Inputs(), libraries: new Inputs(), templates: new Inputs() };
  const sources = new Sources(toolchain, await toolchain.loadCompiler(), folder.root, inputs);
  const model = sources.readModel({ tsConfig: [folder.path('tsconfig.json')] });
  return sources.linker(model, elements).link(model.components);
}

const expander = new Expander(DEFAULT_EXPAND_SETTINGS);

export function composeWhole(linked: LinkedProgram, name: string) {
  const planner = expander.plannerFor(
    linked,
    Object.values(linked.directives).find((one) => one.name === name && one.origin === 'source')!,
  );
  const plan = planner.plan(undefined);
  return { planner, plan, tree: compose(planner, plan, () => true) };
}

/**
 * What the plans say that a component renders with all its children in place, as HTML with three additions. `?` before a
 * tag, text or attribute says that it may be missing; `{1}` is an unknown value, equal to the others of that number; and
 * `…` is content, or in a start tag attributes, that cannot be seen.
 */
export function describePlannedDom(linked: LinkedProgram, name: string): string {
  const { planner, tree } = composeWhole(linked, name);
  const symbols: Symbols = planner.context.evaluator.symbols;
  const unknowns: string[] = [];
  const spell = (value: Value): string => {
    if (value.kind === 'known') return String(value.value ?? '');
    if (value.kind === 'concat') return value.parts.map(spell).join('');
    const key = symbols.keyOf(value);
    return `{${unknowns.indexOf(key) + 1 || unknowns.push(key)}}`;
  };
  const write = (node: ComposedNode): string => {
    const maybe = node.condition === (node.parent?.condition ?? TRUE) ? '' : '?';
    if (node.kind === 'unseen') return '…';
    if (node.kind === 'text') return spell(node.plan.value).trim() && maybe + spell(node.plan.value).trim();
    const { attributes, hasUnseenAttributes, writesContent } = node.plan;
    const written = attributes
      .filter(({ name, value }) => COMPARED.test(name) && !isNullish(value))
      .sort((a, b) => a.name.localeCompare(b.name))
      .map(({ name, value, maybe }) => ` ${maybe ? '?' : ''}${name}="${spell(value)}"`);
    const content = node.children.map(write).join('') + (writesContent ? '…' : '');
    return `${maybe}<${node.tag}${written.join('')}${hasUnseenAttributes ? ' …' : ''}>${content}</${node.tag}>`;
  };
  const placed = new Set(tree.elements.flatMap(({ children }) => children));
  return tree.nodes
    .filter((node) => !placed.has(node) && node.within.length === 0 && !node.region)
    .map(write)
    .join('');
}
