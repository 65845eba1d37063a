import type { VNode } from 'preact';
import type { RepairTrees } from '../../model/viewer-data';
import { countCommonEnds } from '../../support/common-ends';
import { CodeLines } from '../code/code-lines';
import { syntaxColours } from '../code/colours';
import { sourceLines, type Line } from '../code/lines';
import { Pane } from './pane';

/** The lines between the start and the end that both outlines share. */
function differing(lines: Line[], outline: string, other: string): Line[] {
  const { head, tail } = countCommonEnds(outline.trimEnd().split('\n'), other.trimEnd().split('\n'));
  return lines.slice(head, lines.length - tail);
}

function Tree({ title, outline, other }: { title: string; outline: string; other: string }): VNode {
  const lines = sourceLines(outline, 1).map((line) => ({ ...line, number: undefined }));
  const changes = differing(lines, outline, other).map(({ start, end }) => ({ start, end, className: 'changed' }));
  return (
    <Pane title={title}>
      <CodeLines text={outline} lines={lines} spans={[...syntaxColours(outline, 'html'), ...changes]} />
    </Pane>
  );
}

export function RepairedTrees({ trees }: { trees: RepairTrees }): VNode {
  return (
    <section>
      <h3>A browser that parses this HTML repairs it</h3>
      <div class="side-by-side trees">
        <Tree title="Angular builds" outline={trees.angular} other={trees.browser} />
        <Tree title="The browser parses" outline={trees.browser} other={trees.angular} />
      </div>
    </section>
  );
}
