import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ConfigData, MetaDataTable, Plugin, Resolver } from 'html-validate';
import { isObject, readJsonc } from '../../support/jsonc';
import { anchorPaths } from './config';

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
