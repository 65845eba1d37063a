import fs from 'node:fs';
import path from 'node:path';
import { hashContent } from '../support/hash';

/** Something that the cache should hold is missing or damaged. */
export class DamagedCache extends Error {}

/** Named JSON values in a folder, each with a checksum. With no folder it holds nothing. */
export class Store {
  constructor(private readonly folder: string | undefined) {}

  get isOnDisk(): boolean {
    return this.folder !== undefined;
  }

  /** Nothing, for a value that is missing or damaged. */
  read<T>(name: string): T | undefined {
    if (!this.folder) return undefined;
    try {
      const bytes = fs.readFileSync(path.join(this.folder, name));
      const body = bytes.subarray(bytes.indexOf('\n') + 1);
      return bytes.toString('latin1', 0, bytes.indexOf('\n')) === hashContent(body)
        ? (JSON.parse(body.toString()) as T)
        : undefined;
    } catch {
      return undefined;
    }
  }

  has(name: string): boolean {
    return this.folder !== undefined && fs.existsSync(path.join(this.folder, name));
  }

  require<T>(name: string): T {
    const value = this.read<T>(name);
    if (value === undefined) throw new DamagedCache(`The cache has lost ${name}.`);
    return value;
  }

  write(name: string, value: unknown): void {
    const body = JSON.stringify(value);
    this.put(name, hashContent(body), body);
  }

  /** Stores a value under `prefix` and a hash of it, and gives that name. */
  add(prefix: string, value: unknown): string {
    const body = JSON.stringify(value);
    const checksum = hashContent(body);
    this.put(prefix + checksum, checksum, body);
    return prefix + checksum;
  }

  /** A cache that cannot be written costs the next run time, and nothing else. */
  private put(name: string, checksum: string, body: string): void {
    if (!this.folder) return;
    const file = path.join(this.folder, name);
    const draft = `${file}.${process.pid}`;
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      fs.writeFileSync(draft, `${checksum}\n${body}`);
      fs.renameSync(draft, file);
    } catch {
      this.discard(path.basename(draft));
    }
  }

  /** Removes the values whose names start with `prefix` and are not among `kept`. */
  prune(prefix: string, kept: ReadonlySet<string>): void {
    for (const name of this.list()) if (name.startsWith(prefix) && !kept.has(name)) this.discard(name);
  }

  private list(): string[] {
    try {
      return this.folder ? fs.readdirSync(this.folder) : [];
    } catch {
      return [];
    }
  }

  private discard(name: string): void {
    try {
      if (this.folder) fs.rmSync(path.join(this.folder, name), { force: true });
    } catch {
      // It is only left over.
    }
  }
}
