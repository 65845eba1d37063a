/** What is wrong with an attribute's value. */
export interface ValueFault {
  /** Completes "it must be …". */
  expected: string;
  /** Browsers ignore or misread the value, so the page does not do what its author meant. */
  breaks?: boolean;
  /** The valid value that browsers read it as already. */
  corrected?: string;
  /** The value that its author may have meant. */
  suggested?: string;
}

/** https://infra.spec.whatwg.org/#split-on-ascii-whitespace */
export function splitTokens(text: string): string[] {
  return text.split(/[ \t\n\f\r]+/).filter(Boolean);
}

export function listOptions(options: readonly string[]): string {
  return options
    .filter(Boolean)
    .map((option) => `"${option}"`)
    .join(', ');
}
