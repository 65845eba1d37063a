import type { TranslatingDirective } from '../libraries/library';
import { findEntry } from '../libraries/lookup';
import type { Directive } from '../model/directive';
import type { ElementNode, Tagged, TemplateNode } from '../model/view';
import { assertDefined } from '../support/records';
import { readGiven } from '../values/site';
import type { TranslationInputs } from '../values/translator';
import { known, type SymbolicValue, type Value } from '../values/value';
import type { PlanNode } from './plan';
import type { UnrollState, Unroller } from './unroller';

function findDescription({ evaluator }: Unroller, directive: Directive): TranslatingDirective | undefined {
  const library = evaluator.translator?.library.package;
  return library === undefined
    ? undefined
    : findEntry(directive, (profile) => (profile.package === library ? profile.translations?.directives : undefined));
}

/** Whether the plan has the text that a directive writes. */
export function isTranslating(unroller: Unroller, directive: Directive): boolean {
  return findDescription(unroller, directive)?.replaces !== undefined;
}

function readUse(
  unroller: Unroller,
  node: Tagged,
  at: UnrollState,
): (TranslationInputs & { key?: Value } & Pick<TranslatingDirective, 'replaces'>) | undefined {
  const [entry] = node.directives.flatMap(
    (use) => findDescription(unroller, assertDefined(unroller.linked.directives[use.directive])) ?? [],
  );
  if (!entry) return undefined;
  const read = (input: keyof TranslatingDirective['inputs']): Value | undefined =>
    (entry.inputs[input] ?? [])
      .flatMap((name) => readGiven(unroller.evaluator, node, name, at.scope) ?? [])
      .find((value) => value.kind !== 'known' || value.value);
  return {
    key: read('key'),
    params: read('params'),
    prefix: read('prefix'),
    scope: read('scope'),
    language: read('language'),
    replaces: entry.replaces,
  };
}

/** The content of an element once a translating directive on it has written its text. */
export function translateContent(
  unroller: Unroller,
  node: ElementNode,
  content: PlanNode[],
  at: UnrollState,
): PlanNode[] {
  const { translator } = unroller.evaluator;
  const use = translator && node.directives.length > 0 ? readUse(unroller, node, at) : undefined;
  if (!translator || !use?.replaces) return content;
  const { key, params, scope, language } = use;
  const translate = (value: Value): Value => translator.translate(value, { params, scope, language });
  if (use.replaces === 'content' || (key && content.length === 0))
    return [{ kind: 'text', value: translate(key ?? known('')), span: node.head, owner: at.scope.instance }];
  const trim = (value: Value): Value[] => {
    if (value.kind === 'known') return String(value.value ?? '').trim() ? [known(String(value.value).trim())] : [];
    return value.kind === 'concat' && value.parts.flatMap(trim).length === 1 ? value.parts.flatMap(trim) : [value];
  };
  const replace = (child: PlanNode): PlanNode => {
    if (child.kind === 'group') return Object.assign(child, { children: child.children.map(replace) });
    const [written] = child.kind === 'text' && !child.isMarkup ? (key ? [key] : trim(child.value)) : [];
    return child.kind === 'text' && written ? { ...child, value: translate(written) } : child;
  };
  return content.map(replace);
}

/** Makes the function that a translating directive gives to its template look keys up. */
export function describeTranslateFunction(
  unroller: Unroller,
  node: TemplateNode,
  symbol: SymbolicValue,
  at: UnrollState,
): void {
  const { translator } = unroller.evaluator;
  const use = translator && readUse(unroller, node, at);
  if (!translator || !use) return;
  symbol.call = ([key, params]) => key && translator.translate(key, { ...use, params });
}
