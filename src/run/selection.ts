import path from 'node:path';
import type { ComponentPlace, ProjectIndex } from '../cache/build-cache';
import type { NamedComponent } from '../model/project';
import type { SkippedEntry } from '../model/report';
import type { Job } from '../model/result';
import { assignPlaces } from '../report/variant-paths';
import { relativePath } from '../support/paths';
import { compareText } from '../support/text';
import { fileFilter } from '../workspace/globs';
import type { Settings } from '../workspace/settings';

export interface Selection {
  jobs: Job[];
  skipped: SkippedEntry[];
  notices: string[];
}

/** Gives the other project that a file belongs to: the one whose root is nearest, unless ours is as near. */
export function createProjectFinder({
  workspaceRoot,
  projectRoot,
  otherProjects,
}: Settings): (file: string) => string | undefined {
  const toPrefix = (root: string): string => `${relativePath(workspaceRoot, root)}/`.replace(/^\/$/, '');
  const roots = [[undefined, projectRoot] as const, ...Object.entries(otherProjects)]
    .map(([name, root]) => ({ name, prefix: toPrefix(root) }))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return (file) => roots.find(({ prefix }) => file.startsWith(prefix) && (prefix || !file.startsWith('../')))?.name;
}

/** The files that the run is limited to, relative to the workspace. */
export function listNamedFiles({ files, workspaceRoot }: Settings): Set<string> {
  return new Set(files.map((file) => relativePath(workspaceRoot, path.resolve(workspaceRoot, file))));
}

/** Which of the program's components this run reports, and why the others are left out. */
export function selectComponents(
  { components, unreached = [], unused = [] }: Pick<ProjectIndex, 'components' | 'unreached' | 'unused'>,
  settings: Settings,
): Selection {
  const { workspaceRoot, include, exclude } = settings;
  const isIncluded = fileFilter(include, exclude);
  const findOtherProject = createProjectFinder(settings);
  const named = listNamedFiles(settings);
  const selection: Selection = { jobs: [], skipped: [], notices: [] };
  const places = assignPlaces(components);
  const skip = ({ name, file }: NamedComponent, kind: SkippedEntry['kind'], reason: string): unknown =>
    selection.skipped.push({ name, file, kind, reason });
  [...components, ...(named.size > 0 ? [] : unused)].forEach(
    (component: NamedComponent & Partial<ComponentPlace>, at) => {
      const { file, templateFile } = component;
      if (named.size > 0 && !named.has(file) && !named.has(templateFile ?? file)) return;
      const owner = named.size > 0 ? undefined : findOtherProject(file);
      const job = places[at];
      if (owner) skip(component, 'other-project', `It belongs to the project "${owner}", whose own run reports it.`);
      else if (!isIncluded(file)) skip(component, 'excluded', 'The "include" and "exclude" options leave it out.');
      else if (job) selection.jobs.push(job);
    },
  );
  selection.skipped.sort((a, b) => compareText(`${a.file}#${a.name}`, `${b.file}#${b.name}`));
  for (const component of named.size > 0 ? [] : unreached) {
    const reason = 'No tsconfig of the project reaches its file. If it is in use, add one that does to "tsConfig".';
    if (isIncluded(component.file) && !findOtherProject(component.file)) skip(component, 'unreached', reason);
  }
  const used = new Set(components.flatMap(({ file, templateFile }) => [file, templateFile]));
  if (settings.indexFile) used.add(relativePath(workspaceRoot, settings.indexFile));
  const strays = [...named].filter((file) => file.endsWith('.html') && !used.has(file));
  if (strays.length > 0) selection.notices.push(`No component uses ${strays.join(', ')}, so it was not checked.`);
  if (selection.jobs.length === 0 && named.size === 0) {
    const configs = settings.tsConfig.map((file) => relativePath(workspaceRoot, file)).join(', ');
    selection.notices.push(
      components.length + unused.length === 0
        ? `No Angular component was found in ${configs}, so NOTHING WAS CHECKED. If the project has components, set "tsConfig" to the file that lists them.`
        : 'No component is left to check, so NOTHING WAS CHECKED. Look at the "include" and "exclude" options.',
    );
  }
  return selection;
}
