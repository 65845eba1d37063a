import type { PlanAttribute, PlanElement } from '../../plan/plan';
import { getOrCreate } from '../../support/records';
import type { Evaluator } from '../../values/evaluator';
import { collectAtoms, FALSE, TRUE, type Formula } from '../../values/formula';
import type { RuleLevels } from '../catalogue';
import type { Claim } from '../claim';
import { idOf, isKnown, type PossibleValues } from '../ids';
import { isElement, routeTo, type Occurrence } from '../occurrences';

/** How many earlier holders of an id each one is compared with. */
const MAX_RIVALS = 100;
const MAX_CLAIMS_PER_PLACE = 200;

interface Holder {
  occurrence: Occurrence<PlanElement>;
  attribute: PlanAttribute;
  when: Formula;
  id: string;
}

/** Finds every two elements with one id whose conditions can hold together. */
export class DuplicateIds {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly possibleValues: PossibleValues,
    private readonly levels: RuleLevels,
  ) {}

  claims(occurrences: Occurrence[]): Claim[] {
    const holders = new Map<string, Holder[]>();
    const counts = new Map<number, number>();
    const claims: Claim[] = [];
    for (const occurrence of occurrences.filter(isElement)) {
      const attribute = idOf(occurrence.node);
      if (!attribute || attribute.maybe || occurrence.isInert) continue;
      for (const { when, text: id, source } of this.possibleValues
        .of(attribute.value)
        .filter((one) => one.text && isKnown(one))) {
        const holder = { occurrence, attribute, when, id };
        const earlier = getOrCreate(holders, `${source ?? ''} ${id}`, () => []);
        const place = (occurrence.uses[0] ?? occurrence.node).view.head.start;
        for (const rival of earlier.length > MAX_RIVALS
          ? [...earlier.slice(0, MAX_RIVALS / 2), ...earlier.slice(-MAX_RIVALS / 2)]
          : earlier) {
          const claim = (counts.get(place) ?? 0) < MAX_CLAIMS_PER_PLACE ? this.clash(rival, holder) : undefined;
          if (!claim) continue;
          counts.set(place, (counts.get(place) ?? 0) + 1);
          claims.push(claim);
        }
        earlier.push(holder);
      }
    }
    return claims;
  }

  private clash(first: Holder, second: Holder): Claim | undefined {
    const { logic } = this.evaluator.symbols;
    const [a, b] = [first.occurrence, second.occurrence];
    const [use] = b.uses;
    // Within one use it is the child's own defect. Content in two slots that may each be hidden, such as tabs, may never meet.
    if (a.node === b.node || (use && use === a.uses[0]) || (a.region && b.region && a.region !== b.region))
      return undefined;
    const [whenA, whenB] = [first, second].map(({ occurrence, when }) =>
      logic.and(occurrence.uses.length > 0 ? occurrence.condition : occurrence.ownCondition, when),
    ) as [Formula, Formula];
    const condition = logic.and(whenA, whenB);
    const from = use ? ` (from ${b.node.owner.directive.name})` : '';
    const verdict = this.levels.verdict('no-dup-id', `duplicate id "${second.id}"${from}`);
    if (!verdict || condition === FALSE || this.areUnderRivalDirectives(whenA, whenB)) return undefined;

    const [placeA, placeB] = [a, b].map(({ uses, node }) => uses[0] ?? node) as [PlanElement, PlanElement];
    const isCopy = placeA.view === placeB.view && a.node.view === b.node.view;
    const firstPlace =
      a.uses.length > 0 ? [{ owner: placeA.owner, span: placeA.view.head, message: 'the other use' }] : [];
    const others =
      a.uses.length > 0
        ? a.node.view === b.node.view
          ? []
          : routeTo(a, 'the other id')
        : [{ owner: a.node.owner, span: first.attribute.span, message: 'the other id' }];
    const repeats = b.causes.filter((cause, at) => cause !== a.causes[at] || (isCopy && cause.kind === 'loop'));
    const causes = [...(isCopy ? a.causes.filter((cause) => !b.causes.includes(cause)) : []), ...repeats];
    return {
      verdict,
      kind: 'duplicate id',
      span: use ? use.view.head : second.attribute.span,
      condition,
      proviso: this.distinctItems(condition),
      node: b.node,
      attribute: second.attribute,
      related: [
        ...(isCopy ? [] : [...firstPlace, ...others]),
        ...causes.filter(({ kind }) => isCopy || kind === 'outlet').reverse(),
        ...(use ? routeTo(b, 'the id') : []),
      ],
      through: a.uses.length + b.uses.length > 0 ? [...a.within, ...b.within] : [],
    };
  }

  /** `*ifMobile` and `*ifDesktop` may well exclude each other, and we cannot tell. */
  private areUnderRivalDirectives(a: Formula, b: Formula): boolean {
    const [inA = [], inB = []] = [a, b].map((formula) =>
      collectAtoms([formula])
        .filter(({ symbol }) => symbol.custom)
        .map(({ symbol }) => symbol),
    );
    return inA.some((symbol) => !inB.includes(symbol)) && inB.some((symbol) => !inA.includes(symbol));
  }

  private distinctItems(condition: Formula): Formula {
    const atoms = new Set<Formula>(collectAtoms([condition]));
    const isAsked = (match: Formula): boolean => collectAtoms([match]).every((atom) => atoms.has(atom));
    return this.evaluator.conditions.itemMatches.atMostOne((match) => (isAsked(match) ? TRUE : FALSE));
  }
}
