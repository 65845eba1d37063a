import path from 'node:path';
import type ts from 'typescript';
import type { TranslationLibrary } from '../libraries/lookup';
import type { CatalogueSource } from '../model/translations';
import type { ApplicationCode } from '../program/program-reader';
import type { StaticValues, Value } from '../routes/static-values';
import { relativePath } from '../support/paths';
import { isLanguage } from './languages';

/** Stands for a part of a URL that is not a constant. */
const UNKNOWN = '\0';
/** Ways to put together what several requests give. */
const MERGES = /\b(forkJoin|combineLatest|zip|Promise\.all|Object\.assign|\w*[mM]erge(Deep)?)\(/;

export function listNodes({ syntax: { ts } }: ApplicationCode, root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

/** Finds the URLs and imports that an application's loaders get the catalogues from. */
export class SourceReader {
  readonly sources: CatalogueSource[] = [];
  /** A file whose loader may also get texts from where we cannot follow. */
  unfollowedLoader?: string;
  private usesDefaults = false;

  constructor(
    private readonly code: ApplicationCode,
    private readonly values: StaticValues,
    private readonly library: TranslationLibrary,
  ) {}

  read(nodes: ts.Node[]): this {
    nodes.forEach((node) => this.visit(node));
    const { httpLoader } = this.library;
    if (httpLoader && this.usesDefaults && this.sources.length === 0)
      this.sources.push({ before: httpLoader.prefix, after: httpLoader.suffix });
    return this;
  }

  private show(node: ts.Node): string {
    return relativePath(this.code.workspaceRoot, node.getSourceFile().fileName);
  }

  private visit(node: ts.Node): void {
    const { syntax } = this.code;
    const { ts } = syntax;
    const { httpLoader, loaderMethod } = this.library;
    const isHttpLoader = (name: ts.Node | undefined): boolean =>
      Boolean(name && httpLoader?.names.includes(name.getText()));
    if (ts.isImportDeclaration(node) && ts.isStringLiteral(node.moduleSpecifier))
      this.addImport(node, node.moduleSpecifier.text);
    else if (ts.isNewExpression(node) && /Transl\w*Loader/.test(node.expression.getText())) this.readArguments(node);
    else if (ts.isCallExpression(node) && isHttpLoader(node.expression)) this.readArguments(node);
    else if (ts.isObjectLiteralExpression(node)) {
      const fields = syntax.readFields(node);
      const config = fields?.get('useValue');
      if (config && isHttpLoader(fields?.get('provide'))) this.readConfig({ node: config });
      this.usesDefaults ||= isHttpLoader(fields?.get('useClass'));
    } else if (
      (ts.isMethodDeclaration(node) || ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) &&
      syntax.readName(node.name) === loaderMethod
    )
      this.readLoader(ts.isClassLike(node.parent) ? node.parent : node);
  }

  private addImport(from: ts.Node, specifier: string): void {
    const [, before, language = '', after = ''] = /^(\..*\/)([\w-]+)(\.json5?)$/.exec(specifier) ?? [];
    if (before && isLanguage(language))
      this.sources.push({ before, after, language, folder: path.posix.dirname(this.show(from)) });
  }

  /** The text of an expression, with a mark for each part that is not a constant. */
  private spell(value: Value): string {
    const { ts } = this.code.syntax;
    const [only, other] = this.values.resolve(value);
    const text = this.values.readText(value);
    if (text !== undefined || !only || other) return text ?? UNKNOWN;
    const { node, bindings } = only;
    const spellPart = (part: ts.Node): string =>
      ts.isBinaryExpression(part) || ts.isTemplateExpression(part)
        ? this.spell({ node: part, bindings })
        : (this.values.readText({ node: part, bindings }) ?? UNKNOWN);
    if (ts.isTemplateExpression(node))
      return node.head.text + node.templateSpans.map((one) => spellPart(one.expression) + one.literal.text).join('');
    const isSum = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
    return isSum ? spellPart(node.left) + spellPart(node.right) : UNKNOWN;
  }

  /** Adds a URL with a mark for the language. What follows that mark up to the extension may be a hash of the content. */
  private addUrl(url: string, from: ts.Node, isImport = false): void {
    const bare = url.replace(/[?#].*/s, '');
    const parts = bare.split(UNKNOWN);
    const last = parts.findLastIndex((part, at) => part.includes('/') && at < parts.length - 1);
    const [before = '', after = ''] = [parts[last], parts.at(-1)];
    // The start of the URL is not known, so it may be another server's.
    if (last !== 0) this.unfollowedLoader ??= this.show(from);
    if (last >= 0)
      this.sources.push({ before, after, folder: isImport ? path.posix.dirname(this.show(from)) : undefined });
  }

  /** A prefix and a suffix, as arguments, in an object, or in a list of either. */
  private readArguments(call: ts.CallExpression | ts.NewExpression): void {
    const { ts } = this.code.syntax;
    const args = [...(call.arguments ?? [])].flatMap((node) => this.values.listItems({ node }));
    const texts = args.map((one) => this.spell(one));
    const suffix = texts.find((text) => /^[.-][^/]*$/.test(text)) ?? this.library.httpLoader?.suffix ?? '';
    for (const text of texts) if (text.includes('/')) this.addUrl(text + UNKNOWN + suffix, call);
    for (const one of args) if (ts.isObjectLiteralExpression(one.node)) this.readConfig(one);
    // The only argument of a loader with the default prefix is its HTTP client.
    this.usesDefaults ||= args.length <= Number(ts.isNewExpression(call));
  }

  private readConfig(config: Value): void {
    const { values } = this;
    const read = (key: string): Value[] =>
      values.resolve(config).flatMap((one) => values.readProperty(one, key) ?? one);
    const [suffix = this.library.httpLoader?.suffix ?? ''] = read('suffix').map((one) => this.spell(one));
    const prefixes = [...read('prefix'), ...read('resources').flatMap((list) => values.listItems(list))];
    for (const prefix of prefixes) {
      if (this.code.syntax.ts.isObjectLiteralExpression(prefix.node)) this.readConfig(prefix);
      else this.addUrl(this.spell(prefix) + UNKNOWN + suffix, config.node);
    }
    this.usesDefaults ||= prefixes.length === 0;
  }

  /** An application's own loader: each URL that it requests or imports. */
  private readLoader(loader: ts.Node): void {
    const { ts } = this.code.syntax;
    const before = this.sources.length;
    for (const call of listNodes(this.code, loader).filter(ts.isCallExpression)) {
      const [first] = call.arguments;
      const callee = call.expression.getText();
      if (!first || !/(^|\.)(get|fetch|import|require)$/.test(callee)) continue;
      const url = this.spell({ node: first });
      const isImport = /^(import|require)$/.test(callee);
      if (isImport && !url.includes(UNKNOWN)) this.addImport(call, url);
      else if (url.includes('/')) this.addUrl(url, call, isImport);
    }
    if (MERGES.test(loader.getText()) && this.sources.length - before < 2) this.unfollowedLoader ??= this.show(loader);
  }
}
