import { createRequire } from 'node:module';
import type { ESLint, Linter } from 'eslint';
import { expect, it, vi } from 'vitest';
import type { Report } from '../../src/model/report';
import { run } from '../helpers/commands';
import type { FileSet, Folder } from '../helpers/folder';
import { application, COMPILER_OPTIONS, component, REPEATED_ID, reportOf } from '../helpers/workspaces';

const BLOCKS = (processor: string) => `[
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser }, ${processor} },
  { files: ['**/*.html'], extends: [angular.configs.templateRecommended] },
  htmlBridge.configs.recommended,
]`;

const IMPORTS = {
  '{ defineConfig }': 'eslint/config',
  angular: 'angular-eslint',
  tseslint: 'typescript-eslint',
  htmlBridge: 'ngx-html-bridge/eslint',
};

function inline(name: string, ...literals: string[]): FileSet {
  const classes = literals.map((literal, at) => `@Component({ template: ${literal} })\nexport class ${name}${at} {}\n`);
  return { [`src/${name.toLowerCase()}.ts`]: `import { Component } from '@angular/core';\n${classes.join('')}` };
}

const NO_ALT = '<img src="a.png">';
const NO_BODY = '<table><tr><td>1</td></tr></table>';

export const WORKSPACE: FileSet = {
  'angular.json': {
    version: 1,
    cli: { cache: { enabled: false } },
    projects: {
      shop: application('', { options: { rules: { 'no-dup-id': 'warn' } } }),
      broken: application('broken', {}),
    },
  },
  'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
  'broken/tsconfig.json': '{ "extends": "./gone.json" }',
  ...component('broken/old', 'Old', `${NO_ALT}\n${NO_ALT}`),
  'broken/store.ts': 'export class Store {}\n',
  ...component('src/cart', 'Cart', `${REPEATED_ID}${NO_ALT}\n`.replaceAll('\n', '\r\n')),
  ...component('src/sum', 'Sum', '<span>12</span>'),
  ...component('src/total', 'Total', '<p><app-sum /></p>', { Sum: './sum' }),
  ...component('src/accepted', 'Accepted', NO_ALT),
  ...inline('Inline', `\`\n  <b>a</b> ${NO_ALT}\n\``, `'<p title=\\'a\\'></p>${NO_ALT}'`),
  'src/unused.html': NO_ALT,
  // One config in each module format: with the processor for inline templates, and without.
  'eslint.config.mjs': `${Object.entries(IMPORTS)
    .map(([name, from]) => `import ${name} from '${from}';\n`)
    .join('')}export default defineConfig(${BLOCKS('processor: angular.processInlineTemplates')});`,
  'plain.config.cjs': `${Object.entries(IMPORTS)
    .map(([name, from]) => `const ${name} = require('${from}');\n`)
    .join('')}module.exports = defineConfig(${BLOCKS('')}, ...htmlBridge.configs.recommended);`,
};

const CONFIGS = ['eslint.config.mjs', 'plain.config.cjs'];

export function listMessages(results: ESLint.LintResult[], folder: Folder): string[] {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, endLine, endColumn, severity }) => {
        const file = filePath.slice(folder.root.length + 1);
        return `${file}:${line}:${column}-${endLine}:${endColumn} ${severity === 2 ? 'error' : 'warning'}`;
      }),
    )
    .sort();
}

export function listFindings({ findings }: Report): string[] {
  return findings
    .map((one) => `${one.file}:${one.line}:${one.column}-${one.endLine}:${one.endColumn} ${one.severity}`)
    .sort();
}

/** The plugin's behaviour, for a folder that holds `WORKSPACE` and has ESLint, angular-eslint and this package. */
export function definePluginTests(getFolder: () => Folder): void {
  async function lint(file: string, text?: string, config = CONFIGS[0], options: ESLint.Options = {}) {
    const folder = getFolder();
    const { ESLint } = createRequire(folder.path('package.json'))('eslint') as typeof import('eslint');
    const eslint = new ESLint({ cwd: folder.root, overrideConfigFile: config, ...options });
    const [result] = await eslint.lintText(text ?? folder.read(file), { filePath: folder.path(file) });
    return result;
  }
  const listRules = ({ messages }: { messages: Linter.LintMessage[] }) =>
    messages.map(({ message }) => /\[([\w/-]+)\] \S+$/.exec(message)?.[1] ?? message);

  it("gives the builder's findings at its places and levels, under its baseline, and lets the process exit", async () => {
    const folder = getFolder();
    const bridge = [process.execPath, 'node_modules/ngx-html-bridge/dist/src/cli/main.js'];
    await run(folder.root, [...bridge, '--update-baseline', 'src/accepted.html']);
    await run(folder.root, [...bridge, '--project', 'shop']);
    const expected = listFindings(reportOf(folder, 'shop'));
    expect(expected).toHaveLength(4);
    for (const config of CONFIGS) {
      const args = ['node_modules/eslint/bin/eslint.js', '--config', config, '--format', 'json', 'src'];
      const { stdout, stderr } = await run(folder.root, [process.execPath, ...args]);
      expect(stderr).toBe('');
      expect(listMessages(JSON.parse(stdout), folder)).toEqual(expected);
    }
  });

  it("links each message to its rule's page", async () => {
    const [{ message }] = (await lint('src/cart.html')).messages;
    expect(message).toMatch(
      /^duplicate id "gift", when items has 2 or more\..* \[no-dup-id\] file:.*docs\/rules\/no-dup-id\.md$/,
    );
  });

  it('checks the text that it is given, not the file', async () => {
    expect(listRules(await lint('src/cart.html', '<p>Fine</p>'))).toEqual([]);
    expect(listRules(await lint('src/sum.html', NO_ALT))).toEqual(['wcag/h37']);
    const edited = getFolder().read('src/inline.ts').replace(NO_ALT, '');
    expect(listRules(await lint('src/inline.ts', edited))).toEqual(['wcag/h37']);
  });

  it('notices a saved change to a child, and to the options', async () => {
    const folder = getFolder();
    const expectSoon = (rules: string[]) =>
      vi.waitFor(async () => expect(listRules(await lint('src/total.html'))).toEqual(rules), 30_000);
    await expectSoon([]);
    folder.write({ 'src/sum.html': '<div>12</div>' });
    await expectSoon(['element-permitted-content']);
    const config = folder.read('angular.json');
    folder.write({ 'angular.json': config.replace('"no-dup-id"', '"element-permitted-content": "off", "no-dup-id"') });
    await expectSoon(['browser-repair']);
    folder.write({ 'angular.json': config, 'src/sum.html': '<span>12</span>' });
    await expectSoon([]);
  });

  it.each(CONFIGS)('obeys both kinds of disable comment under %s', async (config) => {
    const template = [
      `<!-- html-bridge-disable-next wcag/h37 -->${NO_ALT}`,
      `<!-- eslint-disable-next-line html-bridge/error -- a reason -->\n${NO_ALT}`,
      `${NO_ALT} <!-- eslint-disable-line -->`,
      `<!-- eslint-disable html-bridge/error -->\n${NO_ALT}\n<!-- eslint-enable html-bridge/error -->`,
      NO_ALT,
    ].join('\n');
    const script = String(inline('Inline', `\`${template}\``, `\`${NO_ALT}\``)['src/inline.ts']);
    const listLines = async (file: string, text: string) =>
      (await lint(file, text, config)).messages.map(({ line }) => line);
    expect(await listLines('src/sum.html', template)).toEqual([8]);
    expect(await listLines('src/inline.ts', script)).toEqual([9, 11]);
    expect(await listLines('src/inline.ts', `/* eslint-disable html-bridge/error */\n${script}`)).toEqual([]);
  });

  it.each(CONFIGS)('applies the safe fixes under %s', async (config) => {
    const fix = async (file: string, text: string) => (await lint(file, text, config, { fix: true })).output;
    const fixed = '<table><tbody><tr><td>1</td></tr></tbody></table>';
    expect(await fix('src/sum.html', NO_BODY)).toBe(fixed);
    const script = String(inline('Inline', `'<b title=\\'a\\'></b>${NO_BODY}'`)['src/inline.ts']);
    expect(await fix('src/inline.ts', script)).toBe(script.replace(NO_BODY, fixed));
  });

  it('offers what needs a decision as a suggestion', async () => {
    const text = '<input type="text" aria-label="Name" placehodler="Ann">';
    const { output, messages } = await lint('src/sum.html', text, CONFIGS[0], { fix: true });
    const { range, text: inserted } = messages[0].suggestions?.[0].fix ?? { range: [0, 0], text: '' };
    expect([output, text.slice(0, range[0]) + inserted + text.slice(range[1])]).toEqual([
      undefined,
      text.replace('placehodler', 'placeholder'),
    ]);
  });

  it('reports a cause once, or at each of its places if asked', async () => {
    const text = '<table><thead><th>A</th><th>B</th><th>C</th></thead></table>';
    const overrideConfig = { settings: { 'html-bridge': { instances: true } } };
    expect((await lint('src/sum.html', text)).messages).toMatchObject([
      { message: expect.stringContaining('2 more places') },
    ]);
    expect((await lint('src/sum.html', text, CONFIGS[0], { overrideConfig })).messages).toHaveLength(3);
  });

  it('passes over other files, and makes ESLint read none that it did not', async () => {
    expect((await lint('broken/tool.js', `export const html = '${NO_ALT}';`)).messages).toEqual([]);
    const { recommended } = createRequire(getFolder().path('package.json'))('ngx-html-bridge/eslint').configs;
    const alone = await lint('src/sum.html', NO_ALT, undefined, {
      overrideConfigFile: true,
      overrideConfig: recommended,
    });
    expect(alone.fatalErrorCount).toBe(0);
  });

  it('says once why a half-typed template or a broken project is not checked', async () => {
    const notChecked = [expect.stringMatching(/^Not checked: /)];
    const halfTyped = `${NO_ALT}</p></b> @if (a) { <div`;
    const script = String(inline('Inline', `'${halfTyped}'`)['src/inline.ts']);
    expect(listRules(await lint('src/inline.ts', script, CONFIGS[1]))).toEqual(notChecked);
    expect((await lint('src/sum.html', halfTyped)).messages).toHaveLength(1);
    expect(listRules(await lint('broken/old.html'))).toEqual([expect.stringMatching(/^Not checked: .*gone\.json/s)]);
    expect(listRules(await lint('broken/store.ts'))).toEqual([]);
    expect(listRules(await lint('src/unused.html'))).toEqual([]);
    expect(listRules(await lint('src/new/unsaved.html', NO_ALT))).toEqual([]);
  });
}
