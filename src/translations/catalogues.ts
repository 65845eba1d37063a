import { getTranslationLibrary, TRANSLATION_LIBRARIES } from '../libraries/lookup';
import type { Catalogue, CatalogueRemarks, LanguageText, TranslationSetup } from '../model/translations';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import { findPackage } from '../workspace/toolchain';
import { findNamedFiles, findSourceFiles, type CatalogueFile, type FileSettings } from './files';
import { readTexts } from './parse';

type Texts = Map<string, string>;

const REMEDY = 'Name the files with the "translations" option, or set that to [].';

/** Equal for texts that are alike to the checks: empty, blank, or with the same tags. */
function classify(text: string): string {
  if (text.includes('<')) return text.match(/<\/?[a-z][^\s/>]*/gi)?.join('') ?? '';
  return text.trim() ? '' : text ? 'blank' : 'empty';
}

function toCamelCase(scope: string): string {
  return scope
    .replace(/[\s_/-]+(.?)/g, (_, letter: string) => letter.toUpperCase())
    .replace(/^./, (first) => first.toLowerCase());
}

class CatalogueReader {
  readonly remarks: CatalogueRemarks = { problems: [], notices: [] };
  private readonly byLanguage = new Map<string, Texts>();
  private readonly unread = new Set<string>();

  constructor(
    private readonly setup: TranslationSetup,
    private readonly settings: FileSettings,
    private readonly inputs: Inputs,
  ) {}

  /** The files, and why texts may come from elsewhere too. */
  private findFiles(): { files: CatalogueFile[]; doubt?: string } {
    const { setup, settings, inputs } = this;
    const byCode = setup.extendedBy && `the code in ${setup.extendedBy} may add to the catalogues`;
    if (settings.translations) {
      const named = findNamedFiles(settings.translations, settings, inputs);
      const message =
        'The language of this catalogue cannot be told. Put its code in the name of the file or its folder, or leave it out of "translations".';
      for (const one of named)
        if (!('language' in one))
          this.remarks.problems.push({
            file: relativePath(settings.workspaceRoot, one.file),
            line: 1,
            column: 1,
            message,
          });
      return { files: named.filter((one) => 'language' in one), doubt: byCode };
    }
    const byLoader = setup.unfollowedLoader && `the loader in ${setup.unfollowedLoader} may get texts from elsewhere`;
    const found = setup.sources.map((source) => findSourceFiles(source, settings, inputs));
    const lost = setup.sources.find((_, at) => found[at]?.length === 0);
    return {
      files: found.flat(),
      doubt: byCode ?? byLoader ?? (lost && `no catalogue was found for "${lost.before}"`),
    };
  }

  private listPrefixes(scope: string): string[] {
    const { scopes, keepsCasing } = this.setup;
    const aliases = scopes.flatMap(({ name, alias }) => (name === scope && alias) || []);
    return [...new Set([keepsCasing ? scope : toCamelCase(scope), ...aliases])];
  }

  private load(files: CatalogueFile[]): void {
    const { setup, settings, inputs } = this;
    const library = getTranslationLibrary(setup.library);
    for (const { file, language, scope } of files) {
      if (setup.available && ![...setup.available, ...setup.languages].includes(language)) continue;
      if (scope && !library.scopeProviders && !settings.translations) continue;
      for (const prefix of library.scopeProviders ? this.listPrefixes(scope) : ['']) {
        const read = readTexts(file, relativePath(settings.workspaceRoot, file), prefix, inputs);
        if (!(read instanceof Map)) {
          this.remarks.problems.push(read);
          this.unread.add(language);
          continue;
        }
        if (library.skipsEmpty && !setup.allowsEmpty) for (const [key, text] of read) if (!text) read.delete(key);
        const texts = getOrCreate(this.byLanguage, language, () => read);
        if (texts !== read) for (const [key, text] of read) texts.set(key, text);
      }
    }
  }

  /** Where the code names none, the default is English, or else the language with the most keys. */
  private chooseLanguages(): string[] {
    const { byLanguage, unread } = this;
    if (this.setup.languages.length > 0) return this.setup.languages;
    const bySize = [...byLanguage].sort(([, a], [, b]) => b.size - a.size).map(([language]) => language);
    return [...unread, ...bySize].includes('en') ? ['en'] : bySize.slice(0, 1);
  }

  private compare(texts: Texts, languages: string[], consulted: string[]): Catalogue['differing'] {
    const groups = new Map<string, Map<string, LanguageText>>();
    const kinds = [...texts].map(([key, text]) => [key, classify(text)] as const);
    const lacking = languages.flatMap((language) => {
      const own = this.byLanguage.get(language);
      let count = 0;
      for (const [key, usual] of kinds) {
        const text = own?.get(key);
        const kind = text === undefined ? usual : classify(text);
        if (text === undefined) count++;
        else if (kind !== usual)
          getOrCreate(
            getOrCreate(groups, key, () => new Map()),
            kind,
            () => ({ languages: [], text }),
          ).languages.push(language);
      }
      return count > 0 && !this.unread.has(language) ? `${language} ${count}` : [];
    });
    if (lacking.length > 0)
      this.remarks.notices.push(
        `Of the ${texts.size} translation keys in ${consulted.join(' and ')}, each of these languages lacks some: ${lacking.join(', ')}.`,
      );
    return new Map([...groups].map(([key, some]) => [key, [...some.values()]]));
  }

  read(): Catalogue | undefined {
    const { setup, byLanguage, remarks } = this;
    const { files, doubt } = this.findFiles();
    this.load(files);
    if (byLanguage.size === 0) {
      const cause = this.settings.translations
        ? 'The "translations" option matches no catalogue'
        : `No catalogue of ${setup.library} was found`;
      if (remarks.problems.length === 0) remarks.notices.push(`${cause}, so translated text is not checked. ${REMEDY}`);
      return undefined;
    }
    const consulted = this.chooseLanguages();
    const texts: Texts = new Map(consulted.toReversed().flatMap((language) => [...(byLanguage.get(language) ?? [])]));
    const absent = consulted.find((language) => !byLanguage.has(language) || this.unread.has(language));
    const reason = doubt ?? (absent && `the catalogue of "${absent}" was not read`);
    if (reason) remarks.notices.push(`No translation key is reported as missing, because ${reason}.`);
    const languages = [...byLanguage.keys()].sort(compareText);
    const unfound = setup.scopes.filter(
      ({ name, hasOwnLoader }) => hasOwnLoader || !files.some(({ scope }) => scope === name),
    );
    return {
      ...{ library: setup.library, hasOwnHandler: setup.hasOwnHandler, delimiters: setup.delimiters },
      ...{ languages, consulted, texts, differing: this.compare(texts, languages, consulted), isComplete: !reason },
      openPrefixes: unfound.flatMap(({ name }) => (name ? this.listPrefixes(name) : [])),
      lacksScopes: unfound.some(({ name }) => !name),
    };
  }
}

/** A project that configures no library, as a library of components does not, is taken to use the one that is installed. */
function assumeSetup({ workspaceRoot }: FileSettings): TranslationSetup | undefined {
  const library = TRANSLATION_LIBRARIES.find((one) => findPackage(one.package, workspaceRoot));
  return library && { library: library.package, languages: [], sources: [], scopes: [] };
}

/** Finds and reads a project's catalogues. `inputs` is told of every file and folder that the answer rests on. */
export function readCatalogues(
  given: TranslationSetup | undefined,
  settings: FileSettings,
  inputs: Inputs,
): CatalogueRemarks & { catalogue?: Catalogue } {
  const isNamed = Boolean(settings.translations?.length);
  const setup = isNamed ? (given ?? assumeSetup(settings)) : settings.translations ? undefined : given;
  if (!setup) {
    const libraries = TRANSLATION_LIBRARIES.map((library) => library.package).join(' or ');
    return {
      problems: [],
      notices: isNamed ? [`The "translations" option is ignored, as it needs ${libraries}.`] : [],
    };
  }
  const reader = new CatalogueReader(setup, settings, inputs);
  return { catalogue: reader.read(), ...reader.remarks };
}
