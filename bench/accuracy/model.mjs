// Compares what our accessibility tree allows with what Chromium computed.
import axe from 'axe-core';

const { ariaRoles } = axe.utils.getStandards();

/** Roles that the two sides spell differently, or that both stand for an element with no meaning. */
const SAME_ROLES = { image: 'img', none: 'generic', sectionfooter: 'generic', sectionheader: 'generic' };
/** Chromium leaves out an element for these reasons because it has no role. For the others, it gives none. */
const ROLELESS = /^(uninteresting|presentationalRole|emptyAlt)$/;

function normalise(role) {
  return Object.hasOwn(SAME_ROLES, role) ? SAME_ROLES[role] : role;
}

/** The element's role in ARIA's terms. Nothing where Chromium has a role of its own, as for a label or a layout table. */
function readRole({ ignoredFor, role, isAriaRole }) {
  if (ignoredFor) return ignoredFor.some((reason) => ROLELESS.test(reason)) ? 'generic' : undefined;
  return isAriaRole ? normalise(role) : undefined;
}

function compareRole(node, beliefs) {
  const actual = readRole(node);
  const roles = new Set(beliefs.flatMap((belief) => belief.roles.map(normalise)));
  // Chromium calls every form a form, and makes only a named one a landmark, as we do.
  const isPlainForm = actual === 'form' && node.name === '' && roles.has('generic');
  // It also leaves out a <tbody>, whose role adds nothing to its table.
  const isPlainBody = node.ignoredFor && roles.has('rowgroup');
  if (!actual || roles.has(null) || roles.has(actual) || isPlainForm || isPlainBody) return undefined;
  return { aspect: 'role', actual, believed: [...roles].sort().join(' or ') };
}

/** Only for a role that needs a name: the tree is not asked about the names of others. */
function compareName(node, beliefs) {
  const role = readRole(node);
  const { accessibleNameRequired, nameFromContent } = ariaRoles[role] ?? {};
  if (!accessibleNameRequired && role !== 'heading') return undefined;
  // Chromium takes the glyph of an icon font, which a style sheet adds, as a name. It says nothing to a listener.
  const name = node.name.replace(/\p{Private_Use}/gu, '').trim();
  const excluded = name === '' ? 'always' : 'never';
  if (!beliefs.every((belief) => (nameFromContent ? belief.nameWithContent : belief.name) === excluded))
    return undefined;
  return { aspect: 'name', actual: name === '' ? 'no name' : `"${name}"`, believed: `${excluded} named` };
}

function compareFocus({ ignoredFor, isFocusable, scrolls, tag }, beliefs) {
  // An option takes the focus only as a part of its select.
  if (ignoredFor || tag === 'option' || (isFocusable && scrolls)) return undefined;
  const excluded = isFocusable ? 'never' : 'always';
  if (!beliefs.every(({ focus }) => focus === excluded)) return undefined;
  return { aspect: 'focus', actual: isFocusable ? 'focusable' : 'not focusable', believed: `${excluded} focusable` };
}

/** `compared` and `unmodelled` count elements by place and part. The second are those that our tree does not have. */
export function compareModel(states, beliefs) {
  const [compared, unmodelled, disagreements] = [new Set(), new Set(), new Map()];
  for (const { route, openedBy, nodes } of states) {
    for (const node of nodes) {
      const { place, part, tag } = node;
      const key = `${place} ${part}`;
      // Static classes tell apart the elements of a library that have the same path.
      const matching = (beliefs.get(key) ?? []).filter(({ classes }) =>
        classes.every((name) => node.classes.includes(name)),
      );
      (matching.length > 0 ? compared : unmodelled).add(key);
      if (matching.length === 0) continue;
      for (const found of [compareRole, compareName, compareFocus].flatMap((one) => one(node, matching) ?? [])) {
        const entry = { ...found, place, element: `<${tag}>`, part: part || undefined, route, openedBy };
        if (!disagreements.has(`${key} ${found.aspect}`)) disagreements.set(`${key} ${found.aspect}`, entry);
      }
    }
  }
  return {
    compared: compared.size,
    unmodelled: [...unmodelled].filter((key) => !compared.has(key)).length,
    disagreements: [...disagreements.values()],
  };
}
