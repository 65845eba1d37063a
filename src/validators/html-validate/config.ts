import path from 'node:path';
import ignore from 'ignore';
import { errorMessage, UserError } from '../../support/errors';
import type { Inputs } from '../../support/inputs';
import { isObject, parseJsonc, type JsonObject } from '../../support/jsonc';
import { relativePath } from '../../support/paths';
import { getOrCreate } from '../../support/records';
import { decodeText } from '../../support/text';
import { anchorPaths, loadScriptConfig, namesOtherFiles } from './resolver';

/** Of several in one folder, a later one overrides an earlier. */
const NAMES = ['js', 'cjs', 'mjs', 'json'].map((extension) => `.htmlvalidate.${extension}`);
const IGNORE_FILE = '.htmlvalidateignore';

/** One of the user's html-validate config files. A script has no `data`; it is loaded by its path. */
export interface UserConfig {
  file: string;
  data?: JsonObject;
  /** The text of a `.htmlvalidateignore` file, which is no config otherwise. */
  ignores?: string;
}

/** Finds the `.htmlvalidate.*` files that apply to a template, as html-validate does. */
export class UserConfigs {
  /** Some config is a script or names other files, so we cannot tell all that it depends on. */
  runsCode = false;
  private readonly chains = new Map<string, UserConfig[]>();

  constructor(
    private readonly workspaceRoot: string,
    private readonly inputs: Inputs,
  ) {}

  /** Outermost first. */
  of(folder: string): UserConfig[] {
    return getOrCreate(this.chains, folder, () => {
      const own = NAMES.flatMap((name) => this.readConfig(path.join(folder, name)) ?? []);
      const parent = path.dirname(folder);
      // A root config does not end the search for ignore files.
      if (parent === folder || own.some((config) => this.isRoot(config)))
        return [...this.listIgnoreFiles(folder), ...own];
      return [...this.of(parent), ...own, ...this.readIgnoreFile(folder)];
    });
  }

  private isRoot({ file, data }: UserConfig): boolean {
    return (data ?? loadScriptConfig(file, this.workspaceRoot))?.root === true;
  }

  private listIgnoreFiles(folder: string): UserConfig[] {
    const parent = path.dirname(folder);
    return [...(parent === folder ? [] : this.listIgnoreFiles(parent)), ...this.readIgnoreFile(folder)];
  }

  private readIgnoreFile(folder: string): UserConfig[] {
    const file = path.join(folder, IGNORE_FILE);
    const bytes = this.read(file);
    return bytes ? [{ file, ignores: decodeText(bytes, relativePath(this.workspaceRoot, file)) }] : [];
  }

  private read(file: string): Buffer | undefined {
    try {
      return this.inputs.readIfPresent(file);
    } catch (error) {
      const shown = relativePath(this.workspaceRoot, file);
      throw new UserError(`Cannot read ${shown}: ${errorMessage(error)}. Make it a readable file.`);
    }
  }

  private readConfig(file: string): UserConfig | undefined {
    const bytes = this.read(file);
    if (!bytes) return undefined;
    if (!file.endsWith('.json')) {
      this.runsCode = true;
      return { file };
    }
    const shown = relativePath(this.workspaceRoot, file);
    const data = parseJsonc(decodeText(bytes, shown), shown) ?? {};
    if (!isObject(data)) throw new UserError(`${shown} must hold one JSON object, such as { "rules": {} }.`);
    this.runsCode ||= namesOtherFiles(data);
    return { file, data: anchorPaths(data, path.dirname(file), this.workspaceRoot) };
  }
}

/** The ignore file among `configs` that has a pattern for a template, whose path is absolute. */
export function findIgnoreFile(template: string, configs: UserConfig[]): string | undefined {
  return configs.find(
    ({ file, ignores }) =>
      ignores &&
      ignore()
        .add(ignores)
        .ignores(relativePath(path.dirname(file), template)),
  )?.file;
}
