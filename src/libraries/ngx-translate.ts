import type { LibraryProfile } from './library';

export const ngxTranslate: LibraryProfile = {
  package: '@ngx-translate/core',
  translations: {
    pipe: 'translate',
    directives: [
      {
        classes: ['TranslateDirective'],
        inputs: { key: ['translate', 'ngxTranslate'], params: ['translateParams'] },
        replaces: 'texts',
      },
      { classes: ['TranslateBlockDirective'], inputs: {} },
    ],
    providers: ['provideTranslateService', 'TranslateModule'],
    options: { language: ['lang'], fallback: ['fallbackLang', 'defaultLanguage'] },
    switchesLanguage: /(ranslat\w*\)?\.use|\.set(Default|Fallback)Lang)\(/,
    loaderMethod: 'getTranslation',
    httpLoader: {
      names: [
        'provideTranslateHttpLoader',
        'provideTranslateMultiHttpLoader',
        'TranslateHttpLoader',
        'TRANSLATE_HTTP_LOADER_CONFIG',
      ],
      prefix: '/assets/i18n/',
      suffix: '.json',
    },
    addsTexts: /\.set(Compiled)?Translations?\(|ranslat\w*\)?\.set\(|(extends|implements) Translate(Default)?Parser\b/,
    handlesMissing: /\bMissingTranslationHandler\b/,
    missingParameter: 'written',
  },
};
