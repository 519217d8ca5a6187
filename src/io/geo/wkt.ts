// Well-known text. The libraries for it either accept junk or refuse SRID=, small letters and exponents.
import { type Centre, decodedCentre, without } from './centre';

const TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];
const START = new RegExp(`^(?:SRID=(\\d+);\\s*)?(${TYPES.join('|')})\\s*(?:ZM|Z|M)?\\s*(?=\\(|EMPTY$)`, 'i');
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export const isWkt = (text: string): boolean => START.test(text);

export const sridOf = (text: string): string | undefined => START.exec(text)?.[1];

/** The brackets as nested arrays, with each run of numbers as a position. */
function coordinatesOf(body: string): unknown[] {
  const json = body.replace(/[^(),]+/g, (run) => {
    if (run.trim() === '') return '';
    const words = run.trim().split(/\s+/);
    if (words.length < 2 || words.length > 4 || !words.every((word) => NUMBER.test(word))) return '?';
    return `[${Number(words[0])},${Number(words[1])}]`;
  });
  return JSON.parse(json.replaceAll('(', '[').replaceAll(')', ']'));
}

export function wktCentre(text: string): Centre {
  const start = START.exec(text);
  if (!start) return without(text === '' ? 'missing' : 'damaged');
  const body = text.slice(start[0].length);
  if (!body.startsWith('(')) return without('missing');
  const type = TYPES.find((known) => known.toLowerCase() === start[2].toLowerCase());
  return decodedCentre(() => {
    const nested = coordinatesOf(body);
    if (type === 'Point') return nested.length === 1 ? { type, coordinates: nested[0] } : {};
    // Each point of a MULTIPOINT may have brackets of its own.
    const points = type === 'MultiPoint' && nested.map((point) => (point as unknown[]).flat());
    return { type, coordinates: points || nested };
  });
}
