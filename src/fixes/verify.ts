import { listInstances, type FindingInstance, type Report, type TextEdit } from '../model/report';
import { FileText } from '../report/file-text';
import { assertDefined, getOrCreate } from '../support/records';
import { applyReplacements, shiftOffset, type Replacement } from '../support/replacements';

export type CheckResult = Pick<Report, 'findings' | 'baselined' | 'problems'>;

/** Contents by the path that findings have. */
export type Texts = ReadonlyMap<string, string>;

/** Some unsaved contents, and what a check says of them. */
export interface Snapshot {
  texts: Texts;
  result: CheckResult;
}

/** One safe fix, with all the places that have it. */
export interface PendingFix {
  edits: TextEdit[];
  mends: FindingInstance[];
}

/** What some fixes lead to. */
export interface Trial extends Snapshot {
  fixes: PendingFix[];
  /** For each finding that is left, the one that it was before the fixes. */
  predecessors: Map<FindingInstance, FindingInstance>;
}

export function listAllInstances({ findings, baselined }: CheckResult): FindingInstance[] {
  return [...findings, ...baselined].flatMap(listInstances);
}

export function listSafeFixes(instances: FindingInstance[]): PendingFix[] {
  const fixes = new Map<string, PendingFix>();
  for (const instance of instances) {
    if (!instance.fix?.isSafe) continue;
    const { edits } = instance.fix;
    getOrCreate(fixes, JSON.stringify(edits), () => ({ edits, mends: [] })).mends.push(instance);
  }
  return [...fixes.values()];
}

/** Tries fixes on one snapshot. */
export class FixVerifier {
  private readonly files = new Map<string, FileText>();

  constructor(
    private readonly before: Snapshot,
    private readonly check: (texts: Texts) => Promise<CheckResult>,
  ) {}

  /** As many of the fixes as are sound together. One that touches an earlier one has to wait for the next snapshot. */
  async select(fixes: PendingFix[]): Promise<Trial | undefined> {
    let best: Trial | undefined;
    const add = async (some: PendingFix[]): Promise<void> => {
      const all = this.dropOverlaps([...(best?.fixes ?? []), ...some]);
      if (all.length === (best?.fixes.length ?? 0)) return;
      const trial = await this.attempt(all);
      if (trial) best = trial;
      else if (some.length > 1) {
        // Halving finds the few unsound fixes with few checks.
        await add(some.slice(0, some.length >> 1));
        await add(some.slice(some.length >> 1));
      }
    };
    await add(fixes);
    return best;
  }

  /** Nothing, unless every template still parses, each fix ends its findings, and no finding is new. */
  async attempt(fixes: PendingFix[]): Promise<Trial | undefined> {
    const replacements = new Map<string, Replacement[]>();
    for (const edit of fixes.flatMap(({ edits }) => edits)) {
      getOrCreate(replacements, edit.file, () => []).push(this.getFile(edit.file).toReplacement(edit));
    }
    const edited = new Map(
      [...replacements].map(([file, some]) => [file, new FileText(applyReplacements(this.getFile(file).text, some))]),
    );
    const texts = new Map([...this.before.texts, ...[...edited].map(([file, { text }]) => [file, text] as const)]);
    const result = await this.check(texts);
    if (result.problems.length > this.before.result.problems.length) return undefined;

    const locateBefore = (instance: FindingInstance): number | undefined => {
      const some = replacements.get(instance.file);
      return some && shiftOffset(this.getFile(instance.file).findOffset(instance), some);
    };
    const after = listAllInstances(result);
    const predecessors = pairUp(listAllInstances(this.before.result), after, (instance, isBefore) =>
      isBefore ? locateBefore(instance) : edited.get(instance.file)?.findOffset(instance),
    );
    const left = new Set(predecessors.values());
    const isSound =
      predecessors.size === after.length && fixes.every(({ mends }) => !mends.some((one) => left.has(one)));
    return isSound ? { texts, result, fixes, predecessors } : undefined;
  }

  private getFile(file: string): FileText {
    return getOrCreate(this.files, file, () => new FileText(assertDefined(this.before.texts.get(file))));
  }

  private dropOverlaps(fixes: PendingFix[]): PendingFix[] {
    const taken = new Map<string, Replacement[]>();
    return fixes.filter(({ edits }) => {
      const wanted = edits.map((edit) => ({
        others: getOrCreate(taken, edit.file, () => []),
        own: this.getFile(edit.file).toReplacement(edit),
      }));
      if (wanted.some(({ others, own }) => others.some(({ start, end }) => start <= own.end && own.start <= end)))
        return false;
      for (const { others, own } of wanted) others.push(own);
      return true;
    });
  }
}

/**
 * Pairs each finding with an earlier one of its rule: by its place, as a fix changes the fingerprints of its tag, and
 * failing that by its fingerprint. `locate` gives the offset in the fixed text, for a finding in a file that was edited.
 */
function pairUp(
  before: FindingInstance[],
  after: FindingInstance[],
  locate: (instance: FindingInstance, isBefore: boolean) => number | undefined,
): Map<FindingInstance, FindingInstance> {
  const keys = [
    (one: FindingInstance, isBefore: boolean) =>
      `${one.file} ${one.rule} ${locate(one, isBefore) ?? `${one.line}:${one.column}`}`,
    (one: FindingInstance) => `${one.file} ${one.fingerprint}`,
  ];
  const pairs = new Map<FindingInstance, FindingInstance>();
  for (const toKey of keys) {
    const paired = new Set(pairs.values());
    const waiting = new Map<string, FindingInstance[]>();
    for (const one of before) if (!paired.has(one)) getOrCreate(waiting, toKey(one, true), () => []).push(one);
    for (const one of after) {
      const earlier = pairs.has(one) ? undefined : waiting.get(toKey(one, false))?.shift();
      if (earlier) pairs.set(one, earlier);
    }
  }
  return pairs;
}
