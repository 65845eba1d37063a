import { describe } from 'vitest';
import { child, testCases } from '../helpers/cases';

const FOUND = '«element-permitted-content»';

/** One id under each of two conditions, which clash if both can hold. */
const apart = (a: string, b: string) => `@if (${a}) {<hr id="a">} @if (${b}) {<hr id="a">}`;
const together = (a: string, b: string) => `@if (${a}) {<hr id="a">} @if (${b}) {<hr «no-dup-id»id="a">}`;

describe('literals as inputs', () => {
  const BLOCK = child('Kid', '@if (o.block) {<div>x</div>}', '@Input() o: any;');
  const LIST = child('Kid', '@for (one of all; track one) {@if (one === 2) {<div>x</div>}}', '@Input() all: any;');
  testCases({
    'a key after a spread wins': {
      others: BLOCK,
      template: `<p><app-kid [o]="{ ...base, block: false }" />${FOUND}<app-kid [o]="{ ...base, block: true }" /></p>`,
    },
    'a key before a spread may lose': {
      others: BLOCK,
      template: `<p>${FOUND}<app-kid [o]="{ block: false, ...base }" /></p>`,
    },
    'a spread keeps its own conditions': {
      others: BLOCK,
      template: '@if (!base.block) {<p><app-kid [o]="{ ...base, n: 1 }" /></p>}',
    },
    'a spread of a literal': {
      others: BLOCK,
      template: '<p><app-kid [o]="{ block: true, ...{ block: false } }" /></p>',
    },
    'a spread in a getter': {
      others: BLOCK,
      members: 'base: any; get options() { return { ...this.base, block: false }; }',
      template: '<p><app-kid [o]="options" /></p>',
    },
    'the items of a list': {
      others: LIST,
      template: `<p><app-kid [all]="[...[1], 3]" />${FOUND}<app-kid [all]="[1, ...[2]]" /></p>`,
    },
    'an item beside a spread is always there': {
      others: LIST,
      template: `<p>«element-permitted-content: always»<app-kid [all]="[...more, 2]" /></p>`,
    },
    'a list with an item beside a spread is never empty': {
      others: child(
        'Kid',
        '@if (all.length === 0) {<div>x</div>} @for (one of all; track one) {x} @empty {<div>x</div>}',
        '@Input() all: any;',
      ),
      template: '<p><app-kid [all]="[...more, 2]" /></p>',
    },
  });
});

describe('names from literals and pipes', () => {
  const kid = (template: string) => child('Kid', template, '@Input() item: any;');
  const LINK = kid('<a href="/">{{ item.label }}</a>');
  const BUTTONS = kid('@for (one of item; track one) {<button type="button" [attr.aria-label]="one.label"></button>}');
  const PIPE =
    "import { Pipe } from '@angular/core'; @Pipe({ name: 't' }) class Text { transform(key: string) { return key; } }";
  testCases({
    'an empty property': {
      others: LINK,
      template: `«wcag/h30»<app-kid [item]="{ label: '' }" /><app-kid [item]="{ label: 'A' }" /><app-kid [item]="{ label }" /><app-kid [item]="item" />`,
    },
    'a property after a spread': {
      others: LINK,
      template: `«wcag/h30»<app-kid [item]="{ ...base, label: '' }" /><app-kid [item]="{ ...base }" />`,
    },
    'an empty label': {
      others: kid('<label>{{ item.label }}<input></label>'),
      template: `<div>«control-name»<app-kid [item]="{ label: '' }" /></div>`,
    },
    'an item with no label': {
      others: BUTTONS,
      template: `«text-content»<app-kid [item]="[{ label: 'A' }, {}]" /><app-kid [item]="[{ label: 'A' }, { label }]" />`,
    },
    'a literal that a handler hands on is checked as it is given': {
      others: kid('<a href="/" (click)="picked.emit(item)">{{ item.label }}</a>'),
      template: `«wcag/h30: Kid.item is as given»<app-kid [item]="{ label: '' }" />`,
    },
    'the result of a pipe is not empty': {
      others:
        PIPE +
        "@Directive({ selector: '[appTip]', host: { '[attr.title]': 'text || null' } }) class Tip { @Input() text = ''; }" +
        child(
          'Kid',
          `<div><input appTip [tabindex]="order" [text]="wide ? ('a' | t) : ('b' | t)"></div>`,
          '@Input() order = 0; wide = false;',
          'imports: [Text, Tip]',
        ),
      template: `<div><app-kid /></div><button type="button" [attr.aria-label]="('a' | uppercase) || null"></button>`,
    },
    'but it may be a test that fails': '«text-content»<button type="button">@if (user | json) {x}</button>',
  });
});

describe('operators', () => {
  testCases({
    'an instance is truthy': apart('e instanceof A', '!e'),
    'an instance of one class may be one of another': together('e instanceof A', 'e instanceof B'),
    'instanceof in a getter': {
      members: 'e: any; get failed() { return this.e instanceof Error; }',
      template: apart('failed', 'e == null'),
    },
    'undefined is falsy': apart("typeof e === 'undefined'", 'e'),
    'a value has one type': apart("typeof e === 'string'", "typeof e === 'number'"),
    'a literal has its type': apart("typeof e !== 'string'", "e === 'a'"),
    'a string may be empty': together("typeof e === 'string'", '!e'),
    'null is an object': together("typeof e === 'object'", '!e'),
    'a declared type limits the others': {
      members: "e: string | number = '';",
      template: apart("typeof e !== 'string'", "typeof e !== 'number'"),
    },
    'a migrated chain implies its object': apart('$safeNavigationMigration(user?.admin)', '!user'),
    'a migrated chain gives null': apart('$safeNavigationMigration(user?.name) !== null', 'user == null'),
  });
});

describe("Angular's types", () => {
  const others = `import { FormBuilder, FormControl, FormGroup } from '@angular/forms'; import { form } from '@angular/forms/signals';`;
  const typed = (template: string) => ({
    others,
    template,
    members: `group = new FormGroup({ crop: new FormControl(''), size: new FormGroup({ width: new FormControl(1) }) });
      loose: FormGroup; records = new FormGroup<{ extra?: FormControl }>({});
      constructor(builder: FormBuilder) { this.loose = builder.group({ crop: [''] }); }
      f = form(signal({ name: '', age: 1 })); data = resource({ loader: async () => 'x' });`,
  });
  const labelled = (test: string, mark = '') =>
    typed(`<label ${mark}for="a">x</label>@if (${test}; as c) {<input id="a">}`);
  testCases({
    'a declared control exists': labelled("group.get('crop')"),
    'a nested control exists': labelled(
      "group.get('size.width') && group.get(['size', 'width']) && group.controls.crop",
    ),
    'a control of an untyped group exists': labelled("loose.get('crop')"),
    'a control that is not declared may not': labelled("loose.get('other')", '«dangling-reference»'),
    'an optional control may not': labelled("records.get('extra')", '«dangling-reference»'),
    'a control is not both valid and invalid': typed(apart("group.get('crop')?.valid", "group.get('crop')?.invalid")),
    'a control may be neither': typed(together('!group.valid', '!group.invalid')),
    'a valid control has no errors': typed(apart('group.errors', 'group.valid')),
    'a control is touched or untouched': typed(apart('!group.touched', '!group.untouched')),
    'flags follow the status': typed(apart("group.status === 'VALID'", '!group.enabled')),
    'two controls are independent': typed(together('group.valid', 'loose.invalid')),
    'an exported ngModel': {
      uses: 'FormsModule',
      template: `<input ngModel #m="ngModel" aria-label="x">${apart('m.valid', 'm.invalid')}`,
    },
    'a field is not both valid and invalid': typed(apart('f.name().valid()', 'f.name().invalid()')),
    'two fields are independent': typed(together('f.name().valid()', 'f.age().invalid()')),
    'a resource in error has no value': typed(apart('data.error()', 'data.hasValue()')),
    'nor by its status': typed(apart("data.status() === 'error'", 'data.hasValue() || data.isLoading()')),
    'a resource may have a value while it loads': typed(together('data.isLoading()', 'data.hasValue()')),
    'a type of the same shape promises nothing': {
      members: 'own = { valid: false, invalid: false, pristine: false };',
      template: together('own.valid', 'own.invalid'),
    },
  });
});
