import type { Note, ViewNode } from '../model/view';

// Angular builds an ICU's markup at run time, and keeps what its sanitiser allows:
// https://github.com/angular/angular/blob/main/packages/core/src/sanitization/html_sanitizer.ts
const ELEMENTS = new Set(
  `a abbr acronym address area article aside audio b bdi bdo big blockquote br caption center cite code col colgroup dd del
  details dfn dialog dir div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i img ins kbd label li
  main map mark menu nav ol p picture pre q rp rt ruby s samp section small source span strike strong sub summary sup table
  tbody td tfoot th thead time tr track tt u ul var video wbr`.split(/\s+/),
);
const ATTRIBUTES = new Set(
  `abbr accesskey align alt autoplay axis background bgcolor border cellpadding cellspacing cite class clear color cols colspan
  compact controls coords datetime default dir download face headers height hidden href hreflang hspace ismap itemprop itemscope
  itemtype kind label lang language longdesc loop media muted nohref nowrap open poster preload rel rev role rows rowspan rules
  scope scrolling shape size sizes span src srclang srcset start summary tabindex target title translate type usemap valign
  value vspace width xlink:href`.split(/\s+/),
);

function isKept({ name }: { name: string }): boolean {
  return ATTRIBUTES.has(name.toLowerCase()) || name.startsWith('aria-');
}

/** The nodes that Angular renders for a case of an ICU. No directive applies there, and only interpolations are bound. */
export function keepIcuContent(nodes: ViewNode[], dropped: Note[]): ViewNode[] {
  return nodes.flatMap((node): ViewNode[] => {
    if (node.kind === 'template' && node.shorthand) return keepIcuContent(node.children, dropped);
    if (node.kind !== 'element' && node.kind !== 'template' && node.kind !== 'slot') return [node];
    if (node.kind !== 'element' || !ELEMENTS.has(node.tag)) {
      dropped.push({
        span: node.span,
        message: 'This never renders: Angular drops such an element from an ICU message.',
      });
      return [];
    }
    const bindings = node.bindings.filter((one) => one.value.kind === 'concat' && isKept(one));
    return [
      {
        ...node,
        inert: true,
        attributes: node.attributes.filter(isKept),
        bindings: bindings.map((one) => ({ ...one, kind: 'attribute' })),
        handlers: [],
        references: [],
        children: keepIcuContent(node.children, dropped),
      },
    ];
  });
}
