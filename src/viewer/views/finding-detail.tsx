import type { ComponentChildren, VNode } from 'preact';
import type { ComponentDetail, Evidence, OverviewInstance } from '../../model/viewer-data';
import type { Remark } from '../../model/report';
import { describeCriterion } from '../../model/wcag';
import { CodeLines } from '../code/code-lines';
import { syntaxColours } from '../code/colours';
import { indentedLines, sourceLines } from '../code/lines';
import { triples } from '../code/spans';
import { listPlaces, type ListedFinding } from '../data/catalog';
import { firstStateWith } from '../data/elements';
import { Excerpt } from '../parts/excerpt';
import { FixDiff } from '../parts/fix-diff';
import { Conditions, ImpactBadge, Message, SeverityBadge } from '../parts/labels';
import { RepairedTrees } from '../parts/repaired-trees';
import { listUnknowns, UnknownNotes } from '../parts/unknowns';
import { WithDetail } from '../parts/with-detail';
import { linkTo, numberParam } from '../address';
import { placeText } from '../wording';
import { Instances, Openings, Routes } from './finding-places';
import type { ViewProps } from './view-props';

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

function Criteria({ numbers }: { numbers: string[] }): VNode {
  return (
    <p class="criteria">
      <strong>WCAG</strong>
      {numbers.map((number, at) => {
        const known = describeCriterion(number);
        return (
          <>
            {at > 0 ? '; ' : ' '}
            {known ? (
              <a href={known.url} target="_blank" rel="noreferrer">
                {number} {known.title}
              </a>
            ) : (
              number
            )}
          </>
        );
      })}
    </p>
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
function linkToState(
  finding: OverviewInstance,
  detail: ComponentDetail,
  { source, variant, result }: Evidence,
): string {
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

interface EvidenceProps {
  finding: OverviewInstance;
  detail: ComponentDetail;
  /** False for index.html, and for a component that another project reports. */
  isListed: boolean;
}

function FindingEvidence({ finding, detail, isListed }: EvidenceProps): VNode {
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
      {finding.fix && evidence.edits && <FixDiff fix={finding.fix} edits={evidence.edits} template={template} />}
      {trees && <RepairedTrees trees={trees} />}
      {finding.related.length > 0 && <RelatedPlaces related={finding.related} excerpts={evidence.excerpts} />}
      {isListed && (
        <p>
          <a class="button" href={linkToState(finding, detail, evidence)}>
            Explore {finding.component} and its states
          </a>
        </p>
      )}
    </>
  );
}

interface FindingDetailProps extends ViewProps {
  finding: ListedFinding;
  /** Links to the other findings. */
  children: ComponentChildren;
}

export function FindingDetail({ finding, catalog, store, address, children }: FindingDetailProps): VNode {
  const shown = listPlaces(finding)[numberParam(address, 'instance') ?? 0] ?? finding;
  const { cause } = finding;
  return (
    <article class="card finding stack">
      <div class="finding-head">
        <p>
          <SeverityBadge finding={{ ...finding, severity: shown.severity }} />{' '}
          {shown.impact && <ImpactBadge impact={shown.impact} />}{' '}
          {LINKABLE_DOCS.test(shown.docs) ? (
            <a href={shown.docs} target="_blank" rel="noreferrer" title="Read about this rule">
              {shown.rule}
            </a>
          ) : (
            shown.rule
          )}
        </p>
        {children}
      </div>
      <div>
        <h2 tabIndex={-1}>
          <Message text={shown.message} />
        </h2>
        <p class="path">
          <b>{shown.component}</b> {placeText(shown)}
        </p>
      </div>
      {shown.hint && (
        <p class="advice">
          <strong>Hint</strong> <Message text={shown.hint} />
        </p>
      )}
      {cause && (
        <p class="advice">
          <strong>One edit mends every place:</strong> <Message text={cause.message} />{' '}
          <span class="path">{placeText(cause)}</span>
        </p>
      )}
      {shown.wcag && <Criteria numbers={shown.wcag} />}
      <Conditions when={shown.when} />
      <Routes routes={shown.routes ?? []} />
      <Openings calls={shown.openedAt ?? []} />
      <WithDetail store={store} id={shown.detailId}>
        {(detail) => (
          <FindingEvidence
            key={`${shown.detailId} ${shown.evidence}`}
            finding={shown}
            detail={detail}
            isListed={catalog.componentsById.has(shown.componentId)}
          />
        )}
      </WithDetail>
      <Instances finding={finding} shown={shown} address={address} />
    </article>
  );
}
