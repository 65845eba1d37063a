import type { LibraryProfile } from './library';

const inConfig = (path: string): string[] => [`config.${path}`, path];

export const transloco: LibraryProfile = {
  package: '@jsverse/transloco',
  translations: {
    pipe: 'transloco',
    directives: [
      {
        classes: ['TranslocoDirective'],
        inputs: {
          key: ['transloco'],
          params: ['translocoParams'],
          prefix: ['translocoPrefix', 'translocoRead'],
          scope: ['translocoScope'],
          language: ['translocoLang'],
        },
        replaces: 'content',
      },
    ],
    providers: ['provideTransloco', 'provideTranslocoConfig', 'translocoConfig'],
    options: {
      language: inConfig('defaultLang'),
      fallback: inConfig('fallbackLang'),
      available: inConfig('availableLangs'),
      allowsEmpty: inConfig('missingHandler.allowEmpty'),
      keepsCasing: inConfig('scopes.keepCasing'),
      delimiters: inConfig('interpolation'),
    },
    defaultLanguage: 'en',
    switchesLanguage: /\.setDefaultLang\(/,
    loaderMethod: 'getTranslation',
    scopeProviders: ['provideTranslocoScope', 'TRANSLOCO_SCOPE'],
    addsTexts: /\.setTranslation(Key)?\(|\bTranslocoInterceptor\b/,
    handlesMissing: /\bTranslocoMissingHandler\b/,
    skipsEmpty: true,
    missingParameter: 'key',
  },
};
