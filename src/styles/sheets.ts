import fs from 'node:fs';
import path from 'node:path';
import type { ComponentStyles } from '../model/fix';
import type { Inputs } from '../support/inputs';
import { objectOr } from '../support/jsonc';
import { relativePath } from '../support/paths';
import { findInstalledFolder, findPackageName } from '../support/installed';
import { getOrCreate } from '../support/records';
import { decodeText, withUnixLineEnds } from '../support/text';
import type { Settings } from '../workspace/settings';
import { addBraces } from './statements';

export type StyleSettings = Pick<Settings, 'workspaceRoot' | 'styles' | 'indexFile'>;

export interface Sheet {
  /** Absolute. For an inline sheet, the file that holds it. */
  file: string;
  /** Unset if it cannot be read. */
  text?: string;
  /** By the URL that it writes. */
  imports: Map<string, Sheet>;
}

const KEYWORD = String.raw`@(import\b|use\b|forward\b|include\s+(?:\w+\.)?load-css\(\s*(?:\$url:)?)`;
/** In the indented syntax a statement ends with its line, unless that ends with a comma. */
const IMPORT = new RegExp(String.raw`(?<=(?:^|[;{}])[ \t]*)${KEYWORD}(?:[^;\n]|(?<=,[ \t]*)\n)*`, 'gm');
const IMPORT_PARTS = new RegExp(String.raw`^${KEYWORD}\s*(?:\([^)]*\))?([^]*)`);
/** A module of Sass's own, or a sheet on another server. */
const NOT_A_FILE = /^(sass:|data:|(https?:)?\/\/)/;
const EXTENSIONS = ['.scss', '.sass', '.css', '.less'];

/** The URLs of an `@import`, `@use`, `@forward` or `meta.load-css()`. */
export function listImportedUrls(statement: string): string[] {
  const [, keyword, rest = ''] = IMPORT_PARTS.exec(statement) ?? [];
  const urls = [...rest.matchAll(/(?:^|,)\s*(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s,"'()]+))/g)];
  return urls
    .slice(0, keyword === 'import' ? undefined : 1)
    .map((match) => match.slice(1).join(''))
    .filter((url) => !NOT_A_FILE.test(url));
}

/** https://sass-lang.com/documentation/at-rules/use/#finding-the-module */
function listSpellings(file: string): string[] {
  const partial = path.join(path.dirname(file), `_${path.basename(file)}`);
  if (EXTENSIONS.includes(path.extname(file))) return [file, partial];
  const stems = [partial, file, path.join(file, '_index'), path.join(file, 'index')];
  return EXTENSIONS.flatMap((extension) => stems.map((stem) => stem + extension));
}

/** Reads style sheets with all that they import, each once. */
export class StyleSheets {
  private readonly files = new Map<string, Sheet>();
  private readonly resolved = new Map<string, string | undefined>();
  private readonly markup = new Map<string, string>();
  private readonly inline = new Map<string, Sheet>();

  constructor(
    private readonly settings: StyleSettings,
    private readonly inputs: Inputs,
  ) {}

  /** Those of the build target and of index.html. */
  listGlobal(): Sheet[] {
    const { styles, indexFile, workspaceRoot } = this.settings;
    // The build also takes a package's sheet by its name.
    const files = (styles?.files ?? []).map((file) => this.import(relativePath(workspaceRoot, file), workspaceRoot));
    return [...files, ...(indexFile ? this.listEmbedded(indexFile) : [])];
  }

  /** `file` is the component's. */
  listOfComponent(file: string, { files, texts, arePartial }: ComponentStyles): Sheet[] {
    const resolve = (one: string): string => path.resolve(this.settings.workspaceRoot, one);
    return [
      ...files.map((one) => this.load(resolve(one))),
      ...texts.map((text) => this.create(resolve(file), text)),
      ...(arePartial ? [{ file: resolve(file), imports: new Map() }] : []),
    ];
  }

  /** The `<style>` elements and the linked sheets in a file of markup. A linked one that is no file here is left out. */
  listEmbedded(file: string): Sheet[] {
    const markup = getOrCreate(this.markup, file, () => this.read(file) ?? '');
    const styles = [...markup.matchAll(/<style\b[^>]*>([^]*?)<\/style/gi)].map(([, text = '']) =>
      this.create(file, text),
    );
    const links = [...markup.matchAll(/<link\b[^>]*\bhref\s*=\s*["']?\/?([^\s"'>?#:]+\.css)/gi)].flatMap(
      ([, url = '']) => ['.', '../public'].map((folder) => this.load(path.resolve(path.dirname(file), folder, url))),
    );
    return [...styles, ...links.filter(({ text }) => text !== undefined)];
  }

  private read(file: string): string | undefined {
    try {
      const bytes = this.inputs.readIfPresent(file);
      // Selectors are ASCII, so a sheet in a legacy code page can still be read for them.
      return bytes && withUnixLineEnds(bytes.includes(0) ? decodeText(bytes, file) : bytes.toString());
    } catch {
      return undefined;
    }
  }

  private load(file: string): Sheet {
    const known = this.files.get(file);
    if (known) return known;
    const text = this.read(file)?.replace(/^\uFEFF/, '');
    const sheet: Sheet = { file, text: text && file.endsWith('.sass') ? addBraces(text) : text, imports: new Map() };
    // Stored first, as sheets can import each other.
    this.files.set(file, sheet);
    return this.addImports(sheet);
  }

  private create(file: string, text: string): Sheet {
    return getOrCreate(this.inline, `${file} ${text}`, () => this.addImports({ file, text, imports: new Map() }));
  }

  private addImports(sheet: Sheet): Sheet {
    const code = sheet.text?.replace(/^[ \t]*(\/\*[^]*?\*\/|\/\/.*)/gm, '') ?? '';
    for (const url of code.match(IMPORT)?.flatMap(listImportedUrls) ?? [])
      sheet.imports.set(url, this.import(url, path.dirname(sheet.file)));
    return sheet;
  }

  private import(url: string, folder: string): Sheet {
    const file = getOrCreate(this.resolved, `${folder} ${url}`, () => this.resolve(url, folder));
    return this.load(file ?? path.resolve(folder, url));
  }

  private resolve(url: string, folder: string): string | undefined {
    const { workspaceRoot, styles } = this.settings;
    const name = url.replace(/^(~|pkg:)/, '');
    const find = (file: string): string | undefined =>
      listSpellings(file).find((one) => fs.statSync(one, { throwIfNoEntry: false })?.isFile());
    try {
      for (const base of [folder, ...(styles?.includePaths ?? []), workspaceRoot]) {
        const found = find(path.resolve(base, name));
        if (found) return found;
      }
      const inPackage = this.findInPackage(name, folder);
      if (inPackage) return find(inPackage);
    } catch {
      // A URL that cannot be a path is a sheet that cannot be read.
    }
    return undefined;
  }

  /** The path that a URL means in an installed package: the one that its manifest gives, or else the URL's own. */
  private findInPackage(url: string, from: string): string | undefined {
    const name = findPackageName(url);
    const folder = name && findInstalledFolder(name, path.join(from, 'index.css'));
    if (!folder) return undefined;
    const subpath = url.slice(name.length);
    const manifest = objectOr(JSON.parse(this.read(path.join(folder, 'package.json')) ?? '{}'));
    const exported = objectOr(manifest.exports)[`.${subpath}`];
    const entries = [objectOr(exported), subpath ? {} : manifest].flatMap(({ sass, less, style }) => [
      sass,
      less,
      style,
    ]);
    const entry = [...entries, exported].find((one) => EXTENSIONS.includes(path.extname(String(one))));
    return path.join(folder, typeof entry === 'string' ? entry : subpath);
  }
}
