import path from 'node:path';
import type { Inputs, Stamp } from '../support/inputs';
import { collectReachable, getOrCreate } from '../support/records';
import { constantString } from '../syntax/strings';
import type { TypeScript } from '../workspace/toolchain';
import { Bundle, type BundledClass, type Link } from './bundle';
import { findPackageName } from '../support/installed';
import { findPackageFolder, Manifests, type EntryPoint } from './manifests';

/** An assignment to a property, or a `set` on one, with the name of the object. */
const PROPERTY_WRITE = /([\w$]+)\)?\.([\w$]+)(?: = |\.set\()/g;
const METHOD_CALL = /(?<=\.)(?<!\b(?:this|super)\.)[\w$]+(?=\()/g;
const NO_DIRECTIVE = /^(this|style|dataset|event|el|elem|.*[eE]lement|.*[cC]onfig|.*[oO]ptions)$/;

/** A class that a declaration file names. */
export interface DeclaredClass {
  name: string;
  selector?: string;
  /** The declaration file. */
  types?: string;
}

/** A name that a module declares at its top level. */
interface Binding {
  bundle: Bundle;
  name: string;
  hasMixins?: boolean;
}

function readClass(binding: Binding | undefined): BundledClass | undefined {
  const found = binding?.bundle.findClass(binding.name);
  return found && { ...found, hasMixins: binding?.hasMixins };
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
  private readonly called = new Map<string, Set<string>>();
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
      const found = readClass(this.findExport(script, wanted.name, seen, true));
      const own = found?.fields && constantString(found.syntax, found.fields.get('selector'));
      if (found && (!wanted.selector || !found.fields || strip(own) === strip(wanted.selector))) return found;
    }
    return undefined;
  }

  /** The class that a module names: by `name` or `namespace.name` at its top level, or as an export of another. */
  findLinked(file: string, link: Link): BundledClass | undefined {
    return readClass(this.follow(file, link, new Set()));
  }

  private follow(file: string, { from, name }: Link, seen: Set<string>): Binding | undefined {
    const target = from === undefined ? undefined : this.manifests.resolve(file, from);
    if (from !== undefined) return target ? this.findExport(target, name, seen) : undefined;
    const key = `${file} local ${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const bundle = this.parse(file);
    const next = bundle.findImport(name) ?? bundle.findAlias(name);
    const found: Binding | undefined = next
      ? this.follow(file, next, seen)
      : bundle.declares(name)
        ? { bundle, name }
        : undefined;
    return found && bundle.hasMixins(name) ? { ...found, hasMixins: true } : found;
  }

  /** With `isOwnName`, `name` is what a class calls itself, and it may be exported under another. */
  private findExport(file: string, name: string, seen: Set<string>, isOwnName = false): Binding | undefined {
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

  /** Another package's token is not looked up, as that would parse much that no template uses. */
  private lacksProvider(file: string, token: string): boolean {
    const from = this.findSpecifier(file, token);
    if (from && this.manifests.findImportedPackage(file, from) !== findPackageFolder(file)) return false;
    const found = this.follow(file, { name: token }, new Set());
    return Boolean(found && (found.bundle.isBareToken(found.name) || readClass(found)?.fields));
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

  /** The methods that the code in `file` calls on other objects than `this`. */
  listCalledMethods(file: string): Set<string> {
    return getOrCreate(this.called, file, () => new Set(this.readText(file).match(METHOD_CALL)));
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
    return getOrCreate(
      this.bundles,
      file,
      () => new Bundle(this.ts, file, this.readText(file), (token) => this.lacksProvider(file, token)),
    );
  }
}
