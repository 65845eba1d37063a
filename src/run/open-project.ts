import { Bridge } from './bridge';
import type { Report } from '../model/report';
import { returnUserError, UserError } from '../support/errors';
import type { UnsavedTexts } from '../support/inputs';
import { relativePath } from '../support/paths';
import type { Settings } from '../workspace/settings';

/** Up to this many inputs, all are compared with the disk at every call. */
const FEW_INPUTS = 1500;
/** A linter asks about thousands of files in a row, so above that the whole comparison is made only this often. */
const SCAN_INTERVAL_MS = 1000;

/** One project of a long-lived checker, with its last outcome. */
export class OpenProject {
  private readonly bridge: Bridge;
  private outcome?: Report | UserError;
  /** The one file that the outcome is current for, if it is not for all. */
  private focus?: string;
  private nextScan = 0;
  /** The files that were asked about since all inputs were last compared with the disk. */
  private readonly asked = new Set<string>();

  constructor(readonly settings: Settings) {
    this.bridge = new Bridge(settings);
  }

  async report(file: string, texts: UnsavedTexts): Promise<Report> {
    const { bridge } = this;
    let { outcome } = this;
    const isEdit = outcome !== undefined && bridge.project.hasEdits(texts, file);
    if (!outcome || isEdit || (this.focus ?? file) !== file || this.seesSavedChange(file)) {
      const isFirst = !outcome;
      // If a fault of ours is thrown, the next call must not answer from before the change.
      this.outcome = undefined;
      // While the user types, the users of the edited component can wait.
      this.focus = isEdit && texts.has(file) ? file : undefined;
      const checking = this.focus ? bridge.checkFocused(texts, file) : bridge.check(texts);
      outcome = this.outcome = await checking.then(({ report }) => report, returnUserError);
      if (isFirst) bridge.save();
      this.noteScan();
    }
    this.asked.add(file);
    if (outcome instanceof UserError) throw outcome;
    return outcome;
  }

  /** Whether a TypeScript file may hold a template, so that its unsaved text is worth a check. */
  mayHoldTemplate(file: string, text: string): boolean {
    if (text.includes('@Component') || !this.outcome || this.outcome instanceof UserError) return true;
    const shown = relativePath(this.settings.workspaceRoot, file);
    return this.outcome.components.some((entry) => entry.file === shown || entry.template.file === shown);
  }

  /** An editor asks about one file again and again, and must see every saved change at once. */
  private seesSavedChange(file: string): boolean {
    if (performance.now() < this.nextScan && !this.asked.has(file)) return false;
    const hasChanges = this.bridge.project.hasChanges();
    this.noteScan();
    return hasChanges;
  }

  private noteScan(): void {
    const size = this.bridge.project.inputs.reduce((sum, inputs) => sum + inputs.paths.length, 0);
    this.nextScan = size > FEW_INPUTS ? performance.now() + SCAN_INTERVAL_MS : 0;
    this.asked.clear();
  }
}
