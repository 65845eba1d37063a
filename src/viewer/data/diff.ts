import type { Evidence } from '../../model/viewer-data';
import { countCommonEnds } from '../../support/common-ends';

export interface DiffLine {
  kind: 'kept' | 'removed' | 'added';
  text: string;
}

/** The lines that some edits change, with `line` as the number, from 0, of the first. */
export interface Hunk {
  line: number;
  lines: DiffLine[];
}

/** Lines that are the same at either end stay as context. */
function compareLines(before: string[], after: string[]): DiffLine[] {
  const { head, tail } = countCommonEnds(before, after);
  const mark = (kind: DiffLine['kind'], texts: string[]): DiffLine[] => texts.map((text) => ({ kind, text }));
  return [
    ...mark('kept', before.slice(0, head)),
    ...mark('removed', before.slice(head, before.length - tail)),
    ...mark('added', after.slice(head, after.length - tail)),
    ...mark('kept', before.slice(before.length - tail)),
  ];
}

/** One hunk for each run of edits on the same or neighbouring lines. */
export function buildDiff(source: string, edits: NonNullable<Evidence['edits']>): Hunk[] {
  const findLineEnd = (offset: number): number => `${source}\n`.indexOf('\n', offset);
  const runs: { start: number; done: number; after: string }[] = [];
  for (const { range, text } of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    const start = source.slice(0, range[0]).lastIndexOf('\n') + 1;
    let run = runs.at(-1);
    if (!run || start > findLineEnd(run.done) + 1) runs.push((run = { start, done: start, after: '' }));
    run.after += source.slice(run.done, range[0]) + text;
    run.done = range[1];
  }
  return runs.map(({ start, done, after }) => {
    const end = findLineEnd(done);
    const lines = compareLines(source.slice(start, end).split('\n'), (after + source.slice(done, end)).split('\n'));
    return { line: source.slice(0, start).split('\n').length - 1, lines };
  });
}
