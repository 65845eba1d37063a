import type { ComponentDetail, VariantDetail } from '../../model/viewer-data';

/** How often a variant renders one of the template's elements. */
export function occurrences(variant: VariantDetail, element: number | undefined): number {
  return variant.map.filter((value, index) => index % 3 === 2 && value === element).length;
}

/** The number, from 1, of the first state that renders the element. */
export function firstStateWith({ variants }: ComponentDetail, element: number | undefined): number | undefined {
  return variants.findIndex((variant) => occurrences(variant, element) > 0) + 1 || undefined;
}
