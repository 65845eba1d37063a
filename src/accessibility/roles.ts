import { findAttribute } from '../compose/possible-values';
import { listAncestors, type ComposedElement } from '../compose/tree';
import { ELEMENTS, GLOBAL_ARIA, type ElementSemantics } from '../html/spec-data';
import type { PlanElement } from '../plan/plan';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { isRole } from './aria-data';
import { isNotBlank, type AttributeStates } from './attribute-states';
import { whenFocusable, whenInDisabledFieldset } from './focus';

/** An element's role while `condition` holds. */
export interface RoleState {
  condition: Formula;
  /** `generic` for an element with no role, and `none` for a presentational one. Unset where it is not known. */
  role?: string;
  /** The `role` attribute gives it. */
  isExplicit: boolean;
}

/** What ARIA in HTML says of an element while `condition` holds. Unset where that depends on something unknown. */
export interface SemanticsState {
  condition: Formula;
  semantics?: ElementSemantics;
}

/** Inside these, a header or a footer is no landmark: https://w3c.github.io/html-aam/#el-header */
const SECTIONING = /^(article|aside|main|nav|section|complementary|navigation|region)$/;

/** The elements that a presentational list or table makes presentational too, with the owners that can. */
const OWNERS: Record<string, RegExp> = { li: /^(ul|ol|menu)$/ };
for (const tag of ['thead', 'tbody', 'tfoot', 'tr', 'td', 'th']) OWNERS[tag] = /^table$/;

/** The first word of a `role` attribute that is a role. The others are fallbacks. */
export function parseRole(text: string): string | undefined {
  const role = text.toLowerCase().split(/\s+/).find(isRole);
  return role === 'presentation' ? 'none' : role === 'image' ? 'img' : role;
}

/** The role that an element is written with, if that is the same in every state. */
export function findFixedRole(element: PlanElement): string | undefined {
  const attribute = findAttribute(element, 'role');
  return attribute?.value.kind === 'known' && !attribute.maybe ? parseRole(String(attribute.value.value)) : undefined;
}

/** The data keys its special cases by selector. This picks the first case whose selector has `part` in it. */
function pick(base: ElementSemantics, part: string): ElementSemantics {
  const found = Object.entries(base.conditions ?? {}).find(([selector]) => selector.includes(part));
  return { ...base, ...found?.[1] };
}

function describeInput(base: ElementSemantics, type: string, element: PlanElement): ElementSemantics {
  if (findAttribute(element, 'list') && /^(text|search|tel|url|email)$/.test(type)) return pick(base, ')[list]');
  if (type === 'checkbox' && findAttribute(element, 'aria-pressed')) return pick(base, '[aria-pressed]');
  return type === 'text' ? base : pick(base, `[type='${type}' i]`);
}

/** What ARIA in HTML says of an element, by the attributes that decide it. */
export function readSemantics(element: PlanElement, states: AttributeStates): SemanticsState[] {
  const { tag, namespace } = element.view;
  const base = (namespace === 'html' || tag === 'a' ? ELEMENTS.get(tag)?.aria : undefined) ?? { permittedRoles: true };
  const by = (
    name: string,
    choose: (text: string | undefined, isPresent: boolean) => ElementSemantics | undefined,
  ): SemanticsState[] =>
    states.read(element, name).map(({ condition, presence, text }) => ({
      condition,
      semantics: presence === 'maybe' ? undefined : choose(text, presence === 'present'),
    }));
  switch (tag) {
    case 'a':
    case 'area':
      return by('href', (_, isPresent) => (isPresent ? base : pick(base, ':not([href])')));
    case 'img': {
      const isNamed = findAttribute(element, 'aria-label') ?? findAttribute(element, 'aria-labelledby');
      return by('alt', (text) => (text === '' && !isNamed ? pick(base, '[alt=""]') : base));
    }
    case 'input':
      return by('type', (text, isPresent) =>
        isPresent && text === undefined
          ? undefined
          : describeInput(base, text?.trim().toLowerCase() || 'text', element),
      );
    case 'select': {
      const size = findAttribute(element, 'size')?.value;
      const isTall = size !== undefined && (size.kind !== 'known' || Number(size.value) > 1);
      return by('multiple', (_, isPresent) => (isPresent || isTall ? pick(base, '[multiple]') : base));
    }
    default:
      return [{ condition: TRUE, semantics: base }];
  }
}

/** The implicit role of an element whose ancestors or name decide it. `role` is what it would be otherwise. */
function placeRole(element: ComposedElement, role: string, states: AttributeStates): string | undefined {
  const { tag, plan } = element;
  const owners = Object.hasOwn(OWNERS, tag) ? OWNERS[tag] : undefined;
  const owner = owners && listAncestors(element).find((ancestor) => owners.test(ancestor.tag));
  const ownerRole = owner && findFixedRole(owner.plan);
  if (ownerRole === 'none') return 'none';
  if (owner && !ownerRole && findAttribute(owner.plan, 'role')) return undefined;
  switch (tag) {
    case 'td':
      return owner && (ownerRole?.endsWith('grid') ? 'gridcell' : 'cell');
    case 'th':
      return states.surely(plan, 'scope', (text) => text.startsWith('row')) === TRUE ? 'rowheader' : 'columnheader';
    case 'option':
      return 'option';
    case 'header':
    case 'footer':
      return listAncestors(element).some((one) => SECTIONING.test(findFixedRole(one.plan) ?? one.tag))
        ? 'generic'
        : role;
    case 'section':
    case 'form': {
      const isNamed = ['aria-label', 'aria-labelledby', 'title'].some(
        (name) => findAttribute(plan, name) && states.possibly(plan, name, isNotBlank) !== FALSE,
      );
      return isNamed ? (tag === 'form' ? 'form' : 'region') : 'generic';
    }
    default:
      return role;
  }
}

/** The roles that an element has with no `role` attribute: https://w3c.github.io/html-aam/#html-element-role-mappings */
export function readImplicitRoles(element: ComposedElement, states: AttributeStates): RoleState[] {
  return readSemantics(element.plan, states).map(({ condition, semantics }) => {
    const role = semantics && placeRole(element, parseRole(semantics.implicitRole || '') ?? 'generic', states);
    return { condition, role, isExplicit: false };
  });
}

/** When a browser ignores `role="none"`: https://w3c.github.io/aria/#conflict_resolution_presentation_none */
export function whenPresentationConflicts(element: ComposedElement, states: AttributeStates): Formula {
  const { plan } = element;
  const { logic } = states;
  const globals = plan.attributes.filter(({ name }) => GLOBAL_ARIA.has(name) && name !== 'aria-hidden');
  return logic.any([
    logic.and(whenFocusable(plan, states), logic.not(whenInDisabledFieldset(element, states))),
    ...globals.map(({ name }) => states.surely(plan, name, (text) => text !== '')),
  ]);
}

/** The conditions exclude each other, and one always holds. */
export function readRoles(element: ComposedElement, states: AttributeStates): RoleState[] {
  const { logic } = states;
  const implicitWhile = (holds: Formula): RoleState[] =>
    readImplicitRoles(element, states).map((state) => ({ ...state, condition: logic.and(holds, state.condition) }));
  const roles = states.read(element.plan, 'role').flatMap(({ condition, presence, text }): RoleState[] => {
    if (presence !== 'absent' && text === undefined) return [{ condition, isExplicit: true }];
    const role = parseRole(text ?? '');
    if (!role) return implicitWhile(condition);
    const conflicts = role === 'none' ? whenPresentationConflicts(element, states) : FALSE;
    const explicit = { condition: logic.and(condition, logic.not(conflicts)), role, isExplicit: true };
    return conflicts === FALSE ? [explicit] : [explicit, ...implicitWhile(logic.and(condition, conflicts))];
  });
  return roles.filter(({ condition }) => condition !== FALSE);
}
