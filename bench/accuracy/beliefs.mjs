// What our accessibility tree allows for each element, over all states and all uses of its component.
import {
  createAccessibilityTree,
  FALSE,
  Positions,
  REFERENCE_SCOPE,
  TRUE,
  whenFocusable,
  whenPossiblyFocusable,
} from './checker.mjs';
import { formatPlace } from './marks.mjs';

function isWritten({ placement }) {
  return placement.instance.directive.origin === 'source';
}

/** As `locate` in page/elements.mjs does it for the DOM. */
function locate(element, getPositions) {
  const tags = [];
  let at = element;
  for (; at && !isWritten(at); at = at.parent) tags.unshift(at.tag.toLowerCase());
  if (!at || at.isOwnHost) return undefined;
  const position = getPositions(at.placement.instance.directive).place(at.plan.view.head.start);
  return `${formatPlace(position)} ${tags.join('>')}`;
}

/** `never`, `always` or `maybe`. */
function describeName(element, tree, isFromContent) {
  const { condition, missingTargets, missingLabels } = tree.names.compute(element, isFromContent);
  if (condition === TRUE) return 'always';
  // Another template may have the label or the target.
  return condition === FALSE && missingTargets.length + missingLabels.length === 0 ? 'never' : 'maybe';
}

function describeFocus({ plan }, { states }) {
  if (whenFocusable(plan, states) === TRUE) return 'always';
  return whenPossiblyFocusable(plan, states) === FALSE ? 'never' : 'maybe';
}

function describe(element, tree) {
  const { attributes } = element.plan.view;
  const classes = isWritten(element) ? '' : (attributes.find(({ name }) => name === 'class')?.value ?? '');
  return {
    classes: classes.split(/\s+/).filter(Boolean),
    // `null` is a role that is not known.
    roles: tree.getRoles(element).map(({ role }) => role ?? null),
    name: describeName(element, tree, false),
    nameWithContent: describeName(element, tree, true),
    focus: describeFocus(element, tree),
  };
}

/**
 * Gives the beliefs by place and part. There are several where a part stands for several elements, or where uses differ.
 * `stopped` are the components that a limit kept from being read.
 */
export async function readBeliefs(project) {
  const positions = new Map();
  const getPositions = ({ id }) => {
    if (!positions.has(id)) positions.set(id, new Positions(project.directives[id].template));
    return positions.get(id);
  };
  const found = new Map();
  const rule = {
    id: 'accuracy-beliefs',
    severity: 'warning',
    // Names ask about the ids in a child that a limit or a recursion has kept out of the tree.
    scope: REFERENCE_SCOPE,
    create: (context) => ({
      element(element) {
        const key = element.isInert ? undefined : locate(element, getPositions);
        if (!key) return;
        const belief = JSON.stringify(describe(element, context.share(createAccessibilityTree)));
        found.set(key, (found.get(key) ?? new Set()).add(belief));
      },
    }),
  };
  const { stopped } = await project.runRule(rule, project.components);
  const beliefs = new Map([...found].map(([key, texts]) => [key, [...texts].map((text) => JSON.parse(text))]));
  return { beliefs, stopped };
}
