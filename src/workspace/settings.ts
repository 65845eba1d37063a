export type ValidatorName = 'html-validate' | 'markuplint' | 'vnu';
export type RuleLevel = 'off' | 'warn' | 'warning' | 'error' | 0 | 1 | 2;
export type RuleSetting = RuleLevel | [RuleLevel] | [RuleLevel, unknown];

/** What decides a component's variants. */
export interface ExpandSettings {
  exhaustiveLimit: number;
  maxVariants: number;
  placeholder?: string;
  document: boolean;
}

/** What decides a component's findings. */
export interface CheckSettings extends ExpandSettings {
  /** Absolute. */
  workspaceRoot: string;
  /** Empty to only expand. */
  validators: ValidatorName[];
  rules: Record<string, RuleSetting>;
  /** The level of findings whose impact is `conformance`, unless `rules` sets one. */
  conformance: 'error' | 'warn' | 'off';
  /** Attribute names, or globs over them, that `unknown-attribute` accepts. */
  allowedAttributes: string[];
  /** For elements that cannot be resolved: a selector, and the template that such an element renders. */
  elements: Record<string, string>;
  /** Whether the project renders on the server. */
  ssr: boolean;
}

/** Everything one run needs, with defaults filled in and paths absolute. */
export interface Settings extends CheckSettings {
  project: string;
  projectRoot: string;
  /** Roots of the workspace's other projects, whose components are theirs to report. */
  otherProjects: Record<string, string>;
  /** The ng-package.json of every library in the workspace. */
  libraries?: string[];
  /** The project's own, if it is a library. */
  ngPackage?: string;
  /** The application's main file and its index.html. They need not exist. */
  entryFile?: string;
  indexFile?: string;
  /** The global style sheets, and the folders in which Sass and Less look for imports. */
  styles?: { files: string[]; includePaths: string[] };
  /** The folders that the build copies, each with the path that it is served under. */
  assets?: { input: string; output: string }[];
  /** Globs over the catalogues, relative to the workspace. Unset to find them from the code. */
  translations?: string[];
  /** `ssr` comes from the targets, so the code must also ask for hydration. */
  isSsrDetected?: boolean;
  /** May be empty when `files` is not. */
  tsConfig: string[];
  /** Component or template files to limit the run to; empty for all. */
  files: string[];
  /** Globs relative to the workspace. An empty `include` means all. */
  include: string[];
  exclude: string[];
  outputPath: string;
  failOn: 'error' | 'warning' | 'never';
  maxWarnings?: number;
  /** The baseline file, which need not exist. */
  baseline: string;
  updateBaseline: boolean;
  /** Apply the safe fixes before reporting. */
  fix: boolean;
  /** What paths in SARIF and GitLab files are relative to; unset for the workspace. */
  repositoryRoot?: string;
  /** Machine formats to write into the report folder; `github` goes to the console. */
  formats: ('sarif' | 'junit' | 'gitlab' | 'github')[];
  /** Unset when the cache is off. */
  cachePath?: string;
  /** Where the projects of a workspace keep what they have read from libraries. */
  libraryCachePath?: string;
  /** Worker threads; unset to decide by the amount of work. */
  workers?: number;
  /** Measure the stages and the components. */
  timings: boolean;
  /** The process is our own command's, so V8's flags are ours to change. */
  ownsProcess?: boolean;
}
