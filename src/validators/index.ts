import type { HtmlSpec } from '../html/spec';
import type { ValidatorName } from '../workspace/settings';
import type { UserConfig } from './html-validate/config';
import type { HtmlValidateProfile } from './html-validate/profile';
import type { Validator } from './validator';

export { UserConfigs, type UserConfig } from './html-validate/config';

export interface ValidatorSetup {
  workspaceRoot: string;
  spec: HtmlSpec;
  /** html-validate as the config files of a template set it up. */
  loadProfile(configs: UserConfig[]): Promise<HtmlValidateProfile>;
}

/** What the pipeline needs to know of a validator. Reading it loads none. */
export interface ValidatorDescriptor {
  /** The package in the user's workspace whose version its results depend on. */
  workspacePackage?: string;
  /** False if its results depend on files that we cannot list. */
  isCacheable: boolean;
  /** It is slow to start, so it gets all components in one call, on one thread. */
  needsAllAtOnce: boolean;
  /** Whether a rule id is one of its own. html-validate has all that no other validator and no rule of ours has. */
  ownsRule?(rule: string): boolean;
  load(setup: ValidatorSetup): Promise<Validator>;
}

export const VALIDATORS: Readonly<Record<ValidatorName, ValidatorDescriptor>> = {
  'html-validate': {
    isCacheable: true,
    needsAllAtOnce: false,
    load: async ({ loadProfile, spec }) =>
      new (await import('./html-validate/adapter.js')).HtmlValidateAdapter(loadProfile, spec),
  },
  markuplint: {
    isCacheable: false,
    needsAllAtOnce: false,
    ownsRule: (rule) => rule.startsWith('markuplint/'),
    load: async ({ workspaceRoot }) => new (await import('./markuplint.js')).MarkuplintAdapter(workspaceRoot),
  },
  vnu: {
    workspacePackage: 'vnu-jar',
    isCacheable: true,
    needsAllAtOnce: true,
    ownsRule: (rule) => rule === 'vnu',
    load: async ({ workspaceRoot, spec }) => new (await import('./vnu.js')).VnuAdapter(workspaceRoot, spec),
  },
};

/** The packages of ours whose versions every result depends on. */
export const BUNDLED_PACKAGES: readonly string[] = [
  'html-validate',
  'parse5',
  'jsdom',
  'css-tree',
  '@markuplint/html-spec',
];

/** The optional validator that a rule id belongs to, if any. */
export function findRuleOwner(rule: string): ValidatorName | undefined {
  return (Object.keys(VALIDATORS) as ValidatorName[]).find((name) => VALIDATORS[name].ownsRule?.(rule));
}
