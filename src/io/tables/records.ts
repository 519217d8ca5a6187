import { InputError, quote } from '../../input-error';
import { isPlace } from '../geo/pair';
import { isCounting } from '../ids';
import type { ColumnOption, Reading } from '../reading';
import { counted, openChoice, shellWord } from '../wording';
import { COUNTING_HEADER, findHeader, isPosition } from './header';
import { folded, NameIndex, plain, type Role } from './names';
import { isNoCost, isWord, NumberReader } from './numbers';
import { type Cell, extentOf, headOf, isFilled, placeOf, type Row, skipAdvice, type Table } from './table';

/** Whether each row begins with a name that has no cell in the header, as R writes them. */
function hasRowNames(table: Table, header: Cell[], sample: Row[]): boolean {
  const firsts = new Set(sample.map(({ cells }) => cells[0]));
  const longer = sample.every(({ cells }) => cells.length === header.length + 1 && isFilled(cells.at(-1)));
  if (table.sparse || sample.length === 0 || !longer || firsts.size < sample.length || header[0] === '')
    return false;
  if (table.quoted) return true;
  // A decimal comma also makes a cell too many, and so does a last column that has no name.
  const splitsNumber = ({ cells }: Row): boolean => /(?:^|\|)-?\d+\|\d+(?:\||$)/.test(cells.join('|'));
  const names = new NameIndex([String(header[0])]);
  const headsIds = (['id', 'counter', 'area', 'site', 'client'] as const).some(
    (role) => names.columnsFor(role).length > 0,
  );
  return !sample.every(splitsNumber) && (!headsIds || sample.every(({ cells }) => isWord(cells[1])));
}

/** A table with one record a row, and its columns. */
export class Records {
  /** Numbers from 1 where the table has no header. */
  readonly names: string[];
  readonly hasHeader: boolean;
  /** The first few records. */
  readonly sample: Row[];
  readonly index: NameIndex;

  private readonly skipped: number;
  private readonly taken = new Set<number>();
  /** The columns that have been read as numbers, which all share one decimal mark. */
  private readonly kinds = new Map<number, 'number' | 'degrees'>();
  private readonly worded = new Map<number, boolean>();

  constructor(
    readonly table: Table,
    readonly reading: Reading,
  ) {
    const head = headOf(table);
    if (head.length === 0) throw new InputError('The file is empty.');
    const header = table.named ? 0 : findHeader(head, reading.options);
    this.hasHeader = header >= 0;
    const isTitle = ({ cells }: Row): boolean =>
      cells.filter(isFilled).length === 1 && cells.some(isWord) && !cells.some(isPlace);
    this.skipped = this.hasHeader
      ? header + 1
      : Math.max(
          0,
          head.findIndex((row) => !isTitle(row)),
        );
    this.sample = head.slice(this.skipped);
    let { cells } = head[this.hasHeader ? header : this.skipped];
    if (this.hasHeader && hasRowNames(table, cells, this.sample)) cells = ['', ...cells];
    const extent = extentOf(cells);
    // A last column of ids may have an empty cell for a name, as a first one may.
    const idsLast =
      cells.length > extent &&
      this.sample.length > 1 &&
      this.sample.every((row) => isWord(row.cells[extent]));
    this.names = cells
      .slice(0, table.named ? undefined : extent + Number(idsLast))
      .map((cell, k) => String(this.hasHeader ? cell : k + 1));
    this.index = new NameIndex(this.hasHeader ? this.names : []);
  }

  *rows(): Generator<Row> {
    const { table, names } = this;
    let seen = 0;
    const taken = [...this.taken];
    const needed = table.sparse ? 0 : taken.reduce((most, column) => Math.max(most, column + 1), 0);
    // An empty column parts tables that stand side by side, of which one may be longer.
    const beside =
      taken.length > 1 &&
      names.some((name, k) => name === '' && k > 0 && names[k - 1] !== '' && this.values(k).length === 0);
    for (const row of table.rows()) {
      if (seen++ < this.skipped) continue;
      if (beside && !taken.some((column) => isFilled(row.cells[column]))) continue;
      const { length } = row.cells;
      if (length < needed || (length > names.length && extentOf(row.cells) > names.length)) {
        const cells = `${counted(length, 'cell')}, ${quote(row.cells.join('|'))}`;
        throw new InputError(
          `${placeOf(table, row.line)} has ${cells}, but the table has ${counted(names.length, 'column')}.${this.hasHeader ? '' : skipAdvice(table)}`,
        );
      }
      yield row;
    }
    if (seen === this.skipped) throw new InputError('The table has a header, but no rows below it.');
  }

  /** The column that an option names, if this table has it. */
  given(option: ColumnOption): number | undefined {
    const wanted = this.reading.options[option];
    return wanted === undefined ? undefined : this.find(wanted, option);
  }

  /** A column by its name, or by its position as "#5". */
  find(wanted: string, option: ColumnOption | 'features'): number | undefined {
    for (const form of [String, folded, plain]) {
      if (form === folded && isPosition(wanted)) {
        const position = Number(wanted.slice(1)) - 1;
        return this.where((k) => (this.table.positions?.[k] ?? k) === position)[0];
      }
      const name = form(wanted);
      const columns = name === '' ? [] : this.where((k) => form(this.names[k]) === name);
      if (columns.length > 1) {
        const positions = columns.map((k) => this.position(k));
        throw openChoice(`${columns.length} columns are named ${quote(wanted)}.`, option, positions);
      }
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
    if (candidates.length > 1) throw this.ask(`Several columns could hold ${what}.`, option, candidates);
    const wanted = this.reading.options[option];
    const fault =
      wanted === undefined ? `No column is recognized as holding` : `No column is named ${quote(wanted)} for`;
    throw this.ask(`${fault} ${what}.`, option, others);
  }

  /** A choice among columns. One whose name would not tell it apart is offered by its position. */
  ask(question: string, option: ColumnOption, columns: number[], ...more: string[]): InputError {
    const repeated = this.repeatedNames();
    const isClear = (k: number): boolean =>
      !this.hasHeader || (this.names[k] !== '' && !repeated.has(this.names[k]));
    const key = columns
      .filter((k) => !isClear(k))
      .slice(0, 12)
      .map((k) => `${this.position(k)} is ${quote(this.names[k])}`);
    const candidates = columns.map((k) => (isClear(k) ? this.names[k] : this.position(k)));
    return openChoice(key.length > 0 ? `${question} Column ${key.join(', ')}.` : question, option, [
      ...candidates,
      ...more,
    ]);
  }

  /** Whether the option says "none", and means no column of that name. */
  declines(option: ColumnOption): boolean {
    return this.reading.options[option] === 'none' && this.given(option) === undefined;
  }

  /** The free columns whose names suggest a role. */
  named(role: Role): number[] {
    const columns = this.index.columnsFor(role, (k) => !this.taken.has(k));
    // "#" has no letters to be known by.
    return role === 'counter' && this.names[0] === '#' && !this.taken.has(0) ? [0, ...columns] : columns;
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
    if (!this.worded.has(column)) {
      const values = this.values(column).filter((cell) => !isNoCost(cell));
      this.worded.set(column, 2 * values.filter(isWord).length > values.length);
    }
    return this.worded.get(column) as boolean;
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
    const name = this.hasHeader ? this.names[column] : '';
    if (!name) return this.position(column);
    const repeats = this.names.indexOf(name) !== this.names.lastIndexOf(name);
    return repeats ? `${quote(name)} (${this.position(column)})` : quote(name);
  }

  /** A column as a flag would name it, ready to be typed. */
  typed(column: number): string {
    const name = this.names[column];
    return shellWord(
      this.hasHeader && name && !this.repeatedNames().has(name) ? name : this.position(column),
    );
  }

  private position(column: number): string {
    return `#${(this.table.positions?.[column] ?? column) + 1}`;
  }

  private repeatedNames(): Set<string> {
    const seen = new Set<string>();
    return new Set(this.names.filter((name) => seen.size === seen.add(name).size));
  }

  id(row: Row, column: number): Cell {
    const cell = row.cells[column];
    if (isFilled(cell) && !Number.isNaN(cell)) return cell;
    const fault = isFilled(cell) ? ` ${this.table.nanMeans}` : ': the id is missing';
    throw new InputError(`${placeOf(this.table, row.line)}, column ${this.label(column)}${fault}.`);
  }

  /** Call it once every column is taken. */
  numbers(columns: number[], degrees: number[] = []): NumberReader {
    const ids = new Set([...this.taken, ...this.named('id'), ...this.named('area')]);
    for (const k of columns) this.kinds.set(k, 'number');
    for (const k of degrees) this.kinds.set(k, 'degrees');
    const kindOf = (k: number): 'number' | 'degrees' | 'other' | 'id' =>
      this.kinds.get(k) ?? (ids.has(k) ? 'id' : 'other');
    const above = this.skipped - Number(this.hasHeader);
    if (above > 0) this.reading.remarks.push(`Skipped ${counted(above, this.table.unit)} above the table.`);
    if (this.hasHeader && !this.table.named && isCounting(this.names))
      this.reading.remarks.push(COUNTING_HEADER);
    this.reading.sawColumns(this.names);
    const layout = { rows: () => this.rows(), kindOf, nameOf: (k: number) => this.label(k) };
    return new NumberReader(this.table, layout, this.reading);
  }
}
