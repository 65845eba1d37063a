// Where the files of a package are. https://angular.dev/tools/libraries/angular-package-format#packagejson-declarations
import fs from 'node:fs';
import path from 'node:path';
import { exports as resolveExports, type Package } from 'resolve.exports';
import { findInstalledFolder, findPackageName } from '../support/installed';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';

const BUNDLE_FOLDERS = ['fesm2022', 'fesm2020', 'fesm2015'];
/** The conditions that Angular's builders add to those of any bundler. */
const CONDITIONS = ['es2022', 'es2020', 'es2015', 'module'];
/** For a package with no `exports`, in the order of preference. */
const MAIN_FIELDS = [...BUNDLE_FOLDERS, 'es2020', 'es2015', 'module', 'main'];
const SCRIPT = /\.m?js$/;

type Manifest = Package & Record<string, unknown>;

export interface EntryPoint {
  script: string;
  /** Its declaration file. */
  types?: string;
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

function listScripts(folder: string): string[] {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return names
    .filter((name) => SCRIPT.test(name) && !name.includes('node_modules'))
    .sort(compareText)
    .map((name) => path.join(folder, name));
}

/** The folder of the package that a file belongs to. A secondary entry point has a package.json too, but no bundles. */
export function findPackageFolder(file: string): string {
  const installed = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file.split(path.sep).join('/'));
  if (installed) return installed[0];
  const folders = [path.dirname(file)];
  for (const folder of folders) if (path.dirname(folder) !== folder) folders.push(path.dirname(folder));
  const has = (folder: string, name: string): boolean => fs.existsSync(path.join(folder, name));
  const packages = folders.filter((folder) => has(folder, 'package.json'));
  return (
    packages.find((folder) => BUNDLE_FOLDERS.some((name) => has(folder, name))) ?? packages[0] ?? path.dirname(file)
  );
}

/** The package that `file` gets for a name, with links followed as TypeScript follows them. */
function findInstalledPackage(file: string, name: string): string | undefined {
  const folder = findInstalledFolder(name, file);
  return folder && fs.realpathSync(folder);
}

/** Resolves specifiers to the ES modules that a bundler would take. */
export class Manifests {
  private readonly manifests = new Map<string, Manifest | undefined>();
  private readonly entryPoints = new Map<string, EntryPoint[]>();
  private readonly imported = new Map<string, string>();

  constructor(private readonly readText: (file: string) => string) {}

  private read(folder: string): Manifest | undefined {
    return getOrCreate(this.manifests, folder, () => {
      try {
        return { name: '', ...(JSON.parse(this.readText(path.join(folder, 'package.json'))) as object) };
      } catch {
        // The gap at each use says that the package cannot be read.
        return undefined;
      }
    });
  }

  /** The folder of the package that `file` imports from. A workspace's built libraries, and a fork's packages, lie side by side. */
  findImportedPackage(file: string, specifier: string): string {
    const name = findPackageName(specifier);
    const ownFolder = findPackageFolder(file);
    if (!name) return ownFolder;
    return getOrCreate(this.imported, `${ownFolder} ${name}`, () => {
      if (this.read(ownFolder)?.name === name) return ownFolder;
      const installed = /^.*node_modules/.exec(ownFolder)?.[0];
      const beside = path.join(ownFolder, '..', path.basename(name));
      return (
        findInstalledPackage(file, name) ?? (fs.existsSync(beside) || !installed ? beside : path.join(installed, name))
      );
    });
  }

  /** The module that `file` gets for a specifier. */
  resolve(file: string, specifier: string): string | undefined {
    const name = findPackageName(specifier);
    return name
      ? this.resolveSubpath(this.findImportedPackage(file, specifier), `.${specifier.slice(name.length)}`)
      : this.resolvePath(path.resolve(path.dirname(file), specifier));
  }

  private resolveSubpath(folder: string, subpath: string): string | undefined {
    if (!this.read(folder)?.exports) return this.resolvePath(path.join(folder, subpath));
    return this.listTargets(folder, subpath, CONDITIONS).find((file) => SCRIPT.test(file) && isFile(file));
  }

  private listTargets(folder: string, subpath: string, conditions: string[]): string[] {
    const manifest = this.read(folder);
    try {
      const targets = manifest && resolveExports(manifest, subpath, { browser: true, conditions });
      return (targets || []).map((target) => path.join(folder, target));
    } catch {
      // The package does not export that subpath.
      return [];
    }
  }

  private resolvePath(target: string): string | undefined {
    const file = ['', '.mjs', '.js'].map((end) => target + end).find((one) => SCRIPT.test(one) && isFile(one));
    if (file) return file;
    const manifest = isFile(path.join(target, 'package.json')) ? this.read(target) : undefined;
    const mains = [...MAIN_FIELDS.map((field) => manifest?.[field]), 'index.mjs', 'index.js'];
    return mains.flatMap((main) => (typeof main === 'string' ? path.join(target, main) : [])).find(isFile);
  }

  /** All the modules that can be imported from a package. */
  listEntryPoints(folder: string): EntryPoint[] {
    return getOrCreate(this.entryPoints, folder, () => {
      const exported = this.read(folder)?.exports;
      const keys = typeof exported === 'object' ? Object.keys(exported).filter((key) => key.startsWith('.')) : [];
      const entries = (keys.length > 0 ? keys : ['.']).flatMap((key) => this.listEntriesAt(folder, key));
      // Without `exports`, each secondary entry point has a package.json of its own, and its bundle is beside the first.
      const bundles = BUNDLE_FOLDERS.map((name) => path.join(folder, name)).find((one) => fs.existsSync(one));
      const more = bundles && (!exported || entries.length === 0) ? listScripts(bundles) : [];
      return [...entries, ...more.map((script) => ({ script }))];
    });
  }

  private listEntriesAt(folder: string, subpath: string): EntryPoint[] {
    if (subpath.includes('*')) {
      const [pattern = ''] = this.listTargets(folder, subpath, CONDITIONS);
      const [start = ''] = pattern.split('*');
      const scripts = SCRIPT.test(pattern) ? listScripts(path.dirname(`${start}*`)) : [];
      return scripts.filter((script) => script.startsWith(start)).map((script) => ({ script }));
    }
    const script = this.resolveSubpath(folder, subpath);
    return script ? [{ script, types: this.listTargets(folder, subpath, ['types'])[0] }] : [];
  }
}
