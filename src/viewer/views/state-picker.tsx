import type { VNode } from 'preact';
import type { VariantDetail } from '../../model/viewer-data';
import { groupBy } from '../data/catalog';
import { Conditions } from '../parts/labels';
import { Stepper } from '../parts/paging';
import { adjust, linkWith, type Address } from '../address';

const LONGEST_LABEL = 140;

function nameGroup({ fragmentLine }: VariantDetail): string {
  return fragmentLine === undefined ? 'The component' : `Fragment at line ${fragmentLine}`;
}

/** Names a state by the conditions that set it apart from the others of its group. */
function labelState(variant: VariantDetail, shared: string[]): string {
  const own = variant.when.filter((condition) => !shared.includes(condition));
  const label = (own.length > 0 ? own : variant.when).join(' · ') || 'no conditions';
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
}

interface StatePickerProps {
  variants: VariantDetail[];
  current: VariantDetail;
  address: Address;
}

export function StatePicker({ variants, current, address }: StatePickerProps): VNode {
  const findState = (variant: VariantDetail): number => variants.indexOf(variant) + 1;
  const hasPreview = address.params['preview'] !== undefined;
  return (
    <div class="card states">
      <div class="filters">
        <label class="field search">
          <span>State</span>
          <select
            value={findState(current)}
            onChange={(event) => adjust(address, { state: event.currentTarget.value })}
          >
            {groupBy(variants, nameGroup).map(({ key, items }) => {
              const shared = items[0]!.when.filter((condition) => items.every(({ when }) => when.includes(condition)));
              return (
                <optgroup key={key} label={key}>
                  {items.map((variant) => (
                    <option
                      value={findState(variant)}
                    >{`${findState(variant)}. ${labelState(variant, shared)}`}</option>
                  ))}
                </optgroup>
              );
            })}
          </select>
        </label>
        <Stepper
          noun="state"
          position={findState(current)}
          count={variants.length}
          linkTo={(state) => linkWith(address, { state })}
        />
        <button
          type="button"
          class="button"
          aria-pressed={hasPreview}
          onClick={() => adjust(address, { preview: hasPreview ? undefined : 1 })}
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
