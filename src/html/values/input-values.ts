// https://html.spec.whatwg.org/multipage/input.html#states-of-the-type-attribute
import { getOwn } from '../../support/records';
import { isDate, isLocalDateTime, isMonth, isTime, isWeek } from './dates';
import type { ValueFault } from './fault';
import { isNumber } from './numbers';
import { isAbsoluteUrl } from './urls';

type Format = [isValid: (text: string) => boolean, expected: string];

/** The types that take `min` and `max`, which have the format of their `value`. */
const RANGED: Record<string, Format> = {
  date: [isDate, 'a date, such as "2030-01-31"'],
  'datetime-local': [isLocalDateTime, 'a date and a time, such as "2030-01-31T09:30"'],
  month: [isMonth, 'a month, such as "2030-01"'],
  number: [isNumber, 'a number'],
  range: [isNumber, 'a number'],
  time: [isTime, 'a time, such as "09:30"'],
  week: [isWeek, 'a week, such as "2030-W05"'],
};

const OTHERS: Record<string, Format> = {
  color: [(text) => /^#[\da-f]{6}$/i.test(text), 'a colour with six digits, such as "#ff8800"'],
  email: [(text) => text.split(',').every((one) => /^\s*[^\s@]+@[^\s@]+\s*$/.test(one)), 'an email address'],
  url: [isAbsoluteUrl, 'an absolute URL'],
};

/** Checks the `min`, `max` or `value` of an `<input>` of this type. */
export function checkInputValue(type: string, name: string, text: string): ValueFault | undefined {
  const format = getOwn(RANGED, type) ?? (name === 'value' ? getOwn(OTHERS, type) : undefined);
  if (!format || (name === 'value' && text === '')) return undefined;
  const [isValid, expected] = format;
  return isValid(text) ? undefined : { expected, breaks: text !== '' && type !== 'email' && type !== 'url' };
}
