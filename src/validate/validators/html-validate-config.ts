import path from 'node:path';
import { codeOf, messageOf, UserError } from '../../support/errors';
import type { Inputs } from '../../support/inputs';
import { isObject, parseJsonc, type JsonObject } from '../../support/jsonc';
import { relativePath } from '../../support/paths';
import { remember } from '../../support/records';
import { decodeText } from '../../support/text';

const NAMES = ['json', 'mjs', 'cjs', 'js'].map((extension) => `.htmlvalidate.${extension}`);

/** One of the user's html-validate config files. A script has no `data`; it is loaded by its path. */
export interface UserConfig {
  file: string;
  data?: JsonObject;
}

/** Finds the `.htmlvalidate.*` files that apply to a template, as html-validate does. */
export class UserConfigs {
  /** Some config runs code, so we cannot tell what it depends on. */
  runsCode = false;
  private readonly chains = new Map<string, UserConfig[]>();

  constructor(
    private readonly workspaceRoot: string,
    private readonly inputs: Inputs,
  ) {}

  /** Outermost first. */
  of(folder: string): UserConfig[] {
    return remember(this.chains, folder, () => {
      const own = NAMES.flatMap((name) => this.read(path.join(folder, name)) ?? []).slice(0, 1);
      const parent = path.dirname(folder);
      return own[0]?.data?.root === true || parent === folder ? own : [...this.of(parent), ...own];
    });
  }

  private read(file: string): UserConfig | undefined {
    const shown = relativePath(this.workspaceRoot, file);
    let bytes: Buffer;
    try {
      bytes = this.inputs.read(file);
    } catch (error) {
      if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
      throw new UserError(`Cannot read ${shown}: ${messageOf(error)}. Make it a readable file.`);
    }
    if (!file.endsWith('.json')) {
      this.runsCode = true;
      return { file };
    }
    const data = parseJsonc(decodeText(bytes, shown), shown) ?? {};
    if (!isObject(data)) throw new UserError(`${shown} must hold one JSON object, such as { "rules": {} }.`);
    for (const key of ['extends', 'elements', 'plugins']) {
      const list = typeof data[key] === 'string' ? [data[key]] : data[key];
      if (Array.isArray(list)) data[key] = list.map((entry: unknown) => this.anchor(entry, path.dirname(file)));
    }
    // It would change the HTML before it is checked, which is our job here.
    delete data.transform;
    return { file, data };
  }

  /** Makes a path absolute. Whatever is not built into html-validate may change without our seeing it. */
  private anchor(entry: unknown, folder: string): unknown {
    if (typeof entry !== 'string' || entry === 'html5' || /^html-?validate:/.test(entry)) return entry;
    this.runsCode = true;
    return entry.startsWith('.') ? path.resolve(folder, entry) : entry.replace(/^<rootDir>/, this.workspaceRoot);
  }
}
