import { collectReachable, getOrCreate } from '../support/records';
import { splitOutsideBrackets } from '../support/text';
import { listImportedUrls, type Sheet } from './sheets';
import { parseStatements, UNKNOWN, type Statement } from './statements';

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
/** A Less mixin with parameters writes nothing until it is called. */
const MIXIN = /^@mixin\s+([\w-]+)|^([.#][\w-]+)\s*\(/;
const INCLUDE = /^@include\s+(?:[\w-]+\.)?([\w-]+)|^(?:[.#][\w-]+\s*>?\s*)*?([.#][\w-]+)\s*(?:\(|!|$)/;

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
  private readonly parsed = new WeakMap<Sheet, Statement[]>();
  private readonly listed = new WeakMap<Sheet, StyleSelector[]>();
  private readonly definitions = new WeakMap<Sheet, Map<string, Statement[][]>>();

  list(sheet: Sheet): StyleSelector[] {
    return getOrCreate(this.listed, sheet, () => this.resolve(sheet));
  }

  private parse(sheet: Sheet): Statement[] {
    return getOrCreate(this.parsed, sheet, () => parseStatements(sheet.text ?? ''));
  }

  /** In Less, any rule with a plain class can be used as a mixin too. */
  private listMixins(sheet: Sheet): Map<string, Statement[][]> {
    return getOrCreate(this.definitions, sheet, () => {
      const mixins = new Map<string, Statement[][]>();
      const visit = ({ prelude, block }: Statement): void => {
        const name = block && (MIXIN.exec(prelude)?.slice(1).join('') ?? /^[.#][\w-]+$/.exec(prelude)?.[0]);
        if (name) getOrCreate(mixins, name.replaceAll('_', '-'), () => []).push(block);
        block?.forEach(visit);
      };
      this.parse(sheet).forEach(visit);
      return mixins;
    });
  }

  private resolve(root: Sheet): StyleSelector[] {
    const selectors: StyleSelector[] = [];
    const reachable = listReachable([root]);
    const visited = new Map<Statement[], Set<string>>();
    const found = new Map<string, [Statement[], Sheet][]>();
    // `@forward … as card-*` puts a prefix before a mixin's name, so each ending of the name is tried.
    const findMixins = (name: string): [Statement[], Sheet][] =>
      getOrCreate(found, name, () => {
        const exact = reachable.flatMap((sheet) =>
          (this.listMixins(sheet).get(name) ?? []).map((body): [Statement[], Sheet] => [body, sheet]),
        );
        return exact.length > 0 || !name.includes('-') ? exact : findMixins(name.replace(/^[^-]*-/, ''));
      });

    const visit = (statements: Statement[], sheet: Sheet, nesting: Nesting): void => {
      const seen = getOrCreate(visited, statements, () => new Set());
      // The limit ends a mixin that nests itself with an ever longer `&-suffix`.
      if (seen.size > 500 || seen.size === seen.add(JSON.stringify(nesting)).size) return;
      for (const { prelude, block } of statements) {
        if (block && (MIXIN.test(prelude) || HAS_NO_RULES.test(prelude))) continue;
        const included = !block || prelude.startsWith('@') ? INCLUDE.exec(prelude)?.slice(1).join('') : undefined;
        for (const [body, owner] of included ? findMixins(included.replaceAll('_', '-')) : [])
          visit(body, owner, nesting);
        for (const imported of listImportedUrls(prelude).flatMap((url) => sheet.imports.get(url) ?? []))
          visit(this.parse(imported), imported, nesting);
        const written = prelude.replace(/^@at-root\b\s*/, '').replace(/^@scope\s*\((.*?)\)(\s*to\b.*)?$/, '$1');
        if (block) visit(block, sheet, /^(@|\(|$)/.test(written) ? nesting : addRule(written, sheet, nesting));
      }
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
    visit(this.parse(root), root, { parents: [''], isDeep: false });
    return selectors;
  }
}
