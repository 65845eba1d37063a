import { objectOr, parseJsonc } from '../src/support/jsonc';
import { decodeText } from '../src/support/text';
import { BUILDER, findBridgeTarget, findProject, parseProjects, TARGET, type Project } from '../src/workspace/project';
import { insertJson } from './insert-json';

export interface SetUpOptions {
  project?: string;
}

/** What the Angular CLI's tree and Nx's have in common. */
export interface Files {
  read(file: string): Buffer | null;
  write(file: string, text: string): void;
}

export interface SetUp {
  added: Project[];
  /** Those that had the target already. */
  kept: Project[];
  /** Those with a target of the same name that runs something else. */
  blocked: Project[];
}

export function readJson(files: Files, file: string): unknown {
  const bytes = files.read(file);
  return bytes ? parseJsonc(decodeText(bytes, file), file) : undefined;
}

export function addToJson(files: Files, file: string, path: string[], value: unknown): void {
  files.write(file, insertJson(String(files.read(file)), path, value, file));
}

/** Sorts the projects by what they need, and calls `add` for those that lack the target. */
export function setUpProjects(projects: Project[], add: (project: Project) => void): SetUp {
  const lacking = projects.filter((project) => !findBridgeTarget(project));
  const added = lacking.filter(({ targets }) => !targets[TARGET]);
  added.forEach(add);
  return { added, kept: projects.filter(findBridgeTarget), blocked: lacking.filter(({ targets }) => targets[TARGET]) };
}

/** A team's first run should fail on what harms users. A target that exists keeps the default, `error`. */
export const NEW_TARGET_OPTIONS = { conformance: 'warn' };

const ESLINT_CONFIGS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts']
  .map((extension) => `eslint.config.${extension}`)
  .concat(['json', 'js', 'cjs', 'yml', 'yaml'].map((extension) => `.eslintrc.${extension}`));

/** Tells of the ESLint plugin, if the workspace uses ESLint. Its config is code, so it is left to the user. */
export function describeEslintPlugin(files: Files): string[] {
  const config = ESLINT_CONFIGS.find((name) => files.read(name));
  if (!config) return [];
  const where = config.startsWith('.') ? `a flat config (it cannot be used from ${config})` : config;
  return [
    `To see the findings in your editor, add configs.recommended from "ngx-html-bridge/eslint" to ${where}.`,
    'See node_modules/ngx-html-bridge/docs/eslint.md.',
  ];
}

export interface TargetPolicy {
  /** What a new target holds beside its builder. */
  describeTarget(project: Project): object;
  /** Whether a project gets the target when none is named. */
  isWanted(project: Project): boolean;
}

/** Adds the target in angular.json. */
export function setUpAngularJson(files: Files, file: string, only: string | undefined, policy: TargetPolicy): SetUp {
  const definitions = objectOr(objectOr(readJson(files, file)).projects);
  const projects = parseProjects(definitions);
  return setUpProjects(
    only === undefined ? projects.filter(policy.isWanted) : [findProject(projects, only)],
    (project) => {
      const targetsKey = 'targets' in objectOr(definitions[project.name]) ? 'targets' : 'architect';
      addToJson(files, file, ['projects', project.name, targetsKey, TARGET], {
        builder: BUILDER,
        ...policy.describeTarget(project),
      });
    },
  );
}

/** What was done, and the commands to run next. */
export function describeSetUp({ added, kept, blocked }: SetUp, commandsFor: (projects: Project[]) => string[]): string {
  const names = (projects: Project[]): string => projects.map(({ name }) => name).join(', ');
  const ready = [...added, ...kept];
  if (ready.length + blocked.length === 0) {
    return 'The workspace has no Angular application or library. Create one, then generate ngx-html-bridge:ng-add.';
  }
  return [
    added.length > 0 && `Added the ${TARGET} target to ${names(added)}.`,
    kept.length > 0 && `Already set up: ${names(kept)}.`,
    blocked.length > 0 &&
      `Left alone, because another builder has the target name ${TARGET}: ${names(blocked)}. Rename that target first.`,
    ready.length > 0 && ['Next, run:', ...commandsFor(ready)].join('\n  '),
  ]
    .filter(Boolean)
    .join('\n');
}
