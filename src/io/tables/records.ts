import { InputError, quote } from '../../input-error';
import type { ColumnOption, Reading } from '../reading';
import { counted, openChoice } from '../wording';
import { findHeader } from './header';
import { columnsFor, folded, plain, type Role } from './names';
import { isNoCost, isWord, NumberReader } from './numbers';
import { type Cell, extentOf, headOf, isFilled, placeOf, type Row, type Table } from './table';

/** A table with one record a row, and its columns. */
export class Records {
  /** Numbers from 1 where the table has no header. */
  readonly names: string[];
  readonly hasHeader: boolean;
  /** The first few records. */
  readonly sample: Row[];

  private readonly skipped: number;
  private readonly taken = new Set<number>();

  constructor(
    readonly table: Table,
    readonly reading: Reading,
  ) {
    const head = headOf(table);
    if (head.length === 0) throw new InputError('The file is empty.');
    const header = table.named ? 0 : findHeader(head, reading.options);
    this.hasHeader = header >= 0;
    const isTitle = ({ cells }: Row): boolean => cells.filter(isFilled).length === 1 && cells.some(isWord);
    this.skipped = this.hasHeader
      ? header + 1
      : Math.max(
          0,
          head.findIndex((row) => !isTitle(row)),
        );
    this.sample = head.slice(this.skipped);
    let { cells } = head[this.hasHeader ? header : this.skipped];
    // NumPy writes its header as a comment.
    if (cells[0] === '#' && extentOf(cells) === extentOf(this.sample[0]?.cells ?? []) + 1)
      cells = cells.slice(1);
    this.names = cells.slice(0, extentOf(cells)).map((cell, k) => String(this.hasHeader ? cell : k + 1));
  }

  *rows(): Generator<Row> {
    let seen = 0;
    const needed = this.table.sparse ? 0 : Math.max(-1, ...this.taken) + 1;
    for (const row of this.table.rows()) {
      if (seen++ < this.skipped) continue;
      const { length } = row.cells;
      if (length < needed || (length > this.names.length && extentOf(row.cells) > this.names.length)) {
        const cells = `${counted(length, 'cell')}, ${quote(row.cells.join('|'))}`;
        throw new InputError(
          `${placeOf(this.table, row.line)} has ${cells}, but the table has ${counted(this.names.length, 'column')}.`,
        );
      }
      yield row;
    }
    if (seen === this.skipped) throw new InputError('The table has a header, but no rows below it.');
  }

  /** The column that an option names, if this table has it. */
  given(option: ColumnOption): number | undefined {
    const wanted = this.reading.options[option];
    if (wanted === undefined) return undefined;
    for (const form of [String, folded, plain]) {
      const columns = this.where((k) => form(wanted) !== '' && form(this.names[k]) === form(wanted));
      if (columns.length > 1) throw new InputError(`${columns.length} columns are named ${quote(wanted)}.`);
      if (columns.length === 1) return columns[0];
    }
    return undefined;
  }

  /** Like `given`, and the column is then spoken for. */
  takeGiven(option: ColumnOption): number | undefined {
    const column = this.given(option);
    if (column === undefined) return undefined;
    this.reading.use(option);
    return this.take(column);
  }

  take(column: number): number {
    this.taken.add(column);
    return column;
  }

  /** Takes the only candidate. None or several are a question for the user. */
  takeOne(candidates: number[], what: string, option: ColumnOption, others = this.free()): number {
    if (candidates.length === 1) return this.take(candidates[0]);
    if (candidates.length > 1)
      throw openChoice(`Several columns could hold ${what}.`, option, this.namesOf(candidates));
    const wanted = this.reading.options[option];
    const fault =
      wanted === undefined ? `No column is recognized as holding` : `No column is named ${quote(wanted)} for`;
    throw openChoice(`${fault} ${what}.`, option, this.namesOf(others));
  }

  /** Whether the option says "none", and means no column of that name. */
  declines(option: ColumnOption): boolean {
    return this.reading.options[option] === 'none' && this.given(option) === undefined;
  }

  /** The free columns whose names suggest a role. */
  named(role: Role): number[] {
    return columnsFor(
      role,
      this.names.map((name, k) => (this.taken.has(k) || !this.hasHeader ? '' : name)),
    );
  }

  has(role: Role): boolean {
    return this.named(role).length > 0;
  }

  /** The named columns that no role has taken, and that hold something. */
  free(): number[] {
    const holds = (k: number): boolean => this.sample.length === 0 || this.values(k).length > 0;
    return this.where((k) => !this.taken.has(k) && this.names[k] !== '' && holds(k));
  }

  /** The free columns that hold mostly numbers and are no row counters. */
  numeric(): number[] {
    const counters = this.named('counter');
    return this.free().filter((k) => !counters.includes(k) && !this.holdsWords(k));
  }

  holdsWords(column: number): boolean {
    const values = this.values(column).filter((cell) => !isNoCost(cell));
    return 2 * values.filter(isWord).length > values.length;
  }

  values(column: number): Cell[] {
    return this.sample.map(({ cells }) => cells[column]).filter(isFilled);
  }

  where(test: (column: number) => boolean): number[] {
    return [...this.names.keys()].filter(test);
  }

  namesOf(columns: number[]): string[] {
    return columns.map((k) => this.names[k]);
  }

  /** A column as a message names it. */
  label(column: number): string {
    return this.hasHeader && this.names[column] ? quote(this.names[column]) : `#${column + 1}`;
  }

  id(row: Row, column: number): Cell {
    const cell = row.cells[column];
    if (isFilled(cell)) return cell;
    throw new InputError(
      `${placeOf(this.table, row.line)}, column ${this.label(column)}: the id is missing.`,
    );
  }

  /** Call it once every column is taken. */
  numbers(columns: number[], degrees: number[] = []): NumberReader {
    const ids = new Set([...this.taken, ...this.named('id'), ...this.named('area')]);
    const read = new Set(columns);
    const kindOf = (k: number): 'number' | 'degrees' | 'other' | 'id' =>
      degrees.includes(k) ? 'degrees' : read.has(k) ? 'number' : ids.has(k) ? 'id' : 'other';
    const above = this.skipped - Number(this.hasHeader);
    if (above > 0) this.reading.remarks.push(`Skipped ${counted(above, this.table.unit)} above the table.`);
    this.reading.sawColumns(this.names);
    const layout = { rows: () => this.rows(), kindOf, nameOf: (k: number) => this.label(k) };
    return new NumberReader(this.table, layout, this.reading);
  }
}
