import { createRequire } from 'node:module';
import type * as jsdom from 'jsdom';
import { parseFragment, serialize, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { getOwn, getOrCreate } from '../support/records';
import type { ElementName, HtmlSpec } from './spec';

/** The attribute that a DOM property writes. `flag` is what it writes for false and true; `null` removes it. */
export interface Reflection {
  attribute: string;
  flag?: [no: string | null, yes: string];
}

/** Properties that do not reflect their attribute: https://html.spec.whatwg.org/multipage/input.html#dom-input-value */
const LIVE_STATE: Record<string, string[]> = {
  value: ['input', 'select', 'textarea', 'output'],
  checked: ['input'],
  selected: ['option'],
  muted: ['audio', 'video'],
};

const FLAGS: Record<string, Reflection['flag']> = {
  hidden: [null, ''],
  draggable: ['false', 'true'],
  spellcheck: ['false', 'true'],
  translate: ['no', 'yes'],
};

/** Elements and attributes that Angular's sanitiser certainly leaves alone. */
const PLAIN_TAGS = new Set(
  'a b br code div em h1 h2 h3 h4 h5 h6 hr i li ol p small span strong sub sup u ul'.split(' '),
);
const PLAIN_ATTRIBUTE = /^(class|title|lang|target|rel)=|^href=(https?:|mailto:|[/#.])/;

function isPlain(node: Tree.ChildNode): boolean {
  if (!('tagName' in node)) return node.nodeName === '#text';
  const hasPlainAttributes = node.attrs.every(({ name, value }) => PLAIN_ATTRIBUTE.test(`${name}=${value}`));
  return PLAIN_TAGS.has(node.tagName) && hasPlainAttributes && node.childNodes.every(isPlain);
}

/** How the DOM behaves. jsdom takes a third of a second to load, so it is asked only what the data cannot say. */
export class Dom {
  private readonly reflections = new Map<string, Reflection | undefined>();
  private readonly markup = new Map<string, string | undefined>();
  private window?: jsdom.DOMWindow;

  constructor(private readonly spec: HtmlSpec) {}

  private create(tag: string): HTMLElement {
    this.window ??= new (createRequire(__filename)('jsdom') as typeof jsdom).JSDOM().window;
    return this.window.document.createElement(tag);
  }

  findReflection(element: ElementName, property: string): Reflection | undefined {
    return getOrCreate(this.reflections, `${element.namespace} ${element.tag} ${property}`, () => {
      if (property.startsWith('aria-')) return { attribute: property };
      if (getOwn(LIVE_STATE, property)?.includes(element.tag)) return undefined;
      const attribute = property === 'htmlFor' ? 'for' : property.toLowerCase().replace(/^aria/, 'aria-');
      const described = this.spec.findAttribute(element, attribute);
      if (described && !attribute.startsWith('on')) {
        return { attribute, flag: getOwn(FLAGS, attribute) ?? (described.type === 'Boolean' ? [null, ''] : undefined) };
      }
      return /^(default(Value|Checked|Selected|Muted)|acceptCharset|httpEquiv|encoding|relList)$/.test(property)
        ? this.observe(element.tag, property)
        : undefined;
    });
  }

  /** Whether setting a property of this name can do anything to an element. SVG's cannot be written. */
  takesProperty({ namespace, tag }: ElementName, property: string): boolean {
    if (property.includes('-') || namespace !== 'html') return property === 'id';
    return tag.includes('-') || property in this.create(tag);
  }

  /** Sets a property whose attribute has another name, and sees which attribute appears. */
  private observe(tag: string, property: string): Reflection | undefined {
    const element = this.create(tag.includes('-') ? 'span' : tag);
    const isFlag = typeof Reflect.get(element, property) === 'boolean';
    Reflect.set(element, property, isFlag || 'x');
    const [attribute] = element.getAttributeNames();
    return attribute ? { attribute, flag: isFlag ? [null, ''] : undefined } : undefined;
  }

  /** What setting `innerHTML` to `html` gives, unless Angular's sanitiser might change it. */
  innerHtml(html: string): string | undefined {
    if (!/[<>&\u00a0]/.test(html)) return html;
    return getOrCreate(this.markup, html, () => {
      const fragment = parseFragment(html);
      return fragment.childNodes.every(isPlain) ? serialize(fragment) : undefined;
    });
  }
}
