import { InputError, quote } from '../../input-error';
import { Growing } from '../growing';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** One line of a benchmark file: numbers with blanks between. */
export class NumberLine {
  readonly words: string[];

  constructor(
    private readonly text: string,
    readonly line: number,
  ) {
    this.words = text.split(/\s+/);
  }

  /** Refuses a line that does not hold one number for each name. */
  expect(...names: string[]): this {
    if (this.words.length === names.length) return this;
    throw new InputError(`Line ${this.line} should hold ${names.join(', ')}, but is ${quote(this.text)}.`);
  }

  number(column: number): number {
    const value = NUMBER.test(this.words[column]) ? Number(this.words[column]) : Number.NaN;
    if (!Number.isFinite(value)) throw this.bad(column, 'is not a number');
    return value;
  }

  cost(column: number): number {
    const value = this.number(column);
    if (value < 0) throw this.bad(column, 'is negative');
    return value;
  }

  whole(column: number, least: number, most = Number.MAX_SAFE_INTEGER): number {
    const value = this.number(column);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw this.bad(column, `is not a whole number ${range}`);
  }

  bad(column: number, fault: string): InputError {
    return new InputError(`Line ${this.line}, column ${column + 1}: ${quote(this.words[column])} ${fault}.`);
  }
}

/** Numbers that run on from line to line. `what` names the one that is due, should the file end. */
export class NumberStream {
  private line = new NumberLine('', 0);
  private column = 1;

  constructor(private readonly lines: Iterator<[text: string, line: number]>) {}

  /** A line of whole numbers, of which the first two are at least 1. */
  counts(...names: string[]): number[] {
    this.reach(names[0]);
    this.column = names.length;
    return this.line.expect(...names).words.map((_, k) => this.line.whole(k, Number(k < 2)));
  }

  number(what: string): number {
    return this.reach(what).number(this.column++);
  }

  amount(what: string): number {
    return this.reach(what).cost(this.column++);
  }

  amounts(count: number, what: string, list = new Growing(Float64Array)): Growing<Float64Array> {
    for (let k = 0; k < count; k++) list.push(this.amount(what));
    return list;
  }

  whole(what: string, least: number, most: number): number {
    return this.reach(what).whole(this.column++, least, most);
  }

  /** Passes over the next word, if it is this one. */
  skips(word: string): boolean {
    const found = this.advance() && this.line.words[this.column].toLowerCase() === word;
    if (found) this.column++;
    return found;
  }

  /** Passes over the next line, if its first word matches. */
  skipLine(pattern: RegExp): void {
    if (this.advance() && pattern.test(this.line.words[0])) this.column = this.line.words.length;
  }

  /** A number too few or too many would shift all that follow, and shows here. */
  beginLine(what: string): void {
    if (this.column < this.line.words.length)
      throw this.line.bad(this.column, `is in the middle of a line, but ${what} should begin one`);
  }

  end(): void {
    if (this.advance()) throw this.line.bad(this.column, 'is more than the header claims');
  }

  private advance(): boolean {
    if (this.column < this.line.words.length) return true;
    const { done, value } = this.lines.next();
    if (!done) [this.line, this.column] = [new NumberLine(...value), 0];
    return !done;
  }

  private reach(what: string): NumberLine {
    if (!this.advance()) throw new InputError(`The file ends at line ${this.line.line}, and lacks ${what}.`);
    return this.line;
  }
}

/** Places that no line mentions are ordinary in small numbers. Past this, the header is taken to be wrong. */
const MOST_UNMENTIONED = 10_000;

export function refuseEmptyClaim(claimed: number, lines: number, what: string): void {
  if (claimed > 2 * lines + MOST_UNMENTIONED) {
    throw new InputError(
      `The header claims ${claimed} ${what}, far more than the ${lines} lines below it can mention.`,
    );
  }
}
