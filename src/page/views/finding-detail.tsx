import type { ComponentChildren, VNode } from 'preact';
import type { ComponentDetail, Evidence } from '../../model/page-data';
import type { Remark } from '../../model/report';
import { CodeLines } from '../code/code-lines';
import { syntaxColours } from '../code/colours';
import { indentedLines, sourceLines } from '../code/lines';
import { triples } from '../code/spans';
import type { ListedFinding } from '../data/catalog';
import type { DetailStore } from '../data/detail';
import { firstStateWith } from '../data/elements';
import { Excerpt } from '../parts/excerpt';
import { Conditions, Message, SeverityBadge } from '../parts/labels';
import { RepairedTrees } from '../parts/repaired-trees';
import { listUnknowns, UnknownNotes } from '../parts/unknowns';
import { WithDetail } from '../parts/with-detail';
import { linkTo } from '../route';
import { placeText } from '../wording';

/** A rule's address comes from a validator's plugin, so any other scheme stays unlinked. */
const LINKABLE_DOCS = /^(?:https?:\/\/|rules\/)/;

function Chain({ from, chain }: { from: string; chain: string[] }): VNode {
  return (
    <div class="chain">
      <strong>Through</strong>
      <ol>
        {(chain[0] === from ? chain : [from, ...chain]).map((name) => (
          <li>{name}</li>
        ))}
      </ol>
    </div>
  );
}

function RelatedPlaces({ related, excerpts }: { related: Remark[]; excerpts: string[] }): VNode {
  return (
    <section>
      <h3>Related places</h3>
      <ol class="rows card related">
        {related.map((remark, index) => {
          const text = excerpts[index]?.trim();
          return (
            <li>
              <p>
                <Message text={remark.message} /> <span class="path">{placeText(remark)}</span>
              </p>
              {text && (
                <CodeLines text={text} lines={sourceLines(text, remark.line)} spans={syntaxColours(text, 'template')} />
              )}
            </li>
          );
        })}
      </ol>
    </section>
  );
}

/** Opens the component in the finding's state, with the element at fault picked. */
function linkToState(finding: ListedFinding, detail: ComponentDetail, { source, variant, result }: Evidence): string {
  const offset = result?.mark[0] ?? -1;
  const inSource = detail.elements.findIndex(([start, end]) => start <= source[0] && source[0] < end);
  const inResult = triples(detail.variants[variant ?? -1]?.map ?? []).find(({ start }) => start === offset);
  const element = inSource < 0 ? inResult?.index : inSource;
  return linkTo('component', {
    id: finding.componentId,
    state: variant === undefined ? firstStateWith(detail, element) : variant + 1,
    element,
    line: element === undefined ? finding.line : undefined,
  });
}

function FindingEvidence({ finding, detail }: { finding: ListedFinding; detail: ComponentDetail }): VNode {
  const evidence = detail.evidence[finding.evidence];
  if (!evidence) return <p class="notice">The data folder is from another run, and does not hold this finding.</p>;
  const { template } = detail;
  const { result, trees, chain } = evidence;
  const variant = detail.variants[evidence.variant ?? -1];
  const unknowns = variant && variant.html === result?.html ? listUnknowns(variant, detail.reasons) : undefined;
  return (
    <>
      {chain.length > 0 && <Chain from={finding.component} chain={chain} />}
      <div class="side-by-side excerpts">
        <Excerpt
          title="Template"
          caption={template.file}
          text={template.text}
          lines={sourceLines(template.text, template.firstLine)}
          spans={syntaxColours(template.text, 'template')}
          mark={evidence.source}
        />
        {result && (
          <Excerpt
            title="Resulting HTML"
            caption={finding.variant}
            text={result.html}
            lines={indentedLines(result.html)}
            spans={[...syntaxColours(result.html, 'html'), ...(unknowns?.spans ?? [])]}
            mark={result.mark}
            footerFor={(shown) => unknowns && <UnknownNotes unknowns={unknowns} shown={shown} />}
          />
        )}
      </div>
      {trees && <RepairedTrees trees={trees} />}
      {finding.related.length > 0 && <RelatedPlaces related={finding.related} excerpts={evidence.excerpts} />}
      <p>
        <a class="button" href={linkToState(finding, detail, evidence)}>
          Explore {finding.component} and its states
        </a>
      </p>
    </>
  );
}

interface FindingDetailProps {
  finding: ListedFinding;
  store: DetailStore;
  /** Links to the other findings. */
  children: ComponentChildren;
}

export function FindingDetail({ finding, store, children }: FindingDetailProps): VNode {
  return (
    <article class="card finding stack">
      <div class="finding-head">
        <p>
          <SeverityBadge finding={finding} />{' '}
          {LINKABLE_DOCS.test(finding.docs) ? (
            <a href={finding.docs} target="_blank" rel="noreferrer" title="Read about this rule">
              {finding.rule}
            </a>
          ) : (
            finding.rule
          )}
        </p>
        {children}
      </div>
      <div>
        <h2 tabIndex={-1}>
          <Message text={finding.message} />
        </h2>
        <p class="path">
          <b>{finding.component}</b> {placeText(finding)}
        </p>
      </div>
      <Conditions when={finding.when} />
      <WithDetail store={store} id={finding.componentId}>
        {(detail) => <FindingEvidence key={finding.key} finding={finding} detail={detail} />}
      </WithDetail>
    </article>
  );
}
