import '@angular/compiler';
import '@angular/localize/init';
import { CommonModule, isPlatformBrowser } from '@angular/common';
import {
  Component,
  ErrorHandler,
  PLATFORM_ID,
  afterNextRender,
  inject,
  signal,
  ViewEncapsulation,
  provideZonelessChangeDetection,
  type ApplicationConfig,
  type Type,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { provideClientHydration, withI18nSupport, withIncrementalHydration } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';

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
  isIncremental?: boolean;
  /** The path of a route to each of some components, by index. The root then has an outlet. */
  routes?: { path: string; component: number }[];
  serverRoutes?: { path: string; isClient: boolean }[];
}

export type State = Record<string, unknown>;

/** Compiles just in time, on the server and in the browser alike. `getState` gives each new instance its members. */
export function compile({ components }: Application, getState: () => State): Type<unknown>[] {
  const types: Type<unknown>[] = [];
  for (const { shadowDom, ...metadata } of components) {
    const encapsulation = shadowDom ? ViewEncapsulation.ShadowDom : ViewEncapsulation.None;
    const type = class {
      inBrowser = isPlatformBrowser(inject(PLATFORM_ID));
      rendered = signal(false);
      constructor() {
        afterNextRender(() => this.rendered.set(true));
        Object.assign(this, getState());
      }
    };
    types.push(
      Component({ ...metadata, encapsulation, imports: [CommonModule, FormsModule, RouterOutlet, ...types] })(type),
    );
  }
  return types;
}

export function configure(application: Application, types: Type<unknown>[], errors: unknown[]): ApplicationConfig {
  const features = [
    ...(application.withI18nSupport ? [withI18nSupport()] : []),
    ...(application.isIncremental ? [withIncrementalHydration()] : []),
  ];
  const routes = application.routes?.map(({ path, component }) => ({ path, component: types[component] }));
  return {
    providers: [
      provideZonelessChangeDetection(),
      provideClientHydration(...features),
      routes ? provideRouter(routes) : [],
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
    ],
  };
}
