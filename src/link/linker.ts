import { emptyDirective, type Directive, type LinkedDirective, type LinkedProgram } from '../model/directive';
import { inherit } from '../model/inheritance';
import { wholeFile } from '../model/positions';
import type { ProjectModel } from '../model/project';
import { visitNodes, type ElementNode, type TemplateNode, type MatchedDirective } from '../model/view';
import { UserError } from '../support/errors';
import { getOwn, assertDefined, getOrCreate } from '../support/records';
import { findHostTag, Selectors } from '../template/selectors';
import type { Compiler } from '../workspace/toolchain';
import { assignSlots } from './projection';
import type { Templates } from './templates';
import { narrowShapes, typedNames } from './typed-names';

export interface LinkerParts {
  model: ProjectModel;
  compiler: Compiler;
  templates: Templates;
  /** Reads the code of a library's directive. */
  complete(stub: Directive): Directive;
  /** From the `elements` option: a selector, and what such an element renders. */
  elements: Record<string, string>;
  safeReadGivesNull: boolean;
}

/** Matches templates with their directives, and gathers all that some components use into a world. */
export class Linker {
  readonly linked: LinkedProgram;
  /** The directives that each linked one uses directly. */
  readonly dependencies = new Map<string, Set<string>>();
  private readonly resolved = new Map<string, Directive>();
  private readonly scopes = new Map<string, Selectors<string>>();
  private readonly slots = new Map<string, Selectors<number>>();
  private readonly declared: Selectors<string>;

  constructor(private readonly parts: LinkerParts) {
    this.linked = { directives: {}, safeReadGivesNull: parts.safeReadGivesNull };
    const entries = Object.entries(parts.elements).map(([selector, text]): [string, string] => [
      selector,
      this.declare(selector, text),
    ]);
    this.declared = new Selectors(parts.compiler, entries);
  }

  /** Makes a component of an entry of the `elements` option. */
  private declare(selector: string, text: string): string {
    const id = `elements#${selector}`;
    const file = `the "elements" option`;
    const template = {
      file,
      inline: true,
      text,
      segments: wholeFile(file),
      declared: { file, line: 1, column: 1 },
      preserveWhitespaces: false,
    };
    const directive = {
      ...emptyDirective(id, selector, file, 'library'),
      selector,
      component: { scope: id, template },
    };
    const [problem] = this.parts.templates.of(directive).problems ?? [];
    if (problem)
      throw new UserError(`The template for "${selector}" in the "elements" option is not valid. ${problem.message}`);
    this.resolved.set(id, directive);
    return id;
  }

  /** Adds components to the world, with everything that they use at any depth. */
  link(ids: Iterable<string>): LinkedProgram {
    const waiting = new Set(ids);
    for (const id of waiting) {
      if (!getOwn(this.linked.directives, id)) {
        this.dependencies.set(id, new Set());
        this.linked.directives[id] = this.linkOne(this.resolve(id));
      }
      for (const used of this.dependencies.get(id) ?? []) waiting.add(used);
    }
    return this.linked;
  }

  /** Lets components be linked again after their templates have changed. */
  forget(ids: Iterable<string>): void {
    for (const id of ids) {
      delete this.linked.directives[id];
      this.slots.delete(id);
    }
  }

  /** A directive with its code read and its base classes merged in. */
  private resolve(id: string): Directive {
    const known = this.resolved.get(id);
    if (known) return known;
    const entry = assertDefined(this.parts.model.directives[id]);
    const directive = entry.unread !== undefined && !entry.searched ? this.parts.complete(entry) : entry;
    this.resolved.set(id, directive);
    if (directive.base) this.resolved.set(id, inherit(this.resolve(directive.base), directive));
    return assertDefined(this.resolved.get(id));
  }

  private linkOne(directive: Directive): LinkedDirective {
    const { compiler, model, templates } = this.parts;
    const linked: LinkedDirective = {
      ...directive,
      hostBindings: templates.parser.parseHost(directive.host),
      problems: [],
    };
    const { component, selector } = directive;
    if (!component) return linked;
    const parsed = templates.of(directive);
    if (parsed.problems) return { ...linked, problems: parsed.problems, unparsed: parsed.text };

    const { text, view } = parsed;
    const scope = getOwn(model.scopes, component.scope);
    const selectors = getOrCreate(this.scopes, component.scope, () => {
      const entries = (scope?.directives ?? []).map((id): [string, string] => [
        model.directives[id]?.selector ?? '',
        id,
      ]);
      return new Selectors(
        compiler,
        entries.filter(([one]) => one),
      );
    });
    visitNodes(view.nodes, (node) => {
      if (node.kind === 'template' || (node.kind === 'element' && !node.inert))
        this.match(node, selectors, directive.id);
    });
    const names = typedNames(view, directive);
    const members = component.typed?.every((name) => names.has(name))
      ? { ...directive.members }
      : narrowShapes(directive.members, names);
    for (const name of view.writes) members[name] = { ...getOwn(members, name), assigned: true };
    const template = {
      text,
      view,
      segments: component.template?.segments ?? [],
      scopeIsComplete: Boolean(scope?.complete),
    };
    return { ...linked, members, template, hostTag: selector && findHostTag(compiler, selector) };
  }

  private match(node: ElementNode | TemplateNode, selectors: Selectors<string>, user: string): void {
    const selectable = node.kind === 'element' ? node : { ...node, tag: 'ng-template' };
    const matches = selectors.match(selectable);
    const hasTemplate = matches.some(({ target }) => this.resolve(target).component?.template);
    if (!hasTemplate) matches.unshift(...this.declared.match(selectable).slice(0, 1));
    node.directives = matches.flatMap(({ target, attributes }) => {
      const names = Object.keys(this.resolve(target).inputs);
      return this.matchWithHostDirectives(
        target,
        Object.fromEntries(names.map((name) => [name, name])),
        attributes,
        new Set(),
      );
    });
    const written = new Set([...node.attributes, ...node.bindings].map(({ name }) => name));
    for (const use of node.directives) {
      use.inputs = Object.fromEntries(Object.entries(use.inputs).filter(([name]) => written.has(name)));
      this.dependencies.get(user)?.add(use.directive);
    }
    const { members } = this.resolve(user);
    const outputs = matches.flatMap(({ target }) => {
      const { outputs: own = [], hostDirectives } = this.resolve(target);
      return [...own, ...hostDirectives.flatMap((host) => host.outputs ?? [])];
    });
    for (const handler of node.handlers ?? []) {
      handler.isOutput = outputs.includes(handler.name);
      handler.onlyStops = Boolean(handler.calls?.every((name) => getOwn(members, name)?.onlyStopsEvent));
    }
    const component = node.directives
      .map(({ directive }) => this.resolve(directive))
      .find((directive) => directive.component);
    const parsed = component && this.parts.templates.of(component);
    if (node.kind !== 'element' || !component || !parsed || parsed.problems) return;
    const { slots } = parsed.view;
    const entries = slots
      .map((select, index): [string, number] => [select, index])
      .filter(([select]) => select !== '*');
    assignSlots(
      node,
      slots,
      getOrCreate(this.slots, component.id, () => new Selectors(this.parts.compiler, entries)),
    );
  }

  /** A directive, after its host directives, whose bindings it can override. */
  private matchWithHostDirectives(
    id: string,
    inputs: Record<string, string>,
    selectedBy: string[],
    seen: Set<string>,
  ): MatchedDirective[] {
    if (seen.has(id)) return [];
    seen.add(id);
    const hosted = this.resolve(id).hostDirectives.flatMap((host) =>
      this.matchWithHostDirectives(host.directive, host.inputs, [], seen),
    );
    return [...hosted, { directive: id, inputs, selectedBy }];
  }
}
