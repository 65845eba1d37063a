import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Catalog } from './data/catalog';
import { ThemePicker } from './parts/theme-picker';
import { linkTo, useAddress } from './address';
import { ComponentView } from './views/component';
import { ComponentsView } from './views/components';
import { FindingsView } from './views/findings';
import { NotCheckedView } from './views/not-checked';
import { NotFound } from './views/not-found';
import { OverviewView } from './views/overview';
import { PagesView } from './views/pages';
import { UndecidedView } from './views/undecided';
import type { ViewProps } from './views/view-props';
import { digits } from './wording';

const VIEWS = new Map<string, (props: ViewProps) => VNode>([
  ['', OverviewView],
  ['findings', FindingsView],
  ['pages', PagesView],
  ['components', ComponentsView],
  ['component', ComponentView],
  ['undecided', UndecidedView],
  ['not-checked', NotCheckedView],
]);

function Header({ catalog, view }: { catalog: Catalog; view: string }): VNode {
  const tab = (target: string, label: string, amount?: number): VNode => (
    <a
      href={linkTo(target)}
      aria-current={target === (view === 'component' ? 'components' : view) ? 'page' : undefined}
    >
      {label} {amount !== undefined && <span class="count">{digits(amount)}</span>}
    </a>
  );
  return (
    <header class="top">
      <p class="brand">
        <strong>{catalog.project}</strong> <span>ngx-html-bridge</span>
      </p>
      <nav aria-label="Report">
        {tab('', 'Overview')}
        {tab('findings', 'Findings', catalog.tally.errors + catalog.tally.warnings)}
        {catalog.undecided.length > 0 && tab('undecided', 'Undecided', catalog.undecided.length)}
        {catalog.pages.length > 0 && tab('pages', 'Pages', catalog.pages.length)}
        {tab('components', 'Components', catalog.components.length)}
        {tab('not-checked', 'Not checked', catalog.omissions.length)}
      </nav>
      <ThemePicker />
    </header>
  );
}

/** What is true of the whole run, and so stands above every view. */
function Notices({ catalog }: { catalog: Catalog }): VNode {
  return (
    <div class="notices">
      {catalog.validators.length === 0 && (
        <p class="notice">
          No validator ran. The templates were only expanded, so this report does not say that their HTML is valid.
        </p>
      )}
      {catalog.notices.map((notice) => (
        <p class="notice">{notice}</p>
      ))}
    </div>
  );
}

export function App({ catalog, store }: Omit<ViewProps, 'address'>): VNode {
  const address = useAddress();
  const View = VIEWS.get(address.view);
  const { id, page, line } = address.params;
  const main = useRef<HTMLElement>(null);
  const hasOpened = useRef(false);

  // Set the title, focus and scroll position, which a browser does not do when only the fragment changes.
  useLayoutEffect(() => {
    document.title = `${main.current?.querySelector('h1')?.textContent} · ${catalog.project} · HTML report`;
    if (hasOpened.current) main.current?.focus({ preventScroll: true });
    hasOpened.current = true;
  }, [address.view, id]);
  useLayoutEffect(() => scrollTo(0, 0), [address.view, id, page]);
  useLayoutEffect(() => {
    if (line !== undefined) main.current?.querySelector('.pointed')?.scrollIntoView({ block: 'center' });
  }, [line]);

  return (
    <>
      <Header catalog={catalog} view={address.view} />
      <main ref={main} tabIndex={-1}>
        <Notices catalog={catalog} />
        {View ? <View catalog={catalog} store={store} address={address} /> : <NotFound what="view" />}
      </main>
    </>
  );
}
