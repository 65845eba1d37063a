import { getOrCreate } from '../support/records';
import type { Constants } from './constants';
import { FALSE, TRUE, type Formula, type Logic } from './formula';

/**
 * Comparisons such as `item.id === selected`, grouped across the items of a list.
 * Angular lets two items pass one, but no list that the template's author has in mind does.
 */
export class ItemMatches {
  private readonly groups = new Map<string, Set<Formula>>();

  constructor(private readonly logic: Logic) {}

  add(group: string, match: Formula): void {
    getOrCreate(this.groups, group, () => new Set()).add(match);
  }

  /** The formula that at most one item passes each comparison. `whenAsked` says in which states an item is put to a comparison. */
  atMostOne(whenAsked: (match: Formula) => Formula): Formula {
    const { logic } = this;
    let distinct = TRUE;
    for (const group of this.groups.values()) {
      let earlier = FALSE;
      for (const match of group) {
        const passes = logic.and(whenAsked(match), match);
        distinct = logic.and(distinct, logic.not(logic.and(earlier, passes)));
        earlier = logic.or(earlier, passes);
      }
    }
    return distinct;
  }

  /** The comparisons that several items pass in one state. */
  repeatedIn(constants: Constants): Formula[] {
    return [...this.groups.values()].flatMap((group) => {
      const passed = [...group].filter((match) => constants.holds(match));
      return passed.length > 1 ? passed : [];
    });
  }
}
