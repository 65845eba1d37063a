import type { ComponentChildren, Ref, TargetedMouseEvent, VNode } from 'preact';
import { ClippedPath } from './labels';

interface PaneProps {
  title: string;
  caption?: string;
  action?: ComponentChildren;
  footer?: ComponentChildren;
  children: ComponentChildren;
  bodyRef?: Ref<HTMLElement>;
  onClick?(event: TargetedMouseEvent<HTMLElement>): void;
}

/** A titled box whose body scrolls, by keyboard too. */
export function Pane({ title, caption, action, footer, children, bodyRef, onClick }: PaneProps): VNode {
  return (
    <div class="pane">
      <div class="pane-head">
        <strong>{title}</strong>
        <ClippedPath path={caption} />
        {action}
      </div>
      <section class="pane-body" aria-label={title} tabIndex={0} ref={bodyRef} onClick={onClick}>
        {children}
      </section>
      {footer}
    </div>
  );
}

/** Scrolls `box` alone, where scrollIntoView would move the whole page as well. */
export function reveal(box: HTMLElement | null, selector: string): void {
  if (!box) return;
  const view = box.getBoundingClientRect();
  const targets = Array.from(box.querySelectorAll(selector), (target) => target.getBoundingClientRect());
  if (!targets[0] || targets.some((target) => target.top >= view.top && target.bottom <= view.bottom)) return;
  box.scrollTop += targets[0].top - view.top - view.height / 3;
}
