import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ConfigData, MetaDataTable, Plugin, Resolver } from 'html-validate';
import { isObject, readJsonc, type JsonObject } from '../../support/jsonc';

const LISTS = ['extends', 'elements', 'plugins'];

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
  // "html5" is loaded already, and loading it again would undo our corrections to it.
  const isNew = (entry: unknown): boolean => entry !== 'html5';
  const entries = Object.entries(data).filter(([key]) => key !== 'transform');
  return Object.fromEntries(
    entries.map(([key, value]) => [key, LISTS.includes(key) ? [value].flat().filter(isNew).map(anchor) : value]),
  );
}

export function namesOtherFiles(data: JsonObject): boolean {
  return LISTS.flatMap((key) => data[key]).some(isExternal);
}

/** What a config script exports. One that fails gives nothing here, and its error is reported when it is used. */
export function loadScriptConfig(file: string, workspaceRoot: string): ConfigData | undefined {
  try {
    return workspaceResolver(workspaceRoot).resolveConfig?.(file, { cache: false }) as ConfigData;
  } catch {
    return undefined;
  }
}

/**
 * Loads what the user's config names, from the workspace. html-validate's own resolvers look beside html-validate,
 * and the one for ES modules leaves a rejected promise unhandled when a file is missing, which would end the process.
 */
export function workspaceResolver(workspaceRoot: string): Resolver {
  const require = createRequire(path.join(workspaceRoot, 'package.json'));
  const locate = (id: string): string => {
    try {
      return require.resolve(id);
    } catch {
      throw new Error(`${id} cannot be found`);
    }
  };
  const load = (id: string): unknown => {
    const file = locate(id);
    // Node remembers where it found a file, so in watch mode this one may be gone. `require` then says so.
    if (file.endsWith('.json') && fs.existsSync(file)) return readJsonc(file);
    // In watch mode it may have been edited.
    delete require.cache[file];
    const loaded: unknown = require(file);
    return isObject(loaded) && 'default' in loaded ? loaded.default : loaded;
  };
  return {
    name: 'workspace',
    resolveElements: (id) => load(id) as MetaDataTable,
    resolvePlugin: (id) => load(id) as Plugin,
    resolveConfig: (id) => {
      const data = load(id);
      if (!isObject(data)) throw new Error(`${id} does not give a config object`);
      return anchorPaths(data, path.dirname(locate(id)), workspaceRoot) as ConfigData;
    },
  };
}
