import { InputError } from '../../input-error';
import type { Reading } from '../reading';
import type { Contents } from '../types';
import { decodeMixed, decodePieces, detectEncoding, PIECE } from './encoding';

/** Characters in one line: room for a matrix row of a million columns. */
export const LINE_LIMIT = 2 ** 24;

export const tooLong = (line: number): InputError =>
  new InputError(
    `Line ${line} is longer than the limit of ${LINE_LIMIT} characters, or a quote in it never closes.`,
  );

function* slices(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += PIECE) yield text.slice(at, at + PIECE);
}

/** A file's text, whatever its encoding, with '\n' for every kind of line end. It is never held whole. */
export class Text {
  /** The first megabyte or so. */
  readonly head: string;
  /** No less than the number of characters. */
  readonly size: number;
  private readonly decoded: () => Iterable<string>;

  /** The first `skip` lines read as empty, so that the others keep their numbers. */
  constructor(
    contents: Contents,
    reading: Reading,
    private readonly skip = 0,
  ) {
    this.size = contents.length;
    if (typeof contents === 'string') this.decoded = () => slices(contents);
    else {
      const { name, note } = detectEncoding(contents, reading.options.encoding);
      if (note) reading.remarks.push(note);
      this.decoded = () => (name === 'mixed' ? decodeMixed(contents) : decodePieces(contents, name));
    }
    [this.head = ''] = this.pieces();
  }

  *pieces(): Generator<string> {
    let afterReturn = false;
    let skip = this.skip;
    for (let piece of this.decoded()) {
      if (afterReturn && piece.startsWith('\n')) piece = piece.slice(1);
      afterReturn = piece.endsWith('\r');
      if (piece.includes('\r')) piece = piece.replace(/\r\n?/g, '\n');
      if (skip > 0) {
        const parts = piece.split('\n');
        piece = parts.fill('', 0, skip).join('\n');
        skip -= parts.length - 1;
      }
      // Joined files have byte-order marks inside them, and DOS ended a file with Ctrl-Z.
      yield piece.replaceAll('\ufeff', '').replaceAll('\x1a', '');
    }
  }

  /** The lines that are not blank, trimmed, with their numbers. */
  *lines(): Generator<[text: string, line: number]> {
    let rest = '';
    let line = 0;
    for (const piece of this.pieces()) {
      const texts = (rest + piece).split('\n');
      rest = texts.pop() as string;
      for (const text of texts) {
        line++;
        if (text.trim()) yield [text.trim(), line];
      }
      if (rest.length > LINE_LIMIT) throw tooLong(line + 1);
    }
    if (rest.trim()) yield [rest.trim(), line + 1];
  }
}
