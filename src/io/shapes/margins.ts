// Rows and columns beside a matrix that hold no costs: demands, capacities, coordinates, remarks.
import { InputError, quote } from '../../input-error';
import { idOf, isCounting, isTotal } from '../ids';
import { ATTRIBUTES } from '../joins/attributes';
import type { Reading } from '../reading';
import { namesIn } from '../tables/csv';
import { isPosition } from '../tables/header';
import { folded, MARGIN_NAMES, NameIndex, plain } from '../tables/names';
import { isWord, roughly } from '../tables/numbers';
import { type Cell, filtered, headOf, isFilled, type Table } from '../tables/table';
import { listed, openChoice, shellWord } from '../wording';
import type { Frame } from './matrix-frame';
import { patternOf } from './matrix-labels';

/** Indices among the frame's rows, and among its columns. */
export type Margins = [rows: number[], columns: number[]];

const AXES = [0, 1] as const;
/** More ids that stand out are places. */
const MOST_SUSPECTS = 6;
/** How many times the greatest cost a row or column must be throughout, to be doubted. */
export const OUT_OF_SCALE = 3;

/** The runs at both ends of `indices` that pass a test. */
function atEnds(indices: number[], test: (index: number) => boolean): number[] {
  const start = indices.findIndex((index) => !test(index));
  if (start < 0) return [];
  let end = indices.length;
  while (test(indices[end - 1])) end--;
  return [...indices.slice(0, start), ...indices.slice(end)];
}

class MarginFinder {
  /** The ids of the rows and of the columns. Empty where there are none. */
  private readonly ids: string[][];
  private readonly others: Set<string>[];
  private readonly sizes: number[];
  /** The cells of the first rows and of the last few, by their index. */
  private readonly sample = new Map<number, Cell[]>();
  private readonly margins = [new Set<number>(), new Set<number>()];

  constructor(
    private readonly table: Table,
    private readonly frame: Frame,
    private readonly reading: Reading,
  ) {
    const { rowLabels = [], columnLabels = [], body, left, skipped } = frame;
    this.ids = [rowLabels.map(idOf), columnLabels.map(idOf)];
    this.others = [new Set(this.ids[1]), new Set(this.ids[0])];
    this.sizes = [
      body.length,
      columnLabels.length || body.reduce((most, { end }) => Math.max(most, end - left), 0),
    ];
    for (const [k, { cells }] of headOf(table).slice(skipped).entries())
      this.sample.set(k, cells.slice(left));
  }

  find(): Margins {
    const { options } = this.reading;
    const given = this.reading.use('margins');
    for (const option of ['weightColumn', ...ATTRIBUTES] as const) {
      const name = options[option];
      const elsewhere =
        option === 'weightColumn'
          ? this.reading.weightsElsewhere
          : (options.sites ?? options.clients) !== undefined;
      if (name !== undefined && name !== 'none' && !(elsewhere && isPosition(name))) this.add(name);
    }
    if (given === undefined) {
      for (const axis of AXES) for (const index of this.known(axis)) this.margins[axis].add(index);
      for (const index of this.textColumns()) this.margins[1].add(index);
      this.judge(this.suspects());
    } else if (`${given}` !== 'none') {
      for (const name of namesIn(given, (text) => this.ids.flat().includes(text))) {
        if (!this.add(name))
          throw new InputError(
            `--margins ${quote(name)} is none of the rows and columns: ${listed(this.ids.flat())}.`,
          );
      }
    }
    return this.margins.map((set) => [...set].sort((a, b) => a - b)) as Margins;
  }

  private add(name: string): boolean {
    const { table, frame } = this;
    const matching = (form: (name: string) => string): number[][] =>
      this.ids.map((ids) => [...ids.keys()].filter((k) => form(name) !== '' && form(ids[k]) === form(name)));
    const position = Number(name.slice(1)) - 1;
    const at = (table.positions?.indexOf(position) ?? position) - frame.left;
    const byPosition = [[], at >= 0 && at < this.sizes[1] ? [at] : []];
    const tries = isPosition(name) ? [matching(String), byPosition] : [String, folded, plain].map(matching);
    const hits = tries.find((both) => both.flat().length > 0);
    for (const axis of AXES) for (const index of hits?.[axis] ?? []) this.margins[axis].add(index);
    return hits !== undefined;
  }

  /** The rows or columns that are not margins so far. */
  private core(axis: number): number[] {
    return Array.from({ length: this.sizes[axis] }, (_, k) => k).filter((k) => !this.margins[axis].has(k));
  }

  private known(axis: number): number[] {
    const ids = this.ids[axis];
    // LON, POP and ID are places among other codes of their kind.
    if (ids.length === 0 || ids.every((id) => /^[A-Z]{2,3}$/.test(id))) return [];
    const index = new NameIndex(ids);
    const [longitudes, latitudes] = [index.ranked('longitude')[0], index.ranked('latitude')[0]];
    const named = new Set([
      ...index.columnsFor('weight'),
      ...(longitudes.length * latitudes.length > 0 ? [...longitudes, ...latitudes] : []),
    ]);
    const isIndex = (k: number): boolean => axis === 1 && ids[k] === '' && isCounting(this.column(k));
    const isKnown = (k: number): boolean =>
      named.has(k) || MARGIN_NAMES.some((names) => names.test(plain(ids[k]))) || isIndex(k);
    const text = new Set(axis === 1 ? this.textColumns() : []);
    return atEnds(
      [...ids.keys()],
      (k) => this.margins[axis].has(k) || text.has(k) || (isKnown(k) && !this.others[axis].has(ids[k])),
    );
  }

  private column(index: number): Cell[] {
    return Array.from(this.sample.values(), (cells) => cells[index]).filter(isFilled);
  }

  /** A spreadsheet's errors, NaN and dashes are bad costs, and no remarks. */
  private textColumns(): number[] {
    const isText = (cell: Cell): boolean =>
      isWord(cell) && /^(?!#|nan$|none$|x$).*\p{L}/iu.test(String(cell));
    return [...this.ids[1].keys()].filter((k) => {
      if (this.sample.size < 2 || this.others[1].has(this.ids[1][k])) return false;
      let seen = false;
      for (const cells of this.sample.values()) {
        if (isFilled(cells[k]) && !isText(cells[k])) return false;
        seen ||= isFilled(cells[k]);
      }
      return seen;
    });
  }

  /** Ids at the ends that stand out: the others are in both directions, or run in a series. */
  private suspects(): Margins {
    const shared = this.ids[0].filter((id) => this.others[0].has(id)).length;
    return AXES.map((axis) => {
      const [ids, core] = [this.ids[axis], this.core(axis)];
      if (ids.length === 0 || core.length < 3) return [];
      const pattern = patternOf(ids[core[core.length >> 1]]);
      const standsOut = (k: number): boolean =>
        !this.others[axis].has(ids[k]) && !isTotal(ids[k]) && (shared > 1 || patternOf(ids[k]) !== pattern);
      const odd = atEnds(core, standsOut);
      const rest = core.length - odd.length;
      const clear =
        odd.length === core.filter(standsOut).length && odd.length <= Math.min(MOST_SUSPECTS, rest);
      return clear && rest >= (shared > 1 ? 2 : 3) ? odd : [];
    }) as Margins;
  }

  /** The last rows, where they all stop short of the same last columns and no other row does. */
  private shortRows(): Margins {
    const { body, left } = this.frame;
    const end = body[body.length - 1].end;
    const first = body.findIndex((row) => row.end - left < this.sizes[1]);
    const [rows, columns] = [
      this.core(0).filter((k) => k >= first),
      this.core(1).filter((k) => k >= end - left),
    ];
    const isBlock = first > 1 && end - left > 1 && body.slice(first).every((row) => row.end === end);
    const labelled = this.ids.every(({ length }) => length > 0);
    return isBlock && labelled && Math.max(rows.length, columns.length) <= MOST_SUSPECTS
      ? [rows, columns]
      : [[], []];
  }

  private judge(standingOut: Margins): void {
    const { table, frame, reading, ids, sample, margins } = this;
    const byName = standingOut.flat().length > 0;
    const suspects = byName ? standingOut : this.shortRows();
    if (suspects.flat().length === 0) return;
    const [outerRows, outerColumns] = AXES.map((axis) => new Set([...suspects[axis], ...margins[axis]]));
    if ([...outerRows].some((k) => !sample.has(k))) {
      let index = -frame.skipped;
      for (const { cells } of filtered(table, () => outerRows.has(index++)).rows())
        sample.set(index - 1, cells.slice(frame.left));
    }
    const [rows, columns] = [
      [...sample.keys()].filter((k) => !outerRows.has(k)),
      this.core(1).filter((k) => !outerColumns.has(k)),
    ];
    const block = (down: Iterable<number>, across: Iterable<number>): Cell[] =>
      [...down].flatMap((row) => Array.from(across, (column) => sample.get(row)?.[column] ?? ''));
    const inner = block(rows, columns);
    const corner = block(outerRows, outerColumns);
    if (byName && corner.length > 0 && !corner.some(isFilled) && inner.every(isFilled)) {
      for (const axis of AXES) for (const index of suspects[axis]) margins[axis].add(index);
      return;
    }

    const sizesOf = (cells: Cell[]): number[] => cells.map(roughly).filter(Number.isFinite);
    const greatest = sizesOf(inner).reduce((a, b) => Math.max(a, b), 0);
    const lines = [
      ...suspects[0].map((k) => block([k], columns)),
      ...suspects[1].map((k) => block(rows, [k])),
    ].map(sizesOf);
    const isOdd = (values: number[]): boolean =>
      values.length > 1 &&
      (values.reduce((sum, value) => sum + value, 0) / values.length > OUT_OF_SCALE * greatest ||
        (values.length > 3 && new Set(values).size === 1));
    const names = AXES.flatMap((axis) => suspects[axis].map((k) => ids[axis][k]));
    const typed = names.map((name) => (name.includes(',') ? `"${name}"` : name)).join(',');
    if (lines.some(isOdd)) {
      const question = `The rows or columns ${listed(names)} stand out from the matrix, and may hold something other than costs. Which are margins, to be left out?`;
      throw openChoice(question, 'margins', [typed, 'none']);
    }
    reading.remarks.push(
      `${listed(names)} stand${names.length === 1 ? 's' : ''} out, but counted as costs; --margins ${shellWord(typed)} would leave that out.`,
    );
  }
}

export const findMargins = (table: Table, frame: Frame, reading: Reading): Margins =>
  new MarginFinder(table, frame, reading).find();
