import { readTemplateWrites } from '../classes/template-writes';
import { findEntry } from '../libraries/lookup';
import { findProfile } from '../libraries/lookup';
import { mergeRoutines, type ClassModel } from '../model/class';
import type { Directive, LinkedDirective, LinkedProgram } from '../model/directive';
import { inherit } from '../model/inheritance';
import type { ProjectModel } from '../model/project';
import { visitNodes, type Note, type View, type ViewNode } from '../model/view';
import { UserError } from '../support/errors';
import { getOwn, assertDefined, getOrCreate } from '../support/records';
import { parseListeners } from '../template/handlers';
import { findHostTag, Selectors } from '../template/selectors';
import type { Compiler } from '../workspace/toolchain';
import { createDescription, linkDescription } from './descriptions';
import { TemplateMatcher, type DirectiveIndex } from './matcher';
import type { Templates } from './templates';
import { narrowShapes, typedNames } from './typed-names';
import { listPackagesByPrefix } from './unread';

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

/** Matches templates with their directives, and gathers all that some components use into one linked program. */
export class Linker implements DirectiveIndex {
  readonly linked: LinkedProgram;
  /** The directives that each linked one uses directly. */
  readonly dependencies = new Map<string, Set<string>>();
  readonly userDescriptions: Selectors<string>;
  private readonly resolved = new Map<string, Directive>();
  private readonly scopes = new Map<string, { selectors: Selectors<string>; isQueried(attribute: string): boolean }>();
  private readonly slots = new Map<string, Selectors<number>>();

  constructor(private readonly parts: LinkerParts) {
    this.linked = { directives: {}, safeReadGivesNull: parts.safeReadGivesNull };
    const entries = Object.entries(parts.elements).map(([selector, text]): [string, string] => {
      const description = {
        ...createDescription(`elements#${selector}`, selector, 'the "elements" option', text),
        selector,
      };
      const [problem] = parts.templates.of(description).problems ?? [];
      if (problem)
        throw new UserError(`The template for "${selector}" in the "elements" option is not valid. ${problem.message}`);
      this.resolved.set(description.id, description);
      return [selector, description.id];
    });
    this.userDescriptions = new Selectors(parts.compiler, entries);
  }

  /** Adds components to the linked program, with everything that they use at any depth. */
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
  resolve(id: string): Directive {
    const known = this.resolved.get(id);
    if (known) return known;
    let directive = this.read(assertDefined(this.parts.model.directives[id]));
    if (findEntry(directive, ({ attributePassers }) => attributePassers))
      directive = { ...directive, passesAttributes: true, effects: { attributes: [] }, host: {}, model: undefined };
    this.resolved.set(id, directive);
    if (directive.base) this.resolved.set(id, inherit(this.resolve(directive.base), directive));
    return assertDefined(this.resolved.get(id));
  }

  private read(entry: Directive): Directive {
    return entry.unread !== undefined && !entry.searched ? this.parts.complete(entry) : entry;
  }

  findView(component: Directive): View | undefined {
    const parsed = component.component && this.parts.templates.of(component);
    return parsed && !parsed.problems ? parsed.view : undefined;
  }

  getSlotSelectors({ id }: Directive, { slots }: View): Selectors<number> {
    return getOrCreate(this.slots, id, () => {
      const entries = slots.map((select, index): [string, number] => [select, index]);
      return new Selectors(
        this.parts.compiler,
        entries.filter(([select]) => select !== '*'),
      );
    });
  }

  findHost(id: string): { tag: string; inputs: string[] } | undefined {
    const { compiler, model } = this.parts;
    if (!getOwn(model.directives, id)) return undefined;
    const { selector, inputs } = this.resolve(id);
    // https://angular.dev/api/core/createComponent
    const tag = selector ? (findHostTag(compiler, selector.split(',')[0] ?? '') ?? 'div') : 'ng-component';
    return { tag: tag.toLowerCase(), inputs: Object.keys(inputs) };
  }

  findLibraryDescription(directive: Directive): string | undefined {
    const entry = findEntry(directive, ({ descriptions }) => descriptions);
    if (!entry) return undefined;
    const id = `${directive.id} description`;
    // It has the inputs of the class, so that a remedy can name them. Only the class is given them.
    const { name, file, selector, inputs } = directive;
    return getOrCreate(this.resolved, id, () => ({
      ...createDescription(id, name, file, entry.template),
      selector,
      inputs,
    })).id;
  }

  private createMatcher(owner: Directive, key: string): TemplateMatcher {
    const { compiler, model } = this.parts;
    const { selectors, isQueried } = getOrCreate(this.scopes, key, () => {
      const directives = (getOwn(model.scopes, key)?.directives ?? []).flatMap((id) => model.directives[id] ?? []);
      const entries = directives.flatMap(({ selector, id }): [string, string][] => (selector ? [[selector, id]] : []));
      const queried = new Map<string, boolean>();
      const isRead = (attribute: string): boolean =>
        listPackagesByPrefix(directives, attribute).some(
          (stub) =>
            findProfile(stub)?.computedAttributes?.includes(attribute) ||
            this.read(model.directives[stub.id] ?? stub).effects.reads?.includes(attribute),
        );
      return {
        selectors: new Selectors(compiler, entries),
        isQueried: (name: string) => getOrCreate(queried, name, () => isRead(name)),
      };
    });
    return new TemplateMatcher(this, owner, selectors, isQueried);
  }

  /** The model of a class, with what its template and its host listeners write. */
  private addHandlers({ model, listeners = [] }: Directive, nodes: ViewNode[]): ClassModel | undefined {
    if (!model) return undefined;
    const written = readTemplateWrites(nodes, parseListeners(this.parts.compiler, listeners));
    return { ...model, handlers: mergeRoutines([model.handlers, written]) };
  }

  private linkOne(directive: Directive): LinkedDirective {
    const { compiler, model, templates } = this.parts;
    const linked: LinkedDirective = {
      ...directive,
      hostBindings: templates.parser.parseHost(directive.host),
      problems: [],
    };
    const { component, selector } = directive;
    const parsed = component && templates.of(directive);
    if (!component || !parsed || parsed.problems) {
      return {
        ...linked,
        model: this.addHandlers(directive, []),
        problems: parsed?.problems ?? [],
        unparsed: parsed?.text,
      };
    }

    const { text, view } = parsed;
    const matcher = this.createMatcher(directive, component.scope);
    visitNodes(view.nodes, (node) => {
      if (node.kind === 'template' || (node.kind === 'element' && !node.inert)) matcher.match(node);
    });
    this.dependencies.set(directive.id, matcher.dependencies);
    const names = typedNames(view, directive);
    const shapes = component.typed?.every((name) => names.has(name))
      ? directive.shapes
      : narrowShapes(directive.shapes, names);
    const scope = getOwn(model.scopes, component.scope);
    const atImports = (scope?.gaps ?? []).map(({ message, ...place }): Note => ({
      span: { start: 0, end: 0 },
      message,
      place,
    }));
    const template = {
      text,
      view,
      segments: component.template?.segments ?? [],
      scopeIsComplete: Boolean(directive.isDescription ?? scope?.complete),
      scopeSelectors: directive.origin === 'source' ? this.scopes.get(component.scope)?.selectors.entries : undefined,
      gaps: [...atImports, ...matcher.gaps.values()],
    };
    const whole = {
      ...linked,
      shapes,
      model: this.addHandlers(directive, view.nodes),
      template,
      hostTag: selector && findHostTag(compiler, selector),
    };
    return directive.isDescription ? linkDescription(whole) : whole;
  }
}
