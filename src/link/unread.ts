import { findProfile } from '../libraries/lookup';
import { emptyDirective, getPackageFolder, WHOLE_PACKAGE, type Directive } from '../model/directive';
import { getOwn } from '../support/records';

/** The gap at the use of a library's directive whose code or template cannot be read. */
export function explainUnread(directive: Directive): string {
  const library = getPackageFolder(directive).replace(/^.*node_modules\//, '');
  return (
    `The code of ${directive.name} in ${library} cannot be read, so what it renders is not checked. ` +
    'Install that library, or build it with "compilationMode": "partial", or describe the element in the "elements" option.'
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
