import chardet from 'chardet';
import { InputError, quote } from '../../input-error';
import { DOS_PAGES, knownEncoding } from './code-pages';

export const PIECE = 2 ** 20;
/** Bytes of non-ASCII words from which a code page is told. */
const SAMPLE = 16384;
/** From the code page that accepts the fewest byte strings to the one that accepts the most. */
const TIE_ORDER = ['euc-kr', 'shift_jis', 'gb18030', 'big5'];

function decodeDos(bytes: Uint8Array, page: string): string {
  const upper = DOS_PAGES[page];
  const units = Uint16Array.from(bytes, (byte) => (byte < 0x80 ? byte : upper.charCodeAt(byte - 0x80)));
  return new TextDecoder('utf-16le').decode(units);
}

/** Decodes a piece at a time, since a large file is longer than the longest string. */
export function* decodePieces(bytes: Uint8Array, encoding: string, fatal = false): Generator<string> {
  if (Object.hasOwn(DOS_PAGES, encoding)) {
    for (let at = 0; at < bytes.length; at += PIECE)
      yield decodeDos(bytes.subarray(at, at + PIECE), encoding);
    return;
  }
  const decoder = new TextDecoder(encoding, { fatal });
  // UTF-8 is fastest in whole characters. For the rest, streaming also avoids a shortcut in some releases of
  // Node that takes windows-1252 for Latin-1.
  const stream = encoding !== 'utf-8';
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + PIECE;
    while (!stream && bytes[end] >> 6 === 2 && end < start + PIECE + 3) end++;
    yield decoder.decode(bytes.subarray(start, end), { stream });
  }
  yield decoder.decode();
}

export const decode = (bytes: Uint8Array, encoding: string): string =>
  [...decodePieces(bytes, encoding)].join('');

/** What decodes many short texts, each by itself. */
export function decoderOf(encoding: string): (bytes: Uint8Array) => string {
  const utf8 = new TextDecoder();
  return (bytes) => {
    if (encoding === 'utf-8' || bytes.every((byte) => byte < 0x80)) return utf8.decode(bytes);
    return encoding === 'mixed' ? [...decodeMixed(bytes)].join('') : decode(bytes, encoding);
  };
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    for (const _ of decodePieces(bytes, encoding, true));
    return true;
  } catch {
    return false;
  }
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, digits and separators show as a zero in every other byte.
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  for (let k = 0; k < head.length; k++) if (head[k] === 0) zeros[k & 1]++;
  if (Math.max(...zeros) < head.length / 5 || Math.min(...zeros) > head.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The words that hold a byte above 127. Columns of numbers would drown the evidence in them. */
function foreignWords(bytes: Uint8Array): Uint8Array[] {
  const inWord = (byte: number): boolean => byte >= 0x40 && byte !== 0x7f;
  const words: Uint8Array[] = [];
  for (let at = 0, size = 0; at < bytes.length && size < SAMPLE; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (inWord(bytes[start - 1]) && at - start < SAMPLE) start--;
    while (inWord(bytes[at]) && at - start < SAMPLE) at++;
    words.push(bytes.subarray(start, at));
    size += at - start;
  }
  return words;
}

function guessCodePage(words: Uint8Array[]): string {
  const sample = Uint8Array.from(words.flatMap((word) => [...word, 0x20]));
  const symbols = (encoding: string): number =>
    decode(sample, encoding).match(/[^\p{L}\p{M}\s\p{ASCII}‘’“”–—°]/gu)?.length ?? 0;
  // In Latin scripts accented letters are the few; a detector trained on prose does badly on such names.
  const latin = sample.filter((byte) => byte >= 0x80).length < 0.6 * (sample.length - words.length);
  if (latin || sample.length < 3 * words.length) {
    const central = symbols('windows-1250') === 0 && symbols('windows-1252') > 0;
    return central ? 'windows-1250' : 'windows-1252';
  }
  // On a few short names the detector gives several scripts the same low score.
  const rank = (name: string): number => TIE_ORDER.indexOf(name) >>> 0;
  const likely = chardet
    .analyse(sample)
    .map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }))
    .filter(({ name }) => !/^utf|^iso-8859-[129]|^windows-125[02478]/.test(name))
    .sort((a, b) => b.confidence - a.confidence || rank(a.name) - rank(b.name))
    .map(({ name }) => name);
  const fits = (name: string): boolean =>
    isValid(sample, name) &&
    symbols(name) === 0 &&
    !(name === 'euc-kr' && /\p{sc=Han}/u.test(decode(sample, name)));
  return [...likely, 'windows-1251'].find(fits) ?? 'windows-1252';
}

export interface Encoding {
  /** 'mixed' is UTF-8 in which some lines were typed in windows-1252. */
  name: string;
  note?: string;
}

function checkedEncoding(given: string | undefined): string | undefined {
  const name = given === undefined ? undefined : knownEncoding(given);
  if (given !== undefined && name === undefined)
    throw new InputError(`--encoding ${quote(given)} is not a known encoding, such as "windows-1250".`);
  return name;
}

/** What the bytes mark comes first, then what the user says, then a guess that the note owns up to. */
export function detectEncoding(bytes: Uint8Array, given?: string): Encoding {
  checkedEncoding(given);
  const order = utf16Order(bytes);
  if (!order) return detectCodePage(bytes, given);
  if (!isValid(bytes, order)) throw new InputError('The file begins as UTF-16, but is damaged or cut short.');
  return { name: order };
}

/** Likewise for text that is not UTF-16. What the file itself has `stated` comes after what the user says. */
export function detectCodePage(bytes: Uint8Array, given?: string, stated?: string): Encoding {
  const chosen = checkedEncoding(given);
  if (isValid(bytes, 'utf-8')) return { name: 'utf-8' };
  if (chosen !== undefined) {
    if (!isValid(bytes, chosen)) throw new InputError(`The file is not valid ${given}. Check --encoding.`);
    return { name: chosen };
  }
  if (stated !== undefined) return { name: stated };
  const words = foreignWords(bytes);
  if (2 * words.filter((word) => isValid(word, 'utf-8')).length >= words.length) {
    return { name: 'mixed', note: 'Some of the text is not UTF-8, and was read as windows-1252.' };
  }
  const name = guessCodePage(words);
  return {
    name,
    note: `The text is not UTF-8, and was read as ${name}; if names look wrong, pass --encoding.`,
  };
}

/** Decodes each run of bytes above 127 as UTF-8 if it can, else as windows-1252. */
export function* decodeMixed(bytes: Uint8Array): Generator<string> {
  const utf8 = new TextDecoder();
  const western = new TextDecoder('windows-1252');
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    let text = '';
    for (const stop = Math.min(start + PIECE, bytes.length); end < stop; ) {
      const from = end;
      const high = bytes[from] >= 0x80;
      while (end < (high ? bytes.length : stop) && bytes[end] >= 0x80 === high) end++;
      const run = utf8.decode(bytes.subarray(from, end));
      text += run.includes('\ufffd') ? western.decode(bytes.subarray(from, end), { stream: true }) : run;
    }
    yield text;
  }
}
