import path from 'node:path';
import type { Inputs, Stamp } from '../support/inputs';
import { collectReachable, getOrCreate } from '../support/records';
import { constantString } from '../syntax/strings';
import type { TypeScript } from '../workspace/toolchain';
import { Bundle, type BundledClass, type Link } from './bundle';
import { findPackageName, Manifests, type EntryPoint } from './manifests';

/** An assignment to a property, or a `set` on one, with the name of the object. */
const PROPERTY_WRITE = /([\w$]+)\)?\.([\w$]+)(?: = |\.set\()/g;
const NO_DIRECTIVE = /^(this|style|dataset|event|el|elem|.*[eE]lement|.*[cC]onfig|.*[oO]ptions)$/;

/** A class that a declaration file names. */
export interface DeclaredClass {
  name: string;
  selector?: string;
  /** The declaration file. */
  types?: string;
}

/** A class is most often in the entry point of its declaration file, or in the one that is named after it. */
function rankEntryPoint({ script, types }: EntryPoint, wanted: DeclaredClass): number {
  if (types && types === wanted.types) return Infinity;
  const folder = types && /^index\./.test(path.basename(types)) ? path.dirname(types) + path.sep : undefined;
  const lastWord = /([a-z\d]*)\.m?js$/i.exec(script)?.[1] ?? '';
  const depth = folder && wanted.types?.startsWith(folder) ? folder.length : 0;
  return 2 * depth + Number(wanted.name.toLowerCase().includes(lastWord));
}

/** Finds classes in published packages, through their imports and exports. A module is parsed only if it may hold one. */
export class Bundles {
  readonly manifests = new Manifests((file) => this.readText(file));
  private readonly texts = new Map<string, string>();
  private readonly bundles = new Map<string, Bundle>();
  private readonly assigned = new Map<string, Set<string>>();

  constructor(
    private readonly ts: TypeScript,
    private readonly inputs: Inputs,
  ) {}

  findClass(folder: string, wanted: DeclaredClass): BundledClass | undefined {
    const ranked = this.manifests
      .listEntryPoints(folder)
      .map((entry) => ({ script: entry.script, rank: rankEntryPoint(entry, wanted) }))
      .sort((a, b) => Number(b.rank > a.rank) - Number(b.rank < a.rank));
    const seen = new Set<string>();
    const strip = (selector: string | undefined): string | undefined => selector?.replace(/\s/g, '');
    for (const { script } of ranked) {
      const found = this.findExport(script, wanted.name, seen, true);
      const own = found?.fields && constantString(found.syntax, found.fields.get('selector'));
      if (found && (!wanted.selector || !found.fields || strip(own) === strip(wanted.selector))) return found;
    }
    return undefined;
  }

  /** The class that `name`, or `namespace.name`, stands for at the top level of a module. */
  findReferenced(file: string, reference: string, seen = new Set<string>()): BundledClass | undefined {
    const key = `${file} local ${reference}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const bundle = this.parse(file);
    const found = bundle.findImport(reference) ?? bundle.findClass(reference);
    if (typeof found === 'string') return this.findReferenced(file, found, seen);
    return found && 'from' in found ? this.follow(file, found, seen) : found;
  }

  /** The class that a link in a module leads to. */
  follow(file: string, { from, name }: Link, seen = new Set<string>()): BundledClass | undefined {
    if (from === undefined) return this.findReferenced(file, name, seen);
    const target = this.manifests.resolve(file, from);
    return target ? this.findExport(target, name, seen) : undefined;
  }

  /** With `isOwnName`, `name` is what the class calls itself, and it may be exported under another. */
  private findExport(file: string, name: string, seen: Set<string>, isOwnName = false): BundledClass | undefined {
    const key = `${file} export ${name}`;
    const text = this.readText(file);
    if (seen.has(key) || !(text.includes(name) || /\bexport\s*\*/.test(text))) return undefined;
    seen.add(key);
    const bundle = this.parse(file);
    const link = isOwnName ? (bundle.findOriginal(name) ?? { name }) : bundle.exports.get(name);
    let found = link && this.follow(file, link, seen);
    for (const from of bundle.stars) {
      const target = found ? undefined : this.manifests.resolve(file, from);
      if (target) found = this.findExport(target, name, seen, isOwnName);
    }
    return found;
  }

  /** The specifier that a module imports a reference from. */
  findSpecifier(file: string, reference: string): string | undefined {
    return this.parse(file).findImport(reference)?.from;
  }

  /** The properties that the code in `file` writes on objects that may be directives. */
  listAssignedProperties(file: string): Set<string> {
    return getOrCreate(this.assigned, file, () => {
      const writes = [...this.readText(file).matchAll(PROPERTY_WRITE)];
      return new Set(writes.flatMap(([, target = '', name = '']) => (NO_DIRECTIVE.test(target) ? [] : [name])));
    });
  }

  /** The attributes that a package's code or styles select elements by, other than those of its directives' selectors. */
  listQueriedAttributes(folder: string): string[] {
    const listImported = (file: string): string[] =>
      [...this.readText(file).matchAll(/^(?:im|ex)port [^;]*?['"](\.[^'"]*)['"]/gm)].flatMap(
        ([, from = '']) => (findPackageName(from) ? undefined : this.manifests.resolve(file, from)) ?? [],
      );
    const scripts = this.manifests.listEntryPoints(folder).map(({ script }) => script);
    const texts = [...collectReachable(scripts, listImported)].map((file) => this.readText(file));
    const collect = (stretch: RegExp): string[] =>
      texts
        .flatMap((text) => text.match(stretch) ?? [])
        .flatMap((found) => found.match(/(?<=\[|Attribute\(['"])[a-z][\w-]*(?=[\]='"])/g) ?? []);
    const selecting = new Set(collect(/\bselector: ".*?"/g));
    const queried = collect(/\b(querySelector(All)?|closest|matches|[gh]\w\wAttribute)\(.*|\bstyles: \[".*?[^\\]"\]/g);
    return [...new Set(queried)].filter((name) => !selecting.has(name));
  }

  /** The files of some packages that have been read, as they were then. */
  listStamps(folders: string[]): [string, Stamp][] {
    const starts = folders.map((folder) => path.resolve(folder) + path.sep);
    return [...this.texts.keys()].flatMap((file): [string, Stamp][] => {
      const stamp = starts.some((start) => file.startsWith(start)) && this.inputs.getStamp(file);
      return stamp ? [[file, { ...stamp }]] : [];
    });
  }

  private readText(file: string): string {
    return getOrCreate(this.texts, file, () => this.inputs.read(file).toString('utf8'));
  }

  private parse(file: string): Bundle {
    return getOrCreate(this.bundles, file, () => new Bundle(this.ts, file, this.readText(file)));
  }
}
