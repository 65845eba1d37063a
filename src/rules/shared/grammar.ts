import type { Grammar } from '../../html/spec';
import { checkGrammar } from '../../html/values';

/** What `text` should have been, or nothing if it is fine or the grammar is one that we do not check. */
export function describeExpected(grammar: Grammar | undefined, text: string): string | undefined {
  return checkGrammar(grammar, text)?.expected;
}
