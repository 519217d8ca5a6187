// HiGHS's tolerances are absolute, so the costs are scaled to suit them, and its bounds are taken with a margin.
import { PROVEN_GAP } from '../../assembly/problem/standing';
import type { Milp } from './milp';

/** The costs that are in doubt add up to about 2 to this power. Less would bring the tolerances nearer; more, rounding. */
const SIZE_EXPONENT = 22;
/** Or up to this one, where a proof must be finer than that allows, as of the least unserved weight. */
const MOST_SIZE_EXPONENT = 27;
/** A scaled cost below this could be taken for 0, so it is made 0, and the bound allows for that. */
const LEAST_COST = 1e-6;
/** What is taken off each bound: ten times HiGHS's tolerance, and up to this share of the size where there is room. */
const LEAST_MARGIN = 1e-5;
const MOST_MARGIN_SHARE = 1e-10;

export interface Goal {
  /** Of the best answer so far. */
  cost: number;
  /** Solutions that cost this much are of no interest. */
  limit: number;
  /** Whether all others cost whole numbers. */
  isWhole: boolean;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : commonDivisor(b, a % b));

/** The costs as HiGHS sees them. */
export class Scaled {
  readonly cost: Float64Array;
  /** HiGHS seeks nothing dearer than the cutoff, nor anything within the gap of a solution that it has. */
  readonly cutoff: number;
  readonly gap: number;
  private readonly offset: number;
  private readonly isWhole: boolean;
  /** Whole costs are counted in their greatest common divisor, and then scaled like the others. */
  private readonly unit: number;
  private readonly factor: number;
  private readonly margin: number;

  constructor(milp: Milp, goal: Goal) {
    const offset = milp.offset.value();
    const isWhole = goal.isWhole && Number.isSafeInteger(offset) && milp.cost.every(Number.isSafeInteger);
    const unit = (isWhole && milp.cost.reduce(commonDivisor, 0)) || 1;
    const inUse = milp.cost.reduce((sum, each, column) => sum + Math.abs(each) * milp.start[column], 0);
    const size = milp.cost.reduce((most, each) => Math.max(most, Math.abs(each)), inUse) / unit || 1;
    // How far below a cost a bound may stay, and still prove it.
    const leeway = isWhole ? 1 : Math.min(goal.cost - goal.limit, PROVEN_GAP * goal.cost);
    const needed = Math.ceil(Math.log2((16 * LEAST_MARGIN * size) / leeway));
    const exponent = isWhole ? SIZE_EXPONENT : Math.max(SIZE_EXPONENT, Math.min(needed, MOST_SIZE_EXPONENT));
    // A power of two rounds nothing. Small whole numbers stay as they are, since HiGHS makes use of them.
    const factor = 2 ** Math.min(exponent - Math.floor(Math.log2(size)), isWhole ? 0 : 1000);
    let ignored = 0;
    this.cost = Float64Array.from(milp.cost, (each) => {
      const scaled = (each / unit) * factor;
      if (Math.abs(scaled) >= LEAST_COST) return scaled;
      ignored -= Math.min(0, scaled);
      return 0;
    });
    const room = leeway * factor;
    const rounding = isWhole ? 0 : 4 * Number.EPSILON * Math.abs(offset) * factor;
    const tolerance = Math.max(LEAST_MARGIN, Math.min(room / 8, MOST_MARGIN_SHARE * size * factor));
    this.margin = tolerance + ignored + rounding;
    const spare = 2 * this.margin + (isWhole ? room / 20 : 0);
    const dearest = isWhole ? Math.ceil((goal.limit - offset) / unit) - 1 : goal.limit - offset;
    this.cutoff = dearest * factor + spare;
    this.gap = Math.max(0, isWhole ? room - spare : room / 8);
    this.offset = offset;
    this.isWhole = isWhole;
    this.unit = unit;
    this.factor = factor;
  }

  /** HiGHS's own bound says nothing of what it did not seek, and can lie far above that. */
  trueBound(dual: number, primal: number): number {
    const bound = (Math.min(dual, this.cutoff, primal - this.gap) - this.margin) / this.factor;
    return this.offset + (this.isWhole ? Math.ceil(bound) * this.unit : bound);
  }
}
