import type { Coverage, Impact, Place } from '../model/report';

export function digits(amount: number): string {
  return amount.toLocaleString('en');
}

export function counted(amount: number, noun: string, nouns: string = `${noun}s`): string {
  return `${digits(amount)} ${amount === 1 ? noun : nouns}`;
}

export function listed(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function placeText({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

export const COVERAGE: Record<Coverage, { label: string; meaning: string }> = {
  exhaustive: { label: 'Exhaustive', meaning: 'Every state was rendered.' },
  pairwise: { label: 'Pairwise', meaning: 'Every branch and every pair of choices, but not every combination.' },
  partial: { label: 'Partial', meaning: 'Some states were not rendered, so a defect in them would be missed.' },
};

export const IMPACT: Record<Impact, { label: string; meaning: string }> = {
  rendering: { label: 'Rendering', meaning: 'The page breaks or behaves wrongly.' },
  accessibility: { label: 'Accessibility', meaning: 'Someone cannot use it.' },
  conformance: { label: 'Conformance', meaning: 'Against the standard, and browsers cope.' },
};

export const COVERAGES = Object.keys(COVERAGE) as Coverage[];
