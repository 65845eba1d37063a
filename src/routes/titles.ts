import type ts from 'typescript';
import { listPageComponents } from '../model/page-components';
import type { ApplicationCode } from '../program/program-reader';
import { SETS_TITLE } from '../program/source-graph';
import type { RoutedPage } from './pages';

/** For each place where code may set the title: the id of the component that it is in, if it is in one. */
function listTitleSetters({ starts, syntax: { ts }, identify }: ApplicationCode): (string | undefined)[] {
  const findOwner = (file: ts.SourceFile, at: number): string | undefined => {
    const statement = file.statements.find(({ end }) => at < end);
    return statement && ts.isClassDeclaration(statement) ? identify(statement) : undefined;
  };
  return starts.flatMap((file) =>
    [...file.text.matchAll(new RegExp(SETS_TITLE, 'g'))].map(({ index }) => findOwner(file, index)),
  );
}

/**
 * The pages that have no title among pages that have one. The router then leaves the title as it was:
 * https://angular.dev/guide/routing/define-routes#page-titles
 */
export function findUntitled(pages: RoutedPage[], code: ApplicationCode): RoutedPage[] {
  const hasTitle = ({ chain }: RoutedPage): boolean => chain.some((route) => route.hasTitle);
  if (!pages.some(hasTitle)) return [];
  const setters = listTitleSetters(code);
  const routed = new Set(pages.flatMap(({ page }) => listPageComponents(page)));
  // A service, a strategy or a child component may be at work on any page.
  if (setters.some((id) => id === undefined || !routed.has(id))) return [];
  return pages.filter(
    (one) => !one.endsEarly && !hasTitle(one) && !listPageComponents(one.page).some((id) => setters.includes(id)),
  );
}
