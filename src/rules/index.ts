import { ariaAttribute } from './aria-attribute';
import { attributeValue } from './attribute-value';
import { browserRepair } from './browser-repair';
import { controlName } from './control-name';
import { danglingReference } from './dangling-reference';
import { elementPermittedContent } from './element-permitted-content';
import { elementPermittedParent } from './element-permitted-parent';
import { elementRequiredAncestor } from './element-required-ancestor';
import { noDupId } from './no-dup-id';
import type { Rule } from './rule';
import { textNotPermitted } from './text-not-permitted';
import { unknownAttribute } from './unknown-attribute';
import { unknownRole } from './unknown-role';
import { unusedSuppression } from './unused-suppression';

/** Every rule of ours. Where several report one defect, the first at the highest level names the finding. */
export const RULES: readonly Rule[] = [
  browserRepair,
  elementPermittedContent,
  elementPermittedParent,
  elementRequiredAncestor,
  textNotPermitted,
  noDupId,
  danglingReference,
  controlName,
  unknownAttribute,
  unknownRole,
  ariaAttribute,
  attributeValue,
  unusedSuppression,
];

export function isOwnRule(id: string): boolean {
  return RULES.some((rule) => rule.id === id);
}
