import { findEntry } from '../libraries/lookup';
import type { LinkedDirective } from '../model/directive';
import type { Handler } from '../model/view';
import type { PlanElement } from '../plan/plan';
import { getOwn } from '../support/records';
import type { AppliedDirective } from '../values/site';

/** What acts on a click of an element: a handler in the template, or a directive's host listener. */
export type Click = { handler: Handler; directive?: undefined } | { handler?: undefined; directive: LinkedDirective };

export function isKeyEvent(name: string): boolean {
  return name.startsWith('key') || name === '*';
}

/** Whether the statements in `host` do nothing but stop their events, themselves or through a method. */
function onlyStops({ listeners = [], model }: LinkedDirective): boolean {
  const isStop = (statement: string): boolean =>
    /^(\$event\.(stop\w+|preventDefault)\(\)|false|)$/.test(statement) ||
    Boolean(getOwn(model?.routines, /^(\w+)\(/.exec(statement)?.[1] ?? '')?.onlyStopsEvent);
  return listeners.length > 0 && listeners.every((text) => text.split(';').every((one) => isStop(one.trim())));
}

function actsOnClick({ directive, instance, use }: AppliedDirective): boolean {
  const trigger = findEntry(directive, ({ clickTriggers }) => clickTriggers);
  if (trigger) {
    const events = instance.usage?.inputs.get(trigger.input);
    // As a host directive it is set up by the code of its host.
    return events ? events.kind === 'known' && events.value === 'click' : use.selectedBy.length > 0;
  }
  // A use chooses the element of a library's directive, but cannot mend a library's component.
  if (directive.origin === 'library' && directive.component) return false;
  const { listens, hasIncidentalClick } = directive.effects;
  return Boolean(listens?.includes('click')) && !hasIncidentalClick && !onlyStops(directive);
}

export function findClick({ view, directives }: PlanElement): Click | undefined {
  const handler = view.handlers?.find(
    ({ name, target, isOutput, onlyStops }) => name === 'click' && !target && !isOutput && !onlyStops,
  );
  const directive = handler ? undefined : directives.find(actsOnClick)?.directive;
  return handler ? { handler } : directive && { directive };
}

/** Whether the template or a directive listens to some event on an element. */
export function listensTo({ view, directives }: PlanElement, isEvent: (name: string) => boolean): boolean {
  return (
    Boolean(view.handlers?.some(({ name }) => isEvent(name))) ||
    directives.some(({ directive }) => directive.effects.listens?.some(isEvent))
  );
}
