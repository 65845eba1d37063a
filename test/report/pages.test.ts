import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { run } from '../helpers/commands';
import { copyExample } from '../helpers/examples';
import { CHECKOUT } from '../helpers/folder';
import { CLI, linkedWorkspace, reportOf } from '../helpers/workspaces';

const FOLDER = 'reports/html-bridge/shop';

it("reports the example's pages, with a shell's defect once and only its one set of files", async () => {
  const folder = copyExample(linkedWorkspace({}));
  folder.write({
    'src/index.html': folder.read('src/index.html').replace('<app-root>', '<i id="top"></i>$&'),
    'src/app/app.html': `<i id="top"></i>${folder.read('src/app/app.html')}`,
  });
  await run(folder.root, CLI);
  const report = reportOf(folder, 'shop');
  const schema = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'schemas/report.schema.json'), 'utf8'));
  const ajv = new Ajv({ allErrors: true });
  expect(ajv.validate(schema, report), ajv.errorsText()).toBe(true);

  expect(report.pages?.map(({ route, components }) => `${route} ${components}`)).toEqual([
    '/ App,Catalog',
    '/cart App,Cart',
    '/checkout App,Checkout',
  ]);
  const duplicates = report.findings.filter(({ rule, routes }) => rule === 'no-dup-id' && routes?.length);
  expect(duplicates.map(({ message, routes }) => `${/".*"/.exec(message)} ${routes}`).sort()).toEqual([
    '"email" /checkout',
    '"top" /,/cart,/checkout',
  ]);

  const named = [
    ...(report.pages ?? []).flatMap(({ variants }) => variants.map(({ file }) => file)),
    ...report.findings.flatMap(({ variant }) => (variant?.startsWith('pages/') ? variant : [])),
  ];
  const written = fs.readdirSync(folder.path(`${FOLDER}/pages`), { recursive: true, encoding: 'utf8' });
  expect(new Set(written.filter((file) => file.endsWith('.html')).map((file) => `pages/${file}`))).toEqual(
    new Set(named),
  );
  expect(folder.read(`${FOLDER}/pages/cart/page.1.html`)).toMatch(/^<!doctype html>.*Your cart/is);

  await run(folder.root, [...CLI, '--update-baseline']);
  expect((await run(folder.root, CLI)).status).toBe(0);
});
