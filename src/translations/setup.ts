import type ts from 'typescript';
import { TRANSLATION_LIBRARIES, type TranslationLibrary } from '../libraries/lookup';
import type { TranslationScope, TranslationSetup } from '../model/translations';
import type { ApplicationCode } from '../program/program-reader';
import { findImportedName } from '../routes/providers';
import { StaticValues, type Value } from '../routes/static-values';
import { dropRepeats } from '../support/distinct';
import { relativePath } from '../support/paths';
import { listNodes, SourceReader } from './sources';

class SetupReader {
  private readonly values: StaticValues;
  private readonly calls: ts.CallExpression[];
  /** The calls that configure the library. */
  readonly providers: ts.CallExpression[];

  constructor(
    private readonly code: ApplicationCode,
    private readonly library: TranslationLibrary,
    private readonly nodes: ts.Node[],
  ) {
    const { ts } = code.syntax;
    this.values = new StaticValues(code.syntax, code.resolver, code.starts);
    this.calls = nodes.filter(ts.isCallExpression);
    this.providers = this.calls.filter(({ expression }) => {
      const isModule = ts.isPropertyAccessExpression(expression) && /^for(Root|Child)$/.test(expression.name.text);
      return this.names(isModule ? expression.expression : expression, library.providers);
    });
  }

  private names(node: ts.Node | undefined, wanted: string[] = []): boolean {
    return node !== undefined && wanted.includes(findImportedName(this.code.syntax, node, this.library.package) ?? '');
  }

  /** Each value that an option may have, with lists taken apart. */
  private readOption(option: keyof TranslationLibrary['options']): Value[] {
    const { values } = this;
    const configs = this.providers.flatMap(({ arguments: [node] }) => (node ? values.resolve({ node }) : []));
    return (this.library.options[option] ?? [])
      .flatMap((path) =>
        path.split('.').reduce((owners, key) => owners.flatMap((one) => values.readProperty(one, key) ?? []), configs),
      )
      .flatMap((one) => values.listItems(one));
  }

  private readTexts(some: Value[]): string[] {
    return some.flatMap((one) => this.values.readText(one) ?? []);
  }

  private readScopes(): TranslationScope[] {
    const { values, code, library } = this;
    const given = [
      ...this.calls.flatMap((call) => (this.names(call.expression, library.scopeProviders) ? [...call.arguments] : [])),
      ...this.nodes.filter(code.syntax.ts.isObjectLiteralExpression).flatMap((node) => {
        const fields = code.syntax.readFields(node);
        return this.names(fields?.get('provide'), library.scopeProviders) ? (fields?.get('useValue') ?? node) : [];
      }),
    ];
    return given
      .flatMap((node) => values.listItems({ node }))
      .map((scope) => {
        const read = (key: string): Value[] => values.readProperty(scope, key) ?? [];
        const [[name], [alias]] = [this.readTexts([scope, ...read('scope')]), this.readTexts(read('alias'))];
        return { name, alias, hasOwnLoader: read('loader').length > 0 };
      });
  }

  private readLanguages(): string[] {
    const { library } = this;
    const pattern = new RegExp(`(${library.switchesLanguage.source})$`);
    const switched = this.calls.flatMap(({ expression, arguments: [node] }) =>
      node && pattern.test(`${expression.getText()}(`) ? { node } : [],
    );
    const given = this.readOption('language');
    const first = given.length > 0 ? this.readTexts(given) : [library.defaultLanguage ?? []].flat();
    return [...new Set([...first, ...this.readTexts([...this.readOption('fallback'), ...switched])])];
  }

  read(): TranslationSetup {
    const { code, library, values } = this;
    const { sources, unfollowedLoader } = new SourceReader(code, values, library).read(this.nodes);
    const adding = code.starts.find(({ text }) => library.addsTexts.test(text));
    const available = this.readOption('available').flatMap((one) => values.readProperty(one, 'id') ?? one);
    const availableTexts = this.readTexts(available);
    const isSet = (option: 'allowsEmpty' | 'keepsCasing'): boolean =>
      this.readOption(option).some(({ node }) => node.getText() !== 'false');
    const [open, close] = this.readTexts(this.readOption('delimiters'));
    return {
      library: library.package,
      languages: this.readLanguages(),
      available: available.length > 0 && availableTexts.length === available.length ? availableTexts : undefined,
      sources: dropRepeats(sources),
      scopes: dropRepeats(this.readScopes()),
      extendedBy: adding && relativePath(code.workspaceRoot, adding.fileName),
      unfollowedLoader,
      hasOwnHandler: code.starts.some(({ text }) => library.handlesMissing.test(text)),
      allowsEmpty: isSet('allowsEmpty'),
      keepsCasing: isSet('keepsCasing'),
      delimiters: open && close ? [open, close] : undefined,
    };
  }
}

/** How an application configures its translation library, if it has one. Nothing is run. */
export function readTranslationSetup(code: ApplicationCode): TranslationSetup | undefined {
  const libraries = TRANSLATION_LIBRARIES.filter((library) =>
    code.starts.some(({ text }) => text.includes(library.package)),
  );
  const nodes = libraries.length > 0 ? code.starts.flatMap((file) => listNodes(code, file)) : [];
  return libraries
    .map((library) => new SetupReader(code, library, nodes))
    .find(({ providers }) => providers.length > 0)
    ?.read();
}
