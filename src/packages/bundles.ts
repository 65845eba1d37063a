import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import type { Inputs, Stamp } from '../support/inputs';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import type { TypeScript } from '../workspace/toolchain';
import type { Fields } from '../classes/metadata';
import type { Resolver } from '../syntax/resolver';
import { constantString } from '../syntax/strings';
import { Syntax } from '../syntax/syntax';

export const BUNDLE_FOLDERS = ['fesm2022', 'fesm2020', 'fesm2015'];

/** An assignment to a property, or a `set` on one, with the name of the object. */
const PROPERTY_WRITE = /([\w$]+)\)?\.([\w$]+)(?: = |\.set\()/g;
const NO_DIRECTIVE = /^(this|style|dataset|event|el|elem|.*[eE]lement|.*[cC]onfig|.*[oO]ptions)$/;

/** A class in a library's JavaScript. */
export interface BundledClass {
  file: string;
  /** It resolves the constants of that file. */
  syntax: Syntax;
  owner: ts.ClassLikeDeclaration;
  /** The argument of its `ɵɵngDeclare…` call. A plain base class has none. */
  fields?: Fields;
  /** The `deps` of its factory. */
  dependencies: ts.Expression[];
  isComponent: boolean;
}

function escapeName(name: string): string {
  return name.replaceAll('$', '\\$');
}

/** `button` for acme-button.mjs and _button-chunk.mjs. */
function findLastWord(file: string): string {
  return path
    .basename(file)
    .replace(/-chunk|\.m?js$/g, '')
    .replace(/^.*[-_]/, '');
}

/** In a bundle, Angular's functions go by their own names. */
class BundleSyntax extends Syntax {
  override angularName(node: ts.Expression): string | undefined {
    return this.readName(this.ts.isPropertyAccessExpression(node) ? node.name : node)?.replace(/\$\d+$/, '');
  }
}

/** Finds classes in the bundles of the Angular Package Format. https://angular.dev/tools/libraries/angular-package-format */
export class Bundles {
  private readonly lists = new Map<string, string[]>();
  private readonly texts = new Map<string, string>();
  private readonly syntaxes = new Map<string, Syntax>();
  private readonly headers = new Map<string, ts.SourceFile>();
  private readonly assigned = new Map<string, Set<string>>();

  constructor(
    private readonly ts: TypeScript,
    private readonly inputs: Inputs,
  ) {}

  /** The class of this name, or the one that is exported under it, as `NgForOf as NgFor` is. */
  findClass(folder: string, name: string, selector: string | undefined, near?: string): BundledClass | undefined {
    const found = this.findDeclared(folder, name, selector, near);
    if (found) return found;
    const renaming = new RegExp(`[\\w$]+(?= as ${escapeName(name)}[, ])`);
    const [original] = this.list(folder).flatMap((file) => this.readText(file).match(renaming) ?? []);
    return original ? this.findDeclared(folder, original, selector, near) : undefined;
  }

  private findDeclared(
    folder: string,
    name: string,
    selector: string | undefined,
    near?: string,
  ): BundledClass | undefined {
    const numbered = `${escapeName(name)}(?:\\$\\d+)?`;
    const opening = new RegExp(`^(?:export )?(?:class ${numbered} |(?:var|let|const) ${numbered} = class\\b)`, 'gm');
    // A class is most often in the bundle that is named after it.
    const rank = (file: string): number =>
      file === near ? 2 : Number(name.toLowerCase().includes(findLastWord(file)));
    for (const file of this.list(folder).toSorted((a, b) => rank(b) - rank(a))) {
      const text = this.readText(file);
      for (const { index } of text.includes(name) ? text.matchAll(opening) : []) {
        const found = this.parseClass(file, text, index);
        const own = found && constantString(found.syntax, found.fields?.get('selector'));
        if (found && (!selector || own?.replace(/\s/g, '') === selector.replace(/\s/g, ''))) return found;
      }
    }
    return undefined;
  }

  /** The module that `file` imports `name` from, and the name that it has there. */
  findImport(file: string, name: string): { from: string; name: string } | undefined {
    const header = getOrCreate(this.headers, file, () =>
      this.parse((this.readText(file).match(/^import [^;]*;/gm) ?? []).join('\n')),
    );
    return this.getSyntax(file).readImports(header).get(name);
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
    const texts = this.list(folder).map((file) => this.readText(file));
    const collect = (stretch: RegExp): string[] =>
      texts
        .flatMap((text) => text.match(stretch) ?? [])
        .flatMap((found) => found.match(/(?<=\[|Attribute\(['"])[a-z][\w-]*(?=[\]='"])/g) ?? []);
    const selecting = new Set(collect(/\bselector: ".*?"/g));
    const queried = collect(/\b(querySelector(All)?|closest|matches|[gh]\w\wAttribute)\(.*|\bstyles: \[".*?[^\\]"\]/g);
    return [...new Set(queried)].filter((name) => !selecting.has(name));
  }

  /** The bundles of a package that have been read, as they were then. */
  listStamps(folder: string): [string, Stamp][] {
    return this.list(folder).flatMap((file): [string, Stamp][] => {
      const stamp = this.inputs.getStamp(file);
      return stamp ? [[file, { ...stamp }]] : [];
    });
  }

  private list(folder: string): string[] {
    return getOrCreate(this.lists, folder, () => {
      const root = BUNDLE_FOLDERS.map((name) => path.join(folder, name)).find((one) => fs.existsSync(one));
      const names = root ? fs.readdirSync(root, { recursive: true, encoding: 'utf8' }) : [];
      return names
        .filter((name) => /\.m?js$/.test(name))
        .sort(compareText)
        .map((name) => path.join(root ?? '', name));
    });
  }

  private readText(file: string): string {
    return getOrCreate(this.texts, file, () => this.inputs.read(file).toString('utf8'));
  }

  private parse(text: string): ts.SourceFile {
    const { ts } = this;
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode?.ParseNone };
    return ts.createSourceFile('bundle.ts', text, options, true);
  }

  /** Resolves the top-level constants of a bundle that are a literal, or a base class made by mixins. */
  private getSyntax(file: string): Syntax {
    const { ts } = this;
    return getOrCreate(this.syntaxes, file, () => {
      const matches = this.readText(file).matchAll(/^const ([\w$]+) = (?:['"\d-].*|mixin[^]*?\));$/gm);
      const sources = new Map([...matches].map(([source, name]) => [name, source]));
      const declarations = new Map<string, ts.Declaration | undefined>();
      const resolver: Resolver = {
        findDeclaration: (node) => {
          const source = ts.isIdentifier(node) ? sources.get(node.text) : undefined;
          if (!source) return undefined;
          return getOrCreate(
            declarations,
            source,
            () => this.parse(source).statements.find(ts.isVariableStatement)?.declarationList.declarations[0],
          );
        },
        evaluateMember: () => undefined,
        exportedAs: () => undefined,
      };
      return new BundleSyntax(ts, resolver);
    });
  }

  /** Bundles are large, so only the stretch from the class to the end of its declarations is parsed. */
  private parseClass(file: string, text: string, start: number): BundledClass | undefined {
    const { ts } = this;
    const syntax = this.getSyntax(file);
    const ends = ['.ɵɵngDeclareClassMetadata', '\nclass ']
      .map((marker) => text.indexOf(marker, start + 1))
      .filter((end) => end > 0);
    let owner: ts.ClassLikeDeclaration | undefined;
    const calls = new Map<string, ts.Expression | undefined>();
    const visit = (node: ts.Node): void => {
      if (ts.isClassLike(node)) owner ??= node;
      const callee =
        ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : '';
      if (ts.isCallExpression(node) && callee.startsWith('ɵɵngDeclare'))
        getOrCreate(calls, callee, () => node.arguments[0]);
      else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
    };
    visit(this.parse(text.slice(start, Math.min(text.length, ...ends))));
    const fields = syntax.readFields(calls.get('ɵɵngDeclareComponent') ?? calls.get('ɵɵngDeclareDirective'));
    const dependencies = syntax.readItems(syntax.readFields(calls.get('ɵɵngDeclareFactory'))?.get('deps'));
    return owner && { file, syntax, owner, fields, dependencies, isComponent: calls.has('ɵɵngDeclareComponent') };
  }
}

/** Where Node would find a package from `file`, with links followed as TypeScript follows them. */
function findInstalledPackage(file: string, name: string): string | undefined {
  const folder = path.dirname(file);
  const candidate = path.join(folder, 'node_modules', name);
  if (fs.existsSync(candidate)) return fs.realpathSync(candidate);
  return folder === file ? undefined : findInstalledPackage(folder, name);
}

/** The folder of a package that a bundle in `ownFolder` imports. A workspace's built libraries, and a fork's packages, lie side by side. */
export function findImportedPackage(file: string, ownFolder: string, name: string): string {
  const installed = /^.*node_modules/.exec(ownFolder)?.[0];
  const beside = path.join(ownFolder, '..', path.basename(name));
  return (
    findInstalledPackage(file, name) ??
    (fs.existsSync(beside) ? beside : installed ? path.join(installed, name) : ownFolder)
  );
}
