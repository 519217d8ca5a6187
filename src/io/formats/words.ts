import { InputError, quote } from '../../input-error';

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

/** Places that no line mentions are ordinary in small numbers. Past this, the header is taken to be wrong. */
const MOST_UNMENTIONED = 10_000;

export function refuseEmptyClaim(claimed: number, lines: number, what: string): void {
  if (claimed > 2 * lines + MOST_UNMENTIONED) {
    throw new InputError(
      `The header claims ${claimed} ${what}, far more than the ${lines} lines below it can mention.`,
    );
  }
}
