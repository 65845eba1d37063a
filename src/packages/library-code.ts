import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import { wrapsWebComponent } from '../libraries/lookup';
import { START_UP_HOOKS, type ClassModel } from '../model/class';
import { WHOLE_PACKAGE, type Directive, type Effects, type UnreadCause } from '../model/directive';
import { listOwnEvents } from '../model/events';
import { wholeFile } from '../model/positions';
import type { ProjectModel } from '../model/project';
import type { Inputs, Stamp } from '../support/inputs';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import type { TypeScript } from '../workspace/toolchain';
import type { BundledClass } from './bundle';
import { Bundles } from './bundles';
import { findPackageFolder } from './manifests';
import { readClass } from '../classes/class-reader';
import { readDeclaredQueries, readDependency, readProviders } from '../classes/injection';
import { DomWriteFinder } from '../classes/dom-writes';
import { readEffects } from '../classes/effects';
import { libraryStub } from './library-index';
import { classifyTransform } from '../classes/bindings';
import { readExportNames, usesShadowDom, type Fields } from '../classes/metadata';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';
import { findCopiedQueries } from '../classes/copied-queries';

const MAX_MIXINS = 32;
const FULL_MODE = /ɵɵdefine(Component|Directive)\(/;

function findCause(folder: string, found: BundledClass | undefined): UnreadCause {
  if (found) return FULL_MODE.test(found.source) ? 'full-mode' : 'no-declaration';
  return fs.existsSync(folder) ? 'no-class' : 'no-package';
}

/** As `follow`, but it stops at the name of a constant that holds a class. */
function followToName(syntax: Syntax, start: ts.Expression): ts.Expression {
  const { ts } = syntax;
  const node = syntax.unwrap(start);
  const [thunk] =
    ts.isCallExpression(node) && syntax.angularName(node.expression) === 'forwardRef' ? node.arguments : [];
  const inner = thunk && (ts.isArrowFunction(thunk) || ts.isFunctionExpression(thunk)) && syntax.returned(thunk.body);
  return inner || node;
}

/** The class that another extends. Of `mixinA(mixinB(Base))` only the class at the root is read. */
function findBase({ syntax, owner }: BundledClass): { base?: ts.Expression; hasMixins: boolean } {
  const { ts } = syntax;
  let base = syntax.findBase(owner);
  for (let steps = 0; base && steps < MAX_MIXINS; steps++) {
    // Standard decorators keep the base class in a variable beside the class.
    const name = syntax.readName(base);
    const beside = ts.findAncestor(owner, ts.isBlock)?.statements.filter(ts.isVariableStatement);
    const local = beside
      ?.flatMap((one) => one.declarationList.declarations)
      .find((one) => syntax.readName(one.name) === name);
    base = local?.initializer ?? base;
    const node = syntax.follow(base);
    if (!ts.isCallExpression(node) || node.arguments.length === 0) return { base, hasMixins: steps > 0 };
    base = node.arguments[0];
  }
  return { hasMixins: base !== undefined };
}

/** An event handler is followed only if the start-up calls it. A base class may call `onInit` from `ngOnInit`. */
function isEventHandler(name: string): boolean {
  const isHook = START_UP_HOOKS.some((hook) => name === hook.replace(/^ng(On)?/, 'on'));
  return /^_?(handle|on)[A-Z]/.test(name) && !isHook;
}

/** What reading one class of a library has added to a model. */
export interface LibraryReading {
  directive: Directive;
  scope?: ProjectModel['scopes'][string];
  /** The classes that it names, and the ids of those among them that have to be read at once. */
  stubs: Directive[];
  deferred: string[];
  /** The files of its package that had been read by then. */
  stamps: [file: string, stamp: Stamp][];
}

/** Readings by the JSON of their stub. */
export interface LibraryReadings {
  get(stub: string): LibraryReading | undefined;
  set(stub: string, reading: LibraryReading): unknown;
}

function readHost(syntax: Syntax, fields: Fields | undefined): Record<string, string> {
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

/** Reads a published directive from the `ɵɵngDeclare…` call in its package's JavaScript. Nothing is run. */
export class LibraryCode {
  private readonly bundles: Bundles;
  /** The classes that are being read, the innermost last, with what each has added so far. */
  private readonly open: LibraryReading[] = [];

  constructor(
    ts: TypeScript,
    private readonly model: ProjectModel,
    private readonly workspaceRoot: string,
    private readonly inputs: Inputs,
    /** What other projects and earlier runs have read. */
    private readonly shared?: LibraryReadings,
  ) {
    this.bundles = new Bundles(ts, inputs);
  }

  /** Replaces a stub in the model with all that its code says. */
  complete(stub: Directive): Directive {
    if (stub.unread === undefined || this.open.some(({ directive }) => directive.id === stub.id)) return stub;
    const key = JSON.stringify(stub);
    const known = this.shared?.get(key);
    const isCurrent = known?.stamps.every(([file, stamp]) => this.inputs.adopt(file, stamp));
    const reading: LibraryReading =
      known && isCurrent ? known : { directive: stub, stubs: [], deferred: [], stamps: [] };
    this.open.push(reading);
    if (reading !== known) {
      const folder = path.resolve(this.workspaceRoot, stub.unread);
      reading.directive = this.read(stub, folder);
      reading.scope = this.model.scopes[stub.id];
      const own = findPackageFolder(path.resolve(this.workspaceRoot, reading.directive.file));
      reading.stamps = this.bundles.listStamps(reading.directive.model ? [folder, own] : [folder]);
      this.shared?.set(key, reading);
    } else this.repeat(reading);
    this.open.pop();
    // A stub is changed when its declaration file is read, so each project has a copy of its own.
    return (this.model.directives[stub.id] = { ...reading.directive });
  }

  private read(stub: Directive, folder: string): Directive {
    if (stub.name === WHOLE_PACKAGE)
      return {
        ...stub,
        unread: undefined,
        effects: { attributes: [], reads: this.bundles.listQueriedAttributes(folder) },
      };
    const found = this.findClass(stub, folder);
    const plain = { ...stub, namedIn: undefined };
    const isReadable = found && (found.fields || !(stub.selector || FULL_MODE.test(found.source)));
    return isReadable ? this.describe(plain, found) : { ...plain, searched: findCause(folder, found) };
  }

  private findClass({ name, selector, namedIn }: Directive, folder: string): BundledClass | undefined {
    const { bundles } = this;
    const file = namedIn && path.resolve(this.workspaceRoot, namedIn.file);
    if (!file || !namedIn.reference) return bundles.findClass(folder, { name, selector, types: file });
    const { reference, from } = namedIn;
    return (
      bundles.findLinked(file, from ? { from, name: reference } : { name: reference }) ??
      (selector ? bundles.findClass(folder, { name, selector }) : undefined)
    );
  }

  private repeat({ directive, scope, stubs, deferred }: LibraryReading): void {
    const { directives, scopes } = this.model;
    for (const stub of stubs) directives[stub.id] ??= { ...stub };
    for (const stub of deferred.map((id) => assertDefined(directives[id]))) if (!stub.searched) this.complete(stub);
    if (scope) scopes[directive.id] = scope;
  }

  /** Registers a stub for the class that `reference` names in a bundle. */
  private registerStub(
    { file, syntax }: BundledClass,
    reference: ts.Expression | undefined,
    selector?: string,
    module?: string,
  ): Directive | undefined {
    const { ts } = syntax;
    const node = reference && followToName(syntax, reference);
    if (!node || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return undefined;
    const name = ts.isIdentifier(node) ? node.text : node.name.text;
    const from = module ?? this.bundles.findSpecifier(file, node.getText());
    const folder = from ? this.bundles.manifests.findImportedPackage(file, from) : findPackageFolder(file);
    const stub = libraryStub(folder, name, selector, this.workspaceRoot);
    stub.namedIn = {
      file: relativePath(this.workspaceRoot, file),
      reference: module ? name : node.getText(),
      from: module,
    };
    // With no selector to tell namesakes apart, the module that declares the class does.
    const declaring = selector ? undefined : (this.findClass(stub, folder)?.file ?? file);
    if (declaring) stub.id += relativePath(folder, declaring);
    this.open.at(-1)?.stubs.push({ ...stub });
    return (this.model.directives[stub.id] ??= stub);
  }

  private describe(stub: Directive, found: BundledClass): Directive {
    const { file, syntax, fields } = found;
    const inputs: Directive['inputs'] = {};
    const transforms = new Map<string, ts.Expression>();
    for (const [member, value] of syntax.readFields(fields?.get('inputs')) ?? []) {
      const options = syntax.readFields(value);
      const [alias, , transform] = options
        ? [options.get('publicName'), undefined, options.get('transformFunction')]
        : syntax.readItems(value);
      const given = transform?.kind === syntax.ts.SyntaxKind.NullKeyword ? undefined : classifyTransform(transform);
      const name = constantString(syntax, alias) ?? member;
      // Read as items, an arrow function gives way to its body.
      if (given && transform)
        transforms.set(member, syntax.ts.isArrowFunction(transform.parent) ? transform.parent : transform);
      inputs[name] = { member, transform: given };
    }
    const outputs = [...(syntax.readFields(fields?.get('outputs'))?.values() ?? [])];
    const { model, effects, listeners } = this.readCode(stub, found, transforms);
    const { base, hasMixins } = findBase(found);
    if (hasMixins || found.hasMixins) model.isPartial = true;
    const directive: Directive = {
      ...stub,
      unread: undefined,
      file: relativePath(this.workspaceRoot, file),
      selector: stub.selector ?? constantString(syntax, fields?.get('selector')),
      base: this.registerStub(found, base)?.id,
      inputs,
      outputs: outputs.flatMap((name) => constantString(syntax, name) ?? []),
      exportAs: readExportNames(syntax, fields),
      listeners,
      host: readHost(syntax, syntax.readFields(fields?.get('host'))),
      hostDirectives: syntax
        .readItems(fields?.get('hostDirectives'))
        .flatMap((item) => this.readHostDirective(found, item)),
      provides: readProviders(syntax, stub.name, fields),
      effects,
      model,
    };
    if (wrapsWebComponent(found.source)) directive.wrapsWebComponent = true;
    if (found.isComponent && fields) this.addTemplate(directive, found, fields);
    return directive;
  }

  private readCode(
    { name: className }: Directive,
    { file, syntax, owner, fields, dependencies }: BundledClass,
    transforms: Map<string, ts.Expression>,
  ): { model: ClassModel; effects: Effects; listeners: string[] } {
    const declared = readDeclaredQueries(syntax, fields);
    const queries = { ...declared, ...findCopiedQueries(syntax, owner, declared) };
    const finder = new DomWriteFinder(syntax, queries, owner);
    const effects = readEffects(syntax, owner, finder);
    const model = readClass(owner, {
      syntax,
      className,
      finder,
      queries,
      transforms,
      inject: (_, position) => dependencies[position] && readDependency(syntax, dependencies[position]),
      isWorthReading: (name) => !isEventHandler(name),
    });
    const listeners: string[] = [];
    for (const [event, handler] of syntax.readFields(syntax.readFields(fields?.get('host'))?.get('listeners')) ?? []) {
      (effects.listens ??= []).push(...listOwnEvents([event]));
      listeners.push(constantString(syntax, handler) ?? '');
    }
    model.assignedOutside = [...this.bundles.listAssignedProperties(file)];
    const called = this.bundles.listCalledMethods(file);
    model.calledOutside = Object.keys(model.routines).filter((name) => called.has(name));
    return { model, effects, listeners };
  }

  private readHostDirective(found: BundledClass, item: ts.Expression): Directive['hostDirectives'] {
    const { syntax } = found;
    const fields = syntax.readFields(item);
    const stub = this.registerStub(found, fields?.get('directive'));
    // Each list is flat: a binding's own name, then the name that it is exposed under.
    const readPairs = (key: string): [string, string][] => {
      const names = syntax.readItems(fields?.get(key)).map((name) => constantString(syntax, name) ?? '');
      return names.flatMap((name, at) => (at % 2 ? [[name, names[at - 1] ?? name]] : []));
    };
    const outputs = readPairs('outputs').map(([exposed]) => exposed);
    return stub ? [{ directive: stub.id, inputs: Object.fromEntries(readPairs('inputs')), outputs }] : [];
  }

  /** A `@defer` block's dependencies are written as `import('x').then(m => m.X)`, with no selector, so each is read now. */
  private readDeferredDependency(found: BundledClass, item: ts.Expression): string[] {
    const { syntax } = found;
    const { ts } = syntax;
    const [picker] = ts.isCallExpression(item) ? item.arguments : [];
    const reference = picker && ts.isArrowFunction(picker) ? syntax.returned(picker.body) : item;
    const stub = this.registerStub(found, reference, undefined, /^import\(["'](.*?)["']\)/.exec(item.getText())?.[1]);
    if (stub) this.open.at(-1)?.deferred.push(stub.id);
    return stub ? [(stub.searched ? stub : this.complete(stub)).id] : [];
  }

  private addTemplate(directive: Directive, found: BundledClass, fields: Fields): void {
    const { syntax } = found;
    const dependencies = ['dependencies', 'components', 'directives'].flatMap((key) =>
      syntax.readItems(fields.get(key)),
    );
    const directives = dependencies.flatMap((item) => {
      const entry = syntax.readFields(item);
      const selector = constantString(syntax, entry?.get('selector'));
      return (selector && this.registerStub(found, entry?.get('type'), selector)?.id) || [];
    });
    const deferred = syntax
      .readItems(fields.get('deferBlockDependencies'))
      .flatMap((item) => this.readDeferredDependency(found, item));
    this.model.scopes[directive.id] = { directives: [...new Set([...directives, ...deferred])], complete: true };
    const text = constantString(syntax, fields.get('template'));
    const { file } = directive;
    const template = {
      file,
      inline: true,
      text,
      segments: wholeFile(file),
      declared: { file, line: 1, column: 1 },
      preserveWhitespaces: syntax.flag(fields.get('preserveWhitespaces')) ?? false,
    };
    directive.component = {
      scope: directive.id,
      shadowDom: usesShadowDom(syntax, fields),
      template: text === undefined ? undefined : template,
    };
  }
}
