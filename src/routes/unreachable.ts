import type { Remark } from '../model/report';
import type { Route } from './route-tree';

function name({ path, declared }: Route): string {
  return `"${path}" at ${declared.file}:${declared.line}`;
}

function explain(route: Route, outer: Route[], rival: Route | undefined): string {
  const full = route.segments?.length === 0 ? undefined : outer.findLast(({ isFull }) => isFull);
  if (full)
    return `the route ${name(full)} has pathMatch: 'full', which leaves its children no segment. Remove that pathMatch.`;
  const wildcard = outer.findLast(({ segments }) => segments?.includes('**'));
  if (wildcard && route.segments?.length !== 0)
    return `the wildcard ${name(wildcard)} leaves its children no segment. Move this route before the wildcard.`;
  return `${rival ? `the route ${name(rival)}` : 'an earlier route'} always matches first. Move this route before that one, or remove it.`;
}

/** The routes that no URL activates. Routes that several parents load count as reached if they are under one of them. */
export class UnreachableRoutes {
  private readonly found = new Map<string, Remark | undefined>();

  /** `outer` are the routes around it, and `rival` the one that takes its URL. */
  note(route: Route, isReached: boolean, outer: Route[], rival: Route | undefined): void {
    const { declared, path, component } = route;
    const key = JSON.stringify([declared, path, component]);
    if (isReached) this.found.set(key, undefined);
    else if (!this.found.has(key))
      this.found.set(key, {
        ...declared,
        message: `No URL reaches the route "${path}": ${explain(route, outer, rival)}`,
      });
  }

  list(): Remark[] {
    return [...this.found.values()].filter((one) => one !== undefined);
  }
}
