import { createAccessibilityTree } from '../../accessibility/tree';
import { askContent, askHidden, askAny, createDoubt, doubtOf } from '../../compose/doubts';
import { REFERENCE_SCOPE, splitReference } from '../../compose/ids';
import { isLibrary } from '../../compose/places';
import { findAttribute, isKnown } from '../../compose/possible-values';
import { findTemplateUnderTest, type ComposedElement } from '../../compose/tree';
import { findDialogMethod, type DialogMethod } from '../../libraries/lookup';
import type { Doubt } from '../../model/diagnostic';
import type { Overlay } from '../../model/overlay';
import { identifyContainer, mayHideTitle, nameContent } from '../../overlays/container-component';
import { closest } from '../../support/suggest';
import { accessibleName } from '../accessible-name';
import type { Rule, RuleContext, RuleReport } from '../rule';

function advise({ label, labelledBy, title }: DialogMethod): string {
  const ways = [
    title && `mark its heading with ${title.selector}`,
    labelledBy && `pass the id of its heading as "${labelledBy}" in the config`,
    label && `pass a name as "${label}" in the config`,
  ];
  return ways.filter(Boolean).slice(0, 2).join(', or ');
}

/** For a reference that leads to no element. */
function describeMissingTarget(
  container: ComposedElement,
  id: string,
  { tree, values }: RuleContext,
): Partial<RuleReport> {
  const { depth = 0 } = container.placement.member ?? {};
  const inside = tree.nodes.filter(
    (node) => !isLibrary(node.placement) && (findTemplateUnderTest(node).member?.depth ?? 0) > depth,
  );
  const ids = inside.flatMap((node) => (node.kind === 'element' ? values.ofAttribute(node.plan, 'id') : []));
  const match = closest(
    id,
    ids.filter(isKnown).map(({ text }) => text),
  );
  const hidden = askAny(
    inside,
    (node) => doubtOf(node.kind === 'element' ? askContent(node) : askHidden(node)) ?? false,
  );
  const isBound = ids.some((one) => !isKnown(one) && !one.isForeign);
  return {
    hint: match ? `did you mean "${match}"?` : `give its heading id="${id}"`,
    doubt: match
      ? undefined
      : isBound
        ? createDoubt(container, 'Its content has an id that is not constant')
        : doubtOf(hidden),
  };
}

function findDoubt(container: ComposedElement, overlay: Overlay, { linked }: RuleContext): Doubt | undefined {
  if (overlay.container.isOpen)
    return createDoubt(
      container,
      'The config of this call cannot be read',
      'write the name in an object literal at the call',
    );
  const hidesTitle = findDialogMethod(overlay.container).title && mayHideTitle(overlay, linked);
  return hidesTitle ? createDoubt(container, 'An outlet or code inserts content that is not known') : undefined;
}

function check(container: ComposedElement, overlay: Overlay, context: RuleContext): void {
  const entry = findDialogMethod(overlay.container);
  const { references, names } = context.share(createAccessibilityTree);
  const subject = `the dialog of ${nameContent(overlay)}`;
  const attribute = findAttribute(container.plan, 'aria-labelledby');
  const ids = attribute ? splitReference(attribute, container.plan, context.values) : [];
  const missing = ids.filter((id) => references.findTargets(id, container).found.length === 0);
  const common = { hint: advise(entry), needsPage: true, defect: 'name' };
  // A dialog that its library gives no way to name is the library's fault.
  if (findAttribute(container.plan, 'aria-label') || !common.hint) return;
  if (missing[0] && missing.length === ids.length) {
    const { text } = missing[0];
    const message = `${subject} has no accessible name: "${entry.labelledBy}" refers to the id "${text}", which no element has`;
    context.report(container, { ...common, message, ...describeMissingTarget(container, text, context) });
    return;
  }
  context.report(container, {
    ...common,
    message: `${subject} has no accessible name`,
    ...(attribute
      ? {
          hint: 'give its heading a text in every state',
          condition: context.logic.not(names.compute(container, false).condition),
        }
      : {
          doubt: findDoubt(container, overlay, context),
          // A title names the dialog for every call.
          cause: entry.title && { key: `dialog title ${JSON.stringify(overlay.content)}` },
          series: `dialogs of ${overlay.container.method} with no name`,
        }),
  });
}

/** What `accessible-name` asks of a dialog that code opens: https://w3c.github.io/aria/#dialog */
export const dialogName: Rule = {
  ...accessibleName,
  scope: REFERENCE_SCOPE,
  create(context) {
    const overlay = context.page?.overlay;
    const id = overlay && identifyContainer(overlay);
    return {
      element(element) {
        if (overlay && element.plan.owner.directive.id === id) check(element, overlay, context);
      },
    };
  },
};
