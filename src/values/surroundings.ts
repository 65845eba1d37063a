import type { Query } from '../model/class';
import type { Injection } from '../model/expression';
import { getOrCreate } from '../support/records';
import type { Evaluator } from './evaluator';
import type { Instance } from './instance';
import { findReferencedElement, holdsTemplate, holdsUnplacedTemplate, queryContent } from './queries';
import type { Site } from './site';
import { known, type SymbolicValue, type Value } from './value';

type Question = (instance: Instance, site: Site) => Value | undefined;

/** What a directive learns of its place, by injection and by queries. Its questions are kept, with their answers. */
export class Surroundings {
  private readonly questions = new Map<string, { ask: Question; answer?: Value }>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly instance: Instance,
  ) {}

  /** For a description: what the use writes for `name`. */
  readWritten(name: string): Value {
    return this.ask(`written ${name}`, (_, site) => site.readWritten(name)) ?? this.instance.unknown(name);
  }

  private ask(key: string, ask: Question): Value | undefined {
    const site = this.instance.usage?.site;
    return site && getOrCreate(this.questions, key, () => ({ ask, answer: ask(this.instance, site) })).answer;
  }

  /** Whether `other` would get the same answers about its use, so that it can share this one's plan. */
  isAnsweredLike(other: Surroundings): boolean {
    const { symbols } = this.evaluator;
    const spell = (answer: Value | undefined): string => (answer ? symbols.keyOf(answer) : '');
    return [...this.questions].every(([key, { ask, answer }]) => spell(other.ask(key, ask)) === spell(answer));
  }

  /** Whether the use gives it a template, by an input or as content. */
  isGivenTemplates(): boolean {
    const isGiven: Question = ({ boundInputs }, site) =>
      known(holdsUnplacedTemplate(site) || [...boundInputs.values()].some(({ value }) => holdsTemplate(value)));
    const answer = this.ask('templates', isGiven);
    return answer?.kind === 'known' && answer.value === true;
  }

  isOverwritten(member: string): boolean {
    return (
      this.ask(`overwritten ${member}`, (instance, site) =>
        site.mayOverwrite(instance, member) ? known(true) : undefined,
      ) !== undefined
    );
  }

  inject(injection: Injection): Value {
    const { token, isAttribute, optional } = injection;
    if (token === 'ElementRef' && !isAttribute) return this.toElement();
    const answer = this.ask(JSON.stringify(injection), (_, site) =>
      isAttribute ? site.readStatic(token) : site.inject(injection),
    );
    return answer ?? this.instance.unknown(token, !optional);
  }

  /** One symbol stands for both the `ElementRef` and its `nativeElement`. */
  private toElement(): SymbolicValue {
    const symbol = this.instance.unknown('ElementRef', true);
    const node = this.instance.usage?.site.node;
    if (node?.kind !== 'element') return symbol;
    const readAttribute = ([name]: Value[]): Value | undefined =>
      name?.kind === 'known'
        ? this.ask(`attribute ${name.value}`, (_, site) => site.findFixedAttribute(String(name.value)))
        : undefined;
    symbol.element = { node };
    symbol.read = (name) => {
      if (name === 'nativeElement') return symbol;
      if (name === 'tagName' || name === 'nodeName')
        return this.ask('tag', (_, site) =>
          site.node.kind === 'element' ? known(site.node.tag.toUpperCase()) : undefined,
        );
      if (name !== 'getAttribute' && name !== 'hasAttribute') return undefined;
      return this.instance.callable(name, (args) => {
        const value =
          readAttribute(args) ??
          this.instance.unknown(`attribute ${args.map((one) => this.evaluator.symbols.keyOf(one))}`);
        return name === 'getAttribute' ? value : this.evaluator.binary('!==', value, known(null));
      });
    };
    return symbol;
  }

  query(name: string, query: Query): Value {
    if (query.of === 'content')
      return (
        this.ask(`query ${name}`, (instance, site) => queryContent(site, query, instance.unknown(name))) ??
        this.instance.unknown(name)
      );
    const template = this.findOwnTemplate(query);
    if (template) return template;
    const nodes = this.instance.directive.template?.view.nodes ?? [];
    const found = query.first && query.references ? findReferencedElement(nodes, query.references) : undefined;
    const symbol = this.instance.unknown(name, found?.isStatic || !query.first);
    if (found)
      Object.assign(symbol, {
        element: { node: found.node },
        read: (key: string) => (key === 'nativeElement' ? symbol : undefined),
      });
    return symbol;
  }

  /** What a view query finds if it names a template that is always declared. */
  findOwnTemplate({ of, first, references = [], read = 'TemplateRef' }: Query): Value | undefined {
    const { view } = this.instance;
    const [node] = references.flatMap((name) => view?.locals.get(name)?.template ?? []);
    return view && node && of === 'view' && first && read === 'TemplateRef'
      ? { kind: 'template', node, scope: view }
      : undefined;
  }
}
