import type { ComponentChildren, TargetedMouseEvent, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { ComponentDetail, OverviewInstance, VariantDetail } from '../../model/viewer-data';
import { CodeLines } from '../code/code-lines';
import { syntaxColours, type Language } from '../code/colours';
import { inertDocument } from '../code/inert';
import { indentedLines, sourceLines } from '../code/lines';
import { toSpan, triples, type Span } from '../code/spans';
import { firstStateWith, occurrences } from '../data/elements';
import { useArrowKeys } from '../parts/arrow-keys';
import { Pane, reveal } from '../parts/pane';
import { UnknownNotes, listUnknowns } from '../parts/unknowns';
import { adjust, linkWith, numberParam, type Address } from '../address';
import { counted } from '../wording';
import { StatePicker } from './state-picker';

interface LinkedPaneProps {
  title: string;
  caption: string;
  text: string;
  language: Language;
  firstLine?: number;
  pointedLine?: number;
  spans: Span[];
  address: Address;
  footer?: ComponentChildren;
}

/** Code in which an element can be picked. The address carries the pick to the other pane. */
function LinkedPane(props: LinkedPaneProps): VNode {
  const { title, caption, text, language, firstLine, pointedLine, spans, address, footer } = props;
  const lines = useMemo(
    () => (firstLine === undefined ? indentedLines(text) : sourceLines(text, firstLine)),
    [text, firstLine],
  );
  const colours = useMemo(() => syntaxColours(text, language), [text, language]);
  const picked = numberParam(address, 'element');
  const body = useRef<HTMLElement>(null);
  useArrowKeys(body);
  useLayoutEffect(() => reveal(body.current, '[aria-current], .pointed'), [picked, pointedLine, text]);

  const pick = (event: TargetedMouseEvent<HTMLElement>): void => {
    const { target, ctrlKey, metaKey, shiftKey } = event;
    const element = target instanceof HTMLElement ? target.dataset['element'] : undefined;
    const endsSelection = !(target instanceof HTMLAnchorElement) && getSelection()?.isCollapsed === false;
    if (element === undefined || endsSelection || ctrlKey || metaKey || shiftKey) return;
    event.preventDefault();
    adjust(address, { element, line: undefined });
  };
  const linkTo = (element: number): string => linkWith(address, { element, line: undefined });
  return (
    <Pane title={title} caption={caption} bodyRef={body} onClick={pick} footer={footer}>
      {text.trim() === '' ? (
        <p class="empty">{language === 'html' ? 'Nothing is rendered in this state.' : 'The template is empty.'}</p>
      ) : (
        <CodeLines
          text={text}
          lines={lines}
          spans={[...colours, ...spans]}
          pointedLine={pointedLine}
          picking={{ picked, linkTo }}
        />
      )}
    </Pane>
  );
}

function PickStatus({
  detail,
  variant,
  address,
}: {
  detail: ComponentDetail;
  variant: VariantDetail;
  address: Address;
}): VNode {
  const element = numberParam(address, 'element');
  if (element === undefined || !detail.elements[element]) {
    return <>Pick an element in either pane to mark it in the other. Branches that are off in this state are grey.</>;
  }
  const times = occurrences(variant, element);
  if (times > 0) return <>This state renders the picked element {times === 1 ? 'once' : counted(times, 'time')}.</>;
  const state = firstStateWith(detail, element);
  if (state === undefined) return <>No state renders the picked element as a node of its own.</>;
  return (
    <>
      This state does not render the picked element. <a href={linkWith(address, { state })}>Show a state that does.</a>
    </>
  );
}

interface ExplorerProps {
  detail: ComponentDetail;
  findings: OverviewInstance[];
  address: Address;
}

function templateSpans({ detail, findings }: ExplorerProps, variant: VariantDetail | undefined): Span[] {
  const off = (variant?.off ?? []).flatMap((index) => detail.branches.slice(index, index + 1));
  const faults = findings.flatMap(({ evidence, severity, message, rule }) => {
    const source = detail.evidence[evidence]?.source;
    return source ? [toSpan(source, { className: `flagged-${severity}`, title: `${message} (${rule})` })] : [];
  });
  return [
    ...detail.elements.map((range, element) => toSpan(range, { element })),
    ...off.map((range) => toSpan(range, { className: 'off' })),
    ...faults,
  ];
}

function VariantPane({
  variant,
  reasons,
  address,
}: {
  variant: VariantDetail;
  reasons: string[];
  address: Address;
}): VNode {
  const unknowns = listUnknowns(variant, reasons);
  const tags = triples(variant.map).map(({ start, end, index }) => ({ start, end, element: index }));
  return (
    <LinkedPane
      title="Variant"
      caption={variant.file}
      text={variant.html}
      language="html"
      spans={[...tags, ...unknowns.spans]}
      address={address}
      footer={<UnknownNotes unknowns={unknowns} />}
    />
  );
}

function Preview({ html }: { html: string }): VNode {
  return (
    <div class="pane">
      <div class="pane-head">
        <strong>Preview</strong>
        <span class="hint">As a browser parses the variant, without your styles, images or child components.</span>
      </div>
      {/* A new frame for each variant: changing srcdoc would add to the page's history. */}
      <iframe key={html} title="Rendered variant" sandbox="" srcdoc={inertDocument(html)} />
    </div>
  );
}

/** The template beside one of its variants. */
export function Explorer(props: ExplorerProps): VNode | null {
  const { detail, address } = props;
  const { template, variants } = detail;
  const variant = variants[(numberParam(address, 'state') ?? 1) - 1] ?? variants[0];
  if (!variant && template.text === '') return null;
  return (
    <div class="stack explorer">
      {variant && <StatePicker variants={variants} current={variant} address={address} />}
      {variant && address.params['preview'] !== undefined && <Preview html={variant.html} />}
      {variant && (
        <p class="hint" role="status">
          <PickStatus detail={detail} variant={variant} address={address} />
        </p>
      )}
      <div class="side-by-side">
        <LinkedPane
          title="Template"
          caption={template.file}
          text={template.text}
          language="template"
          firstLine={template.firstLine}
          pointedLine={numberParam(address, 'line') ?? variant?.fragmentLine}
          spans={templateSpans(props, variant)}
          address={address}
        />
        {variant && <VariantPane variant={variant} reasons={detail.reasons} address={address} />}
      </div>
    </div>
  );
}
