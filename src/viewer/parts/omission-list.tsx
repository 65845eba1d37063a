import type { VNode } from 'preact';
import { groupBy } from '../data/catalog';
import { OMISSIONS, type Omission } from '../data/omissions';
import { linkTo } from '../address';
import { MessageRow } from './message-row';

function OmissionRow({ omission }: { omission: Omission }): VNode {
  const { message, file, line, templateLine, componentId, componentName } = omission;
  const place = line === undefined ? file : `${file}:${line}`;
  return (
    <MessageRow message={message}>
      {componentName && <b>{componentName} </b>}
      {componentId === undefined ? (
        place
      ) : (
        <a href={linkTo('component', { id: componentId, line: templateLine })}>{place}</a>
      )}
    </MessageRow>
  );
}

/** One card for each kind. */
export function OmissionList({ omissions }: { omissions: Omission[] }): VNode {
  return (
    <>
      {groupBy(omissions, (omission) => omission.kind).map(({ key, items }) => (
        <section class={`card omissions ${key}`} key={key}>
          <div class="card-head">
            <h2>{OMISSIONS[key].title}</h2>
            <p>{OMISSIONS[key].meaning}</p>
          </div>
          <ul class="rows">
            {items.map((omission) => (
              <OmissionRow omission={omission} />
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
