import type { VNode } from 'preact';
import { linkWith, numberParam, type Address } from '../address';

const PAGE_SIZE = 100;

export interface ListPage<T> {
  items: T[];
  number: number;
  count: number;
}

/** The page that holds `chosen`, or else the one that the address names. */
export function selectListPage<T>(items: T[], address: Address, chosen?: T): ListPage<T> {
  const count = Math.max(1, Math.ceil(items.length / PAGE_SIZE));
  const index = chosen === undefined ? -1 : items.indexOf(chosen);
  const wanted = index < 0 ? (numberParam(address, 'page') ?? 1) : Math.floor(index / PAGE_SIZE) + 1;
  const number = Math.min(Math.max(wanted, 1), count);
  return { items: items.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE), number, count };
}

interface StepperProps {
  noun: string;
  /** From 1. */
  position: number;
  count: number;
  linkTo(position: number): string;
}

/** Previous and next. At either end the link stays, leading to where it is, so that it keeps the focus. */
export function Stepper({ noun, position, count, linkTo }: StepperProps): VNode {
  const step = (name: string, arrow: string, target: number): VNode => {
    const exists = target >= 1 && target <= count;
    return (
      <a
        class="button"
        href={linkTo(exists ? target : position)}
        aria-label={`${name} ${noun}`}
        aria-disabled={exists ? undefined : 'true'}
      >
        {arrow}
      </a>
    );
  };
  return (
    <div class="stepper">
      {step('Previous', '←', position - 1)}
      <span aria-live="polite">{`${noun} ${position} of ${count}`}</span>
      {step('Next', '→', position + 1)}
    </div>
  );
}

export function Pager<T>({ page, address }: { page: ListPage<T>; address: Address }): VNode | null {
  if (page.count === 1) return null;
  const linkTo = (number: number): string =>
    linkWith(address, { page: number, finding: undefined, instance: undefined, route: undefined });
  return (
    <div class="pager">
      <Stepper noun="page" position={page.number} count={page.count} linkTo={linkTo} />
    </div>
  );
}
