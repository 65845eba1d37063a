import { FLAGS, type Flag } from './flags';

const USAGE = `Expands Angular templates into static HTML, validates it, and points back at the template.

Usage:
  ngx-html-bridge [options]                check the current project, or else every project
  ngx-html-bridge [options] <file>...      check these component or template files
  ngx-html-bridge --fix                    apply the safe fixes, and report what is left
  ngx-html-bridge --print <file>           print one template's variants

The options of the project's html-bridge target apply, and flags override them.
Repeat a flag marked ... to give several values. Turn a switch off with --no-, as in --no-cache.
The exit code is 0 if everything was read and nothing reached --fail-on, and otherwise 1.

Options:`;

function valueHint({ type, enum: choices, items }: Flag): string {
  if (type === 'boolean') return '';
  if (type === 'number') return ' <number>';
  if (type === 'object') return ' <name=value>...';
  return ` <${(choices ?? items?.enum)?.join('|') ?? 'text'}>${type === 'array' ? '...' : ''}`;
}

export function helpText(): string {
  const entries = [...FLAGS].map(([key, flag]) => {
    const fallback = flag.default ? ` Defaults to ${flag.default}.` : '';
    return `  ${flag.short ? `-${flag.short}, ` : ''}--${key}${valueHint(flag)}\n      ${flag.description}${fallback}`;
  });
  return [USAGE, ...entries].join('\n');
}
