import type { Render } from '../../expand/component';
import type { HtmlSpec } from '../../html/spec';
import type { Diagnostic } from '../../model/diagnostic';
import { serialise, type Mark } from '../../render/serialise';
import type { RenderedElement, RenderedNode } from '../../render/tree';
import { getOrCreate } from '../../support/records';
import { advise } from './advice';
import { classify, isJudgedByUs, isOutOfDate } from './classify';
import type { UserConfig } from './config';
import { Excerpts } from './excerpts';
import { DYNAMIC, type HtmlValidateProfile } from './profile';
import { ExcerptKeys } from './excerpt-keys';
import { attachMarks, type Batch, type MarkedDiagnostic, type Validator, type ValidatorMessage } from '../validator';

type Remembered = Diagnostic & { attribute?: string };

function createMark(element: RenderedElement, name: string | undefined): Mark {
  const attribute = name === undefined ? undefined : element.attributes.find(({ plan }) => plan.name === name);
  const place = { element, start: 0, end: 0 };
  return attribute ? { kind: 'attribute', attribute, ...place } : { kind: 'element', ...place };
}

function checkWhole(profile: HtmlValidateProfile, nodes: RenderedNode[]): MarkedDiagnostic[] {
  const { html, listMarks } = serialise(nodes, '', DYNAMIC);
  return attachMarks(listMarks(), profile.check(html));
}

/** Runs html-validate on variants, with whatever is unknown marked as dynamic. */
export class HtmlValidateAdapter implements Validator {
  private readonly excerpts = new Map<HtmlValidateProfile, Excerpts>();

  constructor(
    private readonly loadProfile: (configs: UserConfig[]) => Promise<HtmlValidateProfile>,
    private readonly spec: HtmlSpec,
  ) {}

  async validate(batches: Batch[]): Promise<ValidatorMessage[][][]> {
    const results: ValidatorMessage[][][] = [];
    for (const { configs, renders, source } of batches) {
      const profile = await this.loadProfile(configs);
      const found = profile.isLocal
        ? this.checkWhatIsNew(renders, profile)
        : renders.map(({ nodes }) => checkWhole(profile, nodes));
      results.push(
        found.map((diagnostics) =>
          diagnostics
            .filter((one) => !isOutOfDate(one) && !isJudgedByUs(one))
            .map(classify)
            .map((one) => ({ ...one, ...advise(one, source, this.spec) })),
        ),
      );
    }
    return results;
  }

  /** Variants of one template mostly repeat each other, so only the elements with a new excerpt key are validated. */
  private checkWhatIsNew(renders: Render[], profile: HtmlValidateProfile): MarkedDiagnostic[][] {
    const known = new Map<string, Remembered[]>();
    const excerptKeys = new ExcerptKeys();
    const shown = new Map<RenderedElement, string>();
    const wholes: RenderedNode[][] = [];
    const apart: RenderedNode[][] = [];
    const allKeys = renders.map(({ nodes }) => {
      const keys = excerptKeys.computeKeys(nodes);
      const fresh = new Map<RenderedElement, string>();
      for (const [element, key] of keys) if (!known.has(key) && known.set(key, [])) fresh.set(element, key);
      if (fresh.size === 0) return keys;
      const excerpt = excerptKeys.excerpt(nodes, fresh, shown);
      (excerpt.standsAlone ? wholes : apart).push(excerpt.nodes);
      return keys;
    });
    const found = [
      ...wholes.flatMap((nodes) => checkWhole(profile, nodes)),
      ...getOrCreate(this.excerpts, profile, () => new Excerpts(profile)).check(apart.flat()),
    ];
    for (const { mark, ...diagnostic } of found) {
      const key = mark.kind === 'text' ? undefined : shown.get(mark.element);
      const attribute = mark.kind === 'attribute' ? mark.attribute.plan.name : undefined;
      if (key !== undefined) known.get(key)?.push({ ...diagnostic, attribute });
    }
    return allKeys.map((keys) => {
      const messages: MarkedDiagnostic[] = [];
      for (const [element, key] of keys) {
        for (const { attribute, ...diagnostic } of known.get(key) ?? [])
          messages.push({ ...diagnostic, mark: createMark(element, attribute) });
      }
      return messages;
    });
  }
}
