import path from 'node:path';
import type { NamedComponent } from '../model/project';
import type { Inputs } from '../support/inputs';
import { isWithin, relativePath } from '../support/paths';
import { isScript, isTestFile } from '../workspace/component-files';
import type { TypeScript } from '../workspace/toolchain';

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
): NamedComponent[] {
  // A project at the root of its workspace has tools and builds beside it, so only the folders with its code are searched.
  const inside = [...reached]
    .filter((file) => isWithin(projectRoot, file))
    .map((file) => relativePath(projectRoot, file));
  const tops = inside.filter((file) => file.includes('/')).map((file) => file.slice(0, file.indexOf('/')));
  const folders = new Set(
    projectRoot === workspaceRoot ? tops.map((top) => path.join(projectRoot, top)) : [projectRoot],
  );
  const candidates = [...folders].sort().flatMap((folder) => inputs.noteFolder(folder));
  return candidates.flatMap((file) => {
    if (reached.has(file) || isTestFile(file) || !isScript(file)) return [];
    let text: string;
    try {
      text = inputs.read(file).toString('utf8');
    } catch {
      return [];
    }
    if (!text.includes('@Component') || !text.includes('@angular/core')) return [];
    const classes = ts
      .createSourceFile(path.basename(file), text, ts.ScriptTarget.Latest)
      .statements.filter(ts.isClassDeclaration);
    return classes
      .filter((owner) => ts.getDecorators(owner)?.some(({ pos, end }) => text.slice(pos, end).includes('@Component')))
      .map((owner) => ({ name: owner.name?.text ?? 'default', file: relativePath(workspaceRoot, file) }));
  });
}
