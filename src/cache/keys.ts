import fs from 'node:fs';
import path from 'node:path';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { hashContent } from '../support/hash';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import { BUNDLED_PACKAGES, VALIDATORS } from '../validators';
import type { CheckSettings, Settings } from '../workspace/settings';
import { findPackage, type Toolchain } from '../workspace/toolchain';

const DECIDES_MODEL = [
  'workspaceRoot',
  'projectRoot',
  'otherProjects',
  'tsConfig',
  'libraries',
  'ngPackage',
  'entryFile',
] as const;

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

function readScripts(folder: string): Buffer[] {
  // Node.js 20's own `recursive` is several times slower.
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry) => {
      const file = `${folder}${path.sep}${entry.name}`;
      return entry.isDirectory() ? readScripts(file) : /(?<!\.d)\.[jt]s$/.test(file) ? [fs.readFileSync(file)] : [];
    });
}

/** Our own code, as two builds of one version number can differ. The bundle has all of it. */
function stampBuild(): string {
  const isBundled = path.basename(__filename) === 'bundle.js';
  return hashContent(isBundled ? fs.readFileSync(__filename) : Buffer.concat(readScripts(path.dirname(__dirname))));
}

/** What the readings of libraries, the model and the results depend on besides the files that were read. */
export function hashCacheKeys(settings: Settings, toolchain: Toolchain): Record<'build' | 'model' | 'results', string> {
  const { workspaceRoot, validators } = settings;
  const build = hashContent(JSON.stringify([stampBuild(), toolchain.versions, workspaceRoot]));
  const model = hashContent(JSON.stringify([build, DECIDES_MODEL.map((name) => settings[name])]));
  const versions = [
    ...BUNDLED_PACKAGES.map((name) => findPackage(name, __dirname)?.version),
    ...validators
      .flatMap((name) => VALIDATORS[name].workspacePackage ?? [])
      .map((name) => findPackage(name, workspaceRoot)?.version),
  ];
  const options = Object.keys(DECIDES_RESULTS).map((name) => settings[name as keyof CheckSettings]);
  const { isSsrDetected, translations, assets } = settings;
  return {
    build,
    model,
    results: hashContent(JSON.stringify([model, versions, options, isSsrDetected, translations, assets])),
  };
}

/** Hashes of what the model says of a directive, by how far a change to it reaches. */
export interface DirectiveDigest {
  /** What a template that uses it reads directly: its selector, inputs, host bindings and members. */
  outer: string;
  /** What decides its own content: its inline template, and its scope. */
  inner: string;
  scope: string;
  /** Where it names its template, which only its own problems show. */
  place: string;
}

/** A directive that is read again is a new object, so the hashes of the others can be kept. */
export type KnownDigests = WeakMap<Directive, Omit<DirectiveDigest, 'scope'>>;

function hashDirective({ component, ...rest }: Directive): Omit<DirectiveDigest, 'scope'> {
  // No result rests on the styles or on the places of host attributes: the report reads them.
  const { template, typed, ...flags } = { ...component, styles: undefined };
  const { declared, ...source } = template ?? {};
  const hash = (...values: unknown[]): string => hashContent(JSON.stringify(values));
  return { outer: hash({ ...rest, hostPlaces: undefined }, flags), inner: hash(source, typed), place: hash(declared) };
}

/** Takes the hashes that were stored with a model. */
export function restoreDigests(
  { directives }: ProjectModel,
  digests: Record<string, DirectiveDigest>,
  known: KnownDigests,
): void {
  for (const [id, digest] of Object.entries(digests)) if (directives[id]) known.set(directives[id], digest);
}

export function hashDirectives(
  { directives, scopes }: ProjectModel,
  known: KnownDigests,
): Record<string, DirectiveDigest> {
  const scopeDigests = new Map<string, string>();
  const hashScope = (key: string): string =>
    getOrCreate(scopeDigests, key, () =>
      hashContent(JSON.stringify([scopes[key], scopes[key]?.directives.map((id) => directives[id]?.selector)])),
    );
  const own = Object.values(directives).filter(({ origin }) => origin === 'source');
  const entries = own.map((directive): [string, DirectiveDigest] => {
    const digest = getOrCreate(known, directive, () => hashDirective(directive));
    return [directive.id, { ...digest, scope: hashScope(directive.component?.scope ?? '') }];
  });
  return Object.fromEntries(entries);
}
