import fs from 'node:fs';
import path from 'node:path';
import { errorCode, errorMessage, UserError } from '../support/errors';
import { hashContent } from '../support/hash';
import { assertDefined } from '../support/records';
import { linkOrCopy, renameWithRetries, Transaction } from './files';
import { withLock } from './lock';
import { assertReplaceable, GITIGNORE, isOurs } from './ownership';

/** Files that change together. Their contents are asked for only if the folder lacks them. */
export interface Bundle {
  digest: string;
  paths: string[];
  contents(): string[];
}

/** For each bundle's digest, how its files looked on disk when they were last known to be right. */
export type Manifest = Record<string, string>;

const TREES = ['variants', 'pages', 'overlays', 'data', 'rules'];
const STAGING = '.staging';
/** Up to this many changes are moved into place one by one. More go in as whole trees, with one rename each. */
const FEW_CHANGES = 200;

/** The report folder on disk. All new content is written before any old content is touched. */
export class ReportFolder {
  private readonly made = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly shown: string,
  ) {}

  async write(bundles: Bundle[], previous: Manifest): Promise<Manifest> {
    try {
      assertReplaceable(this.root, this.shown);
      fs.mkdirSync(this.root, { recursive: true });
      if (!this.exists('.gitignore')) fs.writeFileSync(this.at('.gitignore'), GITIGNORE);
      return await withLock(this.root, () => {
        this.clearStaging();
        try {
          return this.update(bundles, previous);
        } finally {
          this.clearStaging();
          for (const tree of TREES.filter((one) => one !== 'variants')) this.removeEmpty(tree);
        }
      });
    } catch (error) {
      if (!errorCode(error)) throw error;
      throw new UserError(
        `The report could not be written to ${this.shown}: ${errorMessage(error)}. Close any program that has it open, check its permissions and free space, or set "outputPath" to another.`,
      );
    }
  }

  private at(file: string): string {
    return `${this.root}/${file}`;
  }

  private exists(file: string): boolean {
    return fs.lstatSync(this.at(file), { throwIfNoEntry: false }) !== undefined;
  }

  /** First restores a tree that an interrupted swap left in staging, as it may hold the user's files. */
  private clearStaging(): void {
    if (fs.lstatSync(this.at(STAGING), { throwIfNoEntry: false })?.isDirectory()) {
      for (const tree of TREES.filter((one) => this.exists(`${STAGING}/old-${one}`) && !this.exists(one)))
        renameWithRetries(this.at(`${STAGING}/old-${tree}`), this.at(tree));
    }
    fs.rmSync(this.at(STAGING), { recursive: true, force: true, maxRetries: 5 });
    this.made.clear();
  }

  /** Every entry that is not a folder, and whether it is a plain file. Links are never followed. */
  private list(folder: string, into: Map<string, boolean>): Map<string, boolean> {
    for (const entry of fs.readdirSync(this.at(folder), { withFileTypes: true })) {
      const file = folder + entry.name;
      if (!entry.isDirectory()) into.set(file, entry.isFile());
      else if (folder || TREES.includes(file)) this.list(`${file}/`, into);
    }
    return into;
  }

  private stampFiles(paths: string[]): string {
    const stats = paths.map((file) => fs.statSync(this.at(file)));
    return hashContent(stats.map(({ size, mtimeMs }) => `${size} ${mtimeMs}`).join());
  }

  private update(bundles: Bundle[], previous: Manifest): Manifest {
    const existing = this.list('', new Map());
    const manifest: Manifest = {};
    const changed = new Set<string>();
    for (const { digest, paths, contents } of bundles) {
      const stamp = previous[digest];
      if (stamp && paths.every((file) => existing.get(file)) && this.stampFiles(paths) === stamp) {
        manifest[digest] = stamp;
        continue;
      }
      contents().forEach((content, index) => {
        const file = assertDefined(paths[index]);
        if (existing.get(file) && fs.readFileSync(this.at(file), 'utf8') === content) return;
        fs.writeFileSync(this.prepare(`${STAGING}/${file}`), content);
        changed.add(file);
      });
    }
    const wanted = new Set(bundles.flatMap(({ paths }) => paths));
    const stale = [...existing.keys()].filter((file) => isOurs(file) && !wanted.has(file));
    this.commit(existing, [...changed], stale);
    fs.mkdirSync(this.at('variants'), { recursive: true });
    for (const { digest, paths } of bundles) manifest[digest] ??= this.stampFiles(paths);
    return manifest;
  }

  /** Moves the staged files into place and the stale ones out: all of them or, if a rename fails, none. */
  private commit(existing: Map<string, boolean>, changed: string[], stale: string[]): void {
    const count = changed.length + stale.length;
    if (count === 0) return;
    const swapsTrees = count > FEW_CHANGES || [...existing.values()].includes(false);
    const isLeft = (file: string): boolean => !swapsTrees || !file.includes('/');
    fs.mkdirSync(this.at(STAGING), { recursive: true });
    const transaction = new Transaction(this.at(STAGING));
    try {
      if (swapsTrees) this.swapTrees(existing, new Set([...changed, ...stale]), transaction);
      // report.json comes last in the bundles, so it never names a file that is not there yet.
      for (const file of changed.filter(isLeft)) {
        if (existing.has(file)) transaction.replace(this.at(`${STAGING}/${file}`), this.at(file));
        else transaction.move(this.at(`${STAGING}/${file}`), this.prepare(file));
      }
      for (const file of stale.filter(isLeft)) transaction.remove(this.at(file));
    } catch (error) {
      transaction.rollBack();
      throw error;
    }
    for (const file of stale.filter(isLeft)) this.removeEmpty(path.posix.dirname(file));
  }

  /** Makes the folder that a file goes in, and gives the file's full path. */
  private prepare(file: string): string {
    const folder = path.posix.dirname(file);
    if (!this.made.has(folder)) fs.mkdirSync(this.at(folder), { recursive: true });
    this.made.add(folder);
    return this.at(file);
  }

  /** Removes a folder if it is empty, and then the folders around it that this leaves empty. */
  private removeEmpty(folder: string): void {
    const isFolder = fs.lstatSync(this.at(folder), { throwIfNoEntry: false })?.isDirectory();
    if (folder === '.' || !isFolder || fs.readdirSync(this.at(folder)).length > 0) return;
    fs.rmdirSync(this.at(folder));
    this.removeEmpty(path.posix.dirname(folder));
  }

  /** Completes the staged trees with all that stays, and exchanges them for the old ones. */
  private swapTrees(existing: Map<string, boolean>, replaced: Set<string>, transaction: Transaction): void {
    for (const [file, isFile] of existing) {
      const staged = `${STAGING}/${file}`;
      // Drop a symbolic link that stands where a folder is needed. Its target is not touched.
      if (!file.includes('/') || replaced.has(file) || (!isFile && fs.existsSync(this.at(staged)))) continue;
      if (isFile) linkOrCopy(this.at(file), this.prepare(staged));
      else fs.symlinkSync(fs.readlinkSync(this.at(file)), this.prepare(staged));
    }
    for (const tree of TREES) {
      // Swap in a tree even if it is empty, so that a missing one always means an interrupted swap.
      fs.mkdirSync(this.at(`${STAGING}/${tree}`), { recursive: true });
      if (this.exists(tree)) transaction.move(this.at(tree), this.at(`${STAGING}/old-${tree}`));
      transaction.move(this.at(`${STAGING}/${tree}`), this.at(tree));
    }
  }
}
