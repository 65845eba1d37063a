import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const CHECKOUT = path.resolve(__dirname, '../..');

/** By path. An object is written as JSON. */
export type FileSet = Record<string, string | Buffer | object>;

/** A real folder in the system's temp folder. */
export class Folder {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'html-bridge-')));

  path(file: string): string {
    return path.join(this.root, file);
  }

  write(files: FileSet): this {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      fs.writeFileSync(this.path(file), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
    return this;
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  json<T>(file: string): T {
    return JSON.parse(this.read(file)) as T;
  }

  has(file: string): boolean {
    return fs.existsSync(this.path(file));
  }

  remove(file = ''): void {
    fs.rmSync(this.path(file), { recursive: true, force: true });
  }
}

/** A folder that lasts as long as the current test. */
export function testFolder(files: FileSet = {}): Folder {
  const folder = new Folder();
  onTestFinished(() => folder.remove());
  return folder.write(files);
}
