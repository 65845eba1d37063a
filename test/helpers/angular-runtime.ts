import '@angular/compiler';
import * as common from '@angular/common';
import * as core from '@angular/core';
import ts from 'typescript';
import { CommonModule } from '@angular/common';
import {
  Component,
  createComponent,
  provideZonelessChangeDetection,
  type ApplicationRef,
  type EnvironmentProviders,
  type Provider,
  type Type,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';

/** The real Angular, compiling just in time into the test's jsdom. */
export class AngularRuntime {
  private count = 0;

  private constructor(private readonly application: ApplicationRef) {}

  static async start(providers: (Provider | EnvironmentProviders)[] = []): Promise<AngularRuntime> {
    return new AngularRuntime(await createApplication({ providers: [provideZonelessChangeDetection(), ...providers] }));
  }

  compile(template: string, selector = 'app-subject', imports: Type<unknown>[] = []): Type<object> {
    // Angular derives a component's id from its metadata, and warns when two are alike.
    const metadata = { selector: `${selector}, unused-${this.count++}`, template, imports: [CommonModule, ...imports] };
    return Component(metadata)(class {});
  }

  /** The exports of a TypeScript file that imports only @angular/core and @angular/common. */
  load(source: string): object {
    const compilerOptions = {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      experimentalDecorators: true,
      useDefineForClassFields: false,
    };
    const exports = {};
    const require = (name: string) => (name === '@angular/core' ? core : common);
    new Function('exports', 'require', ts.transpileModule(source, { compilerOptions }).outputText)(exports, require);
    return exports;
  }

  /** Hands the element of a fresh instance to `inspect`, once its effects have run. */
  async inspect<T>(type: Type<object>, inspect: (element: Element) => T): Promise<T> {
    const component = createComponent(type, { environmentInjector: this.application.injector });
    const element = document.body.appendChild(component.location.nativeElement as Element);
    this.application.attachView(component.hostView);
    await this.application.whenStable();
    const result = inspect(element);
    component.destroy();
    return result;
  }

  /** Hands `inspect` the element of a fresh instance with these members, once every element in it has been clicked. */
  click<T>(type: Type<object>, members: object, inspect: (element: Element) => T): T {
    const component = createComponent(type, { environmentInjector: this.application.injector });
    const element = component.location.nativeElement as Element;
    Object.assign(component.instance, members);
    const clickAll = (parent: ParentNode): void =>
      parent.querySelectorAll('*').forEach((one) => {
        one.dispatchEvent(new Event('click'));
        if (one.shadowRoot) clickAll(one.shadowRoot);
      });
    // A click can show a further child, or give one a new input, at each level of the tree.
    for (let round = 0; round < 6; round++) {
      clickAll(element);
      component.changeDetectorRef.detectChanges();
    }
    const result = inspect(element);
    component.destroy();
    return result;
  }

  /** The HTML of a fresh instance with these members, without Angular's comments. */
  render(type: Type<object>, members: object): string {
    const component = createComponent(type, { environmentInjector: this.application.injector });
    Object.defineProperties(component.instance, Object.getOwnPropertyDescriptors(members));
    // Twice, as a host binding that reads a content query is settled only after the first pass.
    for (let pass = 0; pass < 2; pass++) component.changeDetectorRef.detectChanges();
    const html = (component.location.nativeElement as Element).innerHTML.replace(/<!--.*?-->/gs, '');
    component.destroy();
    return html;
  }
}
