import type { LinkedDirective, LinkedProgram, LinkedTemplate } from '../model/directive';
import { toSuggestion, type TemplateFix, type TreeChange } from '../model/fix';
import { visitNodes, type ElementNode } from '../model/view';
import { assertDefined } from '../support/records';
import { applyReplacements } from '../support/replacements';
import { listMessages } from '../template/messages';
import { Selectors, type Selectable } from '../template/selectors';
import { SyntaxTree } from '../template/syntax-tree';
import type { Compiler } from '../workspace/toolchain';

/** An element as Angular's selectors see it after a change, with the name that has changed. */
function applyChange(element: Selectable, change: TreeChange): [after: Selectable, name: string] | undefined {
  const { attributes } = element;
  if (change.kind === 'wrap') return [{ tag: change.tag, attributes: [] }, change.tag];
  if (change.kind === 'add attribute') {
    const name = change.name.replace(/^\[|\]$/g, '');
    const value = typeof change.value === 'string' ? change.value : '';
    return [{ ...element, attributes: [...attributes, { name, value, span: { start: 0, end: 0 } }] }, name];
  }
  const old = attributes.find(({ span }) => span.start === change.at);
  if (change.kind !== 'change attribute' || !old) return undefined;
  const changed = { ...old, name: change.name ?? old.name, value: change.value ?? old.value };
  return [{ ...element, attributes: attributes.map((one) => (one === old ? changed : one)) }, changed.name];
}

/** Checks the fixes of one template with the user's Angular compiler. */
export class FixCheck {
  private readonly template: LinkedTemplate;
  private readonly tree: SyntaxTree;
  private readonly elements = new Map<number | undefined, ElementNode>();
  /** The selectors of the directives in scope, and of the slots of the components in use. */
  private readonly selectors: Set<string>;

  constructor(
    private readonly compiler: Compiler,
    component: LinkedDirective,
    linked: LinkedProgram,
  ) {
    this.template = assertDefined(component.template);
    this.tree = new SyntaxTree(compiler, this.template.text, component.component?.template);
    this.selectors = new Set(this.template.scopeSelectors?.map(([selector]) => selector));
    visitNodes(this.template.view.nodes, (node) => {
      if (node.kind !== 'element') return;
      this.elements.set(node.head.start, node);
      const slots = node.directives.flatMap(
        ({ directive }) => linked.directives[directive]?.template?.view.slots ?? [],
      );
      for (const slot of slots) this.selectors.add(slot);
    });
  }

  /** Nothing, if the edits do other than the fix declares. A suggestion, if Angular makes more of them than that. */
  apply(fix: TemplateFix): TemplateFix | undefined {
    if (!this.tree.changesAsDeclared(fix.edits, fix.changes)) return undefined;
    if (!fix.isSafe) return fix;
    const selector = fix.changes.map((change) => this.findAffectedSelector(change)).find(Boolean);
    if (selector) return toSuggestion(fix, `it changes what Angular's selector \`${selector}\` matches`);
    return this.changesMessage(fix)
      ? toSuggestion(fix, 'it changes an i18n message, which would lose its translations')
      : fix;
  }

  /** A message has a placeholder for each element in it, and equal elements share one. */
  private changesMessage({ edits }: TemplateFix): boolean {
    const { text } = this.template;
    const isInMessage = ({ i18n, span }: ElementNode): boolean =>
      Boolean(i18n) && edits.some((edit) => span.start < edit.span.start && edit.span.start < span.end);
    if (![...this.elements.values()].some(isInMessage)) return false;
    const edited = applyReplacements(
      text,
      edits.map((edit) => ({ ...edit.span, text: edit.text })),
    );
    const kept = new Set(listMessages(this.compiler, edited));
    return listMessages(this.compiler, text).some((message) => !kept.has(message));
  }

  private findAffectedSelector(change: TreeChange): string | undefined {
    const before = this.elements.get(this.tree.findElement(change)) ?? { tag: 'ng-container', attributes: [] };
    const [after, name = ''] = applyChange(before, change) ?? [];
    if (!after) return undefined;
    return [...this.selectors].find((selector) => {
      if (!selector.includes(name)) return false;
      const matcher = new Selectors(this.compiler, [[selector, true]]);
      return matcher.match(before).length !== matcher.match(after).length;
    });
  }
}
