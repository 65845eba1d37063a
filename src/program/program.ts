import path from 'node:path';
import type ts from 'typescript';
import { withForwardSlashes } from '../support/paths';
import { assertDefined, getOrCreate } from '../support/records';
import type { EntryPoints } from '../workspace/entry-points';
import type { TypeScript } from '../workspace/toolchain';
import { outlineFile, type FileOutline } from './file-outline';
import { createModuleResolver } from './modules';
import type { ParsedFiles } from './parsed-files';
import type { SourceReader } from './source-reader';

/** A very large declaration file of a package with no Angular in it, such as a date library's. Its types become `any`. */
function isHugeDeclarationFile(file: string, text: string): boolean {
  return (
    text.length > 300_000 &&
    /\/node_modules\/(?!.*(typescript|@angular)\/).*\.d\.[cm]?ts$/.test(file) &&
    !text.includes('ɵɵ')
  );
}

const MAX_IMPORTS_FROM_FOLDER = 400;

/**
 * The folders from which a package's declaration file imports a great many files that have no Angular in them, such as
 * one for each icon. Their types become `any`.
 */
function findHugeFolders(from: string, names: string[], read: (name: string) => string | undefined): string[] {
  if (names.length <= MAX_IMPORTS_FROM_FOLDER || !from.includes('/node_modules/')) return [];
  const byFolder = new Map<string, string[]>();
  for (const name of names)
    if (name.startsWith('.')) getOrCreate(byFolder, path.posix.dirname(name), () => []).push(name);
  return [...byFolder].flatMap(([folder, some]) => {
    const samples = some.length > MAX_IMPORTS_FROM_FOLDER ? [0, some.length >> 1, some.length - 1] : [];
    const isPlain = (at: number): boolean => read(assertDefined(some[at]))?.includes('ɵɵ') === false;
    return samples.length > 0 && samples.every(isPlain) ? [folder] : [];
  });
}

export interface ProgramSetup {
  ts: TypeScript;
  reader: SourceReader;
  entryPoints: EntryPoints;
  shared?: ParsedFiles;
  onParsed?(file: ts.SourceFile): void;
}

/** Makes programs with one set of compiler options. They share their syntax trees and resolved imports. */
export class ProgramLoader {
  /** For each file, the file that each of its imports names. */
  readonly imports = new Map<string, Map<string, string>>();
  private readonly sourceFiles = new Map<string, ts.SourceFile | undefined>();
  private readonly options: ts.CompilerOptions;
  private readonly host: ts.CompilerHost;

  constructor(
    private readonly setup: ProgramSetup,
    configured: ts.CompilerOptions,
  ) {
    // Global type packages and the DOM's declarations are large, and hold no component.
    this.options = {
      ...configured,
      types: [],
      lib: ['lib.es2020.d.ts'],
      noEmit: true,
      libReplacement: false,
      // It only gives a diagnostic, at the price of normalising two paths for every import.
      forceConsistentCasingInFileNames: false,
    };
    this.host = this.createHost();
  }

  /** The program of some files and all that they import. */
  load(rootNames: string[]): ts.Program {
    this.setup.shared?.startProgram();
    return this.setup.ts.createProgram({ rootNames, options: this.options, host: this.host });
  }

  /**
   * A program of these files alone. The checker resolves an import only when it needs it, and then asks the program for
   * the file. So while `lacking` stays empty, its answers are those of the whole program.
   */
  loadPart(rootNames: string[]): { program: ts.Program; lacking: Set<string> } {
    const options = { ...this.options, noResolve: true };
    const program = this.setup.ts.createProgram({ rootNames, options, host: this.host });
    const lacking = new Set<string>();
    const { getSourceFile } = program;
    program.getSourceFile = (name) => {
      const file = getSourceFile(name);
      if (!file && !rootNames.includes(name)) lacking.add(name);
      return file;
    };
    return { program, lacking };
  }

  /** The outline of a file in one of these programs. */
  outline(file: ts.SourceFile): FileOutline {
    const { ts, shared } = this.setup;
    const outline = shared?.outlines.get(file) ?? outlineFile(ts, file);
    shared?.outlines.set(file, outline);
    return outline;
  }

  /** Lets a file be read again after it has changed. */
  forget(file: string): void {
    this.sourceFiles.delete(file);
    this.imports.delete(file);
  }

  private createHost(): ts.CompilerHost {
    const { ts, reader, entryPoints } = this.setup;
    const host = ts.createCompilerHost(this.options);
    host.readFile = reader.readFile;
    host.fileExists = reader.noteMisses(ts.sys.fileExists);
    host.directoryExists = reader.noteMisses(ts.sys.directoryExists);
    host.getCurrentDirectory = () => withForwardSlashes(reader.workspaceRoot);
    host.jsDocParsingMode = ts.JSDocParsingMode?.ParseNone;
    const resolve = createModuleResolver(ts, this.options, host, entryPoints);
    host.resolveModuleNameLiterals = (literals, from, _redirect, _options, file) => {
      const read = (name: string): string | undefined => {
        const literal = assertDefined(literals.find(({ text }) => text === name));
        const target = resolve(literal, from, file).resolvedModule?.resolvedFileName;
        return target && reader.readFile(target);
      };
      const skipped = findHugeFolders(
        from,
        literals.map(({ text }) => text),
        read,
      );
      return literals.map((literal) => {
        if (skipped.length > 0 && skipped.includes(path.posix.dirname(literal.text)))
          return { resolvedModule: undefined };
        const resolved = resolve(literal, from, file);
        const target = resolved.resolvedModule?.resolvedFileName;
        if (target) getOrCreate(this.imports, from, () => new Map()).set(literal.text, target);
        return resolved;
      });
    };
    host.resolveTypeReferenceDirectiveReferences = (names) =>
      names.map(() => ({ resolvedTypeReferenceDirective: undefined }));
    host.getSourceFile = (file, language) =>
      getOrCreate(this.sourceFiles, file, () => {
        const parsed = this.parse(file, language);
        if (parsed) this.setup.onParsed?.(parsed);
        return parsed;
      });
    return host;
  }

  private parse(file: string, language: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const { ts, reader, shared } = this.setup;
    const format = typeof language === 'object' ? language.impliedNodeFormat : undefined;
    const key = `${file} ${format} ${this.options.moduleDetection}`;
    const known = shared?.get(key);
    if (known && reader.inputs.adopt(path.resolve(file), known.stamp)) return known.file;

    const text = reader.readFile(file);
    if (text === undefined) return undefined;
    const parsed = ts.createSourceFile(file, isHugeDeclarationFile(file, text) ? 'export {};' : text, language);
    const stamp = reader.inputs.getStamp(path.resolve(file));
    // Each project must meet a wrong encoding itself, to report it.
    if (stamp && !reader.misencoded.has(file)) shared?.set(key, { file: parsed, stamp: { ...stamp } });
    return parsed;
  }
}
