// Since 2025 the parser treats a <select> much like any other element: https://github.com/whatwg/html/pull/10548
// parse5 has the older rules, which drop most tags inside one.

/** parse5 is given this for a `<select>`: an element that bounds a scope and has no other rule. */
export const SELECT_STAND_IN = 'applet';

/** https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-scope */
const ENDS_SCOPE = /^(select|applet|caption|table|td|th|marquee|object|template|svg|math)$/;
/** https://html.spec.whatwg.org/multipage/parsing.html#generate-implied-end-tags */
const ENDS_IMPLICITLY = /^(dd|dt|li|optgroup|option|p|rb|rp|rt|rtc)$/;

/** The index of the outermost ancestor that a start tag closes because it is inside a `<select>`. */
export function findClosedInSelect(ancestors: string[], tag: string): number | undefined {
  const select = ancestors.findLastIndex((one) => ENDS_SCOPE.test(one));
  if (ancestors[select] !== 'select') return undefined;
  if (tag === 'select' || tag === 'input') return select;
  if (tag !== 'option' && tag !== 'optgroup' && tag !== 'hr') return undefined;
  const kept = ancestors.findLastIndex((one) => !ENDS_IMPLICITLY.test(one) || (one === 'optgroup' && tag === 'option'));
  return kept < ancestors.length - 1 ? kept + 1 : undefined;
}
