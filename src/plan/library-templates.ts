import type { Site } from '../values/site';
import type { Plan } from './plan';

/** Directives that mark a template which the library renders for each row or node, with the element that it goes in. */
const REPEATED_BY_DIRECTIVE: [name: RegExp, parentTag?: string][] = [
  [/^(Cdk|Mat)CellDef$/, 'tr'],
  [/^(Cdk|Mat)RowDef$/, 'tbody'],
  [/^(Cdk|Mat)TreeNodeDef$/],
  [/^Ng(Option|Optgroup|Label)TemplateDirective$/],
  [/^NgbPaginationNumber$/],
];
const ONCE_IN_ROW = /^(Cdk|Mat)(Header|Footer)CellDef$/;

/** PrimeNG's names for a template that is rendered for each row or item. */
const REPEATED_BY_NAME = /^(body|item|option|group)$/;
const WITH_ROWS = /^(Table|TreeTable)$/;

/** What is known of where and how often a library renders a template that it takes from its content. */
export function findLibraryPlacement({ node, directives, parent }: Site): Pick<Plan, 'repeatedBy' | 'parentTag'> {
  const repeatedBy = (name: string): Plan['repeatedBy'] => ({ span: node.head, message: `repeated by ${name}` });
  for (const { directive } of directives.filter((one) => one.directive.origin === 'library')) {
    const entry = REPEATED_BY_DIRECTIVE.find(([name]) => name.test(directive.name));
    const isInNativeTable = node.children.some((child) => child.kind === 'element' && /^t[dhr]$/.test(child.tag));
    if (entry) return { repeatedBy: repeatedBy(directive.name), parentTag: isInNativeTable ? entry[1] : undefined };
    if (ONCE_IN_ROW.test(directive.name) && isInNativeTable) return { parentTag: 'tr' };
  }
  const host = parent?.directives.find(
    ({ directive }) => directive.component && directive.id.includes('/primeng#'),
  )?.directive;
  const name = node.attributes.find((one) => one.name === 'pTemplate')?.value ?? node.references[0] ?? '';
  const repeats = host && REPEATED_BY_NAME.test(name) && (name !== 'body' || WITH_ROWS.test(host.name));
  return repeats ? { repeatedBy: repeatedBy(host.name) } : {};
}
