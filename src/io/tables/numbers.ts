import { InputError, quote } from '../../input-error';
import type { Reading } from '../reading';
import { openChoice } from '../wording';
import { type Cell, placeOf, type Row, type Table } from './table';

type Mark = '.' | ',';

/** What a cell comes to under each decimal mark. NaN where it is no number. */
type Values = Record<Mark, number>;

function spelling(mark: string, separator: string): RegExp {
  // Groups of two are for lakhs and crores.
  const grouped = `[1-9]\\d{0,2}([${separator} '’])(?:(?:\\d{3}\\1)*|(?:\\d\\d\\1)+)\\d{3}`;
  return new RegExp(
    `^[+-]?(?:(?:\\d+(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:e[+-]?\\d+)?|${grouped}(?:[${mark}]\\d*)?)$`,
    'i',
  );
}
const WITH_POINT = spelling('.', ',');
const WITH_COMMA = spelling(',', '.');
/** No number is spelt in more characters than this. */
const LONGEST = 400;

function valuesOf(cell: string): Values {
  const text = cell
    .slice(0, LONGEST + 1)
    .normalize('NFKC')
    .replace(/^[−–]/, '-');
  const fits = (pattern: RegExp): boolean => cell.length <= LONGEST && pattern.test(text);
  return {
    '.': fits(WITH_POINT) ? Number(text.replace(/[, '’]/g, '')) : Number.NaN,
    ',': fits(WITH_COMMA) ? Number(text.replace(/[. '’]/g, '').replace(',', '.')) : Number.NaN,
  };
}

/** The only mark under which the cell is a number, if there is just one. */
function settledBy(values: Values): Mark | undefined {
  if (Number.isNaN(values['.']) === Number.isNaN(values[','])) return undefined;
  return Number.isNaN(values[',']) ? '.' : ',';
}

const isAmbiguous = (values: Values): boolean => Math.abs(values['.'] - values[',']) > 0;

export function looksNumeric(cell: Cell): boolean {
  if (typeof cell === 'number' || /^\d+(?:\.\d+)?$/.test(cell)) return true;
  const values = valuesOf(cell);
  return !Number.isNaN(values['.']) || !Number.isNaN(values[',']);
}

/** A word for a pair that cannot be used. */
export const isNoCost = (cell: Cell): boolean =>
  typeof cell === 'string' && /^(?:n\/?a|null|\+?(?:inf|infinity|∞))$/i.test(cell);

/** Neither blank nor a value: a name, then. */
export const isWord = (cell: Cell | undefined): boolean =>
  cell !== undefined && cell !== '' && !looksNumeric(cell) && !isNoCost(cell);

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const WITH_EXPONENT = /^-?\d+(?:\.\d*)?e[+-]?\d+$/i;

/** Digits with perhaps a `mark` (a character code), a minus sign or an exponent, as nearly every cell is. Else NaN. */
function plainNumber(cell: string, mark: number): number {
  const start = cell.charCodeAt(0) === 45 ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let k = start; k < cell.length; k++) {
    const code = cell.charCodeAt(k);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === mark && point < 0) point = k;
    else return mark === 46 && WITH_EXPONENT.test(cell) ? Number(cell) : Number.NaN;
  }
  const count = cell.length - start - (point < 0 ? 0 : 1);
  if (count === 0) return Number.NaN;
  if (count > 15) return Number(mark === 44 ? cell.replace(',', '.') : cell);
  // Both operands are exact, so the quotient is rounded once, as Number() would round it.
  const value = point < 0 ? digits : digits / POWERS_OF_TEN[cell.length - point - 1];
  return start ? 0 - value : value;
}

/** A cost below 0 by no more than this was 0 before its arithmetic was rounded. */
export const ROUNDING = 1e-6;
export const ROUNDING_REMARK = 'Costs between -0.000001 and 0 are rounding errors, and were read as 0.';

/** A cell's number, near enough to judge a column by. NaN where it is none. */
export function roughly(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  const values = valuesOf(cell);
  return Number.isNaN(values['.']) ? values[','] : values['.'];
}

export const isBoolean = (cell: Cell): boolean => /^(?:true|false)$/i.test(String(cell));

/** Which cells of a table hold numbers. */
export interface NumberLayout {
  rows(): Iterable<Row>;
  /** 'degrees' stay below 1000. 'other' columns are not read, and ids are no evidence at all. */
  kindOf(column: number): 'number' | 'degrees' | 'other' | 'id';
  nameOf(column: number): string;
}

/** Reads a table's numbers, with one decimal mark for the whole file. */
export class NumberReader {
  private mark?: Mark;
  private reason = '';
  private rounded = false;
  /** The mark's character code, once cells that have it need no second look. */
  private fastMark = -1;

  constructor(
    private readonly table: Table,
    private readonly layout: NumberLayout,
    private readonly reading: Reading,
  ) {}

  coordinate(row: Row, column: number): number {
    const value = this.parse(row, column);
    if (!Number.isFinite(value)) throw this.bad(row, column, 'is not a number');
    return value;
  }

  weight(row: Row, column: number): number {
    const value = this.coordinate(row, column);
    if (value < 0) throw this.bad(row, column, 'is negative');
    return value;
  }

  /** Infinity for a pair that cannot be used. */
  cost(row: Row, column: number): number {
    const value = this.parse(row, column);
    if (value >= 0 && value < Number.POSITIVE_INFINITY) return value;
    if (value > 0) throw this.bad(row, column, 'is too large');
    if (value < -ROUNDING)
      throw this.bad(row, column, 'is negative. For a pair that cannot be used, write NA or nothing');
    if (value < 0) {
      if (!this.rounded) this.reading.remarks.push(ROUNDING_REMARK);
      this.rounded = true;
      return 0;
    }
    const cell = row.cells[column] ?? '';
    if (cell === '' || isNoCost(cell)) return Number.POSITIVE_INFINITY;
    throw this.bad(row, column, 'is not a number. For a pair that cannot be used, write NA or nothing');
  }

  /** As `cost`, where a negative one means that there is no way. */
  costOrNoWay(row: Row, column: number): number {
    return this.parse(row, column) < -ROUNDING ? Number.POSITIVE_INFINITY : this.cost(row, column);
  }

  bad(row: Row, column: number, fault: string): InputError {
    const cell = row.cells[column] ?? '';
    if (Number.isNaN(cell)) return new InputError(`${this.place(row, column)} ${this.table.nanMeans}.`);
    return new InputError(
      `${this.place(row, column)}: ${cell === '' ? 'an empty cell' : quote(cell)} ${fault}.`,
    );
  }

  private place(row: Row, column: number): string {
    return `${placeOf(this.table, row.line)}, column ${this.layout.nameOf(column)}`;
  }

  private parse(row: Row, column: number): number {
    const cell = row.cells[column] ?? '';
    if (typeof cell === 'number') return cell;
    const value = plainNumber(cell, this.fastMark);
    if (!Number.isNaN(value) || cell === '') return value;

    const values = valuesOf(cell);
    const settled = settledBy(values);
    const given = this.reading.options.decimal;
    if (settled) this.agree(settled, row, column);
    else if (!isAmbiguous(values)) return values['.'];
    else if (given && this.mark && given !== this.mark) {
      throw this.bad(row, column, `cannot be read with --decimal ${quote(given)}, since ${this.reason}`);
    } else if (given) this.settle(given, `--decimal is ${quote(given)}`);
    else if (!this.mark) this.survey(row, column);
    return values[this.mark as Mark];
  }

  private agree(mark: Mark, row: Row, column: number): void {
    if (!this.mark) this.settle(mark, `${this.table.unit} ${row.line} has ${quote(row.cells[column])}`);
    else if (mark !== this.mark) {
      throw this.bad(row, column, `needs ${quote(mark)} as the decimal mark, but ${this.reason}`);
    }
  }

  private settle(mark: Mark, reason: string): void {
    if (this.mark) return;
    this.mark = mark;
    this.reason = reason;
    if (mark === (this.reading.options.decimal ?? mark)) this.fastMark = mark.charCodeAt(0);
    if (mark === ',') this.reading.remarks.push(`The decimal mark is a comma, since ${reason}.`);
  }

  /** Looks through the whole file for a cell that tells what an ambiguous one means. */
  private survey(asking: Row, askingColumn: number): void {
    const elsewhere = new Map<Mark, [Row, number]>();
    const wholes = new Set<number>();
    const dotted = new Set<number>();
    let commas: [Row, number] | undefined;
    for (const row of this.layout.rows()) {
      for (const [column, cell] of row.cells.entries()) {
        const kind = this.layout.kindOf(column);
        if (kind === 'id' || typeof cell === 'number') continue;
        if (!/[.,]/.test(cell)) {
          if (/^-?[1-9]/.test(cell)) wholes.add(column);
          continue;
        }
        const values = valuesOf(cell);
        const own = cell.includes(',') ? ',' : '.';
        const mark = kind === 'degrees' && isAmbiguous(values) ? own : settledBy(values);
        if (kind === 'other') {
          if (mark) elsewhere.set(mark, [row, column]);
        } else if (mark) {
          this.agree(mark, row, column);
          return;
        } else if (own === '.') dotted.add(column);
        else if (isAmbiguous(values)) commas ??= [row, column];
      }
    }
    // With thousands separators, 850 stands beside 1.234. With three decimals it would be 850.000.
    const { dottedThousands } = this.table;
    const mixed = [...dotted].some((column) => wholes.has(column));
    if (!commas && (dottedThousands === 'never' || (dottedThousands === 'perhaps' && !mixed))) {
      const cell = quote(asking.cells[askingColumn]);
      if (dottedThousands === 'perhaps')
        this.reading.remarks.push(`${cell} was read as a decimal; see --decimal.`);
      this.agree('.', asking, askingColumn);
    } else if (elsewhere.size === 1) {
      for (const [mark, [row, column]] of elsewhere) this.agree(mark, row, column);
    } else {
      const [row, column] = commas ?? [asking, askingColumn];
      const values = valuesOf(row.cells[column] as string);
      const fault = `may be ${values['.']} or ${values[',']}, and no other cell shows the decimal mark`;
      throw openChoice(this.bad(row, column, fault).message, 'decimal', ['.', ',']);
    }
  }
}
