import path from 'node:path';
import type { ContentModel } from '../compose/content-model';
import type { ExpandedComponent, Render } from '../expand/component';
import type { HtmlSpec } from '../html/spec';
import { relativePath } from '../support/paths';
import { assertDefined, getOrCreate } from '../support/records';
import type { CheckSettings, RuleSetting } from '../workspace/settings';
import { findIgnoreFile } from './html-validate/config';
import { HtmlValidateContentModel } from './html-validate/content-model';
import { HtmlValidateProfile } from './html-validate/profile';
import { findRuleOwner, VALIDATORS, type UserConfig } from './index';
import type { Batch, Validator, ValidatorMessage } from './validator';

/** The user's config files for the folder of each template. */
export type ConfigsByFolder = Record<string, UserConfig[]>;

/** What the user's config says for one template. */
export interface TemplateConfig {
  contentModel: ContentModel;
  /** The level of each rule that a config file or the `rules` option sets. */
  levels: Record<string, RuleSetting>;
}

/** The validators of a run, and the config that applies to each template. */
export class Validation {
  private readonly profiles = new Map<string, Promise<HtmlValidateProfile>>();
  private readonly templateConfigs = new Map<HtmlValidateProfile, TemplateConfig>();
  private validators: Validator[] = [];

  private constructor(private readonly settings: CheckSettings) {}

  static async load(settings: CheckSettings, spec: HtmlSpec): Promise<Validation> {
    const validation = new Validation(settings);
    const loadProfile = (chain: UserConfig[]): Promise<HtmlValidateProfile> => validation.loadProfile(chain);
    const setup = { workspaceRoot: settings.workspaceRoot, spec, loadProfile };
    validation.validators = await Promise.all(settings.validators.map((name) => VALIDATORS[name].load(setup)));
    // A worker does this while it waits for components. The `rules` option may name a plugin's rules, which it cannot know yet.
    if (Object.keys(settings.rules).length === 0) await validation.loadProfile([]);
    return validation;
  }

  /** False for the rules of a validator that is not in use. */
  runsRule(rule: string): boolean {
    const owner = findRuleOwner(rule);
    return !owner || this.settings.validators.includes(owner);
  }

  /** Why a template is not to be checked at all, if so. `file` is relative to the workspace. */
  findSkipReason(file: string, configs: ConfigsByFolder): string | undefined {
    const template = this.resolve(file);
    const ignoreFile = findIgnoreFile(template, configs[path.dirname(template)] ?? []);
    const shown = ignoreFile && relativePath(this.settings.workspaceRoot, ignoreFile);
    return shown && `It is skipped, because ${shown} ignores it. Take it out of that file to have it checked.`;
  }

  /** `file` is a template's, relative to the workspace. */
  async loadConfig(file: string, configs: ConfigsByFolder): Promise<TemplateConfig> {
    const profile = await this.loadProfile(configs[path.dirname(this.resolve(file))] ?? []);
    return getOrCreate(this.templateConfigs, profile, () => ({
      contentModel: new HtmlValidateContentModel(profile),
      levels: profile.levels,
    }));
  }

  /** The messages of every render. Each validator gets all the components at once. */
  async validate(components: ExpandedComponent[], configs: ConfigsByFolder): Promise<Map<Render, ValidatorMessage[]>> {
    const batches = components.flatMap(({ component, parts }) => {
      const file = this.resolve(component.component?.template?.file ?? component.file);
      const chain = configs[path.dirname(file)] ?? [];
      if (findIgnoreFile(file, chain)) return [];
      return parts.map(({ renders, fragment }): Batch => ({
        file,
        source: component.template?.text ?? '',
        configs: chain,
        hostTag: fragment ? undefined : component.hostTag,
        renders,
      }));
    });
    const messages = new Map<Render, ValidatorMessage[]>();
    for (const validator of this.validators) {
      (await validator.validate(batches)).forEach((ofBatch, at) =>
        ofBatch.forEach((found, index) =>
          getOrCreate(messages, assertDefined(batches[at]?.renders[index]), () => []).push(...found),
        ),
      );
    }
    return messages;
  }

  private resolve(file: string): string {
    return path.resolve(this.settings.workspaceRoot, file);
  }

  private loadProfile(configs: UserConfig[]): Promise<HtmlValidateProfile> {
    const chain = configs.filter(({ ignores }) => ignores === undefined);
    return getOrCreate(this.profiles, JSON.stringify(chain), () => HtmlValidateProfile.load(chain, this.settings));
  }
}
