import fs from 'node:fs';

/** Some file systems keep times in steps of two seconds, so a folder that changed more recently may change unseen. */
const SETTLED_MS = 2000;

export interface Listing {
  entries: fs.Dirent[];
  /** In lower case, as some file systems ignore case. */
  names: Set<string>;
}

/** Lists folders, and keeps each listing while the folder's change time stays the same. */
export class FolderListings {
  private readonly known = new Map<string, { changed: number; listing: Listing }>();

  /** A missing folder is empty. Nothing, for one that cannot be listed. */
  list(folder: string): Listing | undefined {
    try {
      const changed = fs.statSync(folder, { throwIfNoEntry: false })?.ctimeMs;
      const known = this.known.get(folder);
      if (known && known.changed === changed) return known.listing;
      const entries = changed === undefined ? [] : fs.readdirSync(folder, { withFileTypes: true });
      const listing = { entries, names: new Set(entries.map(({ name }) => name.toLowerCase())) };
      if (changed !== undefined && Date.now() - changed > SETTLED_MS) this.known.set(folder, { changed, listing });
      return listing;
    } catch {
      return undefined;
    }
  }
}
