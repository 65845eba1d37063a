import path from 'node:path';
import { sortByHarm } from '../../model/harm';
import type { Finding, Fix, Place, Problem, Remark, Report } from '../../model/report';
import { hashContent } from '../../support/hash';
import { listSome } from '../../support/text';

/** The rule that problems are listed under, in formats that know only findings. */
export const PROBLEM_RULE = 'html-bridge-problem';

/** A finding or a problem, in the shape that all the machine formats need. */
export interface Entry extends Omit<Finding, 'when' | 'component' | 'variant' | 'fingerprint' | 'cause' | 'instances'> {
  /** Unique in the report, and stable while lines move. */
  id: string;
}

const MOST_ROUTES = 3;

/** Cuts at a word, and says how many conditions that loses. */
function shorten(when: string[], width: number): string {
  const whole = when.join(' and ');
  if (whole.length <= width) return whole;
  const kept = when.findIndex((_, at) => when.slice(0, at + 1).join(' and ').length > width);
  const start = kept > 0 ? when.slice(0, kept).join(' and ') : `${whole.slice(0, width).replace(/\s+\S*$/, '')}…`;
  const more = when.length - Math.max(kept, 1);
  return more > 0 ? `${start} and ${more} more` : start;
}

/** The message, its routes and its conditions as one sentence. The conditions are cut to about `width` characters. */
export function describeFinding(
  { message, when, routes = [], openedAt = [] }: Pick<Finding, 'message' | 'when' | 'routes' | 'openedAt'>,
  width = Infinity,
): string {
  const clauses = [
    ...(routes.length > 0 ? [`on ${listSome(routes, MOST_ROUTES)}`] : []),
    ...(openedAt[0] ? [`in the dialog that ${path.posix.basename(openedAt[0].file)}:${openedAt[0].line} opens`] : []),
    ...(when.length > 0 ? [`when ${shorten(when, width)}`] : []),
  ];
  return clauses.length === 0 ? message : [message.replace(/\.$/, ''), ...clauses].join(', ');
}

/** Its title, and why it is only a suggestion if that is not plain. */
export function describeFix({ title, reason }: Fix): string {
  return reason ? `${title} (not automatic: ${reason})` : title;
}

export function isUrl(docs: string): boolean {
  return /^https?:\/\//.test(docs);
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** The place of the one edit that mends it, if that is elsewhere, and then the other related places. */
export function listRelated({ cause, related }: Finding): Remark[] {
  if (!cause) return related;
  const others = related.filter((place) => formatPlace(place) !== formatPlace(cause));
  return [{ ...cause, message: `${cause.message}, where one edit mends every place` }, ...others];
}

function asFinding(problem: Problem): Finding {
  return {
    ...problem,
    rule: PROBLEM_RULE,
    severity: 'error',
    component: '',
    endLine: problem.line,
    endColumn: problem.column,
    when: [],
    related: [],
    docs: '',
    fingerprint: problem.message,
  };
}

/**
 * Everything that can fail a run: the problems, and then the findings, the most harmful first.
 * `folder` is the workspace's path in the repository, and goes in front of every file.
 */
export function listEntries({ problems, findings }: Pick<Report, 'problems' | 'findings'>, folder = ''): Entry[] {
  const inRepository = <T extends Place>(place: T): T => ({ ...place, file: path.posix.join(folder, place.file) });
  const seen = new Map<string, number>();
  const toEntry = (finding: Finding): Entry => {
    const { fix, instances = [] } = finding;
    const key = `${inRepository(finding).file}\0${finding.fingerprint}`;
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    const others = instances.map(({ file, line, column }) => ({ file, line, column, message: 'the same cause' }));
    return {
      ...inRepository(finding),
      id: hashContent(`${key}\0${occurrence}`),
      message: describeFinding(finding),
      related: [...listRelated(finding), ...others].map(inRepository),
      fix: fix && { ...fix, edits: fix.edits.map(inRepository) },
    };
  };
  return [...problems.map(asFinding).map(toEntry), ...sortByHarm(findings.map(toEntry))];
}

/** The message, then the hint, the related places and the rule's page, one a line. */
export function formatDetails({ message, hint, related, docs }: Entry): string {
  const places = related.map((place) => `${formatPlace(place)} ${place.message}`);
  return [message, ...(hint ? [`Hint: ${hint}`] : []), ...places, ...(isUrl(docs) ? [docs] : [])].join('\n');
}

/** For the formats that have room for one text. */
export function formatWithHint({ message, hint }: Pick<Entry, 'message' | 'hint'>): string {
  return hint ? `${message.replace(/\.$/, '')}. Hint: ${hint}` : message;
}
