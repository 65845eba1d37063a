import type { RenderedAttribute } from '../render/tree';

/** Whether an attribute is surely there and is the template's doing, not a library's or a directive's input. */
export function isAnswerable({ plan, omitted }: RenderedAttribute): boolean {
  return plan.origin !== 'library' && !plan.maybe && !plan.selects && !omitted;
}
