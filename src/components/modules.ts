import path from 'node:path';
import type ts from 'typescript';
import { remember } from '../support/records';
import type { TypeScript } from '../workspace/toolchain';

type Resolved = ts.ResolvedModuleWithFailedLookupLocations;

/** Resolves imports as TypeScript does, with a short cut for plain relative ones, which are nine in ten. */
export function moduleResolver(
  ts: TypeScript,
  options: ts.CompilerOptions,
  host: ts.CompilerHost,
): ts.CompilerHost['resolveModuleNameLiterals'] {
  const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options);
  const relatives = new Map<string, Resolved | undefined>();
  const unresolved: Resolved = { resolvedModule: undefined };
  const isPlain = !options.moduleSuffixes && !options.rootDirs;

  const relative = (name: string, from: string): Resolved | undefined => {
    if (!isPlain || !/^\.\.?\/.*\w$/.test(name) || from.includes('/node_modules/')) return undefined;
    const file = `${path.posix.join(from, '..', name)}.ts`;
    return remember(relatives, file, () =>
      host.fileExists(file) && !file.includes('/node_modules/')
        ? { resolvedModule: { resolvedFileName: file, extension: ts.Extension.Ts, isExternalLibraryImport: false } }
        : undefined,
    );
  };
  return (literals, from, redirect, _options, file) =>
    literals.map((literal) => {
      const quick = relative(literal.text, from);
      if (quick) return quick;
      const mode = ts.getModeForUsageLocation(file, literal, options);
      const resolved = ts.resolveModuleName(literal.text, from, options, host, cache, redirect, mode);
      // The typings of plain JavaScript packages are large, and hold no directive.
      return resolved.resolvedModule?.resolvedFileName.includes('/node_modules/@types/') ? unresolved : resolved;
    });
}
