import '@angular/compiler';
import '@angular/localize/init';
import { CommonModule } from '@angular/common';
import {
  Component,
  ErrorHandler,
  ViewEncapsulation,
  provideZonelessChangeDetection,
  type ApplicationConfig,
  type Type,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { provideClientHydration, withI18nSupport } from '@angular/platform-browser';

export interface ComponentSource {
  selector: string;
  template: string;
  host?: Record<string, string>;
  shadowDom?: boolean;
}

/** The last component is the root, `app-root`. Each may use those before it, and all have the same members. */
export interface Application {
  components: ComponentSource[];
  withI18nSupport?: boolean;
}

export type State = Record<string, unknown>;

/** Compiles just in time, on the server and in the browser alike. `getState` gives each new instance its members. */
export function compile({ components }: Application, getState: () => State): Type<unknown> {
  const types: Type<unknown>[] = [];
  for (const { shadowDom, ...metadata } of components) {
    const encapsulation = shadowDom ? ViewEncapsulation.ShadowDom : ViewEncapsulation.None;
    const type = class {
      constructor() {
        Object.assign(this, getState());
      }
    };
    types.push(Component({ ...metadata, encapsulation, imports: [CommonModule, FormsModule, ...types] })(type));
  }
  return types.at(-1)!;
}

export function configure(application: Application, errors: unknown[]): ApplicationConfig {
  return {
    providers: [
      provideZonelessChangeDetection(),
      application.withI18nSupport ? provideClientHydration(withI18nSupport()) : provideClientHydration(),
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
    ],
  };
}
