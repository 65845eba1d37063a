import { DIALOG_METHODS } from '../libraries/lookup';
import type { LinkedDirective } from '../model/directive';
import { listOperands, type Expr } from '../model/expression';
import type { HandlerCall } from '../model/overlay';
import { Positions } from '../model/positions';
import { visitNodes, type Handler } from '../model/view';
import { getOwn } from '../support/records';
import { describeContainer, type Option } from './containers';

function readOption(config: Expr | undefined, [key, ...rest]: string[]): Option {
  if (!config) return false;
  if (config.kind === 'literal') return typeof config.value === 'string' && key === undefined ? config.value : false;
  if (key === undefined) return true;
  return config.kind === 'record' ? readOption(config.items[config.keys.lastIndexOf(key)], rest) : undefined;
}

function listCalls(expr: Expr): (Expr & { kind: 'call' })[] {
  return [...(expr.kind === 'call' ? [expr] : []), ...listOperands(expr).flatMap(listCalls)];
}

/** The calls in a component's event handlers that are given one of its templates. */
export function listHandlerCalls({ template, model }: LinkedDirective): HandlerCall[] {
  const references = new Set<string>();
  const handlers: Handler[] = [];
  visitNodes(template?.view.nodes ?? [], (node) => {
    if (node.kind === 'template') for (const name of node.references) references.add(name);
    if ('handlers' in node) handlers.push(...(node.handlers ?? []));
  });
  if (!template || references.size === 0) return [];
  return handlers.flatMap(({ statements, span }) =>
    statements.flatMap(listCalls).flatMap(({ callee, args }): HandlerCall[] => {
      const templates = args.map((one) => (one.kind === 'name' && references.has(one.name) ? one.name : null));
      const key = callee.kind === 'read' && callee.key.kind === 'literal' ? String(callee.key.value) : undefined;
      const name = callee.kind === 'name' ? callee.name : key;
      if (name === undefined || !templates.some(Boolean)) return [];
      const field = callee.kind === 'read' && callee.target.kind === 'name' ? callee.target.name : '';
      const service = getOwn(model?.fields, field)?.initial;
      const entry = DIALOG_METHODS.find(
        (one) => one.method === name && service?.kind === 'inject' && one.service === service.token,
      );
      const [text = ''] = template.text.slice(span.start, span.end).split('\n');
      return [
        {
          name,
          isOwn: callee.kind === 'name',
          templates,
          call: { ...new Positions(template).place(span.start), text },
          container: entry && describeContainer(entry, (path) => readOption(args[1], path.split('.'))),
        },
      ];
    }),
  );
}
