import { emptyDirective, type LinkedDirective } from '../model/directive';
import { wholeFile } from '../model/positions';
import type { Remark } from '../model/report';
import type { View } from '../model/view';
import { errorMessage } from '../support/errors';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { decodeText, withUnixLineEnds } from '../support/text';
import type { Settings } from '../workspace/settings';

/** An application's index.html. Its path, relative to the workspace, is also its id. */
export interface IndexFile {
  file: string;
  text: string;
}

/** Nothing if there is no such file, and a gap if it cannot be read. */
export function readIndexFile({ indexFile, workspaceRoot }: Settings, inputs: Inputs): IndexFile | Remark | undefined {
  if (!indexFile) return undefined;
  const file = relativePath(workspaceRoot, indexFile);
  try {
    const bytes = inputs.readIfPresent(indexFile);
    return bytes && { file, text: withUnixLineEnds(decodeText(bytes, file)) };
  } catch (error) {
    return { file, line: 1, column: 1, message: `Pages are checked without this file: ${errorMessage(error)}` };
  }
}

/** index.html as a component. It is HTML and no template, so the check of a page parses its text, and `view` is empty. */
export function toIndexComponent({ file, text }: IndexFile, view: View): LinkedDirective {
  const segments = wholeFile(file);
  const source = { file, inline: false, segments, declared: { file, line: 1, column: 1 }, preserveWhitespaces: false };
  return {
    ...emptyDirective(file, 'index.html', file, 'source'),
    component: { scope: file, template: source },
    template: { text, segments, view, scopeIsComplete: true },
    hostBindings: [],
    problems: [],
  };
}
