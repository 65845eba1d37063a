import { expect, test } from 'vitest';
import { NGX, run, translated, transloco } from './support';

const lines = (...some: string[]) => some.join('\n');

test('a missing key is found wherever it is translated, for each value that it can have', async () => {
  const template = lines(
    "{{ 'cart.pya' | translate }}",
    '<b [title]="(\'upper\' | translate).trim()">a</b>',
    "{{ (isOpen ? 'cart.pay' : 'shut') | translate }}",
    "<b>{{ 'state.' + state | translate }}</b>",
    "@if (state === 'new') { {{ 'state.' + state | translate }} } {{ state === 'new' ? ('state.' + state | translate) : '' }}",
    '<b translate>by.text</b><b translate="by.input"></b>',
    '<b *translateBlock="let t">{{ t(\'by.block\') }}</b>',
    "@for (key of ['cart.pay', 'in.list']; track key) { {{ key | translate }} }",
    '{{ KEYS.gone | translate }}',
    "{{ 'state.' + free | translate }} {{ changing | translate }} {{ 'cart' | translate }} {{ 'only.fallback' | translate }}",
  );
  const members = `@Input() isOpen = false; @Input() state: 'new' | 'old' = 'new'; @Input() free = 'a';
    readonly KEYS = { gone: 'constant' }; changing = 'first'; change() { this.changing = 'cart.pay'; }`;
  const { findings, report } = await run(
    translated(
      { template, members, providers: NGX.replace("lang: 'en'", "lang: 'de', fallbackLang: 'en'") },
      {
        'public/i18n/de.json': { cart: { pay: 'a' }, 'state.new': 'a' },
        'public/i18n/en.json': { only: { fallback: 'a' } },
        'public/i18n/fr.json': { shut: 'a' },
      },
    ),
  );
  const keys = [
    '1 cart.pya',
    '2 upper',
    '3 shut',
    '4 state.old',
    '6 by.text',
    '6 by.input',
    '7 by.block',
    '8 in.list',
    '9 constant',
  ];
  expect(findings).toEqual(keys.map((key) => key.replace(' ', ' missing-translation ')));
  expect(report.findings[0].hint).toBe('Did you mean "cart.pay"?');
  expect(report.notices).toEqual([expect.stringMatching(/3 translation keys in de and en.*: de 1, en 2, fr 3\.$/)]);
});

test('a name that is blank in some language is a finding that names it, and languages add no variants', async () => {
  const template = lines(
    '<button type="button">{{ \'pay\' | translate }}</button>',
    '<h2 translate>title</h2>',
    '<a href="/" attr.aria-label="{{ \'pay\' | translate }}"></a>',
    '<x-child [label]="\'pay\' | translate" />',
    '<button type="button" [title]="\'title\' | translate">{{ \'pay\' | translate }}</button>',
    '<x-child [label]="\'title\' | translate" />',
  );
  const code = `@Component({ selector: 'x-child', template: '<button type="button">@if (label) { {{ label }} } @else {Go}</button>' })
    class Child { @Input() label = ''; }`;
  const { findings, variants } = await run(
    translated(
      { template, code },
      {
        'public/i18n/en.json': { pay: 'Pay', title: 'Cart' },
        'public/i18n/de.json': { pay: ' ', title: 'Korb' },
        'public/i18n/fr.json': { pay: 'Payer', title: '' },
      },
    ),
  );
  expect(findings).toEqual([
    "1 text-content the language is 'de'",
    "2 empty-heading the language is 'fr'",
    "3 wcag/h30 the language is 'de'",
    expect.stringMatching(/^4 text-content .*the language is 'de'$/),
  ]);
  expect(variants).toEqual([expect.stringMatching(/^<button type="button">Pay<\/button><h2[^>]*>Cart<\/h2>/)]);
});

test('markup is checked in each language where it is bound, and reported where it is text', async () => {
  const template = lines(
    '<p [innerHTML]="\'note\' | translate: { n: count }"></p><hr>',
    "<p>{{ 'note' | translate }}</p>",
    '<input [attr.aria-label]="\'bold\' | translate">',
    "<p [innerHTML]=\"'bold' | translate\"></p><code>{{ 'bold' | translate }}</code>{{ 'angle' | translate }}",
  );
  const folder = translated(
    { template, members: '@Input() count = 0;' },
    {
      'public/i18n/en.json': { note: '{{ n }} sacks', bold: '<b>a</b>', angle: 'Type <name>, 1 < 2' },
      'public/i18n/de.json': { note: '<ul><li>{{ n }}</li></ul>' },
    },
  );
  const { findings, report } = await run(folder, { ssr: true });
  expect(findings).toEqual([
    "1 browser-repair the language is 'de'",
    '2 translation-markup note',
    '3 translation-markup bold',
  ]);
  expect(report.findings.map(({ message }) => message).join()).toMatch(/NG0500.*"note" in de shows as text/);
});

test("a catalogue's text stays text in variants, outlines and formats", async () => {
  const text = '</script><img src=x onerror="a()"> ]]> &amp;';
  const folder = translated(
    { template: `<h1 [title]="'a' | translate">{{ 'a' | translate }}</h1><p [innerHTML]="'a' | translate"></p>` },
    { 'public/i18n/en.json': `{ "a": ${JSON.stringify(text)}, "__proto__": { "b": "c" } }` },
  );
  const { variants, report } = await run(folder, { formats: ['junit'] });
  expect(variants[0]).toContain(
    '>&lt;/script&gt;&lt;img src=x onerror="a()"&gt; ]]&gt; &amp;amp;</h1><p>some random value</p>',
  );
  expect(folder.read(`report/${report.pages?.[0].variants[0].file}`)).toContain('&lt;/script&gt;');
  expect(folder.read('report/junit.xml')).not.toContain('<img');
  expect(folder.read('report/index.html')).not.toContain('<img src=x');
});

test("Transloco's prefixes, scopes and empty texts", async () => {
  const template = lines(
    "<ng-container *transloco=\"let t; prefix: 'cart'\">{{ t('pay') }} {{ t('gone') }}</ng-container>",
    "{{ 'adminPage.title' | transloco }} {{ 'admin.title' | transloco }} {{ 'admin.gone' | transloco }}",
    '<h2 transloco="empty"></h2>',
    "{{ 'inline.any' | transloco }} <b *transloco=\"let t; lang: 'fr'\">{{ t('french') }}</b>",
  );
  const scopes = "provideTranslocoScope({ scope: 'admin-page', alias: 'admin' }, { scope: 'inline', loader: outside })";
  const files = {
    'public/i18n/en.json': { cart: { pay: 'Pay' }, empty: '', inline: { a: 'a' } },
    'public/i18n/admin-page/en.json': { title: 'Admin' },
  };
  const { findings } = await run(translated({ template, providers: `${transloco()}, ${scopes}` }, files));
  expect(findings).toEqual([
    '1 missing-translation cart.gone',
    '2 missing-translation admin.gone',
    '3 missing-translation empty',
  ]);
  const allowing = await run(
    translated(
      { template: '<h2 transloco="empty"></h2>', providers: transloco('missingHandler: { allowEmpty: true }') },
      files,
    ),
  );
  expect(allowing.findings).toEqual(['1 empty-heading']);
});
