import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';

function findTarget(key: string, from: number, count: number): number | undefined {
  if (key === 'ArrowDown') return Math.min(from + 1, count - 1);
  if (key === 'ArrowUp') return Math.max(from - 1, 0);
  if (key === 'Home') return 0;
  return key === 'End' ? count - 1 : undefined;
}

/** Makes the many links in `box` one stop for Tab, and lets the arrow keys move among them. */
export function useArrowKeys(box: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const container = box.current;
    if (!container) return;
    const links = [...container.querySelectorAll('a')];
    const makeStop = (stop: HTMLAnchorElement | undefined): void => {
      for (const link of links) link.tabIndex = link === stop ? 0 : -1;
    };
    const focused = (): number => links.findIndex((link) => link === document.activeElement);
    makeStop(links[focused()] ?? links.find((link) => link.hasAttribute('aria-current')) ?? links[0]);

    const move = (event: KeyboardEvent): void => {
      const target = focused() < 0 ? undefined : links[findTarget(event.key, focused(), links.length) ?? -1];
      if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      makeStop(target);
      target.focus();
    };
    container.addEventListener('keydown', move);
    return () => container.removeEventListener('keydown', move);
  });
}
