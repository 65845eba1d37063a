import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { mustRun, type Ran } from '../helpers/commands';
import { Folder } from '../helpers/folder';
import { NG } from '../helpers/workspaces';
import { describeInBrowser } from '../viewer/support/browser';
import { APPLICATION } from './application';
import { accuracy, linkPackages } from './command';

const SCRIPT = `
export const parameters = { id: 7 };
export async function signIn({ page, url }) {
  await page.goto(url);
  await page.evaluate(() => sessionStorage.setItem('user', 'someone'));
}
`;

/** The place of the element that has a class. */
function at(name: string): string {
  for (const [file, text] of Object.entries(APPLICATION)) {
    const lines = typeof text === 'string' ? text.split('\n') : [];
    const line = lines.findIndex((one) => one.includes(`class="${name}"`));
    if (line >= 0)
      return `${file}:${line + 1}:${lines[line].lastIndexOf('<', lines[line].indexOf(`class="${name}"`)) + 1}`;
  }
  throw new Error(`No element has the class ${name}.`);
}

function find(entries: { place: string }[], name: string) {
  return entries.filter(({ place }) => place === at(name));
}

describeInBrowser('npm run accuracy, on an application built by the Angular CLI', () => {
  let folder: Folder;
  let ran: Ran;
  let result;

  beforeAll(async () => {
    folder = new Folder();
    folder.write({ 'script.mjs': SCRIPT });
    folder.write(Object.fromEntries(Object.entries(APPLICATION).map(([file, text]) => [`shop/${file}`, text])));
    linkPackages(folder.path('shop'));
    expect(await accuracy(folder, 'mark shop copy')).toMatchObject({ status: 0, stderr: '' });
    await mustRun(folder.path('copy'), [...NG, 'build']);
    ran = await accuracy(folder, 'measure shop copy/dist --script script.mjs');
    expect(ran.status, ran.output).toBe(0);
    result = folder.json('reports/accuracy/shop/accuracy.json');
  }, 600_000);
  afterAll(() => folder.remove());

  describe('recall', () => {
    test('finds the planted miss', () => {
      expect(find(result.recall, 'planted-miss')).toMatchObject([{ rule: 'button-name', verdict: 'silent' }]);
      expect(ran.stdout).toContain(`${at('planted-miss')} silent: <button> on / [button-name]`);
    });

    test.each([
      ['caught', 'button-name', 'caught'],
      ['in-child', 'button-name', 'bare-use'],
      ['container', 'aria-required-children', 'stray'],
    ])('credits the fault at %s to our finding, wherever that stands', (name, rule, ours) => {
      expect(find(result.recall, name)).toMatchObject([{ rule, verdict: 'reported', by: { place: at(ours) } }]);
    });

    test("counts a library's fault at the use, if some use can avoid it", () => {
      expect(find(result.recall, 'avoided')).toMatchObject([
        { rule: 'label', part: 'input', library: 'UiField', mendable: `the use at ${at('avoiding')} avoids it` },
      ]);
      expect(find(result.recall, 'has-input')).toMatchObject([{ mendable: 'the component has the input "label"' }]);
      expect(find(result.recall, 'unavoidable')).toEqual([]);
      expect(find(result.apart, 'unavoidable')).toMatchObject([{ rule: 'button-name', library: 'UiPager' }]);
    });

    test.each(['unread-first', 'unread-second'])('takes a gap as an admission, at %s', (name) => {
      expect(find(result.recall, name)).toMatchObject([
        { verdict: 'undecided', by: { message: expect.stringContaining('UiUnread') } },
      ]);
    });

    test('makes the headline figure of the mendable places under WCAG rules', () => {
      const places = result.recall.filter(({ isWcag }) => isWcag);
      const faulty =
        `caught planted-miss in-child container in-menu in-select in-tab in-dialog in-details on-hover avoided
        has-input unread-first unread-second with-parameter signed-in after-resolver`.split(/\s+/);
      expect(places.map(({ place }) => place).sort()).toEqual(faulty.map(at).sort());
      const reported = places.filter(({ verdict }) => verdict === 'reported').length;
      const silent = places.filter(({ verdict }) => verdict === 'silent').length;
      expect(result.summary.recall).toEqual({ places: faulty.length, reported, undecided: 2, silent });
      expect(ran.stdout).toMatch(
        new RegExp(`Recall +${reported} of ${faulty.length} .* 2 undecided, ${silent} silent`),
      );
    });
  });

  describe('precision', () => {
    test('finds the planted false alarm', () => {
      expect(find(result.precision, 'planted-alarm')).toMatchObject([{ rule: 'text-content', verdict: 'false' }]);
      expect(ran.stdout).toContain(`${at('planted-alarm')} false: <button> has no accessible name`);
    });

    test.each([
      ['caught', 'confirmed'],
      ['bare-use', 'confirmed'],
      ['shown-alarm', 'false'],
      ['never-shown', 'not-seen'],
      ['other-state', 'state-not-seen'],
      ['no-counterpart', 'no-counterpart'],
    ])('says of the finding at %s: %s', (name, verdict) => {
      expect(find(result.precision, name)).toMatchObject([{ verdict }]);
    });

    test('calls no other finding false', () => {
      expect(result.summary.precision.false).toBe(2);
    });
  });

  test("lists each belief that Chromium's tree refutes", () => {
    const onHome = result.model.disagreements.filter(({ place }) => place.startsWith('src/home.html'));
    expect(onHome).toMatchObject([
      { place: at('focusable'), aspect: 'focus', actual: 'focusable', believed: 'never focusable' },
      { place: at('planted-miss'), aspect: 'name', actual: 'no name', believed: 'always named' },
      { place: at('planted-alarm'), aspect: 'name', actual: '"Mended"', believed: 'never named' },
      { place: at('shown-alarm'), aspect: 'name', actual: '"Mended"', believed: 'never named' },
      { place: at('given-role'), aspect: 'role', actual: 'status', believed: 'generic' },
    ]);
  });

  describe('states', () => {
    test.each([
      ['in-menu', ['click']],
      ['in-select', ['click']],
      ['in-tab', ['click']],
      ['in-dialog', ['click']],
      ['in-details', ['click', 'click']],
      ['on-hover', ['hover']],
    ])('reaches the fault at %s', (name, gestures) => {
      const [entry] = find(result.recall, name);
      expect(entry.route).toBe('/panels');
      expect(entry.openedBy.map(({ gesture }) => gesture)).toEqual(gestures);
    });

    test("counts a dialog's container at the element that opened it", () => {
      expect(find(result.recall, 'dialog-trigger')).toContainEqual(
        expect.objectContaining({ rule: 'aria-dialog-name', element: '<mat-dialog-container role="dialog">' }),
      );
    });

    test('waits for the routed component', () => {
      expect(find(result.recall, 'after-resolver')).toMatchObject([{ route: '/slow', openedBy: [] }]);
    });

    test('takes parameters from the script, and signs in again after a click has signed out', () => {
      expect(find(result.recall, 'with-parameter')).toMatchObject([{ route: '/orders/:id', verdict: 'reported' }]);
      expect(find(result.recall, 'signed-in')).toMatchObject([{ route: '/account', verdict: 'reported' }]);
      expect(result.unreached.routes).toEqual([]);
    });
  });

  test('says what it did not see, refused and left out', () => {
    expect(result.unreached.elements.neverDisplayed).toContain(at('never-shown'));
    expect(result.unreached.failures).toEqual(['Not in the build: /shop/api/user']);
    expect(result.unreached.refusedOrigins).toEqual(['https://images.invalid']);
    expect([...result.recall, ...result.apart].map(({ rule }) => rule)).not.toContain('color-contrast');
    expect(ran.stdout).toMatch(/Left out, as they need layout or colour: .*color-contrast/);
  });

  test('lists the routes and triggers that it could not reach', async () => {
    const routes = '--route /orders/:id --route /account --route /panels';
    await accuracy(folder, `measure shop copy/dist ${routes} --max-gestures 0 --out limited`);
    const { unreached } = folder.json<typeof result>('limited/accuracy.json');
    expect(unreached.routes).toMatchObject([
      {
        route: '/orders/:id',
        place: expect.stringMatching(/^src\/main\.ts:/),
        reason: expect.stringContaining('"id"'),
      },
      { route: '/account', reason: 'It led to /.' },
    ]);
    expect(find(unreached.triggers, 'menu-trigger')).toMatchObject([
      { reason: expect.stringContaining('--max-gestures') },
    ]);
  });

  test('compares again from the observations, without a browser', async () => {
    const args = 'compare shop reports/accuracy/shop/observations.json --out again';
    expect((await accuracy(folder, args, { CHROME_BIN: folder.path('absent') })).status).toBe(0);
    expect(folder.json('again/accuracy.json')).toEqual(result);
  });

  test('refuses a source that has changed since it was marked', async () => {
    fs.cpSync(folder.path('shop'), folder.path('edited'), { recursive: true, verbatimSymlinks: true });
    folder.write({ 'edited/src/home.html': `\n${APPLICATION['src/home.html']}` });
    const { status, stderr } = await accuracy(folder, 'compare edited reports/accuracy/shop/observations.json --out x');
    expect(status).toBe(2);
    expect(stderr).toMatch(/src\/home\.html:1:1.*mark and build it again/);
  });

  test('leaves the workspace as it was', () => {
    const written = fs.readdirSync(folder.path('shop')).sort();
    expect(written).toEqual([...new Set(Object.keys(APPLICATION).map((file) => file.split('/')[0]))].sort());
    for (const [file, text] of Object.entries(APPLICATION))
      if (typeof text === 'string') expect(folder.read(path.join('shop', file))).toBe(text);
  });
});
