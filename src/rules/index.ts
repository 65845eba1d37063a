import { ariaAttribute } from './aria-attribute';
import { attributeCombination } from './attribute-combination';
import { attributeValue } from './attribute-value';
import { browserRepair } from './browser-repair';
import { controlName } from './control-name';
import { danglingReference } from './dangling-reference';
import { elementPermittedContent } from './element-permitted-content';
import { elementPermittedOccurrences } from './element-permitted-occurrences';
import { elementPermittedOrder } from './element-permitted-order';
import { elementPermittedParent } from './element-permitted-parent';
import { elementRequiredAncestor } from './element-required-ancestor';
import { elementStructure } from './element-structure';
import { hydration } from './hydration';
import { multipleLabeledControls } from './multiple-labeled-controls';
import { noDupAttr } from './no-dup-attr';
import { noDupId } from './no-dup-id';
import { noMultipleMain } from './no-multiple-main';
import type { Rule } from './rule';
import { textNotPermitted } from './text-not-permitted';
import { unknownAttribute } from './unknown-attribute';
import { unknownElement } from './unknown-element';
import { unknownRole } from './unknown-role';
import { unusedSuppression } from './unused-suppression';

/** Every rule of ours. Where several report one defect, the first at the highest level names the finding. */
export const RULES: readonly Rule[] = [
  browserRepair,
  elementPermittedContent,
  elementPermittedParent,
  elementRequiredAncestor,
  textNotPermitted,
  hydration,
  elementPermittedOccurrences,
  elementPermittedOrder,
  elementStructure,
  noMultipleMain,
  multipleLabeledControls,
  noDupId,
  danglingReference,
  controlName,
  unknownElement,
  unknownAttribute,
  noDupAttr,
  unknownRole,
  ariaAttribute,
  attributeValue,
  attributeCombination,
  unusedSuppression,
];

export function isOwnRule(id: string): boolean {
  return RULES.some((rule) => rule.id === id);
}
