import type { OverviewPage, PageDetail } from '../../../src/model/viewer-data';
import { pageDataOf, STAND_IN, type ComponentSketch, type PageData } from './fixtures';

const ITEM = `<li id="row">${STAND_IN}</li>`;
const LOOP = `@for (item of items; track item) {
      <li id="row">{{ item.name }}</li>
    }`;
const LIST = `@if (items.length) {
  <ul [class.busy]="count < 3"
      (click)="open()">
    ${LOOP}
  </ul>
}`;
const IMAGE = '<img src="empty.png">';
const EMPTY = `@else {
  ${IMAGE}
}`;

const CART: ComponentSketch = {
  name: 'Cart',
  folder: 'src/app/cart',
  template: `<!-- The basket -->\n<h2>Your cart</h2>\n${LIST} ${EMPTY}\n<ng-template #help><em>Help</em></ng-template>\n`,
  branches: [LIST, LOOP, EMPTY],
  variants: [
    { html: '<h2>Your cart</h2><img src="empty.png">', when: ['items is empty'], off: [0, 1] },
    { html: `<h2>Your cart</h2><ul>${ITEM}</ul>`, when: ['items has 1'], off: [2] },
    { html: `<h2>Your cart</h2><ul>${ITEM}${ITEM}</ul>`, when: ['items has 2 or more'], off: [2] },
    { html: '<em>Help</em>', fragmentLine: 13, off: [0, 1, 2] },
  ],
  findings: [
    {
      rule: 'no-dup-id',
      message: 'Duplicate ID "row"',
      impact: 'rendering',
      hint: 'use `class` instead',
      fix: { title: 'Use a class', isSafe: false, edits: [] },
      replacement: 'class="row"',
      routes: ['/cart', '/cart/:id'],
      pages: ['page0', 'page3'],
      at: 'id="row"',
      shownIn: [2, '<li id="row">'],
      when: ['items has 2 or more'],
      related: [{ file: 'src/app/cart/cart.html', line: 6, column: 5, message: 'repeated by this loop' }],
      excerpts: ['    @for (item of items; track item) {'],
      docs: 'https://html-validate.org/rules/no-dup-id.html',
    },
    {
      rule: 'wcag/h37',
      impact: 'accessibility',
      severity: 'warning',
      message: '<img> is missing required "alt" attribute',
      when: ['items is empty'],
      at: IMAGE,
      shownIn: [0, IMAGE],
    },
  ],
  gaps: [{ file: 'src/app/cart/cart.html', line: 13, column: 1, message: 'The parent of this template is unknown.' }],
};

const PRODUCT: ComponentSketch = {
  name: 'Product',
  folder: 'src/app/catalog',
  firstLine: 8,
  coverage: 'pairwise',
  template: '<p>\n  Now <app-price />\n</p>\n<center>Sale</center>',
  variants: [{ html: '<p> Now <app-price></app-price></p><center>Sale</center>' }],
  findings: [
    {
      rule: 'browser-repair',
      impact: 'rendering',
      cause: { file: 'src/app/amount.html', line: 1, column: 1, message: 'the <div>' },
      message: 'A browser closes <p> before <div>',
      at: '<app-price />',
      composed: ['<p> Now <app-price><app-amount><div>9</div></app-amount></app-price></p>', '<div>'],
      chain: ['Price', 'Amount'],
      trees: { angular: '<p>\n  <app-price>\n    <div>', browser: '<p>\n  <app-price>\n<div>\n<p>' },
    },
    {
      rule: 'deprecated',
      message: '<center> is deprecated',
      at: '<center>',
      shownIn: [0, '<center>'],
      baselined: true,
    },
  ],
};

const SEARCH: ComponentSketch = {
  name: 'Search',
  folder: 'src/app/cart-search',
  coverage: 'partial',
  template: '@if (false) {\n  <b>Beta</b>\n}',
  variants: [{ html: '' }],
  findings: [{ rule: 'unknown-attribute', severity: 'warning', message: 'A finding about no HTML', at: '<b>' }],
  unreachable: [
    { file: 'src/app/cart-search/search.html', line: 1, column: 1, message: 'The condition is never true.' },
  ],
};

const LOGO: ComponentSketch = {
  name: 'Logo',
  folder: 'src/app',
  template: '<b>Shop</b>',
  variants: [{ html: '<b>Shop</b>' }],
};

function aPage(route: string, index: number): OverviewPage {
  const components = { components: ['Shell', 'Cart'], componentIds: ['shell', 'cart'] };
  const variants = [{ file: 'pages/cart/page.1.html', when: ['items is empty'] }];
  return { detailId: `page${index}`, routes: [{ route }], ...components, variants, coverage: 'partial', gaps: [] };
}

const IN_CART = { file: 'src/app/cart/cart.html', componentId: 'cart' };
const PAGE_DETAIL: PageDetail = {
  outline: [
    { role: 'main', depth: 0, isConditional: false, file: 'src/index.html', line: 9, componentId: 'index' },
    { role: 'heading', level: 2, name: 'Your cart', depth: 1, isConditional: true, ...IN_CART, line: 2 },
  ],
};

/** Has one of everything that the page can show. */
export function shopReport(): PageData {
  const broken: ComponentSketch = {
    name: 'Old',
    folder: 'src/app',
    template: '<a></b>',
    coverage: 'partial',
    variants: [],
  };
  const data = pageDataOf([CART, PRODUCT, SEARCH, LOGO, broken], {
    pages: ['/cart/:id', '/cart-search', '/', '/cart', '/cart'].map(aPage),
    problems: [{ file: 'src/app/old.html', line: 1, column: 4, message: 'Unexpected closing tag "b".' }],
    skipped: [{ name: 'Legacy', file: 'src/app/legacy.ts', reason: 'It is excluded.' }],
    notices: ['Angular 99 is newer than any tested version.'],
  });
  const total = pageDataOf([{ ...LOGO, findings: [{ rule: 'browser-repair', message: 'Another use', at: '<b>' }] }]);
  data.overview.findings.find(({ cause }) => cause)?.instances.push(...total.overview.findings);
  for (const { detailId } of data.overview.pages) data.details[detailId] = PAGE_DETAIL;
  Object.assign(data.details, total.details);
  return data;
}

export function cleanReport(validators: string[] = ['html-validate']): PageData {
  return pageDataOf([LOGO], { validators });
}

export const MARKUP_AS_TEXT = '</script></title><!--<script><img src=x.png onerror="window.ran=1">&amp;$&\u2028';

/** Markup that would run or load a file of the report folder, if the page let it. */
export const ACTIVE_HTML = [
  '<script>parent.ran = window.ran = 1; "<b>"</script>',
  '<style>@import "x.css";</style>',
  '<link rel="stylesheet" href="x.css">',
  '<meta http-equiv="refresh" content="0; url=x.html">',
  '<img src="x.png" srcset="y.png 2x" alt="a > b" onerror="window.ran = 1">',
  '<iframe src="x.html"></iframe>',
  '<video poster="x.png"></video>',
  '<p style="background: url(x.png)">Styled</p>',
  '<button onclick="window.ran = 1" autofocus style="color: rgb(0, 0, 200)">Press</button>',
  '<a href="x.html" target="_top">Leave</a>',
].join('');

/** Has markup in every field that holds a user's text. */
export function markupReport(): PageData {
  const text = MARKUP_AS_TEXT;
  const remark = { file: text, line: 1, column: 1, message: text };
  const sketch: ComponentSketch = {
    name: 'Raw',
    folder: 'src/<b> & #1?',
    template: `${ACTIVE_HTML}\n${text}`,
    variants: [{ html: ACTIVE_HTML, when: [text] }],
    gaps: [remark],
    findings: [
      {
        ...{ rule: text, message: text, when: [text], chain: [text], related: [remark], excerpts: [text] },
        at: 'onclick="window.ran = 1"',
        shownIn: [0, '<script>'],
        ...{ hint: text, routes: [text], cause: remark, replacement: text },
        fix: { title: text, isSafe: true, edits: [] },
        trees: { angular: text, browser: text },
        docs: 'javascript:window.ran=1',
      },
    ],
  };
  return pageDataOf([sketch], { project: text, notices: [text], problems: [remark] });
}

/** 1,000 components with 10 variants and 2 findings each. */
export function largeReport(): PageData {
  const variants = Array.from({ length: 10 }, (_, index) => CART.variants[index % 3]!);
  return pageDataOf(
    Array.from({ length: 1000 }, (_, index) => ({
      ...CART,
      name: `Cart${index}`,
      folder: `src/app/area${index % 40}`,
      gaps: CART.gaps?.map((gap) => ({ ...gap, file: `src/app/cart${index}.html` })),
      variants,
    })),
  );
}
