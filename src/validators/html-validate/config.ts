import path from 'node:path';
import { errorMessage, UserError } from '../../support/errors';
import type { Inputs } from '../../support/inputs';
import { isObject, parseJsonc, type JsonObject } from '../../support/jsonc';
import { relativePath } from '../../support/paths';
import { getOrCreate } from '../../support/records';
import { decodeText } from '../../support/text';

const NAMES = ['json', 'mjs', 'cjs', 'js'].map((extension) => `.htmlvalidate.${extension}`);
const LISTS = ['extends', 'elements', 'plugins'];

/** One of the user's html-validate config files. A script has no `data`; it is loaded by its path. */
export interface UserConfig {
  file: string;
  data?: JsonObject;
}

/** Whether an entry names a file or a package, and nothing that is built into html-validate. */
function isExternal(entry: unknown): entry is string {
  return typeof entry === 'string' && entry !== 'html5' && !/^html-?validate:/.test(entry);
}

/** A config with its paths made absolute. Its transformers go: turning templates into HTML is our job here. */
export function anchorPaths(data: JsonObject, folder: string, workspaceRoot: string): JsonObject {
  const anchor = (entry: unknown): unknown => {
    if (!isExternal(entry)) return entry;
    return entry.startsWith('.') ? path.resolve(folder, entry) : entry.replace(/^<rootDir>/, workspaceRoot);
  };
  const entries = Object.entries(data).filter(([key]) => key !== 'transform');
  return Object.fromEntries(
    entries.map(([key, value]) => [key, LISTS.includes(key) ? [value].flat().map(anchor) : value]),
  );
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
      const own = NAMES.flatMap((name) => this.read(path.join(folder, name)) ?? []).slice(0, 1);
      const parent = path.dirname(folder);
      return own[0]?.data?.root === true || parent === folder ? own : [...this.of(parent), ...own];
    });
  }

  private read(file: string): UserConfig | undefined {
    const shown = relativePath(this.workspaceRoot, file);
    let bytes: Buffer | undefined;
    try {
      bytes = this.inputs.readIfPresent(file);
    } catch (error) {
      throw new UserError(`Cannot read ${shown}: ${errorMessage(error)}. Make it a readable file.`);
    }
    if (!bytes) return undefined;
    if (!file.endsWith('.json')) {
      this.runsCode = true;
      return { file };
    }
    const data = parseJsonc(decodeText(bytes, shown), shown) ?? {};
    if (!isObject(data)) throw new UserError(`${shown} must hold one JSON object, such as { "rules": {} }.`);
    this.runsCode ||= LISTS.flatMap((key) => data[key]).some(isExternal);
    return { file, data: anchorPaths(data, path.dirname(file), this.workspaceRoot) };
  }
}
