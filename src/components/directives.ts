import type ts from 'typescript';
import { emptyDirective, type Directive, type Effects, type ProjectModel } from '../model/directive';
import { mergeEffects } from '../model/inheritance';
import { relativePath } from '../support/paths';
import { remember } from '../support/records';
import { effectsOf } from './effects';
import { declaredDirective } from './library-index';
import { MemberReader, mergeMembers, transformOf, type ClassMembers } from './members';
import { constantString } from './strings';
import type { Syntax } from './syntax';
import { templateOf, type Surroundings } from './template-source';

interface Own extends ClassMembers {
  hostDirectives: Directive['hostDirectives'];
  effects: Effects;
}

/** Reads classes into the model's directives, each once. */
export class DirectiveReader {
  private readonly directives = new Map<ts.Node, Directive | undefined>();
  private readonly own = new Map<ts.Node, Own>();
  private readonly ids = new Set<string>();

  constructor(
    private readonly syntax: Syntax,
    private readonly model: ProjectModel,
    private readonly surroundings: Surroundings,
  ) {}

  classOf(reference: ts.Node | undefined): ts.ClassLikeDeclaration | undefined {
    const declaration = reference && this.syntax.declarationOf(reference);
    return declaration && this.syntax.ts.isClassLike(declaration) ? declaration : undefined;
  }

  /** The fields of a class's `@Component` or `@Directive`. */
  metadataOf(owner: ts.ClassLikeDeclaration): Map<string, ts.Expression> | undefined {
    const { syntax } = this;
    return syntax.fieldsOf((syntax.decorator(owner, 'Component') ?? syntax.decorator(owner, 'Directive'))?.[0]);
  }

  directiveOf(owner: ts.ClassLikeDeclaration): Directive | undefined {
    if (this.directives.has(owner)) return this.directives.get(owner);
    // Set first, so that host directives that name each other end.
    this.directives.set(owner, undefined);
    const read = owner.getSourceFile().isDeclarationFile ? this.fromDeclaration(owner) : this.fromSource(owner);
    const directive = read && (this.model.directives[read.id] ??= read);
    // A library's code may have named it first, which says less than its declaration file does.
    if (directive?.unread !== undefined) Object.assign(directive, read);
    this.directives.set(owner, directive);
    return directive;
  }

  private baseOf(owner: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration | undefined {
    return this.classOf(this.syntax.baseOf(owner));
  }

  private fromDeclaration(owner: ts.ClassLikeDeclaration): Directive | undefined {
    const stub = declaredDirective(this.syntax, owner, this.surroundings.workspaceRoot);
    const base = stub && this.baseOf(owner);
    return stub && { ...stub, inputs: { ...(base && this.directiveOf(base)?.inputs), ...stub.inputs } };
  }

  private fromSource(owner: ts.ClassLikeDeclaration): Directive | undefined {
    const { syntax, surroundings } = this;
    const isComponent = syntax.decorator(owner, 'Component') !== undefined;
    if (!isComponent && !syntax.decorator(owner, 'Directive')) return undefined;
    const name = owner.name?.text ?? 'default';
    const file = relativePath(surroundings.workspaceRoot, owner.getSourceFile().fileName);
    // Two functions in one file can each declare a class of the same name.
    const id = this.ids.has(`${file}#${name}`) ? `${file}#${name}@${owner.pos}` : `${file}#${name}`;
    this.ids.add(id);

    const classes = new Set([owner]);
    let base = this.baseOf(owner);
    for (; base && !base.getSourceFile().isDeclarationFile && !classes.has(base); base = this.baseOf(base))
      classes.add(base);
    const chain = [...classes].reverse().map((one) => remember(this.own, one, () => this.readOwn(one)));
    const fields = this.metadataOf(owner);
    return {
      ...emptyDirective(id, name, file, 'source'),
      base: base && this.directiveOf(base)?.id,
      selector: constantString(syntax, fields?.get('selector')),
      inputs: Object.assign({}, ...chain.map(({ inputs }) => inputs)) as Directive['inputs'],
      host: Object.assign({}, ...chain.map(({ host }) => host)) as Directive['host'],
      hostDirectives: chain.flatMap(({ hostDirectives }) => hostDirectives),
      members: mergeMembers(chain),
      effects: mergeEffects(chain.map(({ effects }) => effects)),
      component: isComponent ? { scope: id, ...templateOf(syntax, owner, name, fields, surroundings) } : undefined,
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
    const own = new MemberReader(syntax).read(owner);
    const fields = this.metadataOf(owner);
    for (const item of syntax.itemsOf(fields?.get('inputs'))) {
      const options = syntax.fieldsOf(item);
      const [member, alias] = this.namesIn(options?.get('name') ?? item);
      own.inputs[constantString(syntax, options?.get('alias')) ?? alias] = {
        member,
        transform: transformOf(options?.get('transform')),
      };
    }
    const effects = effectsOf(syntax, owner);
    for (const [name, value] of syntax.fieldsOf(fields?.get('host')) ?? []) {
      const text = constantString(syntax, value);
      if (text === undefined) effects.attributes.push(name.replace(/^\[(attr\.)?|\]$/g, ''));
      else if (!name.startsWith('(')) own.host[name] = text;
      // A host listener that assigns is a write, as much as one in a method is.
      else
        for (const member of own.members.keys())
          if (text.includes(`${member} =`) || text.includes(`${member}.set(`))
            remember(own.writes, member, () => new Set());
    }
    const hostDirectives = syntax.itemsOf(fields?.get('hostDirectives')).flatMap((item) => {
      const options = syntax.fieldsOf(item);
      const target = this.classOf(syntax.follow(options?.get('directive') ?? item));
      const directive = target && this.directiveOf(target)?.id;
      const inputs = Object.fromEntries(
        syntax.itemsOf(options?.get('inputs')).map((input) => this.namesIn(input).reverse()),
      );
      if (!directive) effects.attributes.push('*');
      return directive ? [{ directive, inputs }] : [];
    });
    return { ...own, hostDirectives, effects };
  }
}
