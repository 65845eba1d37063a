// @vitest-environment jsdom
import '@angular/compiler';
import '@angular/localize/init';
import { Dialog } from '@angular/cdk/dialog';
import { Component, provideZonelessChangeDetection, type Type } from '@angular/core';
import { MatBottomSheet } from '@angular/material/bottom-sheet';
import { MatDialog, MatDialogModule } from '@angular/material/dialog';
import { createApplication } from '@angular/platform-browser';
import { renderToString } from '@ionic/core/hydrate';
import { NgbModal, NgbOffcanvas } from '@ng-bootstrap/ng-bootstrap';
import { NzModalService } from 'ng-zorro-antd/modal';
import { BsModalService } from 'ngx-bootstrap/modal';
import { DialogService } from 'primeng/dynamicdialog';
import { expect, test, vi } from 'vitest';
import { DIALOG_METHODS, type DialogMethod } from '../../src/libraries/lookup';

const SERVICES = {
  Dialog,
  MatDialog,
  MatBottomSheet,
  NgbModal,
  NgbOffcanvas,
  BsModalService,
  DialogService,
  NzModalService,
};
const ANGULAR_METHODS = DIALOG_METHODS.filter((one) => one.package !== '@ionic/angular');
let count = 0;

window.matchMedia ??= (media) =>
  Object.assign(new EventTarget(), { media, matches: false, onchange: null, addListener() {}, removeListener() {} });

/** Opens a dialog with the real library, and gives the role and the name of the element around its content. */
async function open({ service, method, contentKey }: DialogMethod, config: object, heading = '') {
  const template = `<h2 ${heading || 'id="heading"'}>Heading</h2>`;
  const content = Component({ selector: `x-content-${count++}`, template, imports: [MatDialogModule] })(class {});
  const type = SERVICES[service as keyof typeof SERVICES] as Type<Record<string, (...args: unknown[]) => unknown>>;
  document.body.innerHTML = '<x-root></x-root>';
  const application = await createApplication({ providers: [provideZonelessChangeDetection(), type] });
  application.bootstrap(Component({ selector: `x-root, x-root-${count++}`, template: '' })(class {}));
  const args = contentKey ? [{ ...config, [contentKey]: content }] : [content, config];
  application.injector.get(type)[method](...args);
  const container = await vi.waitUntil(() => document.querySelector('h2')?.closest('[role$=dialog]'), 20_000);
  await application.whenStable();
  const label = document.getElementById(container.getAttribute('aria-labelledby') ?? '')?.textContent?.trim();
  const found = { role: container.getAttribute('role'), name: label || container.getAttribute('aria-label') || '' };
  application.destroy();
  return found;
}

test.for(ANGULAR_METHODS)('$service names its dialog as its profile says', async (entry) => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const { label, labelledBy, role, title } = entry;
  expect(await open(entry, label || labelledBy ? {} : { nzTitle: 'Title' })).toEqual({ role: 'dialog', name: '' });
  if (label) expect((await open(entry, { [label]: 'Label' })).name).toBe('Label');
  if (labelledBy) expect((await open(entry, { [labelledBy]: 'heading' })).name).toBe('Heading');
  if (role) expect((await open(entry, { [role]: 'alertdialog' })).role).toBe('alertdialog');
  if (title) expect((await open(entry, {}, title.selector)).name).toBe('Heading');
});

test("Ionic's modal gives the label of its profile to the element with the role", async () => {
  const [option, attribute] = DIALOG_METHODS.find((one) => one.package === '@ionic/angular')!.label!.split('.');
  const beforeHydrate = (page: Document) =>
    Object.assign(page.querySelector('ion-modal')!, { [option]: { [attribute]: 'Label' } });
  const { html } = await renderToString('<ion-modal></ion-modal>', { beforeHydrate });
  expect(html?.match(/<[^<]* role="dialog"[^>]*>/)?.[0]).toContain('aria-label="Label"');
});
