import type ts from 'typescript';
import { inheritModel, START_UP_HOOKS, type ClassModel } from '../model/class';
import { emptyDirective, type Directive, type Effects } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { listOwnEvents } from '../model/events';
import { mergeEffects } from '../model/inheritance';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { traceAncestry } from '../classes/bases';
import { readPlatformValues } from '../classes/platform';
import { readClass } from '../classes/class-reader';
import { readInjectedParameter, readMemberQueries, readProviders } from '../classes/injection';
import { DomWriteFinder } from '../classes/dom-writes';
import { readEffects } from '../classes/effects';
import { declaredDirective } from '../packages/library-index';
import { classifyTransform, readBindings, type Bindings } from '../classes/bindings';
import { readExportNames, usesShadowDom } from '../classes/metadata';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';
import { locateHostAttributes } from './host-places';
import { readStyles } from './styles';
import { locateTemplate, type ReadContext } from './template-source';

interface Own extends Bindings {
  hostDirectives: Directive['hostDirectives'];
  effects: Effects;
  model: ClassModel;
  listeners: string[];
}

/** In the project's own classes, code is followed only where an input, a query or a host attribute can reach it. */
function dependsOnUse({ inputs }: Bindings, queries: ClassModel['queries'], effects: Effects): boolean {
  const touchesAttributes = effects.attributes.length > 0 || effects.removes || effects.reads;
  return Object.keys(inputs).length + Object.keys(queries).length > 0 || Boolean(touchesAttributes);
}

function runsAtStartUp(routine: string): boolean {
  return /^(constructor$|get |set |transform )/.test(routine) || START_UP_HOOKS.includes(routine);
}

/** Reads classes into the model's directives, each once. */
export class DirectiveReader {
  private readonly directives = new Map<ts.Node, Directive | undefined>();
  private readonly own = new Map<ts.Node, Own>();
  private readonly ids = new Set<string>();

  constructor(
    private readonly syntax: Syntax,
    private readonly model: ProjectModel,
    private readonly readContext: ReadContext,
  ) {}

  get workspaceRoot(): string {
    return this.readContext.workspaceRoot;
  }

  findClass(reference: ts.Node | undefined): ts.ClassLikeDeclaration | undefined {
    const declaration = reference && this.syntax.findDeclaration(reference);
    return declaration && this.syntax.ts.isClassLike(declaration) ? declaration : undefined;
  }

  /** The fields of a class's `@Component` or `@Directive`. */
  readMetadata(owner: ts.ClassLikeDeclaration): Map<string, ts.Expression> | undefined {
    const { syntax } = this;
    return syntax.readFields((syntax.decorator(owner, 'Component') ?? syntax.decorator(owner, 'Directive'))?.[0]);
  }

  readDirective(owner: ts.ClassLikeDeclaration): Directive | undefined {
    if (this.directives.has(owner)) return this.directives.get(owner);
    // Stored first, so that host directives that name each other do not recurse for ever.
    this.directives.set(owner, undefined);
    const read = owner.getSourceFile().isDeclarationFile ? this.fromDeclaration(owner) : this.fromSource(owner);
    const directive = read && (this.model.directives[read.id] ??= read);
    // A stub made from another library's code has no inputs, so fill it in from the declaration file.
    if (directive?.unread !== undefined) Object.assign(directive, read);
    this.directives.set(owner, directive);
    return directive;
  }

  private fromDeclaration(owner: ts.ClassLikeDeclaration): Directive | undefined {
    const stub = declaredDirective(this.syntax, owner, this.readContext.workspaceRoot);
    const base = stub && this.findClass(this.syntax.findBase(owner));
    return stub && { ...stub, inputs: { ...(base && this.readDirective(base)?.inputs), ...stub.inputs } };
  }

  private fromSource(owner: ts.ClassLikeDeclaration): Directive | undefined {
    const { syntax, readContext } = this;
    const isComponent = syntax.decorator(owner, 'Component') !== undefined;
    if (!isComponent && !syntax.decorator(owner, 'Directive')) return undefined;
    const name = owner.name?.text ?? 'default';
    const file = relativePath(readContext.workspaceRoot, owner.getSourceFile().fileName);
    // Two functions in one file can each declare a class of the same name.
    const id = this.ids.has(`${file}#${name}`) ? `${file}#${name}@${owner.pos}` : `${file}#${name}`;
    this.ids.add(id);

    const { classes, declared, isPartial } = traceAncestry(syntax, owner);
    const chain = classes.map((one) => getOrCreate(this.own, one, () => this.readOwn(one)));
    const base = declared && this.readDirective(declared)?.id;
    const model = chain.map((one) => one.model).reduce(inheritModel);
    const fields = this.readMetadata(owner);
    return {
      ...emptyDirective(id, name, file, 'source'),
      base,
      selector: constantString(syntax, fields?.get('selector')),
      inputs: Object.assign({}, ...chain.map(({ inputs }) => inputs)) as Directive['inputs'],
      outputs: chain.flatMap(({ outputs }) => outputs),
      exportAs: readExportNames(syntax, fields),
      hostPlaces: Object.fromEntries(
        classes.flatMap((one) =>
          Object.entries(locateHostAttributes(syntax, one, this.readMetadata(one), readContext.workspaceRoot)),
        ),
      ),
      host: Object.assign({}, ...chain.map(({ host }) => host)) as Directive['host'],
      hostDirectives: chain.flatMap(({ hostDirectives }) => hostDirectives),
      listeners: chain.flatMap(({ listeners }) => listeners),
      model: { ...model, isPartial: isPartial || (declared && !base) },
      provides: readProviders(syntax, name, fields),
      effects: mergeEffects(chain.map(({ effects }) => effects)),
      component: isComponent
        ? {
            scope: id,
            shadowDom: usesShadowDom(syntax, fields),
            styles: readStyles(syntax, owner, fields, readContext.workspaceRoot),
            ...locateTemplate(syntax, owner, name, fields, readContext),
          }
        : undefined,
    };
  }

  /** `'member: alias'`, as a pair. */
  private namesIn(node: ts.Expression | undefined): [string, string] {
    const [member = '', alias = member] = (constantString(this.syntax, node) ?? '')
      .split(':')
      .map((name) => name.trim());
    return [member, alias];
  }

  private readOwn(owner: ts.ClassLikeDeclaration): Own {
    const { syntax } = this;
    const own = readBindings(syntax, owner);
    const fields = this.readMetadata(owner);
    for (const item of syntax.readItems(fields?.get('inputs'))) {
      const options = syntax.readFields(item);
      const [member, alias] = this.namesIn(options?.get('name') ?? item);
      own.inputs[constantString(syntax, options?.get('alias')) ?? alias] = {
        member,
        transform: classifyTransform(options?.get('transform')),
      };
    }
    const listOutputs = (list: ts.Expression | undefined): string[] =>
      syntax.readItems(list).map((item) => this.namesIn(item)[1]);
    own.outputs.push(...listOutputs(fields?.get('outputs')));
    const queries = readMemberQueries(syntax, owner);
    const finder = new DomWriteFinder(syntax, queries, owner);
    const effects = readEffects(syntax, owner, finder);
    const isFollowed = dependsOnUse(own, queries, effects);
    const model = readClass(owner, {
      syntax,
      finder,
      queries,
      className: owner.name?.text ?? 'mixin',
      inject: (parameter) => readInjectedParameter(syntax, parameter),
      isWorthReading: (name, isComputed) => isFollowed && (isComputed || runsAtStartUp(name)),
    });
    model.platformValues = readPlatformValues(syntax, owner);
    const listeners: string[] = [];
    for (const [name, value] of syntax.readFields(fields?.get('host')) ?? []) {
      const text = constantString(syntax, value);
      if (name.startsWith('(')) {
        (effects.listens ??= []).push(...listOwnEvents([name.slice(1, -1)]));
        listeners.push(text ?? '');
      } else if (text === undefined) effects.attributes.push(name.replace(/^\[(attr\.)?|\]$/g, ''));
      else own.host[name] = text;
    }
    const hostDirectives = syntax.readItems(fields?.get('hostDirectives')).flatMap((item) => {
      const options = syntax.readFields(item);
      const target = this.findClass(syntax.follow(options?.get('directive') ?? item));
      const directive = target && this.readDirective(target)?.id;
      const inputs = Object.fromEntries(
        syntax.readItems(options?.get('inputs')).map((input) => this.namesIn(input).reverse()),
      );
      if (!directive) effects.attributes.push('*');
      return directive ? [{ directive, inputs, outputs: listOutputs(options?.get('outputs')) }] : [];
    });
    return { ...own, hostDirectives, effects, model, listeners };
  }
}
