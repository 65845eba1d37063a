import { ROLES } from '../../accessibility/aria-data';
import { createAccessibilityTree, type AccessibilityTree } from '../../accessibility/tree';
import { findAttribute } from '../../compose/possible-values';
import {
  findOutermostUse,
  getSpan,
  isOwn,
  listAncestors,
  whenRenderedWith,
  type ComposedElement,
} from '../../compose/tree';
import { removeAttribute, replaceValue, splitAttribute } from '../../edits/attributes';
import { createFix, createSuggestion } from '../../edits/patches';
import type { SharedCause } from '../../model/diagnostic';
import type { Patch, TemplateFix } from '../../model/fix';
import type { Attribute, Binding, Span } from '../../model/view';
import { dropRepeats } from '../../support/distinct';
import { getOrCreate } from '../../support/records';
import { FALSE, type Formula } from '../../values/formula';
import type { RuleContext, RuleReport } from '../rule';
import { findControl, hideIcon, isBesideText, isIcon } from './icons';
import { findSetter, type Setter } from '../../accessibility/naming-inputs';
import { findNameSetter } from '../../accessibility/name-remedies';
import type { NameRequirement } from '../../accessibility/name-requirements';
import { copyWords, nameByTooltip } from './tooltips';

/** An element that can lack a name that it needs. */
export interface Nameless {
  element: ComposedElement;
  requirement: NameRequirement;
  /** When it has a name. */
  named: Formula;
  report: RuleReport;
}

type Advice = Partial<Pick<RuleReport, 'hint' | 'fix' | 'cause' | 'impact' | 'series'>>;

/** The cause that the missing name of the element at `head` shares with what was meant to give it. */
export function identifyName(component: string, head: Span): SharedCause {
  return { key: `name ${component} ${head.start}` };
}

export function createNameCause(element: ComposedElement): SharedCause {
  const blamed = findOutermostUse(element) ?? element;
  return identifyName(blamed.placement.instance.directive.id, getSpan(blamed));
}

/** Advises on nameless elements by what stands around them: a control, a tooltip, or a label that missed its target. */
export class NameAdviser {
  private readonly tree: AccessibilityTree;
  private readonly source: string;
  /** The nameless icons in each control. */
  private readonly icons = new Map<ComposedElement | undefined, ComposedElement[]>();
  private readonly byElement: Map<ComposedElement, Nameless>;

  constructor(
    private readonly all: Nameless[],
    private readonly context: RuleContext,
  ) {
    this.tree = context.share(createAccessibilityTree);
    this.source = context.component.template?.text ?? '';
    this.byElement = new Map(all.map((one) => [one.element, one]));
    for (const { element, requirement, named } of all)
      if (named === FALSE && isIcon(element, requirement, this.tree))
        getOrCreate(this.icons, findControl(element, this.tree), () => []).push(element);
  }

  advise(nameless: Nameless): Advice {
    const { element, requirement, named } = nameless;
    if (named === FALSE && isIcon(element, requirement, this.tree)) {
      const series = element.plan.component && requirement.role === 'img' ? `<${element.tag}> with no name` : undefined;
      return { series, ...this.adviseIcon(nameless) };
    }
    return this.adviseLostLabel(nameless) ?? this.adviseMisplacedLabel(nameless) ?? this.adviseControl(nameless);
  }

  private adviseIcon(icon: Nameless): Advice {
    const { element, requirement, report } = icon;
    const isImage = requirement.role === 'img';
    const control = findControl(element, this.tree);
    const holder = control && this.byElement.get(control);
    if (holder && this.findStandIns(holder).includes(element))
      return { ...this.adviseControl(holder), cause: createNameCause(holder.element), series: undefined };
    const [title, patch] = ['Hide the icon from screen readers', hideIcon(this.source, element)];
    // The text says what the icon does, so a screen reader's user loses nothing today.
    if (control && this.tree.names.compute(control, true).condition !== FALSE) {
      const hint = `set aria-hidden="true" on it, as the <${(findOutermostUse(control) ?? control).tag}> has its own name`;
      return { hint, impact: 'conformance', fix: (isImage ? createFix : createSuggestion)(title, patch) };
    }
    const fix = this.nameByTooltip(icon, []);
    const hint = 'set aria-hidden="true" if it is decorative, or "aria-label" if it says something that no text does';
    return !fix && isBesideText(element, this.tree)
      ? { hint, impact: 'conformance', fix: createSuggestion(title, patch) }
      : { hint: isImage ? hint : report.hint, fix };
  }

  /** The nameless icons that a control shows only while it has no name itself. */
  private findStandIns({ element, named }: Nameless): ComposedElement[] {
    const { logic } = this.context;
    return (this.icons.get(element) ?? []).filter(
      (icon) => logic.and(named, whenRenderedWith(icon, element, logic)) === FALSE,
    );
  }

  private adviseControl(control: Nameless): Advice {
    const { element, named, report, requirement } = control;
    if (requirement.rule === 'wcag/h37') return { fix: this.nameByTooltip(control, []) ?? this.emptyBlankAlt(element) };
    const icons = dropRepeats(this.findStandIns(control), ({ plan }) => plan.view);
    const [icon] = icons;
    // A name on the control would replace the text that it has in other states.
    if (icon && named !== FALSE)
      return { hint: `give the <${icon.tag}> in it a name, with "${findSetter(icon.plan, 'aria-label').name}"` };
    const fix = this.nameByTooltip(
      control,
      icons.map((icon) => hideIcon(this.source, icon)),
    );
    return { fix, hint: icon ? `${report.hint}; then set aria-hidden="true" on the <${icon.tag}>` : report.hint };
  }

  private emptyBlankAlt(element: ComposedElement): TemplateFix | undefined {
    const alt = isOwn(element) ? findAttribute(element.plan, 'alt') : undefined;
    return alt && createSuggestion('Mark the image as decorative', replaceValue(this.source, element.plan, alt, ''));
  }

  private nameByTooltip({ element, requirement }: Nameless, more: Patch[]): TemplateFix | undefined {
    return nameByTooltip(element, requirement, more, this.context);
  }

  /** For the only nameless element in one that cannot take the name which it is given, or the label that points at it. */
  private adviseMisplacedLabel({ element, requirement }: Nameless): Advice | undefined {
    const target = findOutermostUse(element) ?? element;
    const wrapper = listAncestors(target).find((one) => isOwn(one) && this.holdsStrayLabel(one));
    const isInside = (one: Nameless): boolean => wrapper !== undefined && listAncestors(one.element).includes(wrapper);
    if (!wrapper || requirement.role === 'img' || this.all.some((one) => one.element !== element && isInside(one)))
      return undefined;
    const { attributes, bindings } = wrapper.plan.view;
    const written = [...attributes, ...bindings].find(({ name }) => /^aria-label(ledby)?$/.test(name));
    const name = written?.name ?? 'id';
    const setter = written && findNameSetter(element, name);
    if (!isOwn(element) && !setter) return undefined;
    const role = requirement.role && target.tag === wrapper.tag ? ` role="${requirement.role}"` : '';
    const hint = `move "${name}" from the <${wrapper.tag}> to the <${target.tag}${role}>`;
    return { hint, fix: written && setter && this.moveLabel(written, target, setter), cause: createNameCause(wrapper) };
  }

  /** For an `aria-label` that a host binding overwrites, or that stays on a host, where an input would take it. */
  private adviseLostLabel({ element }: Nameless): Advice | undefined {
    const target = findOutermostUse(element) ?? element;
    const { attributes, bindings, directives } = target.plan.view;
    const written = [...attributes, ...bindings].find(({ name }) => name === 'aria-label');
    const isAttribute = written && 'kind' in written && written.kind === 'attribute';
    if (!written || (!isAttribute && directives.some(({ inputs }) => 'aria-label' in inputs))) return undefined;
    const setter = findNameSetter(element, 'aria-label');
    if (setter?.kind !== 'input') return undefined;
    const hint = `set the input "${setter.name}" in place of ${splitAttribute(this.source, written.span).name}`;
    return { hint, fix: this.moveLabel(written, target, setter) };
  }

  private moveLabel(written: Attribute | Binding, target: ComposedElement, setter: Setter): TemplateFix | undefined {
    const { source } = this;
    const patch =
      written.i18n === undefined ? copyWords(source, target.plan, written, setter, written.name) : undefined;
    return createSuggestion(
      `Give the words of "${written.name}" to the control`,
      removeAttribute(source, written.span),
      patch,
    );
  }

  private holdsStrayLabel(element: ComposedElement): boolean {
    const { plan } = element;
    const isWritten = (name: string): boolean => /^(static|bound)$/.test(findAttribute(plan, name)?.origin ?? '');
    if (!['aria-label', 'aria-labelledby', 'id'].some(isWritten)) return false;
    if (!this.tree.getRoles(element).every(({ role = '' }) => ROLES.get(role)?.accessibleNameProhibited)) return false;
    if (isWritten('aria-label') || isWritten('aria-labelledby')) return true;
    const ids = this.context.values.ofAttribute(plan, 'id');
    return ids.some((id) => this.tree.references.findLabels(id, element).found.length > 0);
  }
}
