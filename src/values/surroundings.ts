import { NO_OUTSIDE_USE, type OutsideUse } from '../classes/flow';
import type { Query } from '../model/class';
import { spellLiteral, type Injection } from '../model/expression';
import { getOrCreate } from '../support/records';
import type { Evaluator } from './evaluator';
import type { Instance } from './instance';
import { findOutsideUse } from './outside-use';
import { findReferencedElement, holdsTemplate, holdsUnplacedTemplate, queryContent } from './queries';
import type { Site } from './site';
import { known, type SymbolicValue, type Value } from './value';

/** What a directive's code can ask of its use. It is plain data, so that it can be asked again of another use. */
export type Question =
  | Injection
  | { kind: 'input' | 'written' | 'attribute' | 'closest' | 'mentions'; name: string }
  | { kind: 'query'; name: string; query: Query }
  | { kind: 'tag' | 'templates' };

/** A question, and the spelling of its answer. */
export interface Asked {
  question: Question;
  answer: string;
}

/** A text that is equal for equal answers in any check. Nothing, for an answer that has symbols of one check in it. */
export function spellAnswer(answer: Value | undefined): string | undefined {
  if (!answer) return 'none';
  if (answer.kind === 'list' && answer.items.length === 0) return '[]';
  return answer.kind === 'known' ? `${spellLiteral(answer.value)} ${answer.label} ${answer.fromIndex}` : undefined;
}

/** What a directive learns of its place, by inputs, injection and queries. Its questions are kept, with their answers. */
export class Surroundings {
  private readonly questions = new Map<string | Question, { question: Question; answer?: Value }>();
  private recording?: Map<string | Question, Asked | undefined>;
  private outside?: OutsideUse;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly instance: Instance,
  ) {}

  ask(question: Question): Value | undefined {
    const { usage, boundInputs } = this.instance;
    if (!usage) return undefined;
    const key =
      question.kind === 'inject' ? question : 'name' in question ? `${question.kind} ${question.name}` : question.kind;
    // Plans are told apart by their inputs anyway, so those questions are not kept.
    const answer =
      question.kind === 'input'
        ? boundInputs.get(question.name)?.value
        : getOrCreate(this.questions, key, () => ({ question, answer: this.answer(question, usage.site) })).answer;
    if (this.recording && !this.recording.has(key)) {
      const spelling = spellAnswer(answer);
      this.recording.set(key, spelling === undefined ? undefined : { question, answer: spelling });
    }
    return answer;
  }

  private answer(question: Question, site: Site): Value | undefined {
    const { instance } = this;
    switch (question.kind) {
      case 'inject':
        return question.isAttribute ? site.readStatic(question.token) : site.inject(question);
      case 'written':
        return site.readWritten(question.name);
      case 'attribute':
        return site.findFixedAttribute(question.name, instance);
      case 'closest':
        return site.isInside(question.name);
      case 'mentions':
        return known(site.scope.instance.directive.template?.text.includes(question.name));
      case 'query':
        return queryContent(site, question.query, instance.unknown(question.name));
      case 'tag':
        return site.node.kind === 'element' ? known(site.node.tag.toUpperCase()) : undefined;
      default:
        return known(
          holdsUnplacedTemplate(site) || [...instance.boundInputs.values()].some(({ value }) => holdsTemplate(value)),
        );
    }
  }

  /** Runs `task`. If every answer that it gets can be spelt, it also gives its questions in order. */
  record<T>(task: () => T): { result: T; asked?: Asked[] } {
    const outer = this.recording;
    const recording = (this.recording = new Map<string | Question, Asked | undefined>());
    const result = task();
    this.recording = outer;
    const asked = [...recording.values()].flatMap((one) => one ?? []);
    return { result, asked: asked.length === recording.size ? asked : undefined };
  }

  /** Whether `other` would get the same answers about its use, so that it can share this one's plan. */
  isAnsweredLike(other: Surroundings): boolean {
    const { symbols } = this.evaluator;
    const spell = (answer: Value | undefined): string => (answer ? symbols.keyOf(answer) : '');
    return [...this.questions.values()].every(({ question, answer }) => spell(other.ask(question)) === spell(answer));
  }

  get outsideUse(): OutsideUse {
    const { usage, directive } = this.instance;
    return (this.outside ??= usage ? findOutsideUse(usage.site, directive) : NO_OUTSIDE_USE);
  }

  readInput(name: string): Value {
    return this.ask({ kind: 'input', name }) ?? known(undefined);
  }

  /** For a description: what the use writes for `name`. `$closest('a, b')` says whether it is inside one of those elements. */
  readWritten(name: string): Value {
    if (name === '$closest')
      return this.instance.callable(
        name,
        ([tags]) => (tags?.kind === 'known' && this.ask({ kind: 'closest', name: String(tags.value) })) || known(false),
      );
    return this.ask({ kind: 'written', name }) ?? this.instance.unknown(name);
  }

  /** Whether the use gives it a template, by an input or as content. */
  isGivenTemplates(): boolean {
    const answer = this.ask({ kind: 'templates' });
    return answer?.kind === 'known' && answer.value === true;
  }

  inject(injection: Injection): Value {
    const { token, isAttribute, optional } = injection;
    if (token === 'ElementRef' && !isAttribute) return this.toElement();
    const answer = this.ask(injection);
    const isUnlikely = answer?.kind === 'known' && answer.value === undefined;
    if (answer && !isUnlikely) return answer;
    const unknown = this.instance.unknown(token, !optional);
    return isUnlikely ? this.evaluator.symbols.atFirst(known(null), unknown) : unknown;
  }

  /** One symbol stands for both the `ElementRef` and its `nativeElement`. */
  private toElement(): SymbolicValue {
    const { instance, evaluator } = this;
    const symbol = instance.unknown('ElementRef', true);
    const node = instance.usage?.site.node;
    if (node?.kind !== 'element') return symbol;
    const readAttribute = ([name]: Value[]): Value | undefined =>
      name?.kind === 'known' ? this.ask({ kind: 'attribute', name: String(name.value) }) : undefined;
    symbol.element = { node };
    symbol.read = (name) => {
      if (name === 'nativeElement') return symbol;
      if (name === 'tagName' || name === 'nodeName') return this.ask({ kind: 'tag' });
      if (name !== 'getAttribute' && name !== 'hasAttribute') return undefined;
      return instance.callable(name, (args) => {
        const value =
          readAttribute(args) ?? instance.unknown(`attribute ${args.map((one) => evaluator.symbols.keyOf(one))}`);
        return name === 'getAttribute' ? value : evaluator.binary('!==', value, known(null));
      });
    };
    return symbol;
  }

  query(name: string, query: Query): Value {
    if (query.of === 'content') return this.ask({ kind: 'query', name, query }) ?? this.instance.unknown(name);
    const nodes = this.instance.directive.template?.view.nodes ?? [];
    const found = query.first && query.references ? findReferencedElement(nodes, query.references) : undefined;
    // A template of the view belongs to one plan, so a start-up that may read one is not shared.
    if (!found && query.references) this.recording?.set(name, undefined);
    const template = this.findOwnTemplate(query);
    if (template) return template;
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
