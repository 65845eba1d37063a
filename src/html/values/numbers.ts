// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#numbers
import type { ValueFault } from './fault';

export function isNumber(text: string): boolean {
  return /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

export function checkNumber(text: string): ValueFault | undefined {
  return isNumber(text) ? undefined : { expected: 'a number', breaks: text !== '' && Number.isNaN(parseFloat(text)) };
}

export function checkInteger(text: string, least = -Infinity, most = Infinity): ValueFault | undefined {
  // Browsers read the digits at the start and ignore the rest.
  const read = parseInt(text, 10);
  const isInRange = read >= least && read <= most;
  if (isInRange && (least < 0 ? /^-?\d+$/ : /^\d+$/).test(text)) return undefined;
  const range = read > most ? `from ${least} to ${most}` : least > 0 ? `from ${least}` : 'with no unit';
  return {
    expected: least < 0 ? 'an integer' : `a whole number ${range}`,
    breaks: Number.isNaN(read) && text.trim() !== '',
    corrected: isInRange && /^\s*[+-]?\d+(px)?;?\s*$/i.test(text) ? String(read) : undefined,
  };
}
