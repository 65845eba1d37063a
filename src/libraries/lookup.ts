import { LIBRARIES } from '.';
import { getPackageFolder, type Directive } from '../model/directive';
import type { Container } from '../model/overlay';
import { assertDefined } from '../support/records';
import { conventions, NAMES_PLATFORM } from './conventions';
import type { DialogEntry, LibraryProfile, OtherRouter, Translations } from './library';

const PROFILES = [...LIBRARIES, conventions];

function collect<T>(read: (profile: LibraryProfile) => T | T[] | undefined): T[] {
  return PROFILES.flatMap((profile) => read(profile) ?? []);
}

const COERCIONS = new Map<string, 'boolean' | 'number'>([
  ['booleanAttribute', 'boolean'],
  ['numberAttribute', 'number'],
  ...PROFILES.flatMap(({ coercions = {} }) => Object.entries(coercions)),
]);
const ID_FUNCTIONS = new Set(collect(({ idFunctions }) => idFunctions));
const STYLE_SCOPE_MEMBERS = new Set(collect(({ styleScopeMembers }) => styleScopeMembers));
const PORTAL_WORDS = collect(({ portalWords }) => portalWords);
const WEB_COMPONENT_DECORATORS = collect(({ webComponentDecorator }) => webComponentDecorator);
const HIDING_CLASSES = new Set(collect(({ hidingClasses }) => hidingClasses));
const SHOWING_CLASSES = collect(({ showingClasses }) => showingClasses);
const BACKDROP_WORDS = collect(({ backdropWords }) => backdropWords);

/** The profile of the package that a directive comes from. */
export function findProfile(directive: Directive): LibraryProfile | undefined {
  if (directive.origin !== 'library') return undefined;
  const folder = getPackageFolder(directive);
  return LIBRARIES.find((profile) => folder.endsWith(`/${profile.package}`));
}

/** The entry that names a directive's class. */
export function findEntry<Entry extends { classes: string[] }>(
  directive: Directive,
  read: (profile: LibraryProfile) => Entry | Entry[] | undefined,
): Entry | undefined {
  const profile = findProfile(directive);
  const entries: Entry[] = profile ? [read(profile) ?? []].flatMap((some) => some) : [];
  return entries.find(({ classes }) => classes.includes(directive.name));
}

export function listRouters(): (OtherRouter & Pick<LibraryProfile, 'package'>)[] {
  return collect((profile) => profile.router && { ...profile.router, package: profile.package });
}

/** Whether a directive is the outlet of a router whose routes are not read. */
export function isOtherOutlet(directive: Directive): boolean {
  return findEntry(directive, ({ router }) => router) !== undefined;
}

/** The platform on which a function or a property of this name is true. */
export function findNamedPlatform(name: string): 'browser' | 'server' | undefined {
  const word = NAMES_PLATFORM.exec(name)?.[1];
  return word === undefined ? undefined : word === 'Browser' ? 'browser' : 'server';
}

export type TranslationLibrary = Translations & Pick<LibraryProfile, 'package'>;

export const TRANSLATION_LIBRARIES: readonly TranslationLibrary[] = collect(
  (profile) => profile.translations && { ...profile.translations, package: profile.package },
);

export function getTranslationLibrary(name: string): TranslationLibrary {
  return assertDefined(TRANSLATION_LIBRARIES.find((library) => library.package === name));
}

export type DialogMethod = DialogEntry & Pick<LibraryProfile, 'package'>;

export const DIALOG_METHODS: readonly DialogMethod[] = collect((profile) =>
  profile.dialogs?.map((entry) => ({ ...entry, package: profile.package })),
);

export function nameMethod({ service, method }: DialogEntry): string {
  return `${service}.${method}`;
}

export function findDialogMethod({ library, method }: Container): DialogMethod {
  return assertDefined(DIALOG_METHODS.find((one) => one.package === library && nameMethod(one) === method));
}

export function findCoercion(functionName: string): 'boolean' | 'number' | undefined {
  return COERCIONS.get(functionName);
}

export function makesId(functionName: string): boolean {
  return ID_FUNCTIONS.has(functionName);
}

export function scopesStyles(member: string): boolean {
  return STYLE_SCOPE_MEMBERS.has(member);
}

export function namesPortal(identifier: string): boolean {
  return PORTAL_WORDS.some((word) => identifier.includes(word));
}

export function wrapsWebComponent(classSource: string): boolean {
  return WEB_COMPONENT_DECORATORS.some((name) => classSource.includes(`${name}(`));
}

/** Whether the value of a `class` attribute hides its element at every width. */
export function hidesElement(classList: string): boolean {
  const names = classList.split(/\s+/);
  return (
    names.some((name) => HIDING_CLASSES.has(name)) &&
    !names.some((name) => SHOWING_CLASSES.some((pattern) => pattern.test(name)))
  );
}

export function namesBackdrop(classList: string): boolean {
  const text = classList.toLowerCase();
  return BACKDROP_WORDS.some((word) => text.includes(word));
}
