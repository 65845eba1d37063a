import { expect, it } from 'vitest';
import { parseAngularTemplate, parseAngularTemplateFile, type BridgeOption } from '../../src';
import { testFolder } from '../helpers/folder';
import { component } from '../helpers/workspaces';

const parse = (template: string, option?: BridgeOption) =>
  parseAngularTemplate(template, testFolder().path('unsaved.html'), option);
const plainOf = async (template: string, option?: BridgeOption) =>
  (await parse(template, option)).map(({ plain }) => plain).sort();

it('annotates each element and attribute, in the order of 0.0.33', async () => {
  const marker = (name: string, value: number) => `data-ngx-html-bridge-${name}="${value}"`;
  const attributes = [
    ...[marker('line', 1), marker('col', 2), marker('start-offset', 3), marker('end-offset', 13)],
    ...[marker('id-start-offset', 6), marker('id-end-offset', 12), 'id="a"'],
  ];
  expect(await parse('\n  <p id="a">Hi</p>')).toEqual([
    { plain: '<p id="a">Hi</p>', annotated: `<p ${attributes.join(' ')}>Hi</p>` },
  ]);
});

it('gives offsets in the file as saved, and values from the component beside it', async () => {
  const template = '<h1>é</h1>\r\n<svg viewBox="0 0 1 1"></svg>\r\n<p [title]="title"></p>';
  const [variation] = await parseAngularTemplateFile(testFolder(component('cart', 'Cart', template)).path('cart.html'));
  expect(variation?.plain).toContain('<p title="Hello">');
  const spans = [...(variation?.annotated.matchAll(/start-offset="(\d+)" [\w-]+="(\d+)"/g) ?? [])];
  expect(spans.map(([, start, end]) => template.slice(Number(start), Number(end)))).toEqual([
    '<h1>',
    '<svg viewBox="0 0 1 1">',
    'viewBox="0 0 1 1"',
    '<p [title]="title">',
    '[title]="title"',
  ]);
});

it('prefers the given text to the file', async () => {
  const file = testFolder(component('cart', 'Cart', '<p>Saved</p>')).path('cart.html');
  expect(await parseAngularTemplate('<b>{{ title }}</b>', file)).toMatchObject([{ plain: '<b>Hello</b>' }]);
});

it.each([
  [[], '<a role="tab" colspan="2"></a>'],
  [['routerLink', '('], '<a routerlink="/" role="tab" colspan="2"></a>'],
  [['^x-'], '<a x-a="1" role="tab" colspan="2" x-b="2"></a>'],
  [[/^x-b$/g], '<a role="tab" colspan="2" x-b="2"></a>'],
])('keeps standard attributes and those in %s', async (includedAttributes, html) => {
  const template = `<a routerLink="/" x-a="1" role="tab" colspan="2" [x-b]="'2'"></a>`;
  expect(await plainOf(template, { includedAttributes })).toEqual([html]);
});

it('leaves out the empty state of nonEmptyItems', async () => {
  const template = '@for (item of items; track item) {<hr>} @empty {<br>}';
  expect(await plainOf(template)).toEqual(['<br>', '<hr>', '<hr><hr>']);
  expect(await plainOf(template, { nonEmptyItems: ['items'] })).toEqual(['<hr>', '<hr><hr>']);
});

it('adds the variants of templates that render elsewhere', async () => {
  expect(await plainOf('<hr><ng-template #dialog><br></ng-template>')).toEqual(['<br>', '<hr>']);
});

it('rejects a template that is missing or does not parse', async () => {
  await expect(parse('<p>\n</div>')).rejects.toThrow(/unsaved\.html:2:1 /);
  await expect(parseAngularTemplateFile('gone.html')).rejects.toThrow('gone.html cannot be read (ENOENT)');
});
