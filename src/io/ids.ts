import { MAX_COUNT } from '../checks';
import { InputError, quote } from '../input-error';
import type { Cell } from './tables/table';

/** An id as it is compared and printed, without differences that no one can see: padding, no-break spaces, split accents. */
export const idOf = (cell: Cell): string =>
  String(cell)
    .replace(/[\0\u00a0\u202f]/g, ' ')
    .trim()
    .normalize('NFC');

export function refuseTooMany(places: number): void {
  if (places > MAX_COUNT)
    throw new InputError(`The file is past the limit of ${MAX_COUNT} sites or clients.`);
}

export function rowNumbers(count: number): string[] {
  refuseTooMany(count);
  return Array.from({ length: count }, (_, k) => String(k + 1));
}

/** Whether the cells count up from 0 or from 1. */
export function isCounting(cells: readonly Cell[]): boolean {
  const start = String(cells[0]) === '0' ? 0 : 1;
  return cells.every((cell, k) => String(cell) === String(start + k));
}

export const positionsOf = (ids: readonly string[]): Map<string, number> =>
  new Map(ids.map((id, k) => [id, k]));

export const isTotal = (id: string): boolean =>
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|mean):?$/i.test(id);

/** A spreadsheet's totals would pass for one more place, with a great weight or cost. */
export function refuseTotals(ids: readonly string[]): void {
  const last = ids.at(-1) ?? '';
  if (isTotal(last)) {
    throw new InputError(
      `The table ends with ${quote(last)}. Remove that row or column, or rename it if it is a place.`,
    );
  }
}

/** Numbers ids in the order they first appear. */
export class IdIndex {
  readonly ids: string[] = [];
  private readonly indices = new Map<Cell, number>();
  private lastCell?: Cell;
  private lastIndex = -1;

  indexOf(cell: Cell): number {
    if (cell !== this.lastCell) {
      this.lastCell = cell;
      this.lastIndex = this.indices.get(cell) ?? this.add(cell);
    }
    return this.lastIndex;
  }

  private add(cell: Cell): number {
    // A copy, since a slice of a string keeps alive the whole piece of the file that it was cut from.
    const spelling = typeof cell === 'string' ? ` ${cell}`.slice(1) : cell;
    const id = idOf(spelling);
    refuseTooMany(this.ids.length + 1);
    const index = this.indices.get(id) ?? this.ids.push(id) - 1;
    this.indices.set(id, index);
    if (spelling !== id) this.indices.set(spelling, index);
    return index;
  }
}
