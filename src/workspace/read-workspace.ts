import fs from 'node:fs';
import path from 'node:path';
import type { Inputs } from '../support/inputs';
import { objectOr, readJsonc } from '../support/jsonc';
import { findNxProjects, type WorkspaceFiles } from './nx-projects';
import { parseProjects, type Workspace } from './project';

export const ANGULAR_FILES = ['angular.json', '.angular.json'];

function closestFolderWith(names: string[], folder: string): string | undefined {
  if (names.some((name) => fs.existsSync(path.join(folder, name)))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : closestFolderWith(names, parent);
}

/** The Angular or Nx workspace that `folder` lies in; failing that, its package; failing that, the folder itself. */
export function findWorkspaceRoot(folder: string): string {
  return (
    closestFolderWith([...ANGULAR_FILES, 'nx.json'], folder) ?? closestFolderWith(['package.json'], folder) ?? folder
  );
}

function filesOnDisk(root: string, inputs: Inputs | undefined): WorkspaceFiles {
  return {
    foldersIn(folder) {
      try {
        const entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
        return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
      } catch {
        // A folder we may not list, such as a database's volume, holds no project of ours.
        return [];
      }
    },
    readJson(file) {
      const absolute = path.join(root, file);
      if (!fs.existsSync(absolute)) return undefined;
      inputs?.note(absolute);
      return readJsonc(absolute);
    },
  };
}

/** Reads angular.json or, without one, Nx's files. With neither, the workspace has no projects. */
export function readWorkspace(root: string, inputs?: Inputs): Workspace {
  const files = filesOnDisk(root, inputs);
  const angular = ANGULAR_FILES.map(files.readJson).find((content) => content !== undefined);
  const nx = angular === undefined ? files.readJson('nx.json') : undefined;
  const { cli, projects } = objectOr(angular ?? nx);
  return { root, cli: objectOr(cli), projects: nx === undefined ? parseProjects(projects) : findNxProjects(files) };
}
