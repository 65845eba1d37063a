import type * as CssTree from 'css-tree';
import { loadCssTree } from '../html/values/css';
import type { DomChange, ElementFacts } from '../model/fix';
import { UNKNOWN } from './statements';

/** The simple selectors that one element must match, and how it relates to the element before it. */
interface Compound {
  combinator?: string;
  parts: CssTree.CssNode[];
}

/** https://drafts.csswg.org/selectors/#child-index */
const POSITION = /^(first|last|only|nth|nth-last)-(child|of-type)$/;

/** Every complex selector in a text, with those inside `:is()`, `:not()` and the like. Nothing, if it does not parse. */
function parse(text: string): Compound[][] | undefined {
  const css = loadCssTree();
  try {
    const selectors = css.findAll(css.parse(text, { context: 'selector' }), ({ type }) => type === 'Selector');
    return selectors.map((selector) => {
      const compounds: Compound[] = [{ parts: [] }];
      for (const node of selector.type === 'Selector' ? selector.children : []) {
        if (node.type === 'Combinator') compounds.push({ combinator: node.name, parts: [] });
        else compounds.at(-1)?.parts.push(node);
      }
      return compounds;
    });
  } catch {
    return undefined;
  }
}

function mayHave(names: string[] | undefined, wanted: string): boolean {
  const [start = '', end] = wanted.split(UNKNOWN, 2);
  return names?.some((name) => (end === undefined ? name === wanted : name.startsWith(start))) ?? true;
}

/** False only if the element surely does not match. The attribute `ignored` may be there or not. */
function mayMatch({ parts }: Compound, { tag, classes, attributes }: ElementFacts, ignored?: string): boolean {
  return parts.every((part) => {
    switch (part.type) {
      case 'TypeSelector':
        return part.name === '*' || part.name.includes(UNKNOWN) || part.name.toLowerCase() === tag.toLowerCase();
      case 'ClassSelector':
        return mayHave(classes, loadCssTree().ident.decode(part.name));
      case 'IdSelector':
        return mayHave(attributes, 'id');
      case 'AttributeSelector':
        return part.name.name.toLowerCase() === ignored || mayHave(attributes, part.name.name.toLowerCase());
      default:
        return part.type !== 'PseudoClassSelector' || !/^(host|host-context|root)$/.test(part.name);
    }
  });
}

/** Whether a compound selector has a part that passes a test, at any depth. */
function hasPart({ parts }: Compound, test: (node: CssTree.CssNode) => boolean): boolean {
  return parts.some((part) => loadCssTree().find(part, test));
}

function noticesWrapper(compounds: Compound[], change: DomChange & { kind: 'wrap' }): boolean {
  const { element: parent, children, keepsPositions } = change;
  const wrappers = change.wrappers.map((tag): ElementFacts => ({ tag, classes: [], attributes: [] }));
  return compounds.some((compound, at) => {
    const { combinator, parts } = compound;
    const previous = compounds[at - 1];
    const isWrapper = wrappers.some((wrapper) => mayMatch(compound, wrapper));
    const isChild = children.some((child) => mayMatch(compound, child));
    const followsParent = previous !== undefined && mayMatch(previous, parent);
    const namesWrapper = parts.some(
      (part) => part.type === 'TypeSelector' && change.wrappers.includes(part.name.toLowerCase()),
    );
    if (isWrapper && (followsParent || (namesWrapper && combinator !== '>'))) return true;
    if (isChild && combinator === '>' && followsParent) return true;
    if (!isChild || keepsPositions) return false;
    const followsSibling = /[+~]/.test(combinator ?? '') && children.some((one) => previous && mayMatch(previous, one));
    return (
      followsSibling || hasPart(compound, (node) => node.type === 'PseudoClassSelector' && POSITION.test(node.name))
    );
  });
}

function noticesElement(compounds: Compound[], change: Exclude<DomChange, { kind: 'wrap' }>): boolean {
  const name = change.kind === 'attribute' ? change.name : undefined;
  const isChanged = (node: CssTree.CssNode): boolean =>
    change.kind === 'content'
      ? node.type === 'PseudoClassSelector' && node.name === 'empty'
      : node.type === 'AttributeSelector' &&
        node.name.name.toLowerCase() === name &&
        (node.matcher !== null || !change.isValueOnly);
  return compounds.some((compound) => hasPart(compound, isChanged) && mayMatch(compound, change.element, name));
}

/** What the text of a sheet or a selector must have for it to notice a change. */
export function createQuickTest(change: DomChange): RegExp {
  if (change.kind === 'wrap') return new RegExp(`[>+~*]|-child|-of-type|${change.wrappers.join('|')}`, 'i');
  return change.kind === 'content'
    ? /:empty/
    : new RegExp(`\\[\\s*${change.name.replace(/\W/g, '\\$&')}\\s*[\\]=~|^$*]`, 'i');
}

/** Whether a selector may match other elements after a change than before it. */
export function mayNotice(selector: string, change: DomChange): boolean {
  const [outer, ...inner] = parse(selector) ?? [];
  if (!outer) return true;
  if (change.kind === 'wrap') {
    // A lone `:first-child` in `:not()` is about the element of the compound around it, and is tested with that.
    const related = inner.filter(([first, second]) => second ?? first?.parts[0]?.type === 'TypeSelector');
    return [outer, ...related].some((compounds) => noticesWrapper(compounds, change));
  }
  const others = inner.filter((compounds) => compounds.length > 1 || selector.includes(':has('));
  return [outer, ...others].some((compounds) => noticesElement(compounds, change));
}
