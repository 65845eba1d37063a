import type ts from 'typescript';
import { listRouters, TRANSLATION_LIBRARIES } from '../libraries/lookup';
import type { FileRecord, SourceGraph } from '../model/project';
import { relativePath } from '../support/paths';
import { collectReachable, reverseEdges } from '../support/records';
import { isTestFile } from '../workspace/component-files';
import type { TypeScript } from '../workspace/toolchain';
import type { ProgramLoader } from './program';

/** Code that may set the title of the document, and code that may give the fragment of the URL a meaning of its own. */
export const SETS_TITLE = /TitleStrategy|\.setTitle\(|\b_?doc(ument)?\.title\s*=[^=]/;
export const READS_FRAGMENT = /\.fragment\b|location\.hash|hashchange/;

const APPLICATION_WORDS = [
  ...[
    'bootstrapApplication',
    'bootstrapModule',
    'provideClientHydration',
    'withI18nSupport',
    'with(No)?IncrementalHydration',
  ],
  ...[
    'provideRouter',
    'RouterModule\\s*\\.\\s*forRoot',
    'resetConfig',
    'withComponentInputBinding',
    'withHashLocation',
  ],
  'HashLocationStrategy',
  ...listRouters().flatMap(({ providers }) => providers),
];
const CONFIGURES_APPLICATION = new RegExp(
  `\\b(${APPLICATION_WORDS.join('|')})\\b|${SETS_TITLE.source}|${READS_FRAGMENT.source}`,
);
const CONFIGURES_TRANSLATIONS = new RegExp(
  TRANSLATION_LIBRARIES.flatMap((library) => [
    ...[library.providers, library.httpLoader?.names, library.scopeProviders].flatMap(
      (names) => names?.filter((name) => !name.endsWith('Module')) ?? [],
    ),
    ...library.providers.map((name) => `${name}\\s*\\.\\s*for(Root|Child)`),
    `(?<!\\.)\\b${library.loaderMethod}\\b`,
    ...[library.switchesLanguage, library.addsTexts, library.handlesMissing].map(({ source }) => source),
  ]).join('|'),
);
const SERVER_FILE = /(^|[./])server\.[cm]?ts$/;

export function isWorkspaceFile({ fileName }: ts.SourceFile): boolean {
  return !fileName.includes('/node_modules/');
}

/** Whether a file adds to the global scope or to another module, and so matters without being imported. */
export function isGlobalFile(ts: TypeScript, file: ts.SourceFile): boolean {
  const isAmbient = (node: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(node) ||
    (ts.isModuleDeclaration(node) &&
      (ts.isStringLiteral(node.name) || Boolean(node.flags & ts.NodeFlags.GlobalAugmentation)));
  return !file.fileName.endsWith('.json') && (!ts.isExternalModule(file) || file.statements.some(isAmbient));
}

/** The record of a file that `loader` has put in a program. Its `reads` are added as they happen. */
export function recordFile(ts: TypeScript, file: ts.SourceFile, loader: ProgramLoader, root: string): FileRecord {
  const resolved = loader.imports.get(file.fileName) ?? new Map<string, string>();
  const { exports, classes, reexports, types, typeImports } = loader.outline(file);
  const show = (files: Iterable<string>): string[] => [...new Set(files)].map((one) => relativePath(root, one));
  const countDirectives = (text: string): number => text.match(/@(\w+\.)?(Component|Directive)\(/g)?.length ?? 0;
  const decorated = file.statements.filter((one) => ts.isClassDeclaration(one) && ts.getDecorators(one)).length;
  const hasInnerDirectives = countDirectives(file.text) > decorated || undefined;
  return {
    exports,
    classes,
    reexports: reexports || undefined,
    types,
    imports: show(resolved.values()),
    typeImports: show(
      typeImports.flatMap((one) => resolved.get(one) ?? []).filter((one) => !one.includes('/node_modules/')),
    ),
    reads: [],
    decidesScopes: /\bNgModule(\s*\(| as )/.test(file.text) || hasInnerDirectives,
    hasInnerDirectives,
    configuresApplication:
      CONFIGURES_APPLICATION.test(file.text) ||
      (/ransl/.test(file.text) && CONFIGURES_TRANSLATIONS.test(file.text)) ||
      undefined,
    configuresServer: /['"]@angular\/ssr['"]/.test(file.text) || undefined,
  };
}

/** The workspace's files that `starts` import at any depth, and the packages that those import. */
export function followImports({ files }: Pick<SourceGraph, 'files'>, starts: string[]): Set<string> {
  return collectReachable(starts, (file) => files[file]?.imports);
}

/** The files that the application is read from. Only its server reaches the routes of that. */
export function findApplicationStarts(graph: Pick<SourceGraph, 'files'>, entry: string | undefined): string[] {
  const ofServer = Object.keys(graph.files).filter((file) => graph.files[file]?.configuresServer && !isTestFile(file));
  return [...new Set([...findBrowserStarts(graph, entry), ...ofServer.sort()])];
}

/** The files that start or configure the application: those that its entry file reaches, if that is known. */
export function findBrowserStarts(graph: Pick<SourceGraph, 'files'>, entry: string | undefined): string[] {
  const reached =
    entry !== undefined && graph.files[entry]
      ? [...followImports(graph, [entry])]
      : Object.keys(graph.files).filter((file) => !isTestFile(file) && !SERVER_FILE.test(file));
  return reached.filter((file) => graph.files[file]?.configuresApplication).sort();
}

/** `changed`, and the files that lead to one of them along one kind of edge. */
export function findDependents(
  graph: SourceGraph,
  edge: 'reads' | 'typeImports',
  changed: Iterable<string>,
): Set<string> {
  const users = reverseEdges(Object.entries(graph.files).map(([file, record]) => [file, record[edge]]));
  return collectReachable(changed, (file) => users.get(file));
}

/** The files that can import a name from one of `exporting`, directly or through files that export it again. */
export function findImporters(graph: SourceGraph, exporting: string[]): Set<string> {
  const importers = reverseEdges(Object.entries(graph.files).map(([file, { imports }]) => [file, imports]));
  return collectReachable(exporting, (file) =>
    exporting.includes(file) || graph.files[file]?.reexports ? importers.get(file) : [],
  );
}
