import { getOwn } from '../support/records';
import { startsWithAuto } from './values/css';
import { isNumber } from './values/numbers';
import { hasWidths } from './values/srcset';

/** An element in one state. Each answer is `undefined` where it is not known. */
export interface ElementState {
  tag: string;
  parent?: string;
  has(name: string): boolean | undefined;
  /** `null` for an attribute that is not there. */
  get(name: string): string | null | undefined;
}

/** Attributes of one element that do not go together. It stands at the element if `attribute` is unset. */
export interface CombinationFault {
  attribute?: string;
  message: string;
  hint: string;
  /** The page does not do what its author meant. */
  breaks?: boolean;
  /** It leaves the element without a name, which the rules on names may report too. */
  isAboutName?: boolean;
}

type Check = (element: ElementState) => CombinationFault | false | undefined;

function needs(attribute: string, other: string): Check {
  return (element) =>
    element.has(attribute) &&
    element.has(other) === false && {
      attribute,
      message: `"${attribute}" has no effect without "${other}"`,
      hint: `Add "${other}", or remove "${attribute}".`,
    };
}

function requires(name: string, hint: string, applies: (element: ElementState) => boolean = () => true): Check {
  return (element) =>
    element.has(name) === false && applies(element) && { message: `<${element.tag}> needs "${name}" here`, hint };
}

const checkUnusedSizes: Check = (element) => {
  const srcset = element.get('srcset');
  if (!srcset || hasWidths(srcset) || !element.has('sizes')) return undefined;
  const message = '"sizes" has no effect, as "srcset" gives no widths';
  return { attribute: 'sizes', message, hint: 'Give each image its width, such as "640w", or remove "sizes".' };
};

/**
 * What is wrong with the `sizes` of an `<img>` or a `<source>`, if the image is not loaded lazily.
 * https://html.spec.whatwg.org/multipage/embedded-content.html#attr-img-sizes
 */
export function checkSourceSizes(element: ElementState): CombinationFault[] {
  const [srcset, sizes] = [element.get('srcset'), element.get('sizes')];
  if (sizes && startsWithAuto(sizes)) {
    const message = 'sizes="auto" works only for an image with loading="lazy"';
    return [{ attribute: 'sizes', message, hint: 'Add loading="lazy" to the <img>, or give the sizes.' }];
  }
  if (sizes !== null || !srcset || !hasWidths(srcset)) return [];
  const message = '"srcset" gives widths, and there is no "sizes" to choose one by';
  return [{ attribute: 'srcset', message, hint: 'Add "sizes", such as sizes="(min-width: 60em) 50vw, 100vw".' }];
}

export function isEager(image: ElementState): boolean {
  return image.get('loading') === null || image.get('loading') === 'eager';
}

const checkImageSizes: Check = (image) => isEager(image) && checkSourceSizes(image)[0];

/** Each pair is in ascending order. A missing bound has its default. */
function ordered(defaults: Record<string, number>, pairs: string): Check {
  return (element) => {
    const read = (name: string): number => {
      const text = element.get(name);
      return text === null ? (getOwn(defaults, name) ?? NaN) : text && isNumber(text) ? Number(text) : NaN;
    };
    for (const [low = '', high = ''] of pairs.split(' ').map((pair) => pair.split('<'))) {
      if (!(read(low) > read(high))) continue;
      const describe = (name: string): string =>
        element.has(name) ? `${name}="${element.get(name)}"` : `the default ${name} of ${read(name)}`;
      const attribute = element.has(low) ? low : high;
      const message = `${describe(low)} is above ${describe(high)}`;
      return { attribute, message, hint: `Keep "${low}" at or below "${high}".`, breaks: true };
    }
    return undefined;
  };
}

const checkImageControls: Check = (image) =>
  image.has('controls') &&
  image.get('alt') === '' && {
    attribute: 'controls',
    message: '"controls" is on an image whose empty "alt" says that it is decoration',
    hint: 'Describe the image in "alt", or remove "controls".',
  };

const checkProgressSign: Check = (element) =>
  Number(element.get('value')) < 0 && {
    attribute: 'value',
    message: `value="${element.get('value')}" is below 0`,
    hint: 'Leave "value" out for progress that is not known.',
  };

const checkButtonValue: Check = (element) =>
  element.get('type') === 'button' &&
  (element.get('value') === null || element.get('value') === '') && {
    message: 'an <input type="button"> needs a "value", which is its text',
    hint: 'Add a "value", or use a <button>.',
    isAboutName: true,
  };

const checkFileValue: Check = (element) =>
  /^(file|image)$/.test(element.get('type') ?? '') &&
  element.has('value') && {
    attribute: 'value',
    message: `an <input type="${element.get('type')}"> takes no "value"`,
    hint: 'Remove "value".',
  };

/** https://html.spec.whatwg.org/multipage/grouping-content.html#attr-li-value */
const checkItemValue: Check = (element) =>
  (element.parent === 'ul' || element.parent === 'menu') &&
  element.has('value') && {
    attribute: 'value',
    message: `"value" has no effect on an <li> in a <${element.parent}>`,
    hint: 'Use an <ol>, or keep the value in a "data-" attribute.',
  };

const checkCustomIs: Check = (element) =>
  element.tag.includes('-') &&
  element.has('is') && {
    attribute: 'is',
    message: '"is" has no effect on a custom element',
    hint: 'Remove "is".',
  };

/** https://html.spec.whatwg.org/multipage/microdata.html#items */
const ON_ANY = [needs('itemtype', 'itemscope'), needs('itemref', 'itemscope'), needs('itemid', 'itemtype')];

const BY_TAG: Record<string, Check[]> = {
  area: ['hreflang', 'type'].map((name) => needs(name, 'href')),
  bdo: [requires('dir', 'Add dir="ltr" or dir="rtl".')],
  img: [checkImageControls, needs('sizes', 'srcset'), checkUnusedSizes, checkImageSizes],
  input: [checkButtonValue, checkFileValue, ordered({}, 'min<max')],
  li: [checkItemValue],
  meter: [
    ordered(
      { min: 0, max: 1 },
      'min<max min<value value<max min<low low<max min<high high<max low<high min<optimum optimum<max',
    ),
  ],
  progress: [checkProgressSign, ordered({ max: 1 }, 'value<max')],
  source: [
    requires('srcset', 'In a <picture>, name the image with "srcset".', ({ parent }) => parent === 'picture'),
    checkUnusedSizes,
  ],
};

/** False for the many elements on which `checkCombinations` has nothing to read. */
export function mayHaveCombinations(tag: string, attributes: { name: string }[]): boolean {
  return Object.hasOwn(BY_TAG, tag) || attributes.some(({ name }) => name === 'is' || name.startsWith('item'));
}

export function checkCombinations(element: ElementState): CombinationFault[] {
  return [...ON_ANY, checkCustomIs, ...(getOwn(BY_TAG, element.tag) ?? [])].flatMap((check) => check(element) || []);
}
