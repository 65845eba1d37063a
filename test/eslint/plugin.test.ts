import fs from 'node:fs';
import path from 'node:path';
import { beforeAll } from 'vitest';
import { CHECKOUT, Folder } from '../helpers/folder';
import { definePluginTests, WORKSPACE } from './suite';

let folder: Folder;

beforeAll(() => {
  folder = new Folder().write({ 'package.json': { private: true }, ...WORKSPACE });
  fs.mkdirSync(folder.path('node_modules'));
  fs.symlinkSync(CHECKOUT, folder.path('node_modules/ngx-html-bridge'), 'junction');
  for (const name of ['@angular', 'angular-eslint', 'eslint', 'typescript', 'typescript-eslint']) {
    fs.symlinkSync(path.join(CHECKOUT, 'node_modules', name), folder.path(`node_modules/${name}`), 'junction');
  }
  return () => folder.remove();
});

definePluginTests(() => folder);
