import { describe, expect, test } from 'vitest';
import { expandTemplate } from '../../src';
import { conventions, HANDS_TEMPLATE_OVER } from '../../src/libraries/conventions';
import { check, project } from '../helpers/bridge';
import { testCases, type Case } from '../helpers/cases';
import { component } from '../helpers/workspaces';

// Each name stands beside a use that differs only in the name, so that the name is what decides.

function settingAttribute(member: string, mark: string): Case {
  return {
    others: `declare function generate(): string;
      @Directive({ selector: '[appScoped]' }) export class Scoped {
      ${member} = generate(); host = inject(ElementRef);
      ngOnInit() { this.host.nativeElement.setAttribute(this.${member}, ''); } }`,
    template: `${mark}<img src="a.png" appScoped>`,
  };
}

const hidingButton = (name: string, mark: string): Case => `${mark}<button type="button" class="a ${name}"></button>`;

const forEach = (names: string[] = [], make: (name: string) => Case) =>
  Object.fromEntries(names.map((name) => [name, make(name)]));

test("a library's function for ids gives a text that is not empty", async () => {
  const names = [...(conventions.idFunctions ?? []), 'makeKey'];
  const metadata = 'minVersion: "14.0.0", version: "17.0.0", type: Box, isStandalone: true, selector: "kit-box"';
  const files = names.flatMap((name) =>
    Object.entries({
      [`src/node_modules/${name}/package.json`]: { module: 'kit.mjs', types: 'kit.d.ts' },
      [`src/node_modules/${name}/kit.d.ts`]: `import * as i0 from '@angular/core'; export declare class Box {
        static ɵcmp: i0.ɵɵComponentDeclaration<Box, "kit-box", never, {}, {}, never, never, true, never>; }`,
      [`src/node_modules/${name}/kit.mjs`]: `import * as i0 from '@angular/core'; import { ${name} } from 'unread';
        export class Box { id = ${name}('box-');
          static ɵcmp = i0.ɵɵngDeclareComponent({ ${metadata}, template: "@if (id) {<div></div>}" }); }`,
      ...component(`src/${name}`, 'Home', '<p><kit-box /></p>', { Box: name }),
    }),
  );
  const { report } = await check(project(Object.fromEntries(files)));
  expect(report.findings.map(({ file }) => file)).toEqual(['src/uniqueId.html']);
});

describe('an attribute that scopes styles is no other attribute', () => {
  testCases({
    ...forEach(conventions.styleScopeMembers, (member) => settingAttribute(member, '«wcag/h37»')),
    'any other may be alt': settingAttribute('attrName', ''),
  });
});

describe('a class hides', () => {
  testCases({
    ...forEach(conventions.hidingClasses, (name) => hidingButton(name, '')),
    'any other does not': hidingButton('hide-later', '«text-content»'),
  });
});

describe("the class of an icon font makes an element's text a ligature", () => {
  const labelled = (name: string) => `<button type="button" aria-label="Remove" class="${name}">delete</button>`;
  testCases({
    ...forEach(['material-icons', 'material-symbols-outlined'], labelled),
    'any other leaves it words': `«label-in-name»${labelled('primary')}`,
  });
});

test('the name of a structural directive that cannot be read says where its template renders', async () => {
  const countFragments = async (word: string) => (await expandTemplate(`<b *app${word}>A</b>`)).fragments.length;
  const words = HANDS_TEMPLATE_OVER.source.match(/\w+/g) ?? [];
  expect(words).toContain('Def');
  for (const word of words) expect(await countFragments(word), word).toBe(1);
  expect(await countFragments('Unless')).toBe(0);
});
