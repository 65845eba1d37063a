import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { CHECKOUT, testFolder, type Folder } from './folder';

/** Type-checks the code under a heading of docs/architecture.md as if it were in `folder`, and gives its file. */
export function compileExample(heading: string, folder: string): string {
  const page = fs.readFileSync(path.join(CHECKOUT, 'docs/architecture.md'), 'utf8');
  const [, example] = new RegExp(`## ${heading}[^]*?\`\`\`ts\\n([^]*?)\`\`\``).exec(page)!;
  const code = example.replace(
    /from '(\..*)'/g,
    (_, file) => `from ${JSON.stringify(path.join(CHECKOUT, folder, file))}`,
  );
  const file = testFolder({ 'example.ts': code }).path('example.ts');
  const { config } = ts.readConfigFile(path.join(CHECKOUT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram([file], {
    ...ts.parseJsonConfigFileContent(config, ts.sys, CHECKOUT).options,
    rootDir: undefined,
  });
  expect(program.getSemanticDiagnostics(program.getSourceFile(file)).map(({ messageText }) => messageText)).toEqual([]);
  return file;
}

/** Copies the workspace in examples/shop, without what a run has left there. */
export function copyExample(folder: Folder): Folder {
  for (const name of ['angular.json', 'tsconfig.json', 'src'])
    fs.cpSync(path.join(CHECKOUT, 'examples/shop', name), folder.path(name), { recursive: true });
  return folder;
}
