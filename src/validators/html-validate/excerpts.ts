import { serialise } from '../../render/serialise';
import type { RenderedNode } from '../../render/tree';
import { DYNAMIC, type HtmlValidateProfile } from './profile';
import { attachMarks, type OffsetDiagnostic, type MarkedDiagnostic } from '../validator';

const POOL_CHARACTERS = 50_000;

/**
 * Validates small trees that have no bearing on each other. An application repeats the same few buttons and links, so
 * each text is validated once. A validation has a high fixed cost, so new texts are pooled.
 */
export class Excerpts {
  private readonly diagnostics = new Map<string, OffsetDiagnostic[]>();

  constructor(private readonly profile: HtmlValidateProfile) {}

  check(trees: RenderedNode[]): MarkedDiagnostic[] {
    const written = trees.map((tree) => serialise([tree], '', DYNAMIC));
    let [pool, length]: [string[], number] = [[], 0];
    for (const html of new Set(written.map((one) => one.html))) {
      if (this.diagnostics.has(html)) continue;
      pool.push(html);
      length += html.length;
      if (length < POOL_CHARACTERS) continue;
      this.learn(pool);
      [pool, length] = [[], 0];
    }
    this.learn(pool);
    return written.flatMap(({ html, listMarks }) => {
      const found = this.diagnostics.get(html) ?? [];
      return found.length > 0 ? attachMarks(listMarks(), found) : [];
    });
  }

  private learn(texts: string[]): void {
    const found = texts.length > 0 ? this.profile.check(texts.join('')) : [];
    // A parser error in one text stops the whole pool, so validate them one by one.
    if (texts.length > 1 && found.some(({ rule }) => rule === 'parser-error')) {
      for (const text of texts) this.learn([text]);
      return;
    }
    let start = 0;
    for (const text of texts) {
      const inside = found.filter(({ offset }) => start <= offset && offset < start + text.length);
      this.diagnostics.set(
        text,
        inside.map((diagnostic) => ({ ...diagnostic, offset: diagnostic.offset - start })),
      );
      start += text.length;
    }
  }
}
