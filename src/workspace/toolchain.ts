import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as AngularCompiler from '@angular/compiler' with { 'resolution-mode': 'import' };
import type ts from 'typescript';
import { UserError } from '../support/errors';
import { hashContent } from '../support/hash';
import { findInstalledFolder, findPnpManifest, usesPlugAndPlay } from '../support/installed';

export type Compiler = typeof AngularCompiler;
export type TypeScript = typeof ts;

const OLDEST_ANGULAR = 17;
const NEWEST_ANGULAR = 22;

export interface Installed {
  require: NodeJS.Require;
  folder: string;
  version: string;
}

/** The workspace's copy of a package, or else the one beside ours. */
export function findPackage(name: string, workspaceRoot: string): Installed | undefined {
  for (const from of [path.join(workspaceRoot, 'package.json'), __filename]) {
    const folder = findInstalledFolder(name, from);
    if (!folder) continue;
    const require = createRequire(from);
    return { require, folder, version: (require(path.join(folder, 'package.json')) as { version: string }).version };
  }
  return undefined;
}

/** Outside Yarn, a Plug'n'Play workspace seems to have no packages, and every library would go unchecked. */
function requireReadablePackages(workspaceRoot: string): void {
  const from = path.join(workspaceRoot, 'package.json');
  if (usesPlugAndPlay(from) || findInstalledFolder('@angular/core', from)) return;
  const manifest = findPnpManifest(workspaceRoot);
  if (!manifest) return;
  throw new UserError(
    `${manifest} shows that the packages are installed with Yarn's Plug'n'Play, and only a command that Yarn starts ` +
      'can read them. Put "yarn" before the command, as in "yarn ngx-html-bridge".',
  );
}

/** The user's Angular compiler and TypeScript. Each is loaded on first use, as a cached run needs neither. */
export class Toolchain {
  private readonly angular: Installed;
  private readonly typeScript: Installed;

  constructor(private readonly workspaceRoot: string) {
    requireReadablePackages(workspaceRoot);
    const find = (name: string): Installed => {
      const installed = findPackage(name, workspaceRoot);
      if (!installed) throw new UserError(`${name} is not installed. Run "npm install --save-dev ${name}".`);
      return installed;
    };
    this.angular = find('@angular/compiler');
    this.typeScript = find('typescript');
  }

  get angularMajor(): number {
    return parseInt(this.angular.version);
  }

  /** Yarn keeps an old archive unchanged after an upgrade, so under Plug'n'Play only its map tells of one. */
  get versions(): string {
    const manifest = process.versions.pnp && findPnpManifest(this.workspaceRoot);
    const files = manifest ? [manifest, path.join(manifest, '../.pnp.data.json')].filter(fs.existsSync) : [];
    const hashes = files.map((file) => hashContent(fs.readFileSync(file)));
    return [this.angular.version, this.typeScript.version, ...hashes].join(' ');
  }

  get notices(): string[] {
    if (this.angularMajor >= OLDEST_ANGULAR && this.angularMajor <= NEWEST_ANGULAR) return [];
    return [
      `Angular ${this.angular.version} is outside the tested versions, ${OLDEST_ANGULAR} to ${NEWEST_ANGULAR}. ` +
        'The run is a best effort; syntax that is not understood is listed as a gap.',
    ];
  }

  async loadCompiler(): Promise<Compiler> {
    const compiler = (await import(pathToFileURL(this.angular.require.resolve('@angular/compiler')).href)) as Compiler;
    // Reading a module's export by a computed name is slow, and parsing does it for every node.
    return { ...compiler };
  }

  loadTypeScript(): TypeScript {
    const { version, require } = this.typeScript;
    if (parseInt(version) >= 7) {
      throw new UserError(
        `TypeScript ${version} has no compiler API that Angular or ngx-html-bridge can use. Install the version ` +
          'that your Angular supports, or "npm install --save-dev typescript@npm:@typescript/typescript6".',
      );
    }
    return require('typescript') as TypeScript;
  }
}
