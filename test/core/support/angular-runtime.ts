import '@angular/compiler';
import { CommonModule } from '@angular/common';
import {
  Component,
  createComponent,
  provideZonelessChangeDetection,
  type ApplicationRef,
  type Type,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';

/** The real Angular, compiling just in time into the test's jsdom. */
export class AngularRuntime {
  private count = 0;

  private constructor(private readonly application: ApplicationRef) {}

  static async start(): Promise<AngularRuntime> {
    return new AngularRuntime(await createApplication({ providers: [provideZonelessChangeDetection()] }));
  }

  compile(template: string, selector = 'app-subject', imports: Type<unknown>[] = []): Type<object> {
    // Angular derives a component's id from its metadata, and warns when two are alike.
    const metadata = { selector: `${selector}, unused-${this.count++}`, template, imports: [CommonModule, ...imports] };
    return Component(metadata)(class {});
  }

  /** The HTML of a fresh instance with these members, without Angular's comments. */
  render(type: Type<object>, members: object): string {
    const component = createComponent(type, { environmentInjector: this.application.injector });
    Object.defineProperties(component.instance, Object.getOwnPropertyDescriptors(members));
    component.changeDetectorRef.detectChanges();
    const html = (component.location.nativeElement as Element).innerHTML.replace(/<!--.*?-->/gs, '');
    component.destroy();
    return html;
  }
}
