import { hashContent } from '../support/hash';
import { pack } from '../support/packing';

/** Adds to a result the paths of its files and a hash of them, and packs their contents. */
export function packFiles<T>(
  result: T,
  files: Map<string, string>,
): { result: T & { paths: string[]; digest: string }; contents: string } {
  const [paths, contents] = [[...files.keys()], pack([...files.values()])];
  return { result: { ...result, paths, digest: hashContent([...paths, contents].join('\0')) }, contents };
}
