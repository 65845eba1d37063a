import fs from 'node:fs';
import path from 'node:path';
import { listInstances, type FindingInstance } from '../model/report';
import { extendBaseline } from '../report/baseline';
import { UserError } from '../support/errors';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import type { Settings } from '../workspace/settings';
import { SourceFile } from './source-file';
import { FixVerifier, listAllInstances, listSafeFixes } from './verify';
import type { CheckResult, PendingFix, Snapshot, Texts } from './verify';

/** Each pass ends at least one finding and adds none, so this only bounds the time that a long chain of fixes takes. */
const MOST_PASSES = 20;

export interface FixSummary {
  /** The number of fixes in each file that was written. */
  written: Map<string, number>;
  /** The places of the fixes that failed the check. */
  rejected: FindingInstance[];
  /** Why a file with fixes was left alone. */
  skipped: Map<string, string>;
  /** Accepted findings that got a new entry in the baseline, because a fix changed their tag. */
  reaccepted: number;
}

/** Checks the project with some unsaved contents, by absolute path. */
export type CheckProject = (texts: Texts) => Promise<CheckResult>;

/** The state of one `--fix`: the files as they were read, and their contents with the fixes so far. */
class Fixer {
  private readonly sources = new Map<string, SourceFile>();
  private readonly summary: FixSummary = { written: new Map(), rejected: [], skipped: new Map(), reaccepted: 0 };

  constructor(
    private readonly settings: Settings,
    private readonly checkProject: CheckProject,
  ) {}

  async run(): Promise<FixSummary> {
    const { summary } = this;
    let snapshot = await this.load({ texts: new Map(), result: await this.check(new Map()) });
    let accepted = new Set(snapshot.result.baselined.flatMap(listInstances));
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const fixes = this.listFixes(snapshot);
      const trial = await new FixVerifier(snapshot, this.check).select(fixes);
      if (!trial) {
        summary.rejected = fixes.map(({ mends }) => assertDefined(mends[0]));
        break;
      }
      for (const { edits } of trial.fixes) {
        const { file } = assertDefined(edits[0]);
        summary.written.set(file, (summary.written.get(file) ?? 0) + 1);
      }
      accepted = new Set([...trial.predecessors].flatMap(([now, earlier]) => (accepted.has(earlier) ? [now] : [])));
      snapshot = trial;
    }
    this.write(snapshot, accepted);
    return summary;
  }

  private readonly check = (texts: Texts): Promise<CheckResult> =>
    this.checkProject(new Map([...texts].map(([file, text]) => [this.resolve(file), text])));

  private resolve(file: string): string {
    return path.resolve(this.settings.workspaceRoot, file);
  }

  /** Runs a step on one file. A `UserError` costs only that file. */
  private tryFile(file: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.summary.written.delete(file);
      this.summary.skipped.set(file, error.message);
    }
  }

  /** Reads the files that have fixes and checks those very texts, so that each edit fits the text that it goes in. */
  private async load(snapshot: Snapshot): Promise<Snapshot> {
    const edits = listSafeFixes(listAllInstances(snapshot.result)).flatMap((fix) => fix.edits);
    for (const file of new Set(edits.map((edit) => edit.file))) {
      this.tryFile(file, () => {
        const source = new SourceFile(this.resolve(file));
        const real = relativePath(fs.realpathSync(this.settings.workspaceRoot), fs.realpathSync(this.resolve(file)));
        if (`${file}/${real}`.split('/').includes('node_modules'))
          throw new UserError('it belongs to an installed package.');
        this.sources.set(file, source);
      });
    }
    const texts = new Map([...this.sources].map(([file, { text }]) => [file, text]));
    return texts.size > 0 ? { texts, result: await this.check(texts) } : snapshot;
  }

  private listFixes({ texts, result }: Snapshot): PendingFix[] {
    return listSafeFixes(listAllInstances(result)).filter(({ edits }) => edits.every(({ file }) => texts.has(file)));
  }

  private write({ texts, result }: Snapshot, accepted: Set<FindingInstance>): void {
    for (const [file, source] of this.sources) {
      const text = assertDefined(texts.get(file));
      if (text !== source.text) this.tryFile(file, () => source.write(text));
    }
    const lost = result.findings
      .flatMap(listInstances)
      .filter((instance) => accepted.has(instance) && this.summary.written.has(instance.file));
    if (lost.length > 0) extendBaseline(this.settings.baseline, lost);
    this.summary.reaccepted = lost.length;
  }
}

/** Applies the safe fixes that pass a second check. No file is written until all of them are decided. */
export function applyFixes(settings: Settings, checkProject: CheckProject): Promise<FixSummary> {
  return new Fixer(settings, checkProject).run();
}
