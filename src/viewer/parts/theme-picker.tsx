import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const STORAGE_KEY = 'ngx-html-bridge-theme';

/** A CI server may sandbox the page, and then even a look at the storage throws. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function ThemePicker(): VNode {
  const [theme, setTheme] = useState(() => storage()?.getItem(STORAGE_KEY) ?? 'system');
  useLayoutEffect(() => document.documentElement.setAttribute('data-theme', theme), [theme]);
  const choose = (chosen: string): void => {
    setTheme(chosen);
    storage()?.setItem(STORAGE_KEY, chosen);
  };
  return (
    <select class="theme" aria-label="Theme" value={theme} onChange={(event) => choose(event.currentTarget.value)}>
      <option value="system">System theme</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
