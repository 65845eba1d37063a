import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Range } from '../../model/viewer-data';
import { CodeLines } from '../code/code-lines';
import { linesAround, type Line } from '../code/lines';
import { toSpan, type Span } from '../code/spans';
import { Pane, reveal } from './pane';

interface ExcerptProps {
  title: string;
  caption: string | undefined;
  text: string;
  lines: Line[];
  spans: Span[];
  mark: Range;
  footerFor?(shown: Line[]): ComponentChildren;
}

/** Code around a marked place, with the rest folded away. */
export function Excerpt({ title, caption, text, lines, spans, mark, footerFor }: ExcerptProps): VNode {
  const [isWhole, setWhole] = useState(false);
  const body = useRef<HTMLElement>(null);
  useLayoutEffect(() => reveal(body.current, 'mark'), [isWhole]);
  const fault = toSpan(mark, { className: 'at-fault' });
  const around = linesAround(lines, fault);
  const shown = isWhole ? lines : around;
  const toggle = around.length < lines.length && (
    <button type="button" class="button small" onClick={() => setWhole(!isWhole)}>
      {isWhole ? 'Show less' : 'Show all'}
    </button>
  );
  return (
    <Pane title={title} caption={caption} action={toggle} bodyRef={body} footer={footerFor?.(shown)}>
      <CodeLines text={text} lines={lines} shown={shown} spans={[...spans, fault]} />
    </Pane>
  );
}
