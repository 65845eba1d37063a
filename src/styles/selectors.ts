import { collectReachable, getOrCreate } from '../support/records';
import { splitOutsideBrackets } from '../support/text';
import { MIXIN, Mixins } from './mixins';
import { listImportedUrls, type Sheet } from './sheets';
import { UNKNOWN, type Statement } from './statements';

/** A selector of a style sheet. Of the rules that it is nested in, it has only the last compound selector. */
export interface StyleSelector {
  text: string;
  /** The sheet that writes it. */
  file: string;
  /** It is under `::ng-deep`, so it reaches into other components. */
  isDeep: boolean;
}

const DEEP = /::ng-deep|\/deep\/|>>>/g;
const HAS_NO_RULES = /^@(-\w+-)?(keyframes|font-face|function|page|property|counter-style)\b|:$/;

interface Nesting {
  /** The end of each selector of the rule around. */
  parents: string[];
  isDeep: boolean;
}

/** The last compound selector, with any combinator after it. */
function findTail(selector: string): string {
  const combinator = /[>+~]$/.exec(selector)?.[0] ?? '';
  const parts = splitOutsideBrackets(selector, /[\s>+~]/).filter(Boolean);
  return `${parts.at(-1) ?? UNKNOWN}${combinator && ` ${combinator}`}`;
}

/** Every sheet that some sheets lead to, themselves included. */
export function listReachable(sheets: Sheet[]): Sheet[] {
  return [...collectReachable(sheets, ({ imports }) => imports.values())];
}

/** Lists the selectors that sheets give once their nesting and their mixins are resolved. */
export class SelectorLister {
  private readonly mixins = new Mixins();
  private readonly listed = new WeakMap<Sheet, StyleSelector[]>();

  list(sheet: Sheet): StyleSelector[] {
    return getOrCreate(this.listed, sheet, () => this.resolve(sheet));
  }

  private resolve(root: Sheet): StyleSelector[] {
    const { mixins } = this;
    const selectors: StyleSelector[] = [];
    const visited = new Map<Statement[], Set<string>>();
    const depths = new Map<Statement[], number>();

    const visit = (statements: Statement[], sheet: Sheet, nesting: Nesting): void => {
      const seen = getOrCreate(visited, statements, () => new Set());
      const depth = depths.get(statements) ?? 0;
      // A mixin that includes itself is followed twice, which shows how its rules nest in each other.
      if (depth > 1 || seen.size === seen.add(JSON.stringify(nesting)).size) return;
      depths.set(statements, depth + 1);
      for (const { prelude, block } of statements) {
        if (block && (MIXIN.test(prelude) || HAS_NO_RULES.test(prelude))) continue;
        const included = !block || prelude.startsWith('@') ? mixins.findIncluded(prelude, sheet, root) : [];
        for (const mixin of included) visit(mixin.body, mixin.sheet, nesting);
        for (const imported of listImportedUrls(prelude).flatMap((url) => sheet.imports.get(url) ?? []))
          visit(mixins.parse(imported).statements, imported, nesting);
        const written = prelude.replace(/^@at-root\b\s*/, '').replace(/^@scope\s*\((.*?)\)(\s*to\b.*)?$/, '$1');
        if (block) visit(block, sheet, /^(@|\(|$)/.test(written) ? nesting : addRule(written, sheet, nesting));
      }
      depths.set(statements, depth);
    };
    const addRule = (written: string, { file }: Sheet, nesting: Nesting): Nesting => {
      const plain = written.replace(DEEP, ' ');
      const isDeep = nesting.isDeep || plain !== written;
      // Whatever extends a placeholder takes its place.
      const own = splitOutsideBrackets(plain.replace(/%[\w-]+/g, UNKNOWN).replace(/ when .*/, ''), /,/);
      const texts = own.flatMap((one) =>
        nesting.parents.map((parent) => (one.includes('&') ? one.replaceAll('&', parent) : `${parent} ${one}`).trim()),
      );
      for (const text of texts) if (text) selectors.push({ text: text.replace(/\s+/g, ' '), file, isDeep });
      return { parents: [...new Set(texts.map((text) => text && findTail(text)))], isDeep };
    };
    visit(mixins.parse(root).statements, root, { parents: [''], isDeep: false });
    return selectors;
  }
}
