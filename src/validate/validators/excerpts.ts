import { serialise } from '../../render/serialise';
import type { RenderedNode } from '../../render/tree';
import { DYNAMIC, type HtmlValidateProfile } from './html-validate-profile';
import { messagesAt, type Located, type Message } from './validator';

const POOL_CHARACTERS = 50_000;

/**
 * Validates small trees that have no bearing on each other. An application repeats the same few buttons and links, so
 * each text is validated once. A validation has a high fixed cost, so new texts are pooled.
 */
export class Excerpts {
  private readonly verdicts = new Map<string, Located[]>();

  constructor(private readonly profile: HtmlValidateProfile) {}

  check(trees: RenderedNode[]): Message[] {
    const written = trees.map((tree) => serialise([tree], '', DYNAMIC));
    let [pool, length]: [string[], number] = [[], 0];
    for (const html of new Set(written.map((one) => one.html))) {
      if (this.verdicts.has(html)) continue;
      pool.push(html);
      length += html.length;
      if (length < POOL_CHARACTERS) continue;
      this.learn(pool);
      [pool, length] = [[], 0];
    }
    this.learn(pool);
    return written.flatMap(({ html, marks }) => messagesAt(marks, this.verdicts.get(html) ?? []));
  }

  private learn(texts: string[]): void {
    const found = texts.length > 0 ? this.profile.check(texts.join('')) : [];
    // One that cannot be parsed ends the validation of all.
    if (texts.length > 1 && found.some(({ rule }) => rule === 'parser-error')) {
      for (const text of texts) this.learn([text]);
      return;
    }
    let start = 0;
    for (const text of texts) {
      const inside = found.filter(({ offset }) => start <= offset && offset < start + text.length);
      this.verdicts.set(
        text,
        inside.map((verdict) => ({ ...verdict, offset: verdict.offset - start })),
      );
      start += text.length;
    }
  }
}
