import type { VNode } from 'preact';
import type { ComponentDetail, Evidence } from '../../model/viewer-data';
import type { Fix } from '../../model/report';
import { buildDiff, type DiffLine } from '../data/diff';
import { Message } from './labels';
import { Pane } from './pane';

function Line({ kind, text }: DiffLine): VNode {
  if (kind === 'kept') return <span class="line">{`  ${text}\n`}</span>;
  return (
    <span class={`line ${kind}`}>
      {kind === 'added' ? <ins>+ {text}</ins> : <del>- {text}</del>}
      {'\n'}
    </span>
  );
}

interface FixDiffProps {
  fix: Fix;
  edits: NonNullable<Evidence['edits']>;
  template: ComponentDetail['template'];
}

export function FixDiff({ fix, edits, template }: FixDiffProps): VNode {
  const hunks = buildDiff(template.text, edits);
  const indents = hunks.flatMap(({ lines }) => lines.map(({ text }) => text.search(/\S/)));
  const margin = Math.min(...indents.filter((indent) => indent >= 0));
  return (
    <section class="fix">
      <h3>
        {fix.isSafe ? 'Fix' : 'Suggestion'}: <Message text={fix.title} />{' '}
        <small>
          <Message
            text={fix.isSafe ? '--fix applies it.' : `--fix leaves it: ${fix.reason ?? 'it needs your decision'}.`}
          />
        </small>
      </h3>
      <Pane title="Change" caption={template.file}>
        <code class="code">
          {hunks.map(({ line, lines }) => (
            <>
              <span class="line fold">{`Line ${template.firstLine + line}\n`}</span>
              {lines.map(({ kind, text }) => (
                <Line kind={kind} text={text.slice(margin)} />
              ))}
            </>
          ))}
        </code>
      </Pane>
    </section>
  );
}
