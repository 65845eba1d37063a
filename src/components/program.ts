import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import { UserError } from '../support/errors';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { decodeText, EncodingError, withUnixLineEnds } from '../support/text';
import type { TypeScript } from '../workspace/toolchain';
import { moduleResolver } from './modules';

export interface ProjectConfig {
  options: ts.CompilerOptions;
  fileNames: string[];
  preserveWhitespaces: boolean;
}

const NO_INPUTS_FOUND = [18002, 18003];
const TEST_CONFIG = /\b(spec|test|e2e|cy|storybook|editor)\b/;

/** A very large declaration file of a package with no Angular in it, such as a date library's. Its types become `any`. */
function isHugeDeclarationFile(file: string, text: string): boolean {
  return (
    text.length > 300_000 &&
    /\/node_modules\/(?!.*(typescript|@angular)\/).*\.d\.[cm]?ts$/.test(file) &&
    !text.includes('ɵɵ')
  );
}

/** Reads tsconfig files and makes programs, noting every file that they depend on. */
export class ProgramLoader {
  /** Source files that are in a legacy code page. */
  readonly misencoded = new Map<string, EncodingError>();
  private readonly sourceFiles = new Map<string, ts.SourceFile | undefined>();

  constructor(
    private readonly ts: TypeScript,
    private readonly workspaceRoot: string,
    private readonly inputs: Inputs,
    private readonly onParsed?: (file: ts.SourceFile) => void,
  ) {}

  private readonly readFile = (file: string): string | undefined => {
    let bytes: Buffer;
    try {
      bytes = this.inputs.read(path.resolve(file));
    } catch {
      return undefined;
    }
    if (file.includes('/node_modules/')) return bytes.toString('utf8').replace(/^\uFEFF/, '');
    try {
      return withUnixLineEnds(decodeText(bytes, relativePath(this.workspaceRoot, file)));
    } catch (error) {
      if (error instanceof EncodingError) this.misencoded.set(file, error);
      return withUnixLineEnds(bytes.toString('utf8'));
    }
  };

  /** `exists`, noting what it does not find. What an installed package holds follows from its package.json. */
  private noting(exists: (file: string) => boolean): (file: string) => boolean {
    const known = new Map<string, boolean>();
    return (file) =>
      getOrCreate(known, file, () => {
        const found = exists(file);
        const isInsidePackage = /\/node_modules\/(@[^/]+\/)?[^/@]+\/(?!.*node_modules\/)/.test(file);
        if (!found && !isInsidePackage && !fs.existsSync(file)) this.inputs.noteMissing(path.resolve(file));
        return found;
      });
  }

  /** The config in `file`, and those that it references, without their tests. */
  configs(file: string, seen = new Set<string>()): ProjectConfig[] {
    if (seen.has(file)) return [];
    seen.add(file);
    const { ts } = this;
    const shown = relativePath(this.workspaceRoot, file);
    const fail = (cause: string): never => {
      throw new UserError(
        `Cannot read ${shown}: ${cause.replace(/\.$/, '')}. Correct it, or set the "tsConfig" option to another file.`,
      );
    };
    const text = this.readFile(file) ?? fail('it does not exist, or is not a readable file');
    const source: ts.TsConfigSourceFile = ts.parseJsonText(file, text);
    const host = { ...ts.sys, readFile: this.readFile, fileExists: this.noting(ts.sys.fileExists) };
    const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, path.dirname(file), undefined, file);
    // An option that this TypeScript does not know changes nothing that we read.
    const isFatal = ({ code }: ts.Diagnostic): boolean => code < 2000 || [5012, 5083, 6053, 18000].includes(code);
    const error = ts
      .getConfigFileParsingDiagnostics(parsed)
      .find((one) => isFatal(one) && !NO_INPUTS_FOUND.includes(one.code));
    if (error) {
      const line = error.file && ` (line ${error.file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1})`;
      fail(ts.flattenDiagnosticMessageText(error.messageText, ' ').replace(/\.$/, '') + (line ?? ''));
    }
    for (const folder of Object.keys(parsed.wildcardDirectories ?? {})) this.inputs.noteFolder(folder);

    const preserveWhitespaces = [file, ...(source.extendedSourceFiles ?? [])]
      .map(
        (one) =>
          ts.parseConfigFileTextToJson(one, this.readFile(one) ?? '').config?.angularCompilerOptions
            ?.preserveWhitespaces,
      )
      .find((value) => typeof value === 'boolean');
    const references = (parsed.projectReferences ?? [])
      .map((reference) => ts.resolveProjectReferencePath(reference))
      .filter((reference) => !TEST_CONFIG.test(path.basename(reference)));
    const own = {
      options: parsed.options,
      fileNames: parsed.fileNames,
      preserveWhitespaces: preserveWhitespaces === true,
    };
    return [
      ...(own.fileNames.length > 0 ? [own] : []),
      ...references.flatMap((reference) => this.configs(reference, seen)),
    ];
  }

  /** For files that no tsconfig names. */
  looseConfig(fileNames: string[], base?: ProjectConfig): ProjectConfig {
    const { ts } = this;
    const options = {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    return { options, preserveWhitespaces: false, ...base, fileNames };
  }

  program({ options: configured, fileNames }: ProjectConfig): ts.Program {
    const { ts } = this;
    // Global type packages and the DOM's declarations are large, and hold no component.
    const options: ts.CompilerOptions = {
      ...configured,
      types: [],
      lib: ['lib.es2020.d.ts'],
      noEmit: true,
      libReplacement: false,
      // It only gives a diagnostic, at the price of normalising two paths for every import.
      forceConsistentCasingInFileNames: false,
    };
    const host = ts.createCompilerHost(options);
    host.readFile = this.readFile;
    host.fileExists = this.noting(ts.sys.fileExists);
    host.directoryExists = this.noting(ts.sys.directoryExists);
    host.getCurrentDirectory = () => this.workspaceRoot;
    host.jsDocParsingMode = ts.JSDocParsingMode?.ParseNone;
    host.resolveModuleNameLiterals = moduleResolver(ts, options, host);
    host.resolveTypeReferenceDirectiveReferences = (names) =>
      names.map(() => ({ resolvedTypeReferenceDirective: undefined }));
    host.getSourceFile = (file, language) =>
      getOrCreate(this.sourceFiles, file, () => {
        const text = this.readFile(file);
        if (text === undefined) return undefined;
        const parsed = ts.createSourceFile(file, isHugeDeclarationFile(file, text) ? 'export {};' : text, language);
        this.onParsed?.(parsed);
        return parsed;
      });
    return ts.createProgram({ rootNames: fileNames, options, host });
  }
}
