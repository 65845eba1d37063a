import type { ComponentChildren, VNode } from 'preact';
import { Message } from './labels';

/** An item of a list: a message, and under it the place, which the children give. */
export function MessageRow({ message, children }: { message: string; children: ComponentChildren }): VNode {
  return (
    <li>
      <p class="message">
        <Message text={message} />
      </p>
      <p class="path">{children}</p>
    </li>
  );
}
