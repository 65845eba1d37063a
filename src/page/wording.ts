import type { Coverage, Place } from '../model/report';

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

export const COVERAGES = Object.keys(COVERAGE) as Coverage[];
