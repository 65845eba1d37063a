import { getOrCreate } from '../support/records';
import { listImportedUrls, type Sheet } from './sheets';
import { parseStatements, type Statement } from './statements';

/** A Less mixin with parameters writes nothing until it is called. */
export const MIXIN = /^@mixin\s+([\w-]+)|^([.#][\w-]+)\s*\(/;
const INCLUDE = /^@include\s+(?:([\w-]+)\.)?([\w-]+)|^(?:[.#][\w-]+\s*>?\s*)*?([.#][\w-]+)\s*(?:\(|!|$)/;

export interface Mixin {
  body: Statement[];
  sheet: Sheet;
}

/** Another sheet whose mixins a sheet can name: https://sass-lang.com/documentation/at-rules/forward/ */
interface Link {
  sheet: Sheet;
  /** Of a `@use`, which passes nothing on. It is `*` if the names need none. */
  namespace?: string;
  prefix: string;
}

export interface ParsedSheet {
  statements: Statement[];
  mixins: Map<string, Mixin[]>;
  links: Link[];
}

/** Sass takes hyphens and underscores in a name as the same. */
function normalise(name: string): string {
  return name.replaceAll('_', '-');
}

function listLinks(prelude: string, { imports }: Sheet): Link[] {
  return listImportedUrls(prelude).flatMap((url) => {
    const sheet = imports.get(url);
    const alias = /["']\s+as\s+([\w*-]+)/.exec(prelude)?.[1];
    if (!sheet) return [];
    if (!prelude.startsWith('@use')) return { sheet, prefix: normalise(alias?.replace('*', '') ?? '') };
    return { sheet, prefix: '', namespace: alias ?? /_?([\w-]*)(\.\w+)?$/.exec(url)?.[1] };
  });
}

/** Parses sheets, each once, and finds the mixins that they include. */
export class Mixins {
  private readonly parsed = new WeakMap<Sheet, ParsedSheet>();

  parse(sheet: Sheet): ParsedSheet {
    return getOrCreate(this.parsed, sheet, () => {
      const parsed: ParsedSheet = { statements: parseStatements(sheet.text ?? ''), mixins: new Map(), links: [] };
      const visit = ({ prelude, block }: Statement): void => {
        // In Less, any rule with a plain class can be used as a mixin too.
        const name = block && (MIXIN.exec(prelude)?.slice(1).join('') ?? /^[.#][\w-]+$/.exec(prelude)?.[0]);
        if (name) getOrCreate(parsed.mixins, normalise(name), () => []).push({ body: block, sheet });
        parsed.links.push(...listLinks(prelude, sheet));
        block?.forEach(visit);
      };
      parsed.statements.forEach(visit);
      return parsed;
    });
  }

  /** What a statement of `sheet` includes. With `@import`, a mixin can come from anywhere in the `root` sheet. */
  findIncluded(prelude: string, sheet: Sheet, root: Sheet): Mixin[] {
    const [, namespace, ...names] = INCLUDE.exec(prelude) ?? [];
    const name = normalise(names.join(''));
    if (!name) return [];
    const used = this.parse(sheet).links.filter((link) => link.namespace === (namespace ?? '*'));
    const found = [...(namespace ? [] : [sheet]), ...used.map((link) => link.sheet)].flatMap((one) =>
      this.find(name, one),
    );
    return found.length > 0 || namespace ? found : this.find(name, root);
  }

  private find(name: string, sheet: Sheet, seen = new Set<string>()): Mixin[] {
    if (seen.size === seen.add(`${sheet.file} ${name}`).size) return [];
    const { mixins, links } = this.parse(sheet);
    const passing = links.filter(({ namespace, prefix }) => !namespace && name.startsWith(prefix));
    const passed = passing.flatMap((link) => this.find(name.slice(link.prefix.length), link.sheet, seen));
    return [...(mixins.get(name) ?? []), ...passed];
  }
}
