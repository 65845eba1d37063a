import fs from 'node:fs';
import path from 'node:path';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { hashContent } from '../support/hash';
import { getOrCreate } from '../support/records';
import { BUNDLED_PACKAGES, VALIDATORS } from '../validators';
import type { CheckSettings, Settings } from '../workspace/settings';
import { findPackage, type Toolchain } from '../workspace/toolchain';

/** A record, so that the checker notices when a setting is added and not listed. */
const DECIDES_RESULTS: Record<keyof CheckSettings, true> = {
  workspaceRoot: true,
  exhaustiveLimit: true,
  maxVariants: true,
  placeholder: true,
  document: true,
  validators: true,
  rules: true,
  conformance: true,
  allowedAttributes: true,
  elements: true,
  ssr: true,
};

/** Our own code, as two builds of one version number can differ. */
function buildStamp(): string {
  const root = path.dirname(__dirname);
  const files = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.d)\.[jt]s$/.test(file));
  return hashContent(Buffer.concat(files.sort().map((file) => fs.readFileSync(path.join(root, file)))));
}

/** What the model, and what the results, depend on besides the files that were read. */
export function hashCacheKeys(settings: Settings, toolchain: Toolchain): { model: string; results: string } {
  const { workspaceRoot, tsConfig, validators } = settings;
  const model = hashContent(
    JSON.stringify([buildStamp(), toolchain.versions, workspaceRoot, settings.projectRoot, tsConfig]),
  );
  const versions = [
    ...BUNDLED_PACKAGES.map((name) => findPackage(name, __dirname)?.version),
    ...validators
      .flatMap((name) => VALIDATORS[name].workspacePackage ?? [])
      .map((name) => findPackage(name, workspaceRoot)?.version),
  ];
  const options = Object.keys(DECIDES_RESULTS).map((name) => settings[name as keyof CheckSettings]);
  return { model, results: hashContent(JSON.stringify([model, versions, options])) };
}

/** For each of the project's directives, a hash of all that the model says of it. */
export function hashDirectives({ directives, scopes }: ProjectModel): Record<string, string> {
  const scopeDigests = new Map<string, string>();
  const hashDirective = (directive: Directive): string => {
    const key = directive.component?.scope ?? '';
    const scope = getOrCreate(scopeDigests, key, () =>
      hashContent(
        JSON.stringify([scopes[key]?.complete, scopes[key]?.directives.map((id) => [id, directives[id]?.selector])]),
      ),
    );
    return hashContent(JSON.stringify(directive) + scope);
  };
  const own = Object.values(directives).filter(({ origin }) => origin === 'source');
  return Object.fromEntries(own.map((directive) => [directive.id, hashDirective(directive)]));
}
