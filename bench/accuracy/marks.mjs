/** The attribute that carries an element's source position into the running application. */
export const MARK = 'data-source-position';

export function formatPlace({ file, line, column }) {
  return `${file}:${line}:${column}`;
}

/**
 * The value has no quotes and no character that needs escaping, so the same text is right in an HTML file and in any
 * string literal. The space after it keeps the `/` of `<br/>` out of the value.
 */
export function writeMark(place) {
  const value = encodeURIComponent(place).replaceAll("'", '%27').replaceAll('%3A', ':');
  return ` ${MARK}=${value} `;
}

export function readMark(element) {
  const value = element.getAttribute(MARK);
  return value === null ? undefined : decodeURIComponent(value);
}
