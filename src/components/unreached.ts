import path from 'node:path';
import type { Inputs } from '../support/inputs';
import { isWithin, relativePath } from '../support/paths';
import type { TypeScript } from '../workspace/toolchain';

const TEST_FILE = /\.(spec|test|stories|cy|d)\.[cm]?tsx?$/;

interface Search {
  workspaceRoot: string;
  projectRoot: string;
  /** The program's own files. */
  reached: ReadonlySet<string>;
}

/** Components in the project's source folders that are not in its program, so that their absence can be said. */
export function findUnreached(
  ts: TypeScript,
  { workspaceRoot, projectRoot, reached }: Search,
  inputs: Inputs,
): { name: string; file: string }[] {
  const paths = [...reached]
    .filter((file) => isWithin(projectRoot, file))
    .map((file) => relativePath(projectRoot, file));
  const folders = new Set(
    paths.filter((file) => file.includes('/')).map((file) => path.join(projectRoot, file.slice(0, file.indexOf('/')))),
  );
  const candidates = [...folders].sort().flatMap((folder) => inputs.noteFolder(folder));
  return candidates.flatMap((file) => {
    if (reached.has(file) || TEST_FILE.test(file) || !/\.[cm]?tsx?$/.test(file)) return [];
    let text: string;
    try {
      text = inputs.read(file).toString('utf8');
    } catch {
      return [];
    }
    if (!text.includes('@Component') || !text.includes('@angular/core')) return [];
    const classes = ts.createSourceFile(file, text, ts.ScriptTarget.Latest).statements.filter(ts.isClassDeclaration);
    return classes
      .filter((owner) => ts.getDecorators(owner)?.some(({ pos, end }) => text.slice(pos, end).includes('@Component')))
      .map((owner) => ({ name: owner.name?.text ?? 'default', file: relativePath(workspaceRoot, file) }));
  });
}
