import { findProfile } from '../libraries/lookup';
import { emptyDirective, getPackageFolder, WHOLE_PACKAGE, type Directive, type UnreadCause } from '../model/directive';
import { getOwn } from '../support/records';

const EXPLANATIONS: Record<UnreadCause | 'no-template', [cause: string, remedy: string]> = {
  'no-package': ['that package is not installed', 'Install it, or describe'],
  'no-class': ['no ES module that the package exports has that class', 'Install or build it again, or describe'],
  'full-mode': [
    'it is compiled in full, which leaves no template',
    'Build it with "compilationMode": "partial", or describe',
  ],
  'no-declaration': ['the class has no Angular declaration, as with View Engine', 'Upgrade the library, or describe'],
  'no-template': ['its template is not a constant text that this Angular can parse', 'Describe'],
};

/** The gap at the use of a library's directive whose code or template cannot be read. */
export function explainUnread(directive: Directive): string {
  const library = getPackageFolder(directive).replace(/^.*node_modules\//, '');
  const [cause, remedy] = EXPLANATIONS[directive.searched ?? 'no-template'];
  return (
    `The code of ${directive.name} in ${library} cannot be read, so what it renders is not checked: ${cause}. ` +
    `${remedy} the element in the "elements" option.`
  );
}

/** Stubs for the packages in a scope that may look for an attribute, going by the prefix that it shares with their selectors. */
export function listPackagesByPrefix(scope: Directive[], attribute: string): Directive[] {
  const prefix = /^(?!aria-|data-|ng[A-Z])[a-z]+(?=[A-Z-])/.exec(attribute)?.[0];
  const folders = (prefix ? scope : []).flatMap((directive) => {
    if (directive.origin !== 'library') return [];
    const folder = getPackageFolder(directive);
    const profile = findProfile(directive);
    const hidden = getOwn(profile?.hiddenDependencies, prefix ?? '');
    if (profile && hidden) return [folder.slice(0, -profile.package.length) + hidden];
    return /^[a-z]+/.exec(directive.selector?.replace(/^\w*\[/, '') ?? '')?.[0] === prefix ? [folder] : [];
  });
  return [...new Set(folders)].map((folder) => ({
    ...emptyDirective(`${folder}#${WHOLE_PACKAGE}`, WHOLE_PACKAGE, folder, 'library'),
    unread: folder,
  }));
}
