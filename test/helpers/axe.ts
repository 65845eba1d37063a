import axe from 'axe-core';

/** Each kind of defect, with the rules of axe-core that find it and those of ours. */
const KINDS: Record<string, { axe: string; ours: string }> = {
  name: {
    axe: `aria-command-name aria-dialog-name aria-input-field-name aria-meter-name aria-progressbar-name aria-tab-name
      aria-toggle-field-name button-name empty-heading image-alt input-button-name label link-name role-img-alt select-name svg-img-alt`,
    ours: 'accessible-name control-name empty-heading text-content wcag/h30 wcag/h36 wcag/h37',
  },
  context: { axe: 'aria-required-children aria-required-parent', ours: 'aria-context' },
  nested: { axe: 'nested-interactive', ours: 'nested-interactive' },
  hidden: { axe: 'aria-hidden-focus', ours: 'hidden-focusable' },
  attribute: { axe: 'aria-allowed-attr', ours: 'aria-attribute' },
};

function findKind(side: 'axe' | 'ours', rule: string): string[] {
  return Object.keys(KINDS).filter((kind) => KINDS[kind][side].split(/\s+/).includes(rule));
}

/** The kinds of defect among some of our rules' ids. */
export function toKinds(rules: string[]): string[] {
  return [...new Set(rules.flatMap((rule) => findKind('ours', rule)))].sort();
}

/** The kinds of defect that axe-core is sure of in an element of the document, and those that it leaves to a person. */
export async function runAxe(element: Element): Promise<{ sure: string[]; unsure: string[] }> {
  const runOnly = Object.values(KINDS).flatMap((kind) => kind.axe.split(/\s+/));
  const { violations, incomplete } = await axe.run(element, { runOnly, preload: false, selectors: false });
  const kinds = (results: axe.Result[]) => [...new Set(results.flatMap(({ id }) => findKind('axe', id)))].sort();
  // jsdom has no layout, so axe-core cannot rule out an open modal, which is all that it is unsure of there.
  const hidden = incomplete.filter(({ id }) => id === 'aria-hidden-focus');
  return { sure: kinds([...violations, ...hidden]), unsure: kinds(incomplete) };
}

/** The same for HTML that may be wrongly nested, and so is given as nodes. */
export async function runAxeOnCopy(element: Element): ReturnType<typeof runAxe> {
  const main = document.body.appendChild(document.createElement('main'));
  main.append(element);
  try {
    return await runAxe(main);
  } finally {
    main.remove();
  }
}
