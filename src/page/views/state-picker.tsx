import type { VNode } from 'preact';
import type { VariantDetail } from '../../model/page-data';
import { groupBy } from '../data/catalog';
import { Conditions } from '../parts/labels';
import { Stepper } from '../parts/paging';
import { adjust, linkWith, type Route } from '../route';

const LONGEST_LABEL = 140;

function groupOf({ fragmentLine }: VariantDetail): string {
  return fragmentLine === undefined ? 'The component' : `Fragment at line ${fragmentLine}`;
}

/** Names a state by the conditions that set it apart from the others of its group. */
function labelOf(variant: VariantDetail, shared: string[]): string {
  const own = variant.when.filter((condition) => !shared.includes(condition));
  const label = (own.length > 0 ? own : variant.when).join(' · ') || 'no conditions';
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
}

interface StatePickerProps {
  variants: VariantDetail[];
  current: VariantDetail;
  route: Route;
}

export function StatePicker({ variants, current, route }: StatePickerProps): VNode {
  const stateOf = (variant: VariantDetail): number => variants.indexOf(variant) + 1;
  const hasPreview = route.params['preview'] !== undefined;
  return (
    <div class="card states">
      <div class="filters">
        <label class="field search">
          <span>State</span>
          <select value={stateOf(current)} onChange={(event) => adjust(route, { state: event.currentTarget.value })}>
            {groupBy(variants, groupOf).map(({ key, items }) => {
              const shared = items[0]!.when.filter((condition) => items.every(({ when }) => when.includes(condition)));
              return (
                <optgroup key={key} label={key}>
                  {items.map((variant) => (
                    <option value={stateOf(variant)}>{`${stateOf(variant)}. ${labelOf(variant, shared)}`}</option>
                  ))}
                </optgroup>
              );
            })}
          </select>
        </label>
        <Stepper
          noun="state"
          position={stateOf(current)}
          count={variants.length}
          linkTo={(state) => linkWith(route, { state })}
        />
        <button
          type="button"
          class="button"
          aria-pressed={hasPreview}
          onClick={() => adjust(route, { preview: hasPreview ? undefined : 1 })}
        >
          Preview
        </button>
      </div>
      {current.when.length > 0 && <Conditions when={current.when} />}
      {current.fragmentLine !== undefined && (
        <p>This is the fragment at line {current.fragmentLine}. It renders elsewhere, so its parent is unknown.</p>
      )}
    </div>
  );
}
