import type ts from 'typescript';
import { namesPortal } from '../libraries/lookup';
import type { Effects } from '../model/directive';
import { listOwnEvents } from '../model/events';
import { findReflectedName, type DomWrite, type DomWriteFinder } from './dom-writes';
import { listEventsListenedTo, onlyStopsEvent } from './listeners';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

const EMBEDDERS = ['createEmbeddedView', 'createComponent'];

interface Survey {
  words: Set<string>;
  calls: ts.CallExpression[];
  writes: DomWrite[];
  reads: string[];
}

function survey(syntax: Syntax, owner: ts.ClassLikeDeclaration, finder: DomWriteFinder): Survey {
  const { ts } = syntax;
  const found: Survey = { words: new Set(), calls: [], writes: [], reads: [] };
  const noteRead = (name: ts.Expression | undefined): unknown => found.reads.push(constantString(syntax, name) ?? '');
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) return void found.words.add(node.text);
    const isStatic =
      ts.isClassStaticBlockDeclaration(node) ||
      (ts.isPropertyDeclaration(node) && syntax.readName(node.name)?.startsWith('ɵ'));
    if (ts.isDecorator(node) || isStatic) return;
    const write = finder.find(node);
    if (write) found.writes.push(write);
    if (ts.isCallExpression(node)) found.calls.push(node);
    else if (ts.isParameter(node)) noteRead(syntax.decorator(node, 'Attribute')?.[0]);
    else if (ts.isNewExpression(node) && node.expression.getText().endsWith('HostAttributeToken'))
      noteRead(node.arguments?.[0]);
    ts.forEachChild(node, visit);
  };
  owner.members.forEach(visit);
  return found;
}

/** The names that an argument can be: itself, or if it is a method's parameter, what that method is called with. */
function listPossibleNames(syntax: Syntax, argument: ts.Node | undefined, calls: ts.CallExpression[]): string[] {
  const { ts } = syntax;
  if (!argument || !ts.isExpression(argument)) return [];
  if (ts.isPropertyAccessExpression(argument.parent)) return [argument.getText()];
  const text = constantString(syntax, argument);
  if (text !== undefined) return [text];
  const method = ts.findAncestor(argument, ts.isMethodDeclaration);
  const position = method?.parameters.findIndex(({ name }) => syntax.readName(name) === argument.getText()) ?? -1;
  const callers =
    position < 0 ? [] : calls.filter((call) => call.expression.getText() === `this.${syntax.readName(method?.name)}`);
  return callers.length === 0 ? ['*'] : callers.map((call) => constantString(syntax, call.arguments[position]) ?? '*');
}

/** What the code of one class does to the DOM. It is read from the names that it uses, never run. */
export function readEffects(syntax: Syntax, owner: ts.ClassLikeDeclaration, finder: DomWriteFinder): Effects {
  const { ts } = syntax;
  const { words, calls, writes, reads } = survey(syntax, owner, finder);
  const effects: Effects = { attributes: [] };
  const add = (
    list: 'attributes' | 'viewAttributes' | 'removes' | 'reads' | 'listens',
    names: (string | undefined)[],
  ): void => {
    for (const name of names) if (name && !effects[list]?.includes(name)) (effects[list] ??= []).push(name);
  };
  for (const { target, kind, name, element } of writes) {
    const written = kind === 'content' ? [undefined] : listPossibleNames(syntax, name, calls);
    const names = kind === 'property' ? written.map((one) => one && findReflectedName(one)) : written;
    if (target !== 'other' && names.includes(undefined)) effects[target === 'host' ? 'content' : 'viewContent'] = true;
    const call =
      kind === 'content' && !finder.isOther(name) ? ts.findAncestor(element, ts.isCallExpression) : undefined;
    if (/body|parent/i.test(call?.getText() ?? '')) effects.relocates = true;
    if (kind === 'removal') add('removes', target === 'host' ? names : []);
    else if (target !== 'other') add(target === 'host' ? 'attributes' : 'viewAttributes', names);
  }
  add('reads', reads);
  for (const call of calls) {
    const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression : undefined;
    const method = callee?.name.text;
    if (method === 'getAttribute' || method === 'hasAttribute')
      add('reads', listPossibleNames(syntax, call.arguments[0], calls));
    else add('listens', listEventsListenedTo(syntax, call));
  }
  const stopsClick = (member: ts.ClassElement): boolean =>
    ts.isMethodDeclaration(member) &&
    syntax.listDecorators(member, 'HostListener').some(([event]) => constantString(syntax, event) === 'click') &&
    onlyStopsEvent(syntax, member.body);
  if (effects.listens?.includes('click') || owner.members.some(stopsClick)) effects.hasIncidentalClick = true;
  const decorated = owner.members.flatMap((member) => syntax.listDecorators(member, 'HostListener'));
  add('listens', listOwnEvents(decorated.map(([event]) => constantString(syntax, event) ?? '*')));

  if (finder.labelsContent) effects.labelsContent = true;
  if (calls.some((call) => finder.removesHost(call))) effects.detaches = true;

  const usesPortal = [...words, syntax.findBase(owner)?.getText() ?? ''].some(namesPortal);
  const createsViews = EMBEDDERS.some((word) => words.has(word));
  const holdsContainer = [...words].some((word) => /^_?viewContainer(Ref)?$/i.test(word));
  if (createsViews || (holdsContainer && (words.has('TemplateRef') || words.has('_template')))) effects.embeds = true;
  if (usesPortal && !createsViews) effects.usesPortal = true;
  if (createsViews && words.has('rootNodes') && writes.some(({ kind }) => kind === 'content'))
    effects.relocatesViews = true;
  return effects;
}
