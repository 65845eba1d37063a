import { defaultTreeAdapter, html as names, parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { listUsualAncestors } from '../html/contexts';
import { findClosedInSelect, SELECT_STAND_IN } from '../html/select-parsing';
import type { RepairTrees } from '../model/viewer-data';
import { getOrCreate } from '../support/records';
import { CUSTOM, isForeign, readTag } from '../compose/signatures';

/** Stands for text in a chain of signatures. */
export const TEXT = '#text';
const MARKER = 'data-marked';

/** Elements that the parser treats alike wherever they stand above the parent. */
const NEUTRAL = new Set(['div', 'span', CUSTOM]);

/** What the browser does with the last node of a chain. `culprit` is the index of the ancestor that it clashes with. */
export type Repair = { culprit: number } & (
  { action: 'drops' | 'closes' | 'hoists' } | { action: 'wraps'; inserted: string[] }
);

function findContext(signature: string): string[] {
  const namespace = signature.startsWith('svg:') ? 'svg' : signature.startsWith('math:') ? 'math' : 'html';
  // The parser keeps an <option> anywhere, so it need not be in a <select>.
  return listUsualAncestors({ tag: readTag(signature), namespace }).filter((tag) => tag !== 'select');
}

function findClosedBySelect(chain: string[]): number | undefined {
  return findClosedInSelect(chain.slice(0, -1).map(readTag), readTag(chain.at(-1) ?? ''));
}

function readName({ tagName }: Tree.Element): string {
  return tagName === SELECT_STAND_IN ? 'select' : tagName;
}

function parse(chain: string[]): Tree.DocumentFragment {
  // What a <select> still closes, parse5's older rules close too.
  const select = findClosedBySelect(chain) === undefined ? SELECT_STAND_IN : 'select';
  const source = chain.map((signature, at) => {
    if (signature === TEXT) return MARKER;
    const tag = isForeign(signature) ? signature.replace(/^\w+:/, '') : signature.replace(/^select\b(?!-)/, select);
    return `<${tag}${at === chain.length - 1 ? ` ${MARKER}` : ''}>`;
  });
  return parseFragment(defaultTreeAdapter.createElement('div', names.NS.HTML, []), source.join(''), {});
}

/** The ancestors that the marked node ends up with; nothing if it is gone. */
function findAncestors(parent: Tree.ParentNode): string[] | undefined {
  for (const node of parent.childNodes) {
    if ('value' in node && node.value === MARKER) return [];
    if (!('tagName' in node)) continue;
    if (node.attrs.some(({ name }) => name === MARKER)) return [];
    const inner = findAncestors(node);
    if (inner) return [readName(node).toLowerCase(), ...inner];
  }
  return undefined;
}

function observeRepair(chain: string[]): Repair | undefined {
  const context = findContext(chain[0] ?? '');
  const expected = [...context, ...chain.slice(0, -1).map((signature) => readTag(signature).toLowerCase())].map(
    (tag) => (tag === SELECT_STAND_IN ? 'select' : tag),
  );
  const actual = findAncestors(parse([...context, ...chain]));
  const culpritAt = (index: number): number => Math.max(0, index - context.length);
  const parent = chain.length - 2;
  const closed = findClosedBySelect([...context, ...chain]);
  if (closed !== undefined) return { action: 'closes', culprit: culpritAt(closed) };
  if (!actual) {
    const blocker = expected.findLastIndex((tag) => tag === 'form' && chain.at(-1) === 'form');
    return { action: 'drops', culprit: blocker < 0 ? parent : culpritAt(blocker) };
  }
  const differs = expected.findIndex((tag, at) => actual[at] !== tag);
  if (differs < 0)
    return actual.length > expected.length
      ? { action: 'wraps', inserted: actual.slice(expected.length), culprit: parent }
      : undefined;
  const isHoisted = expected[differs] === 'table' && chain.at(-1) !== 'table';
  return isHoisted ? { action: 'hoists', culprit: parent } : { action: 'closes', culprit: culpritAt(differs) };
}

function printTree(parent: Tree.ParentNode, depth = 0): string[] {
  return parent.childNodes.flatMap((node) => {
    const indent = '  '.repeat(depth);
    if ('tagName' in node) return [`${indent}<${readName(node)}>`, ...printTree(node, depth + 1)];
    return 'value' in node ? [`${indent}text`] : [];
  });
}

/**
 * Asks a real HTML parser where it would put a node. The parser's state at a start tag is the chain of open elements,
 * so parsing that chain says what parsing the whole variant would, for every variant at once.
 */
export class BrowserParser {
  private readonly trees = new Map<string, RepairTrees>();
  private readonly repairs = new Map<string, Repair | undefined>();

  /** `chain` holds signatures from the outermost known ancestor to the node. */
  findRepair(chain: string[]): Repair | undefined {
    if (chain.length < 2) return undefined;
    const kept: number[] = [];
    chain.forEach((signature, at) => (at >= chain.length - 2 || !NEUTRAL.has(signature)) && kept.push(at));
    const short = kept.map((at) => chain[at] ?? '');
    const repair = getOrCreate(this.repairs, short.join('>'), () => observeRepair(short));
    return repair && { ...repair, culprit: kept[repair.culprit] ?? 0 };
  }

  /** The two trees for some tags, each inside the one before. */
  printTrees(tags: string[]): RepairTrees {
    return getOrCreate(this.trees, tags.join('>'), () => {
      const chain = [...findContext(tags[0] ?? ''), ...tags];
      const angular = chain.map((tag, depth) => '  '.repeat(depth) + (tag === TEXT ? 'text' : `<${readTag(tag)}>`));
      return { angular: angular.join('\n'), browser: printTree(parse(chain)).join('\n') };
    });
  }
}
