import { accessibleName } from './accessible-name';
import { areaAlt } from './area-alt';
import { ariaAttribute } from './aria-attribute';
import { ariaContext } from './aria-context';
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
import { elementRequiredAttributes } from './element-required-attributes';
import { elementStructure } from './element-structure';
import { emptyHeading } from './empty-heading';
import { emptyTableHeader } from './empty-table-header';
import { emptyTitle } from './empty-title';
import { fragmentLink } from './fragment-link';
import { headingOrder } from './heading-order';
import { hiddenFocusable } from './hidden-focusable';
import { hydration } from './hydration';
import { i18nAttribute } from './i18n-attribute';
import { keyboardAccess } from './keyboard-access';
import { labelInName } from './label-in-name';
import { labelWithoutControl } from './label-without-control';
import { landmarks, nestedMain } from './landmarks';
import { missingOutlet } from './missing-outlet';
import { missingTranslation } from './missing-translation';
import { multipleLabeledControls } from './multiple-labeled-controls';
import { nestedInteractive } from './nested-interactive';
import { noDupAttr } from './no-dup-attr';
import { noDupId } from './no-dup-id';
import { noMultipleMain } from './no-multiple-main';
import { pageMetadata } from './page-metadata';
import { pageOutline } from './page-outline';
import { pageTitle } from './page-title';
import { redundantAlt } from './redundant-alt';
import { roleNotAllowed } from './role-not-allowed';
import type { Rule } from './rule';
import { textContent } from './text-content';
import { textNotPermitted } from './text-not-permitted';
import { translationMarkup } from './translation-markup';
import { unknownAttribute } from './unknown-attribute';
import { unknownElement } from './unknown-element';
import { unknownRole } from './unknown-role';
import { unusedSuppression } from './unused-suppression';
import { visibleLabel } from './visible-label';
import { linkName } from './wcag/h30';
import { imageButtonName } from './wcag/h36';
import { imageName } from './wcag/h37';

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
  textContent,
  linkName,
  imageButtonName,
  imageName,
  areaAlt,
  emptyHeading,
  controlName,
  elementRequiredAttributes,
  accessibleName,
  emptyTableHeader,
  labelInName,
  visibleLabel,
  redundantAlt,
  ariaContext,
  roleNotAllowed,
  nestedInteractive,
  hiddenFocusable,
  labelWithoutControl,
  keyboardAccess,
  landmarks,
  nestedMain,
  pageOutline,
  pageMetadata,
  headingOrder,
  emptyTitle,
  pageTitle,
  missingOutlet,
  fragmentLink,
  danglingReference,
  unknownElement,
  unknownAttribute,
  noDupAttr,
  unknownRole,
  ariaAttribute,
  attributeValue,
  attributeCombination,
  i18nAttribute,
  missingTranslation,
  translationMarkup,
  unusedSuppression,
];

export function isOwnRule(id: string): boolean {
  return RULES.some((rule) => rule.id === id);
}
