import { MIMEType } from 'node:util';

/** https://html.spec.whatwg.org/multipage/custom-elements.html#valid-custom-element-name */
const RESERVED_NAME = /^(annotation-xml|color-profile|font-face(-(src|uri|format|name))?|missing-glyph)$/;

export function isReservedElementName(name: string): boolean {
  return RESERVED_NAME.test(name);
}

export function isCustomElementName(name: string): boolean {
  return /^[a-z][^\sA-Z/>]*$/.test(name) && name.includes('-') && !isReservedElementName(name);
}

/** The form of https://www.rfc-editor.org/rfc/rfc5646#section-2.1, without its registry of subtags. */
export function isLanguageTag(text: string): boolean {
  return /^([a-z]{2,3}|[xi](?=-))(-[a-z\d]{1,8})*$/i.test(text);
}

export function isMimeType(text: string): boolean {
  try {
    return Boolean(new MIMEType(text));
  } catch {
    return false;
  }
}
