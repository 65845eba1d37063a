import { hashContent } from '../support/hash';
import { pack } from '../support/packing';
import type { Bundle } from './folder';

/** Adds to a result the paths of its files and a hash of all, and packs the files' contents. */
export function packFiles<T>(
  result: T,
  files: Map<string, string>,
): { result: T & { paths: string[]; digest: string }; contents: string } {
  const [paths, contents] = [[...files.keys()], pack([...files.values()])];
  return {
    result: { ...result, paths, digest: hashContent([...paths, contents, JSON.stringify(result)].join('\0')) },
    contents,
  };
}

/** A bundle without some of its files. */
export function omitFiles(bundle: Bundle, unused: Set<string>): Bundle {
  const isKept = bundle.paths.map((file) => !unused.has(file));
  if (!isKept.includes(false)) return bundle;
  return {
    digest: bundle.digest + hashContent(isKept.join()),
    paths: bundle.paths.filter((_, at) => isKept[at]),
    contents: () => bundle.contents().filter((_, at) => isKept[at]),
  };
}
