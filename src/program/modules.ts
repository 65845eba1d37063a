import path from 'node:path';
import type ts from 'typescript';
import { isWithin, withForwardSlashes } from '../support/paths';
import { getOrCreate } from '../support/records';
import type { EntryPoints } from '../workspace/entry-points';
import type { TypeScript } from '../workspace/toolchain';

type Resolved = ts.ResolvedModuleWithFailedLookupLocations;

/** The paths that an import stands for before any file is looked at: itself, or its entries in `paths`. */
function listCandidatePaths(name: string, from: string, options: ts.CompilerOptions): string[] {
  if (name.startsWith('.')) return [path.resolve(from, '..', name)];
  const base = String(options.baseUrl ?? options.pathsBasePath ?? '');
  return Object.entries(options.paths ?? {}).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined ? name !== prefix : !name.startsWith(prefix) || !name.endsWith(suffix)) return [];
    const middle = name.slice(prefix.length, name.length - (suffix?.length ?? 0));
    return targets.map((target) => path.resolve(base, target.split('*').join(middle)));
  });
}

/**
 * Resolves imports as TypeScript does, with short cuts for plain relative ones and for packages that it has met.
 * A library of the workspace resolves to its sources, so that it need not be built and a stale build does not count.
 */
export function createModuleResolver(
  ts: TypeScript,
  options: ts.CompilerOptions,
  host: ts.CompilerHost,
  entryPoints: EntryPoints,
): (literal: ts.StringLiteralLike, from: string, file: ts.SourceFile) => Resolved {
  const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options);
  const relatives = new Map<string, Resolved | undefined>();
  const packages = new Map<string, Resolved>();
  const resolutionRoots = new Map<string, string>();
  const isPlain = !options.moduleSuffixes && !options.rootDirs;

  const toSource = (file: string): Resolved | undefined =>
    host.fileExists(file)
      ? { resolvedModule: { resolvedFileName: file, extension: ts.Extension.Ts, isExternalLibraryImport: false } }
      : undefined;

  const resolveRelative = (name: string, from: string): Resolved | undefined => {
    if (!isPlain || !/^\.\.?\/.*\w$/.test(name) || from.includes('/node_modules/')) return undefined;
    const file = `${path.posix.join(from, '..', name)}.ts`;
    return getOrCreate(relatives, file, () => (file.includes('/node_modules/') ? undefined : toSource(file)));
  };

  /** `found` is what TypeScript made of the import. */
  const findEntryFile = (name: string, from: string, found: string | undefined): string | undefined => {
    if (from.includes('/node_modules/') || (found && !/\.d\.[cm]?ts$|\.[cm]?js$/.test(found))) return undefined;
    const named = entryPoints.findByName(name);
    // An installed copy is what the importer is built with, unless the importer is that library itself.
    if (found?.includes('/node_modules/'))
      return named && isWithin(path.dirname(named.config), from) ? named.file : undefined;
    const built = listCandidatePaths(name, from, options).map((output) => entryPoints.findByOutput(output));
    return built.find(Boolean) ?? named?.file;
  };

  /** The nearest folder that can change what a package's name means. All below it get the same answer. */
  const findResolutionRoot = (folder: string): string =>
    getOrCreate(resolutionRoots, folder, () => {
      const parent = path.posix.dirname(folder);
      const decides = host.fileExists(`${folder}/package.json`) || host.directoryExists?.(`${folder}/node_modules`);
      return decides || parent === folder ? folder : findResolutionRoot(parent);
    });

  return (literal, from, file) => {
    const name = literal.text;
    const quick = resolveRelative(name, from);
    if (quick) return quick;
    const mode = ts.getModeForUsageLocation(file, literal, options);
    const resolve = (): Resolved => {
      const resolved = ts.resolveModuleName(name, from, options, host, cache, undefined, mode);
      const found = resolved.resolvedModule?.resolvedFileName;
      // The typings of plain JavaScript packages are large, and hold no directive.
      if (found?.includes('/node_modules/@types/')) return { resolvedModule: undefined };
      const entry = findEntryFile(name, from, found);
      return (entry === undefined ? undefined : toSource(withForwardSlashes(entry))) ?? resolved;
    };
    if (name.startsWith('.')) return resolve();
    return getOrCreate(packages, `${name} ${mode} ${findResolutionRoot(path.posix.dirname(from))}`, resolve);
  };
}
