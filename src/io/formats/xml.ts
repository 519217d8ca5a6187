import { Parser } from 'saxen';
import { InputError } from '../../input-error';

export type Attribute = (name: string) => string | undefined;

/** Names come without their namespace prefix, which differs from writer to writer. */
export interface XmlVisitor {
  open?(name: string, attribute: Attribute): void;
  /** `text` is what came after the last tag. */
  close?(name: string, text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function walkXml(xml: string, visitor: XmlVisitor): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (name, attributes, decode) => {
    text = '';
    visitor.open?.(localName(name), (wanted) => {
      const all = attributes() || {};
      const key = wanted in all ? wanted : Object.keys(all).find((key) => localName(key) === wanted);
      return key === undefined ? undefined : decodeEntities(all[key], decode);
    });
  });
  parser.on('text', (part, decode) => {
    text += decodeEntities(part, decode);
  });
  parser.on('cdata', (part) => {
    text += part;
  });
  parser.on('closeTag', (name) => visitor.close?.(localName(name), text));
  parser.on('error', ({ message }) => {
    throw new InputError(`The workbook is damaged: ${message}.`);
  });
  parser.parse(xml);
}

/** saxen cuts a character reference to 16 bits, so those beyond are written out first. */
function decodeEntities(text: string, decode: (text: string) => string): string {
  if (!text.includes('&')) return text;
  const written = text.replace(/&#(x[\da-f]+|\d+);/gi, (whole, digits: string) => {
    const code = Number(`0${digits}`);
    return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
  return decode(written);
}
