import type { Grammar, HtmlSpec } from '../../html/spec';
import type { RenderedAttribute, RenderedElement } from '../../render/tree';
import { closest } from '../../support/suggest';
import type { RuleLevels, Verdict } from '../catalogue';

const INTEGER = /^-?\d+$/;
const NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
const LANGUAGE = /^([a-z]{2,3}|[xi](?=-))(-[a-z\d]{1,8})*$/i;

/** Values that browsers know and the data does not list yet. */
const LENIENT = new Set(['autocorrect', 'capture', 'wrap', 'as', 'http-equiv', 'charset', 'closedby']);

/** What `text` should have been, or nothing if it is fine or the grammar is one that we do not check. */
function expectation(grammar: Grammar | undefined, text: string): string | undefined {
  if (grammar === 'Int' || grammar === 'TabIndex') return INTEGER.test(text) ? undefined : 'an integer';
  if (grammar === 'Uint') return /^\d+$/.test(text) ? undefined : 'a whole number with no unit';
  if (grammar === 'Number') return NUMBER.test(text) ? undefined : 'a number';
  if (grammar === 'BCP47') return text === '' || LANGUAGE.test(text) ? undefined : 'a language tag, such as "en-GB"';
  if (grammar === 'URL')
    return /^\s*(javascript|data):/.test(text) || !/\S\s+\S/.test(text) ? undefined : 'a URL, with "%20" for a space';
  if (grammar === 'DateTime')
    return /^\s*[\dP-]/.test(text) ? undefined : 'a date, a time or a duration, such as "2030-01-31"';
  if (typeof grammar !== 'object' || Array.isArray(grammar)) return undefined;
  if ('enum' in grammar) {
    const fits = grammar.enum.some((option) => option.toLowerCase() === text.toLowerCase());
    return fits
      ? undefined
      : `one of ${grammar.enum
          .filter(Boolean)
          .map((option) => `"${option}"`)
          .join(', ')}`;
  }
  if (!('type' in grammar) || grammar.type !== 'integer') return undefined;
  const least = grammar.gte ?? (grammar.gt ?? -Infinity) + 1;
  return INTEGER.test(text) && Number(text) >= least ? undefined : `a whole number from ${least}`;
}

/** Elements that bring the state which their role needs. */
const HAS_NATIVE_STATE = /^(input|select|meter|progress|hr|h[1-6])$/;

function judgeRequired(
  spec: HtmlSpec,
  { plan }: RenderedElement,
  role: string,
  levels: RuleLevels,
): Verdict | undefined {
  // A separator needs a value only if it can be moved.
  if (plan.hasUnseenAttributes || HAS_NATIVE_STATE.test(plan.view.tag) || role === 'separator') return undefined;
  const missing = spec
    .listRequiredProperties(role)
    .find((name) => !plan.attributes.some((attribute) => attribute.name === name));
  return missing === undefined
    ? undefined
    : levels.verdict('aria-attribute', `the role "${role}" needs an "${missing}" attribute`);
}

function judgeRole(spec: HtmlSpec, text: string, levels: RuleLevels): Verdict | undefined {
  const isRole = (name: string): boolean =>
    name.startsWith('doc-') || (spec.roles.has(name) && !spec.roles.get(name)?.isAbstract);
  // Later words are fallbacks, so one that is known is enough.
  const [first, ...others] = text.toLowerCase().split(/\s+/).filter(Boolean);
  if (!first || isRole(first) || others.some(isRole)) return undefined;
  if (spec.roles.has(first))
    return levels.verdict('unknown-role', `"${first}" is an abstract role, which no element may have`);
  const match = closest(first, [...spec.roles.keys()].filter(isRole));
  return levels.verdict('unknown-role', `"${text}" is not an ARIA role${match ? ` (did you mean "${match}"?)` : ''}`);
}

/** Checks a known value against HTML's and ARIA's grammar for it. */
export function judgeValue(
  spec: HtmlSpec,
  element: RenderedElement,
  { plan, text }: RenderedAttribute,
  levels: RuleLevels,
): Verdict | undefined {
  const { name } = plan;
  const { view } = element.plan;
  if (name === 'role') return judgeRole(spec, text, levels) ?? judgeRequired(spec, element, text, levels);
  const aria = spec.aria.get(name);
  // ARIA reads an empty value as no value, and HTML allows a row span of 0.
  if (
    aria
      ? text === ''
      : view.namespace !== 'html' || plan.claimed || LENIENT.has(name) || (name === 'rowspan' && text === '0')
  )
    return undefined;
  const expected = expectation(aria ?? spec.findGrammar(view, name), text);
  return expected === undefined
    ? undefined
    : levels.verdict(
        aria ? 'aria-attribute' : 'attribute-value',
        `${name}="${text}" is not valid: it must be ${expected}`,
      );
}
