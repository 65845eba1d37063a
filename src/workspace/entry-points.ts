import path from 'node:path';
import { errorMessage, UserError } from '../support/errors';
import type { Inputs } from '../support/inputs';
import { objectOr, parseJsonc, type JsonObject } from '../support/jsonc';
import { isWithin, relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { decodeText } from '../support/text';

export const NG_PACKAGE = 'ng-package.json';

/** ng-packagr's defaults: https://github.com/ng-packagr/ng-packagr/blob/main/src/ng-package.schema.json */
const DEFAULT_ENTRY_FILE = 'src/public_api.ts';
const DEFAULT_DEST = 'dist';

interface Library {
  /** The ng-package.json of its primary entry point. */
  config: string;
  name: string;
  /** The folder that it is built into. */
  dest: string;
}

/**
 * The entry points of the workspace's libraries, found as ng-packagr finds them:
 * https://github.com/ng-packagr/ng-packagr/blob/main/docs/secondary-entrypoints.md. All paths are absolute.
 */
export class EntryPoints {
  private readonly parsed = new Map<string, JsonObject | undefined>();
  private libraries?: Library[];

  /** `configs` names the ng-package.json of each library. */
  constructor(
    private readonly workspaceRoot: string,
    private readonly configs: string[],
    private readonly inputs: Inputs,
  ) {}

  /** The entry files of one library: the primary, and one for each ng-package.json below it. */
  listEntryFiles(config: string): string[] {
    const { dest } = this.readLibrary(config);
    const secondary = this.inputs
      .noteFolder(path.dirname(config))
      .filter((file) => path.basename(file) === NG_PACKAGE && !isWithin(dest, file));
    return [...new Set([config, ...secondary])].flatMap((one) => this.findEntryFile(one) ?? []);
  }

  /** The entry file that a package name such as `kit/box` stands for, and its library's ng-package.json. */
  findByName(specifier: string): { file: string; config: string } | undefined {
    for (const { config, name } of this.listLibraries()) {
      if (specifier !== name && !specifier.startsWith(`${name}/`)) continue;
      const file = this.findBySubpath(config, specifier.slice(name.length + 1));
      if (file) return { file, config };
    }
    return undefined;
  }

  /** The entry file that is built into a folder such as `dist/kit/box`, whether or not that exists. */
  findByOutput(output: string): string | undefined {
    for (const { config, dest } of this.listLibraries()) {
      if (!isWithin(dest, output)) continue;
      const file = this.findBySubpath(config, relativePath(dest, output).replace(/(^|\/)index(\.d\.ts)?$/, ''));
      if (file) return file;
    }
    return undefined;
  }

  private findBySubpath(config: string, subpath: string): string | undefined {
    return this.findEntryFile(subpath ? path.join(path.dirname(config), subpath, NG_PACKAGE) : config);
  }

  private findEntryFile(config: string): string | undefined {
    const content = this.readJson(config);
    const { entryFile = DEFAULT_ENTRY_FILE } = objectOr(content?.lib);
    return content && path.resolve(path.dirname(config), String(entryFile));
  }

  private listLibraries(): Library[] {
    return (this.libraries ??= this.configs.map((config) => this.readLibrary(config)));
  }

  private readLibrary(config: string): Library {
    const folder = path.dirname(config);
    const name = this.readJson(path.join(folder, 'package.json'))?.name ?? '';
    return {
      config,
      name: String(name),
      dest: path.resolve(folder, String(this.readJson(config)?.dest ?? DEFAULT_DEST)),
    };
  }

  private readJson(file: string): JsonObject | undefined {
    return getOrCreate(this.parsed, file, () => {
      const shown = relativePath(this.workspaceRoot, file);
      let bytes: Buffer | undefined;
      try {
        bytes = this.inputs.readIfPresent(file);
      } catch (error) {
        throw new UserError(`Cannot read ${shown}: ${errorMessage(error)}. Make it a readable file.`);
      }
      return bytes && objectOr(parseJsonc(decodeText(bytes, shown), shown));
    });
  }
}
