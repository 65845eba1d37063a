import path from 'node:path';
import type ts from 'typescript';
import { getOrCreate } from '../support/records';
import type { TypeScript } from '../workspace/toolchain';

type Resolved = ts.ResolvedModuleWithFailedLookupLocations;

/** Resolves imports as TypeScript does, with short cuts for plain relative ones and for packages that it has met. */
export function moduleResolver(
  ts: TypeScript,
  options: ts.CompilerOptions,
  host: ts.CompilerHost,
): ts.CompilerHost['resolveModuleNameLiterals'] {
  const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options);
  const relatives = new Map<string, Resolved | undefined>();
  const packages = new Map<string, Resolved>();
  const anchors = new Map<string, string>();
  const unresolved: Resolved = { resolvedModule: undefined };
  const isPlain = !options.moduleSuffixes && !options.rootDirs;

  const relative = (name: string, from: string): Resolved | undefined => {
    if (!isPlain || !/^\.\.?\/.*\w$/.test(name) || from.includes('/node_modules/')) return undefined;
    const file = `${path.posix.join(from, '..', name)}.ts`;
    return getOrCreate(relatives, file, () =>
      host.fileExists(file) && !file.includes('/node_modules/')
        ? { resolvedModule: { resolvedFileName: file, extension: ts.Extension.Ts, isExternalLibraryImport: false } }
        : undefined,
    );
  };
  /** The nearest folder that can change what a package's name means. All below it get the same answer. */
  const findResolutionRoot = (folder: string): string =>
    getOrCreate(anchors, folder, () => {
      const parent = path.posix.dirname(folder);
      const decides = host.fileExists(`${folder}/package.json`) || host.directoryExists?.(`${folder}/node_modules`);
      return decides || parent === folder ? folder : findResolutionRoot(parent);
    });

  return (literals, from, redirect, _options, file) =>
    literals.map((literal) => {
      const name = literal.text;
      const quick = relative(name, from);
      if (quick) return quick;
      const mode = ts.getModeForUsageLocation(file, literal, options);
      const resolve = (): Resolved => {
        const resolved = ts.resolveModuleName(name, from, options, host, cache, redirect, mode);
        // The typings of plain JavaScript packages are large, and hold no directive.
        return resolved.resolvedModule?.resolvedFileName.includes('/node_modules/@types/') ? unresolved : resolved;
      };
      if (name.startsWith('.')) return resolve();
      return getOrCreate(packages, `${name} ${mode} ${findResolutionRoot(path.posix.dirname(from))}`, resolve);
    });
}
