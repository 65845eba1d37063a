import fs from 'node:fs';
import { rewriteFile } from '../report/files';
import { errorCode, UserError } from '../support/errors';
import { decodeText } from '../support/text';

type Encode = (text: string) => Buffer;

const BYTE_ORDERS: Encode[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];
const ENCODINGS = BYTE_ORDERS.flatMap((encode): Encode[] => [encode, (text) => encode(`\uFEFF${text}`)]);

/** A user's file as it was read, which can be written back in the same encoding. */
export class SourceFile {
  /** With its own line ends, and without a byte-order mark. */
  readonly text: string;
  private readonly bytes: Buffer;
  private readonly encode: Encode;

  /** Throws a `UserError` for a file that cannot be fixed without loss. */
  constructor(private readonly path: string) {
    try {
      fs.accessSync(path, fs.constants.W_OK);
      this.bytes = fs.readFileSync(path);
    } catch (error) {
      throw new UserError(`it cannot be read and written (${errorCode(error)}). Check its permissions.`);
    }
    this.text = decodeText(this.bytes, path);
    const encode = ENCODINGS.find((candidate) => candidate(this.text).equals(this.bytes));
    if (!encode) throw new UserError('it has bytes that are not text. Save it as UTF-8.');
    this.encode = encode;
  }

  /** Throws a `UserError`, and writes nothing, if the file has changed since it was read. */
  write(text: string): void {
    const bytes = this.encode(text);
    const current = fs.existsSync(this.path) ? fs.readFileSync(this.path) : undefined;
    // Another name of the same file has been given the same fixes.
    if (current?.equals(bytes)) return;
    if (!current?.equals(this.bytes)) throw new UserError('it changed during the run. Run --fix again.');
    rewriteFile(this.path, bytes);
  }
}
