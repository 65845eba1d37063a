// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#dates-and-times

const HOURS_AND_MINUTES = '([01]\\d|2[0-3]):[0-5]\\d';
const TIME = new RegExp(`^${HOURS_AND_MINUTES}(:[0-5]\\d(\\.\\d{1,3})?)?$`);
const ZONE = /(Z|[+-]([01]\d|2[0-3]):?[0-5]\d)$/;
const ISO_DURATION = /^P(?!$)(\d+D)?(T(?!$)(\d+H)?(\d+M)?(\d+(\.\d{1,3})?S)?)?$/;
const DURATION_PART = /\s*(?:\d+\s*([wdhm])|\d+(?:\.\d{1,3})?\s*(s))\s*/giy;
const LEAP_YEAR = '2000';

/** The calendar repeats every 400 years, which keeps any year within the range of `Date`. */
function toDate(year: string, month: number, day: number): Date {
  return new Date(Date.UTC(2000 + (Number(year.slice(-4)) % 400), month - 1, day));
}

function isYear(text: string): boolean {
  return /^\d{4,}$/.test(text) && Number(text) > 0;
}

export function isMonth(text: string): boolean {
  return /-(0[1-9]|1[0-2])$/.test(text) && isYear(text.slice(0, -3));
}

export function isDate(text: string): boolean {
  if (!/-\d\d$/.test(text) || !isMonth(text.slice(0, -3))) return false;
  const [year = '', month, day] = text.split('-');
  return toDate(year, Number(month), Number(day)).getUTCDate() === Number(day);
}

export function isWeek(text: string): boolean {
  const [, year = '', week] = /^(\d+)-W(0[1-9]|[1-4]\d|5[0-3])$/.exec(text) ?? [];
  // A year has 53 weeks if it starts or ends on a Thursday.
  const isLong = (): boolean => [toDate(year, 1, 1), toDate(year, 12, 31)].some((day) => day.getUTCDay() === 4);
  return isYear(year) && (week !== '53' || isLong());
}

export function isTime(text: string): boolean {
  return TIME.test(text);
}

export function isLocalDateTime(text: string): boolean {
  const [date = '', time = '', ...rest] = text.split(/[T ]/);
  return rest.length === 0 && isDate(date) && isTime(time);
}

function isGlobalDateTime(text: string): boolean {
  return ZONE.test(text) && isLocalDateTime(text.replace(ZONE, ''));
}

function isDuration(text: string): boolean {
  const parts = [...text.matchAll(DURATION_PART)];
  const units = new Set(parts.map(([, unit, seconds]) => (unit ?? seconds)?.toLowerCase()));
  const isWhole = text !== '' && parts.map(([part]) => part).join('') === text;
  return ISO_DURATION.test(text) || (isWhole && units.size === parts.length);
}

/** What `datetime` takes on `<ins>` and `<del>`. */
export function isDateWithOptionalTime(text: string): boolean {
  return isDate(text) || isGlobalDateTime(text);
}

/** What `<time>` takes: https://html.spec.whatwg.org/multipage/text-level-semantics.html#datetime-value */
export function isDateTimeValue(text: string): boolean {
  return (
    [isYear, isMonth, isWeek, isTime, isLocalDateTime, isDateWithOptionalTime, isDuration].some((is) => is(text)) ||
    isDate(`${LEAP_YEAR}-${text.replace(/^--/, '')}`) ||
    ZONE.exec(text)?.index === 0
  );
}
