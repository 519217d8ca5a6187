import { Sum } from '../../assembly/basics/numbers';

/** A column, and its coefficient in a row. */
export type Term = readonly [column: number, coefficient: number];

/**
 * HiGHS's tolerance on a row is absolute. In this unit, a power of two, it is about 1e-11 of the row's limit, which
 * tells whole clients apart. For shares it is 1e-7, so that an answer that fits but for rounding is surely feasible.
 */
export const rowUnit = (limit: number, isOfShares = false): number =>
  2 ** (Math.floor(Math.log2(limit)) - (isOfShares ? 2 : 16)) || 1;

/** How far rounding may take the start outside a row. */
const ROUNDING = 1e-9;

/** A least-cost problem in variables from 0 to 1, with a solution to start from. */
export class Milp {
  /** The part of the cost that no column changes. The solver never sees it, as it would take up digits. */
  readonly offset = new Sum();
  /** By column. */
  readonly cost: number[] = [];
  readonly integrality: (0 | 1)[] = [];
  readonly start: number[] = [];
  /** By row. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly rowStart: number[] = [0];
  /** By entry. */
  readonly column: number[] = [];
  readonly value: number[] = [];

  addColumn(isInteger: boolean, start: number): number {
    this.integrality.push(isInteger ? 1 : 0);
    this.start.push(start);
    return this.cost.push(0) - 1;
  }

  addRow(lower: number, terms: Term[], upper: number): void {
    for (const [column, coefficient] of terms) {
      this.column.push(column);
      this.value.push(coefficient);
    }
    this.lower.push(lower);
    this.upper.push(upper);
    this.rowStart.push(this.column.length);
  }

  get startIsFeasible(): boolean {
    return this.lower.every((lower, row) => {
      let sum = 0;
      for (let at = this.rowStart[row]; at < this.rowStart[row + 1]; at++)
        sum += this.value[at] * this.start[this.column[at]];
      return sum >= lower - ROUNDING && sum <= this.upper[row] + ROUNDING;
    });
  }

  /** The sum of the terms at the start. */
  atStart(terms: Term[]): number {
    return terms.reduce((sum, [column, coefficient]) => sum + coefficient * this.start[column], 0);
  }
}
