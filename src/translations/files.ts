import path from 'node:path';
import picomatch from 'picomatch';
import type { CatalogueSource } from '../model/translations';
import type { Inputs } from '../support/inputs';
import { relativePath, withForwardSlashes } from '../support/paths';
import { fileFilter } from '../workspace/globs';
import type { Settings } from '../workspace/settings';
import { isLanguage } from './languages';

export interface CatalogueFile {
  /** Absolute. */
  file: string;
  language: string;
  /** The folders between the catalogues' own and this file. */
  scope: string;
}

export type FileSettings = Pick<Settings, 'workspaceRoot' | 'assets' | 'translations'>;

/** A build may convert JSON5 to the JSON that the loader asks for. */
function withoutExtension(name: string): string {
  return name.replace(/\.json[c5]?$/i, '');
}

/** The folders on disk that a source's folder may be. */
function listFolders(folder: string, source: CatalogueSource, { workspaceRoot, assets = [] }: FileSettings): string[] {
  if (source.folder !== undefined) return [path.resolve(workspaceRoot, source.folder, folder)];
  if (/^(\w+:)?\/\//.test(folder)) return [];
  const served = path.posix.join('/', folder);
  return assets.flatMap(({ input, output }) => {
    const inside = path.posix.relative(path.posix.join('/', output), served);
    return inside.startsWith('..') ? [] : path.resolve(input, inside);
  });
}

/** The files that a loader gets from one source. */
export function findSourceFiles(source: CatalogueSource, settings: FileSettings, inputs: Inputs): CatalogueFile[] {
  const cut = source.before.lastIndexOf('/') + 1;
  const [start, end] = [source.before.slice(cut), withoutExtension(source.after)];
  return [...new Set(listFolders(source.before.slice(0, cut), source, settings))].flatMap((folder) =>
    inputs.noteJsonFolder(folder).flatMap((file) => {
      const name = withoutExtension(relativePath(folder, file));
      if (!name.startsWith(start) || !name.endsWith(end)) return [];
      const { dir: scope, base: language } = path.posix.parse(name.slice(start.length, name.length - end.length));
      return (source.language ? language === source.language && !scope : isLanguage(language))
        ? { file, language, scope }
        : [];
    }),
  );
}

/** The files that the `translations` option names. The language is a part of a file's name, or else the name of its folder. */
export function findNamedFiles(
  globs: string[],
  { workspaceRoot }: FileSettings,
  inputs: Inputs,
): (CatalogueFile | { file: string })[] {
  const files = globs.flatMap((glob) => {
    const { base } = picomatch.scan(withForwardSlashes(glob));
    const folder = path.resolve(workspaceRoot, withoutExtension(base) === base ? base : path.dirname(base));
    const isNamed = fileFilter([path.isAbsolute(glob) ? relativePath(workspaceRoot, glob) : glob], []);
    return inputs
      .noteJsonFolder(folder)
      .filter((file) => isNamed(relativePath(workspaceRoot, file)))
      .map((file) => {
        const name = withoutExtension(path.basename(file));
        const parent = path.basename(path.dirname(file));
        const inName = [...name.split('.').reverse(), name.replace(/^[^-_]*[-_]/, '')].find(isLanguage);
        if (!inName && isLanguage(parent)) return { file, language: parent, scope: '' };
        return inName ? { file, language: inName, scope: relativePath(folder, path.dirname(file)) } : { file };
      });
  });
  return [...new Map(files.map((one) => [one.file, one])).values()];
}
