const ERASE_LINE = '\r\u001B[K';

export interface Progress {
  update(done: number, total: number): void;
  clear(): void;
}

/** One line that rewrites itself. It shows only on a terminal, so logs stay clean. */
export function startProgress(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr): Progress {
  const show = (text: string): void => {
    if (stream.isTTY && process.env.TERM !== 'dumb') stream.write(ERASE_LINE + text);
  };
  let shownPercent = -1;
  show('Reading the project...');
  return {
    update(done, total) {
      const percent = Math.floor((100 * done) / total);
      if (percent !== shownPercent) show(`Checking components: ${done} of ${total}`);
      shownPercent = percent;
    },
    clear: () => show(''),
  };
}
