import type { PlatformValues } from '../model/class';
import type { Shape } from '../model/directive';
import type { Literal } from '../model/expression';
import type { StatusTypeName } from '../model/status-types';
import type { ElementNode, TemplateNode } from '../model/view';
import type { Doubts, Formula } from './formula';
import type { Scope } from './scope';

/** One key that a translation can have, while `condition` holds. */
export interface TranslatedKey {
  condition: Formula;
  key: string;
  /** Neither the default language nor its fallback has it, and nothing else can give it a text. */
  isMissing: boolean;
  /** The default language's text first, and then those that are blank or have other tags. Each has its parameters put in. */
  texts: { condition: Formula; languages: string[]; written: string; value: Value }[];
}

/** Something that can differ from state to state: a member, a property, the result of a call or a pipe. */
export interface SymbolicValue {
  kind: 'symbol';
  /** Equal expressions give the same symbol. */
  id: number;
  label: string;
  /** Why its value is not known, when it is not. */
  reason: string;
  /** A list's length; which phase a block is in; or how two unknown values compare. */
  category?: 'length' | 'phase' | 'relation';
  /** What it is read from. */
  parent?: SymbolicValue;
  shape?: Shape;
  initial?: () => Value;
  /** How its value follows from others, where they are known. */
  derived?: { inputs: Value[]; compute(...inputs: unknown[]): unknown };
  /** What calling it gives, where that can be looked through. */
  call?(args: Value[]): Value | undefined;
  /** What reading a property gives, where it stands for a directive or an element. */
  read?(name: string): Value | undefined;
  /** It is an object of one of Angular's types whose members depend on each other. */
  statusType?: StatusTypeName;
  /** It is a member of such an object. With `isSignal`, it is still to be called. */
  statusMember?: { owner: SymbolicValue; name: string; isSignal: boolean };
  /** It is the result of a pipe other than `async`, which gives `null` until it has a value. */
  isPiped?: boolean;
  /** It is `typeof` that symbol. */
  typeOf?: SymbolicValue;
  /** It is an array or object literal that spreads an unknown value. */
  isSpread?: boolean;
  /** For such an array: the lists that it is put together from. */
  parts?: Value[];
  /** It is this input of the component under test, by its public name. */
  input?: string;
  /** It stands for a value with too many arms to follow. */
  isTooLarge?: boolean;
  /** It is certainly an object. */
  isObject?: boolean;
  /** The element that it stands for, with the path of its view if that is known. */
  element?: { node: ElementNode; view?: string };
  /** For a directive on a template: that template. */
  template?: Value;
  /** It is the text of one of these keys. To conditions it is unknown text, so that languages make no states. */
  translations?: TranslatedKey[];
  /** It is a member that depends on the platform. */
  platform?: PlatformValues;
  /** Its initial value may not last. */
  mutable?: boolean;
  /** Never reassigned, so `''`, `null` or `[]` is its real value. */
  readonly?: boolean;
  /** It names a constant or an enum. */
  constant?: boolean;
  /** It is state of a directive or a child component. */
  foreign?: boolean;
  /** Its possible values are not known, as with a library's private state, so no finding may rest on it. */
  uncertain?: boolean;
  /** It is the same for the same property of every item of one list. */
  acrossItems?: string;
  /** The template reads it with `?.`, so it may be missing whatever its type says. */
  readSafely?: boolean;
  /** Its own template reads a property of it. A child's reads do not count, as a child is not always put in place. */
  isRead?: boolean;
  /** A custom structural directive decides it, by rules that we do not know. */
  custom?: boolean;
  /** That directive is there to give its content something, and not to decide whether it shows. */
  isWrapper?: boolean;
}

export interface Known {
  kind: 'known';
  value: Literal;
  /** The enum member that it came from. */
  label?: string;
  /** It follows from a loop's index. */
  fromIndex?: boolean;
}

/** A function of one list's length, such as `$last` or `items.length - 1`. */
export interface LengthFunction {
  kind: 'length-function';
  key: string;
  length: SymbolicValue;
  map(length: number): Literal;
  /** The numbers in it, which say what lengths are worth trying. */
  seeds: number[];
  /** It is computed from a loop's index, so comparing it does not make the list longer. */
  fromIndex: boolean;
}

export interface Choice {
  kind: 'choice';
  test: Formula;
  yes: Value;
  no: Value;
  weight: number;
}

export interface TemplateValue {
  kind: 'template';
  node: TemplateNode;
  scope: Scope;
}

/** What an expression comes to, before a state is chosen. */
export type Value =
  | Known
  | SymbolicValue
  | LengthFunction
  | Choice
  | TemplateValue
  | { kind: 'list'; items: Value[] }
  | { kind: 'record'; fields: Map<string, Value> }
  | { kind: 'concat'; parts: Value[]; interpolation: boolean; weight: number };

export function known(value: Literal): Known {
  return { kind: 'known', value };
}

/** A key that is the same for one expression over each item of a list. */
export function getAcrossItemsKey(value: Value): string | undefined {
  if (value.kind !== 'choice') return value.kind === 'symbol' ? value.acrossItems : undefined;
  const [yes, no] = [getAcrossItemsKey(value.yes), getAcrossItemsKey(value.no)];
  return yes && no && `(${yes} or ${no})`;
}

/** The number of leaves in a value, to stop nested choices and concatenations from doubling without end. */
export function countLeaves(value: Value): number {
  return 'weight' in value ? value.weight : 1;
}

/** Whether any symbol that `value` rests on passes `test`. The conditions of choices are not searched. */
export function dependsOn(value: Value, test: (symbol: SymbolicValue) => boolean | undefined): boolean {
  switch (value.kind) {
    case 'symbol':
      return Boolean(test(value));
    case 'length-function':
      return Boolean(test(value.length));
    case 'choice':
      return dependsOn(value.yes, test) || dependsOn(value.no, test);
    case 'concat':
      return value.parts.some((part) => dependsOn(part, test));
    default:
      return false;
  }
}

/** Whether anything in `value` is foreign or uncertain, the tests of its choices and the items of its lists included. */
export function restsOn(value: Value, trait: keyof Doubts): boolean {
  switch (value.kind) {
    case 'symbol':
      return Boolean(value[trait]);
    case 'length-function':
      return Boolean(value.length[trait]);
    case 'choice':
      return Boolean(value.test[trait]) || restsOn(value.yes, trait) || restsOn(value.no, trait);
    case 'concat':
      return value.parts.some((part) => restsOn(part, trait));
    case 'list':
      return value.items.some((item) => restsOn(item, trait));
    case 'record':
      return [...value.fields.values()].some((field) => restsOn(field, trait));
    default:
      return false;
  }
}

export function isNullish(value: Value): boolean {
  return value.kind === 'known' && (value.value === null || value.value === undefined);
}
