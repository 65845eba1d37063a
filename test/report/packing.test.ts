import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ComponentDetail, VariantDetail } from '../../src/model/viewer-data';
import { packDetail, unpackDetail } from '../../src/viewer/data/packing';

/** Each number picks an element, and odd ones have an unknown text after them. */
function buildVariant(picks: number[], before = ''): VariantDetail {
  const variant: VariantDetail = {
    file: 'a',
    when: picks.map(String),
    off: picks,
    html: before,
    map: [],
    unknowns: [],
  };
  for (const pick of picks) {
    const start = variant.html.length;
    variant.html += `<p class="item-${pick % 40}">`;
    variant.map.push(start, variant.html.length, pick);
    if (pick % 2) variant.unknowns.push(variant.html.length, variant.html.length + 4, pick % 3);
    variant.html += 'text</p>';
  }
  return variant;
}

function buildDetail(variants: VariantDetail[]): ComponentDetail {
  const evidence = variants.map(({ html }) => ({
    source: [0, 1],
    result: { html, mark: [0, 1] },
    chain: [],
    excerpts: [],
  }));
  const template = { file: 'a', text: '', firstLine: 1 };
  return { template, elements: [], branches: [], reasons: [], variants, evidence } as ComponentDetail;
}

it('gives back what was packed', () => {
  const variant = fc
    .tuple(fc.array(fc.constantFrom(0, 1, 2, 3, 4, 41, 42)), fc.string())
    .map((args) => buildVariant(...args));
  fc.assert(
    fc.property(fc.array(variant).map(buildDetail), (detail) => {
      expect(unpackDetail(JSON.parse(JSON.stringify(packDetail(detail))))).toEqual(detail);
    }),
    { seed: 1 },
  );
});

it('stores what variants share once', () => {
  const all = Array.from({ length: 200 }, (_, at) => at);
  const detail = buildDetail(all.map((left) => buildVariant(all.filter((pick) => pick !== left))));
  expect(JSON.stringify(packDetail(detail)).length).toBeLessThan(JSON.stringify(detail).length / 40);
});
