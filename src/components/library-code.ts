import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { listOwnEvents } from '../model/events';
import { wholeFile } from '../model/positions';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import type { TypeScript } from '../workspace/toolchain';
import { readEffects } from './effects';
import { libraryStub, findPackageFolder } from './library-index';
import { MemberReader, mergeMembers, classifyTransform } from './members';
import { readExportNames, usesShadowDom, type Fields } from './metadata';
import { constantString } from './strings';
import { Syntax } from './syntax';

const BUNDLE_FOLDERS = ['fesm2022', 'fesm2020', 'fesm2015'];

interface Found {
  file: string;
  owner: ts.ClassLikeDeclaration;
  /** The argument of its `ɵɵngDeclare…` call. A plain base class has none. */
  fields?: Fields;
  isComponent: boolean;
}

/** Reads a published directive from the `ɵɵngDeclare…` call in its package's JavaScript. Nothing is run. */
export class LibraryCode {
  private readonly syntax: Syntax;
  private readonly bundles = new Map<string, string[]>();
  private readonly texts = new Map<string, string>();
  private readonly headers = new Map<string, ts.SourceFile>();

  constructor(
    private readonly ts: TypeScript,
    private readonly model: ProjectModel,
    private readonly workspaceRoot: string,
    private readonly inputs: Inputs,
  ) {
    this.syntax = new Syntax(ts);
  }

  /** Replaces a stub in the model with all that its code says. */
  complete(stub: Directive): Directive {
    const found =
      stub.unread === undefined ? undefined : this.find(path.resolve(this.workspaceRoot, stub.unread), stub);
    const directive =
      found && (found.fields || !stub.selector) ? this.describe(stub, found) : { ...stub, searched: true };
    return (this.model.directives[stub.id] = directive);
  }

  private listBundles(folder: string): string[] {
    return getOrCreate(this.bundles, folder, () => {
      const root = BUNDLE_FOLDERS.map((name) => path.join(folder, name)).find((one) => fs.existsSync(one));
      const names = root ? fs.readdirSync(root, { recursive: true, encoding: 'utf8' }) : [];
      return names
        .filter((name) => /\.m?js$/.test(name))
        .sort(compareText)
        .map((name) => path.join(root ?? '', name));
    });
  }

  private readText(file: string): string {
    return getOrCreate(this.texts, file, () => this.inputs.read(file).toString('utf8'));
  }

  private parse(text: string): ts.SourceFile {
    const { ts } = this;
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode?.ParseNone };
    return ts.createSourceFile('bundle.ts', text, options, true);
  }

  private find(folder: string, { name, selector }: Directive): Found | undefined {
    const escaped = `${name.replaceAll('$', '\\$')}(?:\\$\\d+)?`;
    const opening = new RegExp(`^(?:export )?(?:class ${escaped} |(?:var|let|const) ${escaped} = class\\b)`, 'gm');
    // A class is most often in the bundle that is named after it.
    const isLikely = (file: string): number =>
      Number(name.toLowerCase().includes(path.basename(file).replace(/^_|-chunk|\.m?js$|\W/g, '')));
    for (const file of this.listBundles(folder).toSorted((a, b) => isLikely(b) - isLikely(a))) {
      const text = this.readText(file);
      for (const { index } of text.includes(name) ? text.matchAll(opening) : []) {
        const found = this.parseClass(file, text, index);
        const own = constantString(this.syntax, found?.fields?.get('selector'));
        if (found && (!selector || own?.replace(/\s/g, '') === selector.replace(/\s/g, ''))) return found;
      }
    }
    return undefined;
  }

  /** Bundles are large, so only the stretch from the class to the end of its declarations is parsed. */
  private parseClass(file: string, text: string, start: number): Found | undefined {
    const { ts, syntax } = this;
    const ends = ['.ɵɵngDeclareClassMetadata', '\nclass ']
      .map((marker) => text.indexOf(marker, start + 1))
      .filter((end) => end > 0);
    let owner: ts.ClassLikeDeclaration | undefined;
    let call: ts.CallExpression | undefined;
    const visit = (node: ts.Node): void => {
      if (ts.isClassLike(node)) owner ??= node;
      const callee =
        ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : '';
      if (ts.isCallExpression(node) && (callee === 'ɵɵngDeclareDirective' || callee === 'ɵɵngDeclareComponent'))
        call ??= node;
      else ts.forEachChild(node, visit);
    };
    visit(this.parse(text.slice(start, Math.min(text.length, ...ends))));
    const isComponent = Boolean(call?.expression.getText().endsWith('Component'));
    return owner && { file, owner, fields: syntax.readFields(call?.arguments[0]), isComponent };
  }

  /** Registers a stub for the class that `reference` names in `file`. */
  private stubFor(file: string, reference: ts.Expression | undefined, selector?: string): Directive | undefined {
    const { ts, syntax } = this;
    const node = reference && syntax.follow(reference);
    if (!node || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return undefined;
    const header = getOrCreate(this.headers, file, () =>
      this.parse((this.readText(file).match(/^import [^;]*;/gm) ?? []).join('\n')),
    );
    const from = syntax.readImports(header).get(ts.isIdentifier(node) ? node.text : node.expression.getText())?.from;
    const packageName = from && !from.startsWith('.') ? /^(@[^/]+\/)?[^/]+/.exec(from)?.[0] : undefined;
    const folder = (packageName && installedBeside(file, packageName)) ?? findPackageFolder(file);
    const stub = libraryStub(folder, ts.isIdentifier(node) ? node.text : node.name.text, selector, this.workspaceRoot);
    return (this.model.directives[stub.id] ??= stub);
  }

  private describe(stub: Directive, { file, owner, fields, isComponent }: Found): Directive {
    const { syntax } = this;
    const own = new MemberReader(syntax).read(owner);
    for (const [member, value] of syntax.readFields(fields?.get('inputs')) ?? []) {
      const options = syntax.readFields(value);
      const [alias, , transform] = options
        ? [options.get('publicName'), undefined, options.get('transformFunction')]
        : syntax.readItems(value);
      const given = transform?.kind === this.ts.SyntaxKind.NullKeyword ? undefined : classifyTransform(transform);
      const name = constantString(syntax, alias) ?? member;
      own.inputs[name] = { member, transform: given ?? own.inputs[name]?.transform };
    }
    const host = syntax.readFields(fields?.get('host'));
    const effects = readEffects(syntax, owner);
    effects.listens?.push(...listOwnEvents(syntax.readFields(host?.get('listeners'))?.keys() ?? []));
    const outputs = [...(syntax.readFields(fields?.get('outputs'))?.values() ?? [])];
    const directive: Directive = {
      ...stub,
      unread: undefined,
      file: relativePath(this.workspaceRoot, file),
      base: this.stubFor(file, syntax.findBase(owner))?.id,
      inputs: own.inputs,
      outputs: outputs.flatMap((name) => constantString(syntax, name) ?? []),
      exportAs: readExportNames(syntax, fields),
      members: mergeMembers([own]),
      host: this.readHost(host),
      hostDirectives: syntax
        .readItems(fields?.get('hostDirectives'))
        .flatMap((item) => this.readHostDirective(file, item)),
      effects,
    };
    if (isComponent && fields) this.addTemplate(directive, file, fields);
    return directive;
  }

  private readHost(fields: Fields | undefined): Record<string, string> {
    const { syntax } = this;
    const entries: [string, ts.Expression | undefined][] = [
      ...(syntax.readFields(fields?.get('attributes')) ?? []),
      ['class', fields?.get('classAttribute')],
      ['style', fields?.get('styleAttribute')],
      ...[...(syntax.readFields(fields?.get('properties')) ?? [])].map(([name, value]): [string, ts.Expression] => [
        `[${name}]`,
        value,
      ]),
    ];
    return Object.fromEntries(
      entries.flatMap(([name, value]) => (value ? [[name, constantString(syntax, value) ?? '']] : [])),
    );
  }

  private readHostDirective(file: string, item: ts.Expression): Directive['hostDirectives'] {
    const { syntax } = this;
    const fields = syntax.readFields(item);
    const stub = this.stubFor(file, fields?.get('directive'));
    // A flat list: each input's own name, then the name that it is exposed under.
    const names = syntax.readItems(fields?.get('inputs')).map((name) => constantString(syntax, name) ?? '');
    const inputs = Object.fromEntries(names.flatMap((name, at) => (at % 2 ? [[name, names[at - 1] ?? name]] : [])));
    const outputs = syntax
      .readItems(fields?.get('outputs'))
      .flatMap((name, at) => (at % 2 ? (constantString(syntax, name) ?? []) : []));
    return stub ? [{ directive: stub.id, inputs, outputs }] : [];
  }

  private addTemplate(directive: Directive, file: string, fields: Fields): void {
    const { syntax } = this;
    const dependencies = ['dependencies', 'components', 'directives'].flatMap((key) =>
      syntax.readItems(fields.get(key)),
    );
    const directives = dependencies.flatMap((item) => {
      const entry = syntax.readFields(item);
      const selector = constantString(syntax, entry?.get('selector'));
      return (selector && this.stubFor(file, entry?.get('type'), selector)?.id) || [];
    });
    this.model.scopes[directive.id] = { directives, complete: true };
    const text = constantString(syntax, fields.get('template'));
    const declared = { file: directive.file, line: 1, column: 1 };
    const preserveWhitespaces = syntax.flag(fields.get('preserveWhitespaces')) ?? false;
    const template = {
      file: directive.file,
      inline: true,
      text,
      segments: wholeFile(directive.file),
      declared,
      preserveWhitespaces,
    };
    directive.component = {
      scope: directive.id,
      shadowDom: usesShadowDom(syntax, fields),
      template: text === undefined ? undefined : template,
    };
  }
}

/** Where Node would find a package from `file`, with links followed as TypeScript follows them. */
function installedBeside(file: string, name: string): string | undefined {
  const folder = path.dirname(file);
  const candidate = path.join(folder, 'node_modules', name);
  if (fs.existsSync(candidate)) return fs.realpathSync(candidate);
  return folder === file ? undefined : installedBeside(folder, name);
}
