import type { Directive } from '../model/directive';
import type { ElementNode, MatchedDirective, Note, TemplateNode, View } from '../model/view';
import { getOwn } from '../support/records';
import type { Match, Selectors } from '../template/selectors';
import { assignSlots } from './projection';
import { explainUnread } from './unread';
import { createOutletElements } from './outlets';

/** What matching needs to know of directives. */
export interface DirectiveIndex {
  resolve(id: string): Directive;
  /** Nothing, if the component has no template that parses. */
  findView(component: Directive): View | undefined;
  getSlotSelectors(component: Directive, view: View): Selectors<number>;
  /** The element that Angular makes for a component which code creates, and its inputs. */
  findHost(id: string): { tag: string; inputs: string[] } | undefined;
  /** The entries of the `elements` option. */
  userDescriptions: Selectors<string>;
  findLibraryDescription(directive: Directive): string | undefined;
}

/** Matches the nodes of one template with their directives. */
export class TemplateMatcher {
  readonly dependencies = new Set<string>();
  readonly gaps = new Map<string, Note>();

  constructor(
    private readonly index: DirectiveIndex,
    private readonly owner: Directive,
    private readonly selectors: Selectors<string>,
    private readonly isQueried: (attribute: string) => boolean,
  ) {}

  match(node: ElementNode | TemplateNode): void {
    const { index } = this;
    const isComponent = ({ target }: Match<string>): number => Number(Boolean(index.resolve(target).component));
    // Angular creates the component before the other directives, whose host attributes therefore win.
    const matches = this.selectors
      .match(node.kind === 'element' ? node : { ...node, tag: 'ng-template' })
      .sort((a, b) => isComponent(b) - isComponent(a));
    const written = new Set([...node.attributes, ...node.bindings].map(({ name }) => name));
    node.directives = matches.flatMap(({ target, attributes }) => {
      const inputs = Object.fromEntries(Object.keys(index.resolve(target).inputs).map((name) => [name, name]));
      return this.addHostDirectives({ directive: target, inputs, selectedBy: attributes }, new Set());
    });
    if (node.kind === 'element') this.describe(node);
    for (const use of node.directives) {
      use.inputs = Object.fromEntries(Object.entries(use.inputs).filter(([name]) => written.has(name)));
      this.dependencies.add(use.directive);
      this.noteUnread(use, node);
    }
    node.outletElements = createOutletElements(node, this.owner, (id) => index.findHost(id));
    for (const { directives } of node.outletElements?.elements ?? [])
      for (const use of directives) this.dependencies.add(use.directive);
    if (this.owner.origin === 'source') this.annotate(node, matches);
    const component = node.directives.map(({ directive }) => index.resolve(directive)).find((one) => one.component);
    const view = component && index.findView(component);
    if (node.kind === 'element' && component && view) assignSlots(node, view, index.getSlotSelectors(component, view));
  }

  /** A directive, after its host directives, whose bindings it can override. */
  private addHostDirectives(use: MatchedDirective, seen: Set<string>): MatchedDirective[] {
    if (seen.has(use.directive)) return [];
    seen.add(use.directive);
    const { hostDirectives } = this.index.resolve(use.directive);
    return [
      ...hostDirectives.flatMap(({ directive, inputs }) =>
        this.addHostDirectives({ directive, inputs, selectedBy: [] }, seen),
      ),
      use,
    ];
  }

  /** A description takes the place of a library's markup, and never of the project's own. The user's comes before ours. */
  private describe(node: ElementNode): void {
    const { index } = this;
    const directives = node.directives.map(({ directive }) => index.resolve(directive));
    const hasMarkup = (one: Directive): unknown =>
      one.origin === 'source'
        ? one.component?.template
        : index.findView(one)?.nodes.some(({ kind }) => kind !== 'slot');
    const shipped = directives.map((one) => index.findLibraryDescription(one));
    const [own] = index.userDescriptions.match(node);
    const isReplaced = (one: Directive, at: number): unknown => shipped[at] ?? (own && one.origin === 'library');
    if (directives.some((one, at) => hasMarkup(one) && !isReplaced(one, at))) return;
    const description = own?.target ?? shipped.find(Boolean);
    if (!description) return;
    const isNamed = ({ selectedBy }: MatchedDirective): boolean =>
      selectedBy.some((name) => own?.attributes.includes(name));
    node.directives.forEach(
      (use, at) =>
        (use.isDescribed = Boolean(shipped[at] ?? directives[at]?.component ?? directives[at]?.unread) || isNamed(use)),
    );
    node.directives.unshift({ directive: description, inputs: {}, selectedBy: own?.attributes ?? [] });
  }

  private noteUnread(use: MatchedDirective, { head }: ElementNode | TemplateNode): void {
    const directive = this.index.resolve(use.directive);
    if (use.isDescribed || this.gaps.has(directive.id)) return;
    const lacksTemplate = directive.origin === 'library' && directive.component && !this.index.findView(directive);
    const unread =
      directive.unread || lacksTemplate ? directive : directive.unreadBase && this.index.resolve(directive.unreadBase);
    if (unread) this.gaps.set(directive.id, { span: head, message: explainUnread(unread) });
  }

  /** Facts that only the rules on the project's own templates need. */
  private annotate(node: ElementNode | TemplateNode, matches: Match<string>[]): void {
    const outputs = matches.flatMap(({ target }) => {
      const { outputs: own = [], hostDirectives } = this.index.resolve(target);
      return [...own, ...hostDirectives.flatMap((host) => host.outputs ?? [])];
    });
    for (const handler of node.handlers ?? []) {
      handler.isOutput = outputs.includes(handler.name);
      handler.onlyStops = Boolean(
        handler.calls?.every((name) => getOwn(this.owner.model?.routines, name)?.onlyStopsEvent),
      );
    }
    for (const attribute of node.kind === 'element' ? node.attributes : []) {
      const { name } = attribute;
      const isTaken = node.directives.some(
        ({ inputs, selectedBy }) => Object.hasOwn(inputs, name) || selectedBy.includes(name),
      );
      attribute.isQueried = !isTaken && this.isQueried(name);
    }
  }
}
