import type { TemplateDoubt } from '../model/diagnostic';
import type { RawUndecided } from '../model/finding';
import type { Place, Undecided } from '../model/report';
import { dropRepeats } from '../support/distinct';
import { compareText } from '../support/text';
import type { Locator } from './findings';
import { comparePlaces } from './merge';
import { hashDataId } from './variant-paths';

function toSentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** Gives an undecided check its places in the user's files. */
export function locateUndecided(
  { rule, hint, doubt, unlessId, ...place }: TemplateDoubt,
  locator: Locator,
): RawUndecided {
  const remedy = toSentence(doubt.remedy);
  return {
    rule,
    ...locator.toRemark({ ...place, message: `${place.message}, as far as can be seen` }),
    hint: hint ? `${hint} If it is right as it is, ${doubt.remedy}.` : remedy,
    component: locator.get(place.component).directive.name,
    cause: { ...locator.toRemark(doubt), hint: remedy },
    componentId: hashDataId(place.component),
    unlessId,
  };
}

/** Each undecided place once, in order, without those that another check has decided. */
export function mergeUndecided(all: RawUndecided[], findings: (Place & { rule: string })[]): RawUndecided[] {
  const toSpot = ({ file, line, column, rule }: Place & { rule: string }): string => [file, line, column, rule].join();
  const decided = new Set(findings.map(toSpot));
  return dropRepeats(all, toSpot)
    .filter((one) => !decided.has(toSpot(one)))
    .sort((a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule));
}

/** Only the fields of report.json, in their order there. */
export function toUndecided({ rule, message, hint, component, file, line, column, cause }: RawUndecided): Undecided {
  return { rule, message, hint, component, file, line, column, cause };
}
