import { expect, it } from 'vitest';
import { check, equip } from '../helpers/bridge';
import { Folder } from '../helpers/folder';
import { defectsOf } from './support/audit';
import { describeInBrowser, temporaryFolder, texts } from './support/browser';

const CART = `import { Component, inject } from '@angular/core';
import { Dialog } from '@angular/cdk/dialog';
@Component({ selector: 'app-remove', template: '<p id="ask">Remove it?</p>' }) export class Remove {}
@Component({ selector: 'app-cart', template: '<button id="ask" type="button" (click)="ask()">Remove</button>' })
export class Cart { dialog = inject(Dialog);
  ask() { this.dialog.open(Remove); } }`;

describeInBrowser('the dialogs of a real run', (open) => {
  const report = temporaryFolder(async (outputPath) => {
    const workspace = equip(new Folder(), { 'src/cart.ts': CART });
    await check(workspace, { outputPath }).finally(() => workspace.remove());
  });

  it("says where a finding's dialog opens, and lists it with its document", async () => {
    const { page } = await open(report, '#/findings?rule=no-dup-id');
    expect(await texts(page, '.routes li')).toEqual([expect.stringContaining('src/cart.ts:6')]);
    await page.getByRole('link', { name: /^Pages/ }).click();
    expect(await texts(page, '.route-list a')).toEqual([expect.stringMatching(/^Remove dialog · cart.ts:6 2 errors/)]);
    await page.locator('.route-list a').click();
    expect(await texts(page, '.documents .path')).toEqual([expect.stringMatching(/^overlays\/Remove-.*\.html$/)]);
    expect(await defectsOf(page)).toEqual([]);
  });
});
