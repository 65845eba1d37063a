import { child, testCases } from '../helpers/cases';

const BREAKS = '<noscript><p>a</p></noscript>';
const MARKED = '<noscript>«hydration»<p>a</p></noscript>';
const HEAD = `import { PLATFORM_ID, afterNextRender } from '@angular/core';
  import { isPlatformBrowser, isPlatformServer } from '@angular/common';
  declare class Platform { isBrowser: boolean }`;

const behind = (test: string, members: string, content = BREAKS) => ({
  template: `@if (${test}) {${content}}`,
  members: `id = inject(PLATFORM_ID); ${members}`,
  others: HEAD,
});

testCases(
  {
    'a field': behind('on', 'on = isPlatformBrowser(this.id);'),
    'a field for the server': behind('on', 'on = isPlatformServer(this.id);'),
    'a negation in a signal': behind('on()', 'on = signal(!isPlatformServer(this.id));'),
    'a computed': behind(
      'on()',
      'more = signal(false); on = computed(() => isPlatformBrowser(this.id) && this.more());',
    ),
    'a getter': behind('on', 'get on() { return isPlatformBrowser(this.id); }'),
    'a method': behind('on()', 'on() { return isPlatformBrowser(this.id); }'),
    'an assignment in the constructor': behind(
      'on',
      'on: boolean; constructor() { this.on = isPlatformBrowser(this.id); }',
    ),
    'an assignment under a test': behind(
      'on',
      'on = false; ngOnInit() { if (isPlatformBrowser(this.id)) this.on = true; }',
    ),
    'an assignment after an early return': behind(
      'on',
      'on = false; ngOnInit() { if (isPlatformServer(this.id)) return; this.on = true; }',
    ),
    "a service's property": behind('platform.isBrowser', 'platform = inject(Platform);'),
    afterNextRender: behind('on()', 'on = signal(false); constructor() { afterNextRender(() => this.on.set(true)); }'),
    'a method that only afterNextRender calls': behind(
      'on',
      'on = false; constructor() { afterNextRender(() => this.start()); } start() { this.on = true; }',
    ),
    'what shows until afterNextRender is hydrated': behind(
      '!on',
      'on = false; constructor() { afterNextRender(() => (this.on = true)); }',
      MARKED,
    ),
    'a member that other code turns on too is hydrated': behind(
      'on',
      'on = false; constructor() { afterNextRender(() => (this.on = true)); } ngOnChanges() { this.on = true; }',
      MARKED,
    ),
    'a test that the server can pass is hydrated': behind(
      'on || more',
      'more = false; on = isPlatformBrowser(this.id);',
      MARKED,
    ),
    'a child that is only used behind the test': {
      ...behind('on', 'on = isPlatformBrowser(this.id);', '<app-inner />'),
      others: HEAD + child('Inner', BREAKS),
    },
    "a child's own test, at its use": {
      template: '<table><tbody><tr app-cell></tr></tbody></table>',
      others:
        HEAD +
        child(
          'Cell',
          '<td>@if (on) {<table><tr><td>a</td></tr></table>}</td>',
          'on: boolean; constructor() { this.on = isPlatformBrowser(inject(PLATFORM_ID)); }',
        ).replace("'app-cell'", "'tr[app-cell]'"),
    },
  },
  { ssr: true },
);
