import { getOrCreate } from '../support/records';
import type { Finding } from './report';

/** Gathers the findings of each series that weigh the same, where its first one stands. Any other stands alone. */
export function groupSeries<T extends Pick<Finding, 'series' | 'impact' | 'severity'> & { baselined?: boolean }>(
  findings: T[],
): [T, ...T[]][] {
  const groups = new Map<string | T, T[]>();
  for (const finding of findings) {
    const { series, impact, severity, baselined } = finding;
    getOrCreate(groups, series ? [series, impact, severity, baselined].join() : finding, () => []).push(finding);
  }
  return [...groups.values()] as [T, ...T[]][];
}
