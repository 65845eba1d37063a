import path from 'node:path';
import type ts from 'typescript';
import { UserError } from '../support/errors';
import { relativePath, withForwardSlashes } from '../support/paths';
import type { TypeScript } from '../workspace/toolchain';
import type { SourceReader } from './source-reader';

export interface ProjectConfig {
  options: ts.CompilerOptions;
  fileNames: string[];
  preserveWhitespaces: boolean;
}

const NO_INPUTS_FOUND = [18002, 18003];
const TEST_CONFIG = /\b(spec|test|e2e|cy|storybook|editor)\b/;

/** Reads tsconfig files. */
export class ConfigReader {
  constructor(
    private readonly ts: TypeScript,
    private readonly reader: SourceReader,
  ) {}

  /** The config in `file`, and those that it references, without their tests. */
  read(given: string, seen = new Set<string>()): ProjectConfig[] {
    const file = withForwardSlashes(given);
    if (seen.has(file)) return [];
    seen.add(file);
    const { references, ...own } = this.readOne(file);
    return [...(own.fileNames.length > 0 ? [own] : []), ...references.flatMap((one) => this.read(one, seen))];
  }

  /** The config in `file` alone, even if it lists no files. */
  readOptions(file: string): ProjectConfig {
    const { options, fileNames, preserveWhitespaces } = this.readOne(withForwardSlashes(file));
    return { options, fileNames, preserveWhitespaces };
  }

  private readOne(file: string): ProjectConfig & { references: string[] } {
    const { ts, reader } = this;
    const shown = relativePath(reader.workspaceRoot, file);
    const fail = (cause: string): never => {
      throw new UserError(
        `Cannot read ${shown}: ${cause.replace(/\.$/, '')}. Correct it, or set the "tsConfig" option to another file.`,
      );
    };
    const text = reader.readFile(file) ?? fail('it does not exist, or is not a readable file');
    const source: ts.TsConfigSourceFile = ts.parseJsonText(file, text);
    const host = { ...ts.sys, readFile: reader.readFile, fileExists: reader.noteMisses(ts.sys.fileExists) };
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
    for (const folder of Object.keys(parsed.wildcardDirectories ?? {})) reader.inputs.noteFolder(folder);

    const preserveWhitespaces = [file, ...(source.extendedSourceFiles ?? [])]
      .map(
        (one) =>
          ts.parseConfigFileTextToJson(one, reader.readFile(one) ?? '').config?.angularCompilerOptions
            ?.preserveWhitespaces,
      )
      .find((value) => typeof value === 'boolean');
    const references = (parsed.projectReferences ?? [])
      .map((reference) => ts.resolveProjectReferencePath(reference))
      .filter((reference) => !TEST_CONFIG.test(path.basename(reference)));
    const { options, fileNames } = parsed;
    return { options, fileNames, preserveWhitespaces: preserveWhitespaces === true, references };
  }

  /** For files that no tsconfig names. */
  createLoose(fileNames: string[], base?: ProjectConfig): ProjectConfig {
    const { ts } = this;
    const options = {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    return { options, preserveWhitespaces: false, ...base, fileNames: fileNames.map(withForwardSlashes) };
  }
}
