import { InputError } from '../../input-error';
import type { Text } from '../bytes/text';

/** JSON is parsed whole, and takes several times its size in memory. */
export const JSON_LIMIT = 256 * 2 ** 20;
/** Pieces of text that are joined at a time, so that their list stays short. */
const BATCH = 2 ** 16;

/** Python writes Infinity and NaN bare, and a long id would lose digits as a number. */
const LOOSE = /-?Infinity|NaN|(?<![\d.eE+-])\d{16,}(?![\d.eE])/g;
/** The mark before each record of a JSON text sequence. */
const SEPARATOR = '\x1e';

export const isJson = (text: Text): boolean =>
  /^\s*(?:(?:\/\/|```).*\n\s*)?(?:\{\s*["}]|\[\s*(?:[[{\]"\d-]|null|$))/.test(
    text.head.replace(SEPARATOR, ''),
  );

/** Puts quotes round the loose tokens that stand outside strings. */
function tightened(source: string): string {
  const done: string[] = [];
  let parts: string[] = [];
  let [copied, scanned, inString] = [0, 0, false];
  for (const { 0: token, index } of source.matchAll(LOOSE)) {
    for (; scanned < index; scanned++) {
      const code = source.charCodeAt(scanned);
      if (code === 0x22) inString = !inString;
      else if (code === 0x5c) scanned++;
    }
    if (inString) continue;
    parts.push(source.slice(copied, index), token);
    copied = index + token.length;
    if (parts.length < BATCH) continue;
    done.push(parts.join('"'));
    parts = [];
  }
  return [...done, [...parts, source.slice(copied)].join('"')].join('"');
}

function parse(source: string, firstLine: number, single: boolean): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/position (\d+)/.exec(message)?.[1]);
    let line = firstLine;
    for (let at = source.indexOf('\n'); at >= 0 && at < position; at = source.indexOf('\n', at + 1)) line++;
    throw new InputError(
      `The JSON is not valid${single || position >= 0 ? ` on line ${line}` : ''}: ${message}.`,
    );
  }
}

/** Whether a whole value stands on the first line, and another begins on the next. */
function isLines(source: string): boolean {
  const start = source.search(/\S/);
  const end = source.indexOf('\n', start);
  if (end < 0 || !/^\s*[[{]/.test(source.slice(end, end + 100))) return false;
  try {
    JSON.parse(source.slice(start, end));
    return true;
  } catch {
    return false;
  }
}

function parseLines(source: string): unknown[] {
  const values: unknown[] = [];
  for (let start = 0, line = 1; start < source.length; line++) {
    const end = source.indexOf('\n', start) + 1 || source.length;
    const text = source.slice(start, end).trim();
    if (text) values.push(parse(text, line, true));
    start = end;
  }
  return values;
}

/** JSON Lines come back as an array. */
export function parseJson(text: Text): unknown {
  if (text.size > JSON_LIMIT)
    throw new InputError(
      `The JSON is past the limit of ${JSON_LIMIT / 2 ** 20} MiB. Use CSV, Parquet or .npy.`,
    );
  const source = tightened(Array.from(text.pieces(), (piece) => piece.replaceAll(SEPARATOR, '')).join(''));
  return isLines(source) ? parseLines(source) : parse(source, 1, false);
}

/** The keys of the first object as they are written. A parsed object sorts those that are whole numbers. */
export function firstKeys({ head }: Text): string[] {
  const start = head.indexOf('{');
  const object = head.slice(start, head.indexOf('}', start));
  return Array.from(object.matchAll(/"([^"\\\n]{0,200})"\s*:/g), ([, key]) => key);
}
