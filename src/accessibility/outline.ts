import { locate } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import type { ComposedScope } from '../compose/scope';
import { getSpan, listAncestors, type ComposedElement, type ComposedNode, type ComposedTree } from '../compose/tree';
import type { OutlineEntry } from '../model/page';
import type { PlanElement } from '../plan/plan';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { chooseTranslation } from '../values/translated';
import type { Value } from '../values/value';
import { findFixedRole } from './roles';
import type { AccessibilityTree } from './tree';

/** https://w3c.github.io/aria/#landmark_roles */
const LANDMARK = /^(banner|complementary|contentinfo|form|main|navigation|region|search)$/;
const OUTLINE_TAG = /^(h[1-6]|aside|footer|form|header|main|nav|search|section)$/;
const MAX_NAME = 60;

/** A landmark or a heading, while `condition` holds. */
export interface Section {
  element: ComposedElement;
  role: string;
  /** When it has that role and is not hidden itself. */
  condition: Formula;
  /** When nothing around it hides it. */
  proviso: Formula;
  /** Of a heading, where it is known. */
  level?: number;
}

export function isLandmark(role: string): boolean {
  return LANDMARK.test(role);
}

function mayBeInOutline(element: PlanElement): boolean {
  const role = findFixedRole(element);
  if (role) return role === 'heading' || LANDMARK.test(role);
  const { tag } = element.view;
  if (tag === 'form' || tag === 'section')
    return element.attributes.some(({ name }) => /^(aria-label|title|role)/.test(name));
  return OUTLINE_TAG.test(tag) || findAttribute(element, 'role') !== undefined;
}

/** A child matters if it has a landmark or a heading. */
export const OUTLINE_SCOPE: ComposedScope = { mark: (node) => node.kind === 'element' && mayBeInOutline(node) };

function readLevel({ plan, tag }: ComposedElement, { states }: AccessibilityTree): number | undefined {
  const [only, other] = states.read(plan, 'aria-level');
  if (other || (only?.presence !== 'absent' && !Number(only?.text))) return undefined;
  return Number(only?.text) || Number(/^h(\d)$/.exec(tag)?.[1] ?? 2);
}

/** The landmarks and headings of a tree, in document order. */
export function listSections({ elements }: ComposedTree, tree: AccessibilityTree): Section[] {
  return elements
    .filter(({ plan }) => mayBeInOutline(plan))
    .flatMap((element) => {
      const exposure = tree.getExposure(element);
      return tree.getRoles(element).flatMap(({ role, condition: hasRole }): Section[] => {
        const condition = tree.states.logic.and(hasRole, exposure.condition);
        if (!role || condition === FALSE || (role !== 'heading' && !LANDMARK.test(role))) return [];
        return [
          {
            element,
            role,
            condition,
            proviso: exposure.proviso,
            level: role === 'heading' ? readLevel(element, tree) : undefined,
          },
        ];
      });
    });
}

function spellValue(value: Value): string {
  if (value.kind === 'concat') return value.parts.map(spellValue).join('');
  const translated = value.kind === 'symbol' && value.translations?.length === 1 && chooseTranslation(value);
  if (translated) return spellValue(translated);
  return value.kind === 'known' ? String(value.value ?? '') : '…';
}

function spellText(node: ComposedNode): string {
  if (node.kind === 'element') return node.children.map(spellText).join('');
  return node.kind === 'text' ? spellValue(node.plan.value) : '…';
}

/** The outline that the report shows of a page. */
export function describeOutline(sections: Section[]): OutlineEntry[] {
  const landmarks = new Set(sections.flatMap(({ element, role }) => (role === 'heading' ? [] : [element])));
  const seen = new Set<string>();
  /** The key of the last heading of each level, and at 0 that of the last landmark. */
  const open: string[] = [];
  return sections.flatMap(({ element, role, level, condition }) => {
    const place = locate(element.placement, getSpan(element), '');
    const label = findAttribute(element.plan, 'aria-label');
    const text = label ? spellValue(label.value) : role === 'heading' ? spellText(element) : '';
    const name = text.replace(/\s+/g, ' ').trim().slice(0, MAX_NAME) || undefined;
    const depth = listAncestors(element).filter((ancestor) => landmarks.has(ancestor)).length;
    // The items of a loop are listed once.
    const source = [
      role,
      place.component,
      ...[...element.placement.hosts, element].map((one) => getSpan(one).start),
    ].join();
    // So is a heading that several branches or uses repeat in one section.
    const rank = role === 'heading' ? (level ?? 2) : 0;
    const words = name?.includes('…') === false ? name : `${name} ${place.component} ${place.span.start}`;
    open.length = rank;
    const key = rank > 0 ? [...open, depth, words].join() : source;
    const isRepeat = seen.has(source) || seen.has(key);
    seen.add(source).add(key);
    open.push(key);
    if (isRepeat) return [];
    return [{ role, level, name, depth, isConditional: element.condition !== TRUE || condition !== TRUE, place }];
  });
}
