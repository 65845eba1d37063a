import type { Patch, TemplateEdit, TemplateFix } from '../model/fix';

export function insertAt(offset: number, text: string): TemplateEdit {
  return { span: { start: offset, end: offset }, text };
}

/** The white space that ends at an offset. */
export function readSpaceBefore(source: string, offset: number): string {
  let start = offset;
  while (start > 0 && /[ \t\n\f\r]/.test(source.charAt(start - 1))) start--;
  return source.slice(start, offset);
}

/** A fix that is made of some patches, if each of them exists. It is safe unless one has a reason against that. */
export function createFix(title: string, ...patches: (Patch | undefined)[]): TemplateFix | undefined {
  if (!patches.every((patch) => patch !== undefined)) return undefined;
  const reason = patches.find((patch) => patch.reason)?.reason;
  return {
    title,
    isSafe: reason === undefined,
    reason,
    edits: patches.flatMap(({ edits }) => edits),
    changes: patches.flatMap(({ changes }) => changes),
    domChanges: patches.flatMap(({ domChanges = [] }) => domChanges),
  };
}

/** A fix that needs the author's decision, whatever else holds. */
export function createSuggestion(title: string, ...patches: (Patch | undefined)[]): TemplateFix | undefined {
  const fix = createFix(title, ...patches);
  return fix && { ...fix, isSafe: false, reason: undefined };
}
