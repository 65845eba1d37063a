import type { Compiler } from '../workspace/toolchain';

/** The text of each `i18n` message of a template, with its placeholders. A translation is found by a hash of that. */
export function listMessages(compiler: Compiler, template: string): string[] {
  const messages: string[] = [];
  // Each version of Angular has other nodes, so all fields are searched.
  const nodes = new Set<unknown>([compiler.parseTemplate(template, 'template').nodes]);
  for (const node of nodes) {
    if (typeof node !== 'object' || node === null) continue;
    if ('messageString' in node) messages.push(String(node.messageString));
    else for (const [key, value] of Object.entries(node)) if (!/span$/i.test(key)) nodes.add(value);
  }
  return messages;
}
