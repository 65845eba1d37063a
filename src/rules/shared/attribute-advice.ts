import { escapeAttribute } from '../../html/escape';
import type { ValueFault } from '../../html/values';
import type { Diagnostic, SharedCause, TemplateFix } from '../../model/diagnostic';
import type { Span } from '../../model/view';
import type { PlanAttribute, PlanElement } from '../../plan/plan';
import { removeWithSpace } from './edits';

/** Suggests removing an attribute that the template writes. */
export function removeAttribute(source: string, { origin, span, spelling }: PlanAttribute): TemplateFix | undefined {
  if (origin !== 'static' && origin !== 'bound') return undefined;
  return { title: `Remove "${spelling}"`, isSafe: false, edits: [removeWithSpace(source, span)] };
}

/** Suggests another name in the attribute or binding at `span`. */
export function replaceName(source: string, span: Span, name: string, replacement: string): TemplateFix | undefined {
  const [written = ''] = source.slice(span.start, span.end).split('=');
  const start = span.start + written.lastIndexOf(name);
  if (start < span.start) return undefined;
  const edits = [{ span: { start, end: start + name.length }, text: replacement }];
  return { title: `Change "${name}" to "${replacement}"`, isSafe: false, edits };
}

/** Replaces the value of a static attribute, and keeps its quotes. */
function replaceValue(
  source: string,
  { span, origin }: PlanAttribute,
  value: string,
  isSafe: boolean,
): TemplateFix | undefined {
  const [, before, quote = '', written = ''] =
    /^([^=]+=\s*)(["']?)(.*)\2$/s.exec(source.slice(span.start, span.end)) ?? [];
  if (origin !== 'static' || before === undefined || (quote === '' && /\s/.test(value))) return undefined;
  const start = span.start + before.length + quote.length;
  // A value with no character reference keeps its ampersands as they are.
  const escaped = /&#?\w+;/.test(written) ? escapeAttribute(value) : value;
  const text = quote === "'" ? escaped.replaceAll("'", '&#39;') : escaped;
  return {
    title: `Change the value to "${value}"`,
    isSafe,
    edits: [{ span: { start, end: start + written.length }, text }],
  };
}

/** An attribute that a directive's `host` writes is wrong at each of its uses, and is mended in the directive. */
export function findHostCause({ view }: PlanElement, { name, origin }: PlanAttribute): SharedCause | undefined {
  if (origin !== 'source') return undefined;
  return { key: `host attribute ${name} of ${view.directives.map(({ directive }) => directive).join()}` };
}

/** The harm that a wrong value does, and what to change. */
export function adviseValue(
  { breaks, corrected, suggested }: ValueFault,
  attribute: PlanAttribute,
  source: string,
): Pick<Diagnostic, 'impact' | 'hint' | 'fix'> {
  const { name, origin } = attribute;
  const impact = breaks ? 'rendering' : /lang$/.test(name) && name !== 'hreflang' ? 'accessibility' : 'conformance';
  const better = corrected ?? suggested;
  if (better !== undefined) {
    const hint = origin === 'static' ? `Write ${name}="${better}".` : `Have the binding give "${better}".`;
    return { impact, hint, fix: replaceValue(source, attribute, better, corrected !== undefined) };
  }
  if (name === 'width' || name === 'height')
    return { impact, hint: `Give "${name}" in pixels with no unit, or set it in CSS or with \`[style.${name}]\`.` };
  const otherwise = origin === 'static' ? 'remove it' : `bind \`[attr.${name}]\` to null to leave it out`;
  return { impact, hint: `Correct the value of "${name}", or ${otherwise}.` };
}
