import type { VNode } from 'preact';
import { linkTo } from '../address';

export function NotFound({ what }: { what: string }): VNode {
  return (
    <div class="narrow stack">
      <h1>No such {what}</h1>
      <p>
        The link may be from another run. <a href={linkTo('')}>Go to the overview.</a>
      </p>
    </div>
  );
}
