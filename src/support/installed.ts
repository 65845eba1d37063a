import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';

/** https://yarnpkg.com/advanced/pnpapi */
interface PnpApi {
  resolveToUnqualified(request: string, issuer: string | null, options?: { considerBuiltins: boolean }): string | null;
}

/** Yarn adds `findPnpApi` to a process that it starts in a Plug'n'Play workspace. */
function findPnpApi(file: string): PnpApi | undefined {
  return (Module as { findPnpApi?(file: string): PnpApi | null }).findPnpApi?.(file) ?? undefined;
}

/** Whether Yarn's Plug'n'Play, and not a node_modules folder, says what the imports of `file` mean. */
export function usesPlugAndPlay(file: string): boolean {
  return findPnpApi(file) !== undefined;
}

/** The map of a Plug'n'Play install, in `folder` or above it. */
export function findPnpManifest(folder: string): string | undefined {
  const file = path.join(folder, '.pnp.cjs');
  if (fs.existsSync(file)) return file;
  return path.dirname(folder) === folder ? undefined : findPnpManifest(path.dirname(folder));
}

/** The package that a specifier names. Nothing for a relative one. */
export function findPackageName(specifier: string): string | undefined {
  return /^(@[^/]+\/)?[^./][^/]*/.exec(specifier)?.[0];
}

/**
 * The folder of the package that `file` gets for `name`, as its package manager lays it out. Links are not followed.
 * Under Plug'n'Play the folder may be inside an archive, which Yarn lets `fs` read.
 */
export function findInstalledFolder(name: string, file: string): string | undefined {
  const pnp = findPnpApi(file);
  if (!pnp) {
    // Not `resolve` itself, as a package's `exports` may hide its package.json.
    const folders = createRequire(file).resolve.paths(`${name}/package.json`) ?? [];
    return folders.map((folder) => path.join(folder, name)).find((one) => fs.existsSync(`${one}/package.json`));
  }
  try {
    const folder = pnp.resolveToUnqualified(name, file, { considerBuiltins: false });
    return folder ? path.resolve(folder) : undefined;
  } catch {
    // Yarn throws for a package that the importer does not declare.
    return undefined;
  }
}
