import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import ts from 'typescript';
import { expect } from 'vitest';
import type { Report } from '../../src/model/report';
import { mustRun } from '../helpers/commands';
import { CHECKOUT, Folder, type FileSet } from '../helpers/folder';

type ReadStored = (name: string) => string;

/** A workspace with a release's baseline and report, and with this checkout installed. */
export function createWorkspace(files: FileSet, readStored: ReadStored): Folder {
  const folder = new Folder().write({
    ...files,
    'html-bridge-baseline.json': readStored('baseline.json'),
    // A report folder as it comes back from a CI artifact.
    'reports/html-bridge/shop/report.json': readStored('report.json'),
    'reports/html-bridge/shop/index.html': '',
  });
  fs.mkdirSync(folder.path('node_modules'));
  fs.symlinkSync(CHECKOUT, folder.path('node_modules/ngx-html-bridge'), 'junction');
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules/@angular'), folder.path('node_modules/@angular'), 'junction');
  return folder;
}

/** Each release's report follows the other's schema. */
export function expectSchemasToAgree(report: Report, readStored: ReadStored): void {
  const schema = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'schemas/report.schema.json'), 'utf8'));
  const ajv = new Ajv({ allErrors: true, addUsedSchema: false });
  expect(ajv.validate(schema, JSON.parse(readStored('report.json'))), ajv.errorsText()).toBe(true);
  expect(ajv.validate(JSON.parse(readStored('report.schema.json')), report), ajv.errorsText()).toBe(true);
}

export function listTypeErrors(client: string): string[] {
  const program = ts.createProgram([client], {
    strict: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2023,
    resolveJsonModule: true,
    types: ['node'],
    paths: { 'ngx-html-bridge': [path.join(CHECKOUT, 'src/index.ts')] },
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(client));
  return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

/** What a client program prints, as JSON. */
export async function runClient(client: string, folder: Folder): Promise<unknown> {
  const compilerOptions = { module: ts.ModuleKind.ES2022, target: ts.ScriptTarget.ES2022 };
  folder.write({ 'client.mjs': ts.transpile(fs.readFileSync(client, 'utf8'), compilerOptions) });
  return JSON.parse((await mustRun(folder.root, [process.execPath, 'client.mjs'])).stdout);
}
