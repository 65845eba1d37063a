import fs from 'node:fs';
import type { RawFinding } from '../model/finding';
import type { Finding } from '../model/report';
import { UserError } from '../support/errors';
import { isObject, readJsonc } from '../support/jsonc';
import { compareText } from '../support/text';
import { replaceFile } from './files';

const VERSION = 1;
const REMEDY = 'Correct it, or delete it and run with --update-baseline.';

/** `count` accepted findings of one kind in one file. The rule and message are there for whoever reviews the file. */
export interface BaselineEntry extends Pick<Finding, 'file' | 'rule' | 'message' | 'fingerprint'> {
  count: number;
  /** It accepts only the uses that it counts. Without this, an entry stands for all the findings of its `origin`. */
  perUse?: true;
}

/** What a baseline needs to know of a finding. */
type Accountable = Pick<Finding, 'file' | 'rule' | 'message' | 'fingerprint'> &
  Partial<Pick<RawFinding, 'aliases' | 'origin'>>;

export type Baseline = BaselineEntry[];

export interface BaselineResult<T> {
  fresh: T[];
  baselined: T[];
  /** Accepted findings that no longer occur. */
  stale: number;
}

function toKey({ file, fingerprint }: Pick<Finding, 'file' | 'fingerprint'>): string {
  return `${file}\0${fingerprint}`;
}

/** A merge can leave an entry twice. Adding the counts up would accept findings that nobody accepted. */
function withoutRepeats(entries: Baseline): Baseline {
  const byKey = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    if (entry.count > (byKey.get(toKey(entry))?.count ?? 0)) byKey.set(toKey(entry), entry);
  }
  return [...byKey.values()];
}

function parseEntry(value: unknown): BaselineEntry | undefined {
  if (!isObject(value)) return undefined;
  const { file, rule = '', message = '', fingerprint, count = 1, perUse } = value;
  if (typeof file !== 'string' || typeof fingerprint !== 'string') return undefined;
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 0) return undefined;
  const entry = { file: file.replaceAll('\\', '/'), rule: String(rule), message: String(message), fingerprint, count };
  return perUse === true ? { ...entry, perUse } : entry;
}

/** A missing or blank file is an empty baseline. */
export function readBaseline(file: string): Baseline {
  const content = readJsonc(file, REMEDY);
  if (content === undefined) return [];
  if (!isObject(content) || !('baselineVersion' in content)) {
    throw new UserError(
      `${file} is not an html-bridge baseline: it has no "baselineVersion". Set the baseline option to another file.`,
    );
  }
  if (content.baselineVersion !== VERSION) {
    throw new UserError(
      `${file} has baselineVersion ${JSON.stringify(content.baselineVersion)}, and this release reads ${VERSION}. ` +
        'Update ngx-html-bridge, or delete the file and run with --update-baseline.',
    );
  }
  if (!Array.isArray(content.findings)) throw new UserError(`${file} has no "findings" array. ${REMEDY}`);

  const entries = content.findings.map((value: unknown, index) => {
    const entry = parseEntry(value);
    if (entry) return entry;
    throw new UserError(
      `${file}: entry ${index + 1} needs a "file", a "fingerprint" and a whole number as its "count". ${REMEDY}`,
    );
  });
  return withoutRepeats(entries);
}

/** Splits the findings into new and accepted ones. Of equal findings beyond the accepted count, the later are new. */
export function applyBaseline<T extends Accountable>(
  findings: T[],
  baseline: Baseline,
  checkedFiles: Set<string>,
): BaselineResult<T> {
  const unused = new Map(baseline.map((entry) => [toKey(entry), { ...entry }]));
  const accepted = new Set<T>();
  const acceptedOrigins = new Set<string | undefined>();
  const tryEntry = (finding: T, fingerprint: string): void => {
    const entry = unused.get(toKey({ file: finding.file, fingerprint }));
    if (!entry || entry.count === 0 || accepted.has(finding)) return;
    entry.count--;
    accepted.add(finding);
    if (finding.origin !== undefined && !entry.perUse) acceptedOrigins.add(finding.origin);
  };
  // Aliases come second, so that none takes the entry of a finding that matches exactly.
  for (const finding of findings) tryEntry(finding, finding.fingerprint);
  for (const finding of findings) for (const alias of finding.aliases ?? []) tryEntry(finding, alias);

  const isAccepted = (finding: T): boolean => accepted.has(finding) || acceptedOrigins.has(finding.origin);
  return {
    fresh: findings.filter((finding) => !isAccepted(finding)),
    baselined: findings.filter(isAccepted),
    stale: [...unused.values()].reduce((sum, { file, count }) => sum + (checkedFiles.has(file) ? count : 0), 0),
  };
}

function countFindings(findings: Accountable[]): Baseline {
  const byKey = new Map<string, BaselineEntry>();
  for (const { file, rule, message, fingerprint, origin } of findings) {
    const key = toKey({ file, fingerprint });
    const entry = byKey.get(key) ?? { file, rule, message, fingerprint, count: 0 };
    entry.count++;
    if (origin !== undefined) entry.perUse = true;
    byKey.set(key, entry);
  }
  return [...byKey.values()];
}

/** Accepts `findings`, and keeps what `previous` says about the files that `keepFile` accepts. Returns the result. */
export function writeBaseline(
  file: string,
  findings: Accountable[],
  previous: Baseline,
  keepFile: (file: string) => boolean,
): Baseline {
  // Throws if the file is something else, which must not be overwritten.
  const current = readBaseline(file);
  const entries = withoutRepeats([...countFindings(findings), ...previous.filter((entry) => keepFile(entry.file))]);
  entries.sort(
    (a, b) =>
      compareText(a.file, b.file) ||
      compareText(a.rule, b.rule) ||
      compareText(a.message, b.message) ||
      compareText(a.fingerprint, b.fingerprint),
  );
  // Left alone when nothing changed, so that a watcher does not wake up and a formatter's layout stays.
  if (!fs.existsSync(file) || JSON.stringify(current) !== JSON.stringify(entries)) {
    replaceFile(file, `${JSON.stringify({ baselineVersion: VERSION, findings: entries }, null, 2)}\n`);
  }
  return entries;
}

/** Accepts `findings` on top of all that the file accepts. */
export function extendBaseline(file: string, findings: Accountable[]): void {
  const current = readBaseline(file);
  const counts = new Map(current.map((entry) => [toKey(entry), entry.count]));
  const added = countFindings(findings).map((one) => ({ ...one, count: one.count + (counts.get(toKey(one)) ?? 0) }));
  writeBaseline(file, [], [...current, ...added], () => true);
}
