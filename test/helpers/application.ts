import type { Settings } from '../../src/workspace/settings';
import { check, project } from './bridge';

const INDEX =
  '<!DOCTYPE html><html lang="en"><head><title>Shop</title></head><body><app-root></app-root></body></html>';

/** A template, or a template with more of `@Component`'s fields and with members. */
type Source = string | { template: string; more?: string; members?: string };

/**
 * An application that bootstraps `Root`. Each component has `src/<name>.html`, and may use those before it.
 * `routes` are the arguments of `provideRouter`, and after a `;` more providers.
 */
export function application(components: Record<string, Source>, routes: string, index = INDEX) {
  const [table, providers = '[]'] = routes.split(';');
  const names = Object.keys(components);
  const sources = Object.values(components).map((source) =>
    typeof source === 'string' ? { template: source } : source,
  );
  const classes = sources.map(({ more = '', members = '' }, at) => {
    const name = names[at].toLowerCase();
    const imports = ['RouterLink', 'RouterOutlet', 'CommonModule', ...names.slice(0, at)];
    return `@Component({ selector: 'app-${name}', imports: [${imports}], templateUrl: './${name}.html', ${more} }) class ${names[at]} { ${members} }`;
  });
  return project({
    ...Object.fromEntries(sources.map(({ template }, at) => [`src/${names[at].toLowerCase()}.html`, template])),
    'src/index.html': index,
    'src/main.ts': [
      "import { Component, Input, ViewEncapsulation, ViewContainerRef, inject } from '@angular/core';",
      "import { CommonModule } from '@angular/common';",
      "import { bootstrapApplication, provideClientHydration, withIncrementalHydration, Title } from '@angular/platform-browser';",
      "import { provideRouter, RouterLink, RouterOutlet, withComponentInputBinding, withHashLocation } from '@angular/router';",
      ...classes,
      `bootstrapApplication(Root, { providers: [${providers}${table === '[]' ? '' : `, provideRouter(${table})`}] });`,
    ].join('\n'),
  });
}

export async function checkApplication(
  components: Record<string, Source>,
  routes: string,
  index?: string,
  settings: Partial<Settings> = {},
) {
  const folder = application(components, routes, index);
  const files = { entryFile: folder.path('src/main.ts'), indexFile: folder.path('src/index.html') };
  return { folder, ...(await check(folder, { ...files, ...settings })) };
}
