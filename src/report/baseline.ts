import fs from 'node:fs';
import path from 'node:path';
import type { Finding } from '../model/report';
import { errorMessage, UserError } from '../support/errors';
import { isObject, readJsonc } from '../support/jsonc';
import { compareText } from '../support/text';

const VERSION = 1;
const REMEDY = 'Correct it, or delete it and run with --update-baseline.';

/** `count` accepted findings of one kind in one file. The rule and message are there for whoever reviews the file. */
export interface BaselineEntry extends Pick<Finding, 'file' | 'rule' | 'message' | 'fingerprint'> {
  count: number;
}

export type Baseline = BaselineEntry[];

export interface BaselineResult {
  fresh: Finding[];
  baselined: Finding[];
  /** Accepted findings that no longer occur. */
  stale: number;
}

function keyOf({ file, fingerprint }: Pick<Finding, 'file' | 'fingerprint'>): string {
  return `${file}\0${fingerprint}`;
}

/** A merge can leave an entry twice. Adding the counts up would accept findings that nobody accepted. */
function withoutRepeats(entries: Baseline): Baseline {
  const byKey = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    if (entry.count > (byKey.get(keyOf(entry))?.count ?? 0)) byKey.set(keyOf(entry), entry);
  }
  return [...byKey.values()];
}

function parseEntry(value: unknown): BaselineEntry | undefined {
  if (!isObject(value)) return undefined;
  const { file, rule = '', message = '', fingerprint, count = 1 } = value;
  if (typeof file !== 'string' || typeof fingerprint !== 'string') return undefined;
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 0) return undefined;
  return { file: file.replaceAll('\\', '/'), rule: String(rule), message: String(message), fingerprint, count };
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
export function applyBaseline(findings: Finding[], baseline: Baseline, checkedFiles: Set<string>): BaselineResult {
  const unused = new Map(baseline.map((entry) => [keyOf(entry), entry.count]));
  const result: BaselineResult = { fresh: [], baselined: [], stale: 0 };
  for (const finding of findings) {
    const left = unused.get(keyOf(finding)) ?? 0;
    if (left > 0) unused.set(keyOf(finding), left - 1);
    (left > 0 ? result.baselined : result.fresh).push(finding);
  }
  for (const entry of baseline) {
    if (checkedFiles.has(entry.file)) result.stale += unused.get(keyOf(entry)) ?? 0;
  }
  return result;
}

function countFindings(findings: Finding[]): Baseline {
  const byKey = new Map<string, BaselineEntry>();
  for (const { file, rule, message, fingerprint } of findings) {
    const key = keyOf({ file, fingerprint });
    const entry = byKey.get(key) ?? { file, rule, message, fingerprint, count: 0 };
    entry.count++;
    byKey.set(key, entry);
  }
  return [...byKey.values()];
}

function replaceFile(file: string, text: string): void {
  // Renaming over a symbolic link would replace the link instead of the file it names.
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, target);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw new UserError(
      `${file} could not be written (${errorMessage(error)}). Check the folder's permissions and free space.`,
    );
  }
}

/** Accepts `findings`, and keeps what `previous` says about the files that `keepFile` accepts. Returns the result. */
export function writeBaseline(
  file: string,
  findings: Finding[],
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
