// @vitest-environment jsdom
import '@angular/compiler';
import { _IdGenerator } from '@angular/cdk/a11y';
import * as coercion from '@angular/cdk/coercion';
import { Overlay } from '@angular/cdk/overlay';
import { CdkPortal } from '@angular/cdk/portal';
import { booleanAttribute, inject, numberAttribute, Component } from '@angular/core';
import fs from 'node:fs';
import path from 'node:path';
import { uuid } from '@primeuix/utils';
import { compile } from 'tailwindcss';
import { expect, test } from 'vitest';
import { LIBRARIES } from '../../src/libraries';
import type { LibraryProfile } from '../../src/libraries/library';
import { hidesElement, namesBackdrop, namesPortal } from '../../src/libraries/lookup';
import { AngularRuntime } from '../helpers/angular-runtime';
import { project } from '../helpers/bridge';
import { linkFolder } from '../helpers/planned-dom';
import { CHECKOUT } from '../helpers/folder';

function readInstalled(file: string): string {
  return fs.readFileSync(path.join(CHECKOUT, 'node_modules', file), 'utf8');
}

function findProfile(name: string): LibraryProfile {
  return LIBRARIES.find((profile) => profile.package === name)!;
}

/** The style sheet that each library has for some classes, and some classes that show an element again. */
const STYLES: Record<string, { read(classes: string[]): Promise<string> | string; shown?: string[] }> = {
  bootstrap: {
    read: () => readInstalled('bootstrap/dist/css/bootstrap-utilities.css'),
    shown: ['d-md-block', 'd-lg-flex', 'd-sm-inline', 'd-print-table', 'd-xl-grid'],
  },
  bulma: { read: () => readInstalled('bulma/css/bulma.css') },
  '@ionic/angular': { read: () => readInstalled('@ionic/angular/css/display.css') },
  tailwindcss: {
    read: async (classes) => (await compile('@theme { --breakpoint-md: 48rem; } @tailwind utilities;')).build(classes),
    shown: ['md:block', 'md:flex', 'md:inline', 'md:table', 'md:grid', 'hover:visible'],
  },
};

/** The declarations that a style sheet has for a class. */
function findRule(css: string, name: string): string | undefined {
  const selector = `.${name.replace(/[!:]/g, '\\$&')}`.replace(/\W/g, '\\$&');
  return new RegExp(`${selector}(?::hover)?\\s*\\{([^}]*)`).exec(css)?.[1];
}

test.for(Object.keys(STYLES))('the classes of %s hide and show as its profile says', async (name) => {
  const { hidingClasses = [] } = findProfile(name);
  const { read, shown = [] } = STYLES[name];
  const css = await read([...hidingClasses, ...shown]);
  expect(hidingClasses).not.toEqual([]);
  for (const hiding of hidingClasses) {
    expect(findRule(css, hiding), hiding).toMatch(/display: ?none|visibility: ?hidden/);
    expect(hidesElement(`a ${hiding} b`)).toBe(true);
    for (const showing of shown) expect(hidesElement(`${hiding} ${showing}`)).toBe(false);
  }
  for (const showing of shown) expect(findRule(css, showing), showing).toMatch(/display: (?!none)|visibility: visible/);
});

test('PrimeNG gives its hiding class to an item that is not visible', () => {
  const [name] = findProfile('primeng').hidingClasses!;
  expect(readInstalled('primeng/fesm2022/primeng-speeddial.mjs')).toContain(`'${name}': item.visible === false`);
  const others = LIBRARIES.filter(({ hidingClasses }) => hidingClasses).map((profile) => profile.package);
  expect(others.sort()).toEqual([...Object.keys(STYLES), 'primeng'].sort());
});

test('each word for a backdrop is in a class of its library', () => {
  const classes: Record<string, [file: string, name: string]> = {
    backdrop: ['@angular/cdk/overlay-prebuilt.css', 'cdk-overlay-backdrop'],
    overlay: ['@angular/cdk/overlay-prebuilt.css', 'cdk-overlay-container'],
    scrim: ['@angular/material/fesm2022/sidenav.mjs', 'mat-sidenav-scrim'],
    mask: ['primeng/fesm2022/primeng-dialog.mjs', 'p-dialog-mask'],
  };
  for (const word of LIBRARIES.flatMap(({ backdropWords = [] }) => backdropWords)) {
    const [file, name] = classes[word];
    expect(readInstalled(file)).toContain(name);
    expect(name).toContain(word);
    expect(namesBackdrop(name)).toBe(true);
  }
});

test("the CDK's coercions agree with Angular's", () => {
  const entries = LIBRARIES.flatMap(({ coercions = {} }) => Object.entries(coercions));
  expect(entries).toHaveLength(2);
  for (const [name, kind] of entries) {
    const coerce = coercion[name as 'coerceBooleanProperty'];
    const values = kind === 'boolean' ? ['', 'false', 'x', true, false, null, undefined, 0] : ['1', '-2.5', 3];
    expect(values.map((value) => coerce(value))).toEqual(
      values.map((value) => (kind === 'boolean' ? booleanAttribute : numberAttribute)(value)),
    );
  }
});

test('each function for ids keeps its prefix, and never gives one id twice', async () => {
  const functions: Record<string, (prefix: string) => string> = { uuid };
  const capture = class {
    constructor() {
      const generator = inject(_IdGenerator);
      functions.getId = (prefix) => generator.getId(prefix);
    }
  };
  (await AngularRuntime.start()).render(Component({ template: '' })(capture), {});
  for (const name of LIBRARIES.flatMap(({ idFunctions = [] }) => idFunctions)) {
    const ids = [functions[name]('x-'), functions[name]('x-')];
    expect(ids).toEqual([expect.stringMatching(/^x-./), expect.stringMatching(/^x-./)]);
    expect(ids[0]).not.toBe(ids[1]);
  }
});

test('what PrimeNG scopes its styles with is a generated attribute', () => {
  const code = ['basecomponent', 'datepicker']
    .map((name) => readInstalled(`primeng/fesm2022/primeng-${name}.mjs`))
    .join();
  for (const member of findProfile('primeng').styleScopeMembers!) {
    expect(code).toContain(`${member} = uuid(`);
    expect(code).toContain(`.setAttribute(this.${member}, '')`);
  }
});

test("what the profiles say of directives holds in the libraries' code", async () => {
  const linked = await linkFolder(
    project({
      'src/a.ts': `import { Component } from '@angular/core'; import { IonicModule } from '@ionic/angular';
        import { CdkPortal } from '@angular/cdk/portal'; import { CdkConnectedOverlay } from '@angular/cdk/overlay';
        import { MatDialogModule } from '@angular/material/dialog';
        @Component({ imports: [IonicModule, CdkPortal, CdkConnectedOverlay, MatDialogModule],
          template: '<ion-card /><ng-template cdkPortal /><ng-template cdkConnectedOverlay /><b cdkFocusInitial cdkOther></b>' })
        export class A {}`,
    }),
  );
  const find = (name: string) =>
    Object.values(linked.directives).find((one) => one.name === name && !one.isDescription)!;
  expect(find('IonCard').wrapsWebComponent).toBe(true);
  expect([CdkPortal.name, Overlay.name].map(namesPortal)).toEqual([true, true]);
  expect(['CdkPortal', 'CdkConnectedOverlay'].map((name) => find(name).effects.usesPortal)).toEqual([true, true]);
  expect(find('A').template!.view.nodes.at(-1)).toMatchObject({
    attributes: [
      { name: 'cdkFocusInitial', isQueried: true },
      { name: 'cdkOther', isQueried: false },
    ],
  });
});

test('no folder but src/libraries names a library', () => {
  const names =
    /\b([Mm]at(erial)?[-A-Z ]|[Cc]dk|CDK|[Pp]rime[Nn]|p[BT](ind|emplate)|[Ii]onic|ion-|Ngb|ng-select|Stencil|ProxyCmp|Tailwind|d-none|labelForId|findSingle|scrim|[Ll]ucide|Awesome|coerce[BN])/;
  const source = path.join(CHECKOUT, 'src');
  const files = fs
    .readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((file) => /^(?!libraries).*\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => names.test(fs.readFileSync(path.join(source, file), 'utf8')))).toEqual([]);
});
