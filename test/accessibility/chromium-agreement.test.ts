import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { listNameRequirements } from '../../src/accessibility/name-requirements';
import type { ReferenceContext } from '../../src/accessibility/references';
import { AccessibilityTree } from '../../src/accessibility/tree';
import { PossibleValues } from '../../src/compose/possible-values';
import type { LinkedProgram } from '../../src/model/directive';
import { TRUE } from '../../src/values/formula';
import { project } from '../helpers/bridge';
import { toSource } from '../helpers/markup-generator';
import { composeWhole, linkFolder } from '../helpers/planned-dom';
import { Random } from '../helpers/random';
import { describeInBrowser, temporaryFolder } from '../viewer/support/browser';

const TREES = Number(process.env.TREES ?? 150);

/** `@` stands for one of the tree's ids. */
const CONTAINERS = ['div', 'div', 'span', 'span', 'b', 'h2', 'nav', 'fieldset disabled', 'fieldset', 'label for="@"'];
const CONTROLS = [
  ...['button type="button"', 'button type="button" disabled', 'a href="/"', 'a', 'span role="button" tabindex="0"'],
  ...['span role="link"', 'div role="checkbox" aria-checked="true"', 'div role="heading"', 'div role="dialog"'],
  ...['button type="button" role="none"', 'h2 role="none"'],
];
const LEAVES = [
  ...['<input type="checkbox"#>', '<input type="text" value="v"#>', '<input type="text" value="v" placeholder="P"#>'],
  ...['<input type="radio" disabled#>', '<input type="submit"#>', '<input type="range"#>'],
  ...['<img src="a.png" alt="A"#>', '<img src="a.png" alt="A" role="presentation"#>', '<span role="img"#></span>'],
  ...['<svg role="img"#><title>S</title></svg>'],
  ...[
    '<svg role="img"#><path d="M0 0"></path></svg>',
    '<span#></span>',
    '<span#>text</span>',
    '<span popover#>tip</span>',
  ],
];
const EXTRAS = [
  ...['aria-label="L"', 'aria-label=" "', 'aria-labelledby="@"', 'aria-labelledby="@"', 'aria-labelledby="@ @"'],
  ...['hidden', 'aria-hidden="true"', 'style="display: none"', 'tabindex="-1"'],
];

/** A tree of up to a dozen elements, each with its number as its id. The parser leaves it as it is. */
function generate(random: Random): string {
  let count = 0;
  const attributes = (start: string, isInControl: boolean): string => {
    // A reference from inside a control back to it makes a cycle, which browsers cut in different places.
    const extra = (random.below(2) ? random.pick(EXTRAS) : '').replace(
      /@/g,
      isInControl ? random.pick(['full', 'empty']) : '@',
    );
    return ` id="e${count++}"${start.includes(extra.replace(/=.*/, '=')) ? '' : ` ${extra}`}`;
  };
  const node = (depth: number, isInControl: boolean): string => {
    if (random.below(7) === 0) return 'word';
    if (depth === 0 || count > 9 || random.below(3) === 0) {
      const leaf = random.pick(isInControl ? LEAVES.filter((one) => !one.startsWith('<input')) : LEAVES);
      // `hidden` does not hide SVG, but we take it at its word, as most style sheets do.
      return leaf.replace('#', () =>
        attributes(leaf, isInControl).replace(leaf.startsWith('<svg') ? / hidden$/ : /$^/, ''),
      );
    }
    const start = random.pick(isInControl ? ['span', 'b'] : random.below(2) ? CONTAINERS : CONTROLS);
    const head = start + attributes(start, isInControl);
    const isControl = isInControl || CONTROLS.includes(start) || /^(h2|label)/.test(start);
    return `<${head}>${random.some(0, 2, () => node(depth - 1, isControl)).join('')}</${start.split(' ')[0]}>`;
  };
  const nodes = random.some(2, 4, () => node(3, false)).join('');
  // Chromium ignores the placeholder of a field with an empty label, where the specification and axe-core take it.
  const markup = nodes.includes('<label') ? nodes.replaceAll(' placeholder="P"', '') : nodes;
  return (
    `<div>${markup}<span id="full">end</span><span id="empty"></span></div>`
      .replace(/@/g, () => `e${random.below(count)}`)
      // Chromium names a field that points at itself by what is typed into it. We take a value to be no name.
      .replace(/(<input[^>]* id="(\w+)") aria-labelledby="[^"]*\b\2\b[^"]*"/g, '$1')
  );
}

interface Verdict {
  role?: string;
  isFocusable: boolean;
  hasName?: boolean;
}

/** What we say of each element that we take to be in the accessibility tree. Of any other, nothing. */
function judge(linked: LinkedProgram, name: string): Map<string, Verdict | undefined> {
  const { planner, tree } = composeWhole(linked, name);
  const values = new PossibleValues(planner.context.evaluator.symbols);
  const context = { ...planner.context, values, tree, trees: [tree] } as unknown as ReferenceContext;
  const accessibility = new AccessibilityTree(context);
  const verdicts = new Map<string, Verdict | undefined>();
  for (const element of tree.elements) {
    const [id] = values.ofAttribute(element.plan, 'id');
    // A popover is judged as it is when open.
    if (!id || element.plan.attributes.some((one) => one.name === 'popover')) continue;
    const [requirement] = listNameRequirements(element, accessibility);
    const verdict = {
      role: accessibility.getRoles(element)[0]?.role,
      isFocusable: accessibility.whenFocusable(element) === TRUE,
      hasName: requirement && accessibility.names.compute(element, requirement.isFromContent).condition === TRUE,
    };
    verdicts.set(id.text, accessibility.getExposure(element).condition === TRUE ? verdict : undefined);
  }
  return verdicts;
}

/** Chromium's names for roles, where they are not ARIA's. */
const ROLES: Record<string, string> = { image: 'img', LabelText: 'generic', none: 'generic' };

async function askChromium(page: Page, markups: string[]): Promise<Map<string, Verdict>[]> {
  const session = await page.context().newCDPSession(page);
  const all = [];
  for (const markup of markups) {
    await session.send('Runtime.evaluate', { expression: `document.body.innerHTML = ${JSON.stringify(markup)}` });
    const { root } = await session.send('DOM.getDocument', { depth: -1 });
    const ids = new Map<number, string>();
    const visit = ({ backendNodeId, attributes = [], children = [] }: typeof root): void => {
      if (attributes.includes('id')) ids.set(backendNodeId, attributes[attributes.indexOf('id') + 1]);
      children.forEach(visit);
    };
    visit(root);
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    const verdicts = new Map<string, Verdict>();
    for (const { ignored, backendDOMNodeId = 0, role, name, properties = [] } of nodes) {
      const id = ids.get(backendDOMNodeId);
      if (!id || ignored) continue;
      verdicts.set(id, {
        role: ROLES[role?.value] ?? role?.value,
        isFocusable: properties.some((one) => one.name === 'focusable' && one.value.value),
        hasName: /\S/.test(name?.value ?? ''),
      });
    }
    all.push(verdicts);
  }
  return all;
}

/** Chromium leaves out an element with no role, or keeps it, as it sees fit. */
function describeVerdict(verdict: Verdict | undefined, comparesName: boolean): string {
  const { role = 'generic', isFocusable, hasName } = verdict ?? {};
  const name = comparesName ? (hasName ? 'named' : 'nameless') : '';
  return [role.replace('none', 'generic'), isFocusable ? 'focusable' : '', name].filter(Boolean).join(' ');
}

describeInBrowser('beside the accessibility tree of Chromium', (open) => {
  const site = temporaryFolder((folder) => {
    fs.writeFileSync(path.join(folder, 'index.html'), '<!DOCTYPE html><title>Trees</title>');
    fs.writeFileSync(path.join(folder, 'a.png'), '');
  });

  test('each element has the same role, focus and name', { timeout: 60_000 + TREES * 500 }, async () => {
    const markups = [
      '<div><button type="button" id="a" aria-owns="b"></button><span id="b">Save</span></div>',
      '<div><button type="button" id="a" aria-owns="b"></button><span id="b" hidden>Save</span></div>',
      '<div><label id="a">Name <input id="b" type="text"></label><label id="c"><input id="d" type="text"></label></div>',
      '<div><input id="a" type="checkbox" aria-label="Gift"><input id="b" type="checkbox"></div>',
      '<fieldset disabled><legend><input id="a" type="text"></legend><input id="b" type="text"></fieldset>',
      '<div><a id="a" href="/"><img src="a.png" role="presentation"></a><a id="b" href="/" title="T"></a></div>',
      ...Array.from({ length: TREES }, (_, seed) => generate(new Random(`chromium ${seed}`))),
    ];
    const components = markups.map((template, at) => ({ name: `T${at}`, selector: `x-t${at}`, template }));
    const files = components.map((one) => [`src/${one.name}.ts`, toSource([one])]);
    const linked = await linkFolder(project(Object.fromEntries(files)));
    const theirs = await askChromium((await open(site)).page, markups);

    const disagreements: string[] = [];
    const agreed = new Set<string>();
    for (const [at, markup] of markups.entries()) {
      for (const [id, verdict] of judge(linked, `T${at}`)) {
        const [ours, chromium] = [verdict, theirs[at].get(id)].map((one) =>
          describeVerdict(one, verdict?.hasName !== undefined),
        );
        if (ours === chromium) agreed.add(ours);
        else disagreements.push(`${id}: we say "${ours}", Chromium "${chromium}", in ${markup}`);
      }
    }
    expect(disagreements.sort((a, b) => a.length - b.length).join('\n')).toBe('');
    for (const role of ['button', 'link', 'textbox', 'checkbox'])
      for (const name of ['named', 'nameless']) expect(agreed).toContain(`${role} focusable ${name}`);
  });
});
