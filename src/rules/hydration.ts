import { findAttribute, isKnown } from '../compose/possible-values';
import { isOwn, listAncestors, type ComposedElement, type VisibleNode } from '../compose/tree';
import { emptyElement } from '../edits/elements';
import { createFix, createSuggestion } from '../edits/patches';
import { CONTENT_PROPERTIES } from '../html/element-groups';
import { isVoid } from '../html/spec';
import { listArms, visitNodes, type Binding, type ViewNode } from '../model/view';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';
import {
  isCreatedAnewIfRemoved,
  isFollowed,
  listRendered,
  whenContentHydrated,
  whenHydrated,
  whenOnServer,
} from './shared/hydrated';

/** It stands at the element unless it names a node. */
type Failure = RuleReport & { node?: VisibleNode };
type Check = (element: ComposedElement, content: ViewNode[], context: RuleContext) => Failure | undefined;

/** With scripts on, the parser reads their content as text: https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments */
const RAW_TEXT = /^(iframe|noembed|noframes|noscript|textarea|title|xmp)$/;
/** The parser drops a line feed after their start tag, and Angular's server renderer does not add one to make up for it. */
const DROPS_NEWLINE = /^(pre|textarea|listing)$/;
/** What sets the `value` of a `<textarea>`, which on the server replaces its text. */
const SETS_VALUE = /^(value|ngModel|formControl|formControlName|formField|field)$/;

function isPlainElement(node: ViewNode): boolean {
  return node.kind === 'element' && node.tag !== 'ng-container';
}

/** Every block, template and container leaves a comment in the DOM. */
function leavesAnchor(node: ViewNode): boolean {
  return node.kind !== 'text' && !isPlainElement(node);
}

/** The nodes that Angular creates in an element: those of its component, or else those written in it. */
function listContent({ plan }: ComposedElement): ViewNode[] {
  const nodes = listRendered(
    plan.component ? (plan.component.directive.template?.view.nodes ?? []) : plan.view.children,
  );
  const filled = nodes.flatMap((node) => (plan.component && node.kind === 'slot' ? plan.view.children : node));
  return filled.filter(({ kind }) => kind !== 'slot' && kind !== 'unseen');
}

function nameContent({ tag, plan }: ComposedElement): string {
  return plan.component ? `the template of ${plan.component.directive.name} in <${tag}>` : `the content of <${tag}>`;
}

function removeContent(element: ComposedElement, context: RuleContext, isSafe: boolean): RuleReport['fix'] {
  const patch = emptyElement(context.component.template?.text ?? '', element);
  return (isSafe ? createFix : createSuggestion)(`Remove the content of <${element.tag}>`, patch);
}

/** A property that the template or a directive's `host` binds. What a library does to its own template is left to it. */
function findBinding(
  { plan }: ComposedElement,
  isWanted: (property: string) => boolean,
  { linked }: RuleContext,
): Binding | undefined {
  const { bindings, directives } = plan.view;
  const matches = (one: Binding): boolean => one.kind === 'property' && isWanted(one.property);
  return (
    bindings.find((one) => matches(one) && !directives.some(({ inputs }) => Object.hasOwn(inputs, one.name))) ??
    directives
      .flatMap(({ directive }) => linked.directives[directive] ?? [])
      .flatMap(({ origin, component, hostBindings }) => (origin === 'library' && component ? [] : hostBindings))
      .find(matches)
  );
}

/** https://html.spec.whatwg.org/multipage/form-elements.html#the-selectedcontent-element */
function isFilledByBrowser(selectedContent: ComposedElement): boolean {
  const [select, ...others] = listAncestors(selectedContent).filter(({ tag }) =>
    /^(select|option|selectedcontent)$/.test(tag),
  );
  return select?.tag === 'select' && others.length === 0 && !findAttribute(select.plan, 'multiple');
}

const checkInertContent: Check = (element, content) => {
  const { tag, children } = element;
  const isTemplate = tag === 'template';
  const isReplaced = tag === 'selectedcontent' && isFilledByBrowser(element);
  if (isTemplate ? isCreatedAnewIfRemoved(element) : !isReplaced && tag !== 'noscript') return undefined;
  if (!content.some((node) => isTemplate || node.kind !== 'text')) return undefined;
  const node = children.find((child): child is ComposedElement => child.kind === 'element' && isOwn(child));
  const [effect, hint] = isTemplate
    ? ['keeps it in a separate fragment', 'Use <ng-template> for content that renders later.']
    : isReplaced
      ? ['replaces it with that of the selected option', 'Leave <selectedcontent> empty.']
      : ['reads it as text', 'Move the <noscript> to index.html, or bind its markup with [innerHTML].'];
  // A finding inside a block would claim to depend on that block, whose anchor fails in every state.
  const isAlwaysThere = node?.ownCondition === element.ownCondition;
  const message = `${nameContent(element)} does not hydrate (NG0500): the browser ${effect}`;
  return { node: isAlwaysThere ? node : undefined, message, hint };
};

/** An element in such a place is a parser's repair, which `browser-repair` reports. */
const checkAnchors: Check = (element, content) => {
  const isEmpty = isVoid(element.plan.view);
  if ((!isEmpty && !RAW_TEXT.test(element.tag)) || content.some(isPlainElement)) return undefined;
  if (!content.some((node) => leavesAnchor(node) || (isEmpty && node.kind === 'text'))) return undefined;
  const component = element.plan.component?.directive;
  const effect = isEmpty
    ? 'the server sends a void element without its content'
    : 'the browser reads the comment that marks a block or a template as text';
  return {
    message: `${nameContent(element)} does not hydrate (NG0500): ${effect}`,
    hint: component
      ? `Make ${component.name} a directive, or put ngSkipHydration on this host.`
      : `Move the block out of the <${element.tag}>.`,
    cause: component && { key: `hydration of ${component.id} on ${element.tag}` },
  };
};

const checkReplacedContent: Check = (element, content, context) => {
  const holdsContent = (name: string): boolean =>
    CONTENT_PROPERTIES.has(name) || (name === 'text' && element.tag === 'option');
  const binding = findBinding(element, holdsContent, context);
  if (!binding) return undefined;
  const { component, view } = element.plan;
  if (component ? content.every((node) => view.children.includes(node)) : isCreatedAnewIfRemoved(element))
    return undefined;
  const [bound] = element.children;
  let condition = TRUE;
  // Angular takes any text for the one that it expects.
  if (
    content.length === 1 &&
    content[0]?.kind === 'text' &&
    bound?.kind === 'text' &&
    bound.plan.span === binding.span
  ) {
    const startsWithText = bound.plan.isMarkup ? /^[^<]/ : /^./s;
    const fitting = context.values.of(bound.plan.value).filter((one) => isKnown(one) && startsWithText.test(one.text));
    condition = context.logic.not(context.logic.any(fitting.map((one) => one.condition)));
  }
  return {
    condition,
    message: `${nameContent(element)} does not hydrate (NG0500): [${binding.name}] replaces it on the server`,
    hint: `Leave the element with [${binding.name}] empty, and show a fallback with @if.`,
    fix: removeContent(element, context, false),
  };
};

/** What may set the value of a `<textarea>` to an empty text. */
function findValueSetter({ tag, plan: { view } }: ComposedElement): { name: string } | undefined {
  if (tag !== 'textarea') return undefined;
  const binding = view.bindings.find(({ kind, name }) => kind === 'property' && SETS_VALUE.test(name));
  if (binding?.name === 'value' && binding.value.kind === 'literal' && binding.value.value) return undefined;
  return binding ?? view.attributes.find(({ name }) => name !== 'value' && SETS_VALUE.test(name));
}

const checkBoundTextarea: Check = (element, content, context) => {
  const setter = findValueSetter(element);
  if (!setter || isCreatedAnewIfRemoved(element)) return undefined;
  const isBlank = content.every(
    (node) => node.kind === 'text' && node.value.kind === 'literal' && !String(node.value.value).trim(),
  );
  return {
    message: `the ${isBlank ? 'white space' : 'text'} in <textarea> does not hydrate (NG0500): "${setter.name}" removes it on the server whenever the value is empty`,
    hint: 'Put </textarea> straight after the start tag.',
    fix: removeContent(element, context, isBlank),
  };
};

/** The nodes that can come first in the DOM. A block's content stands before its anchors. */
function listFirstNodes(nodes: ViewNode[]): ViewNode[] {
  const [first] = listRendered(nodes);
  if (!first || first.kind === 'text' || first.kind === 'phases' || isPlainElement(first)) return first ? [first] : [];
  return listArms(first).flatMap(({ children }) => listFirstNodes(children));
}

const checkLostNewline: Check = (element, content, context) => {
  const { values, logic } = context;
  if (!DROPS_NEWLINE.test(element.tag) || element.plan.component || findValueSetter(element)) return undefined;
  const starts = listFirstNodes(content).map(({ span }) => span.start);
  const lost = element.children.flatMap((child) => {
    if (child.kind !== 'text' || !starts.includes(child.plan.span.start)) return [];
    const newlines = values.of(child.plan.value).filter(({ text }) => text === '\n');
    return newlines.map(({ condition }) => logic.all([child.ownCondition, condition, whenOnServer(child, context)]));
  });
  if (lost.length === 0) return undefined;
  return {
    condition: logic.any(lost),
    message: `the line break at the start of <${element.tag}> does not hydrate (NG0500): the browser drops it`,
    hint: `Remove the line break at the start of the <${element.tag}>.`,
  };
};

const CONTENT_CHECKS = [checkReplacedContent, checkInertContent, checkAnchors, checkBoundTextarea, checkLostNewline];

function checkElement(element: ComposedElement, context: RuleContext): Failure | undefined {
  const { tag, plan } = element;
  const isPlain = !plan.projects && !plan.hasUnseenAttributes;
  if (plan.skipsHydration && isPlain) {
    const message = `ngSkipHydration on <${tag}>, which is no component's host, throws NG0504`;
    return { message, hint: "Move it to a component's element, or into the component's `host`." };
  }
  if (!findBinding(element, (name) => name === 'outerHTML', context)) return undefined;
  if (isCreatedAnewIfRemoved(element) && !isFollowed(element, context)) return undefined;
  return {
    message: `<${tag}> does not hydrate (NG0500): [outerHTML] replaces it on the server`,
    hint: 'Bind [innerHTML] on an element around the markup.',
  };
}

/** https://angular.dev/guide/incremental-hydration */
function checkTriggers({ component, hydration, tree, trees, reportAt }: RuleContext): void {
  if (!hydration.ignoresTriggers || tree !== trees[0]) return;
  visitNodes(component.template?.view.nodes ?? [], (node) => {
    const [block] = node.kind === 'phases' ? node.arms : [];
    if (!block?.withoutTriggers) return;
    reportAt(
      { component: component.id, span: block.head },
      {
        message:
          'this hydrate trigger does nothing, as incremental hydration is off: the server renders the placeholder',
        hint: 'turn it on in provideClientHydration(), with withIncrementalHydration() before Angular 22, or remove the trigger',
        impact: 'rendering',
        isWarning: true,
        cause: { key: 'incremental hydration' },
      },
    );
  });
}

/** What makes hydration throw, other than a parser's repair: https://angular.dev/guide/hydration#constraints */
export const hydration: Rule = {
  id: 'hydration',
  // On an element that restricts or replaces its content.
  readsChildTemplate: ({ view, writesContent }) =>
    writesContent ||
    !(view.tag.includes('-') || /^(a|button|div|li|span|t[dhr])$/.test(view.tag)) ||
    view.bindings.some(({ property }) => /^(inner|text)/.test(property)),
  severity: 'off',
  severityWithHydration: 'error',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const report = ({ node = element, condition = TRUE, ...failure }: Failure, hydrated: Formula): void => {
        if (hydrated === FALSE || element.isInert) return;
        context.report(node, { ...failure, impact: 'rendering', condition: context.logic.and(condition, hydrated) });
      };
      const ofElement = checkElement(element, context);
      if (ofElement) return report(ofElement, whenHydrated(element, context));
      const content = element.plan.view.namespace === 'html' ? listContent(element) : [];
      for (const check of content.length > 0 ? CONTENT_CHECKS : []) {
        const failure = check(element, content, context);
        if (failure) return report(failure, whenContentHydrated(element, context));
      }
    },
    end: () => checkTriggers(context),
  }),
};
