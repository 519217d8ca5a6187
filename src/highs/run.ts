// Runs HiGHS so that its bounds can be believed. Its tolerances are absolute, so the costs are scaled to suit them.
import type { CallbackData, Highs } from 'highs';
import type { Milp } from './milp';

/** The costs that are in doubt add up to about 2 to this power. Less would bring the tolerances nearer; more, rounding. */
const SIZE_EXPONENT = 22;
/** A scaled cost below this could be taken for 0, so it is made 0, and the bound allows for that. */
const LEAST_COST = 1e-6;
/** What is taken off each bound: ten times HiGHS's tolerance, and up to this share of the size where there is room. */
const LEAST_MARGIN = 1e-5;
const MOST_MARGIN_SHARE = 1e-10;
/** Milliseconds between two reports of a bound. */
const REPORT_INTERVAL = 100;

export interface Goal {
  /** Of the best answer so far. */
  cost: number;
  /** Solutions that cost this much are of no interest. */
  limit: number;
  /** Whether all others cost whole numbers. */
  isWhole: boolean;
  /** On the clock of `performance.now`. */
  deadline: number;
}

/** Takes a bound, and perhaps a better solution. Says whether nothing is left to seek. */
export type Listener = (bound: number, solution?: Float64Array) => boolean;

/** The costs as HiGHS sees them. */
class Scaled {
  readonly cost: Float64Array;
  /** HiGHS seeks nothing dearer than the cutoff, nor anything within the gap of a solution that it has. */
  readonly cutoff: number;
  readonly gap: number;
  private readonly factor: number;
  private readonly offset: number;
  private readonly margin: number;

  constructor(milp: Milp, { cost, limit, isWhole }: Goal) {
    this.offset = milp.offset.value();
    const inUse = milp.cost.reduce((sum, each, column) => sum + Math.abs(each) * milp.start[column], 0);
    const size = milp.cost.reduce((most, each) => Math.max(most, Math.abs(each)), inUse) || 1;
    // A power of two rounds nothing. Small whole numbers stay as they are, since HiGHS makes use of them.
    const factor = 2 ** Math.min(SIZE_EXPONENT - Math.floor(Math.log2(size)), isWhole ? 0 : 1000);
    let ignored = 0;
    this.factor = factor;
    this.cost = Float64Array.from(milp.cost, (each) => {
      if (Math.abs(each * factor) >= LEAST_COST) return each * factor;
      ignored -= Math.min(0, each * factor);
      return 0;
    });
    const room = (cost - limit + (isWhole ? 1 : 0)) * factor;
    const rounding = isWhole ? 0 : 4 * Number.EPSILON * Math.abs(this.offset) * factor;
    this.margin =
      Math.max(LEAST_MARGIN, Math.min(room / 8, MOST_MARGIN_SHARE * size * factor)) + ignored + rounding;
    const spare = 2 * this.margin + (isWhole ? 0.05 * factor : 0);
    this.cutoff = (limit - (isWhole ? 1 : 0) - this.offset) * factor + spare;
    this.gap = Math.max(0, (isWhole && cost === limit ? room : room / 2) - spare);
  }

  /** HiGHS's own bound says nothing of what it did not seek, and can lie far above that. */
  trueBound(dual: number, primal: number): number {
    return this.offset + (Math.min(dual, this.cutoff, primal - this.gap) - this.margin) / this.factor;
  }
}

export function runHighs(highs: Highs, milp: Milp, goal: Goal, listen: Listener): void {
  const { callbackType, modelStatus } = highs.constants;
  const scaled = new Scaled(milp, goal);
  const [numCols, numRows] = [milp.cost.length, milp.lower.length];
  const model = highs.createModel({
    numCols,
    numRows,
    colCost: scaled.cost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: milp.lower,
    rowUpper: milp.upper,
    integrality: milp.integrality,
    matrix: {
      format: 'csr',
      numRows,
      numCols,
      starts: milp.rowStart,
      indices: milp.column,
      values: milp.value,
    },
  });
  model.options.set({
    output_flag: false,
    mip_rel_gap: 0,
    mip_abs_gap: scaled.gap,
    objective_bound: scaled.cutoff,
  });
  if (goal.deadline < Infinity)
    model.options.set('time_limit', Math.max(0, goal.deadline - performance.now()) / 1000);
  if (milp.startIsFeasible) model.setSolution({ colValue: milp.start });

  const boundOf = ({ mip_dual_bound = -Infinity, mip_primal_bound = Infinity }: CallbackData): number =>
    // HiGHS may give 0 where it has no bound yet.
    scaled.trueBound(mip_dual_bound || -Infinity, mip_primal_bound);
  let isDone = false;
  let nextReport = 0;
  const { modelStatus: status } = model.run({
    [callbackType.mipImprovingSolution]({ data }) {
      isDone = listen(-Infinity, data.mip_solution);
    },
    [callbackType.mipInterrupt](event) {
      if (performance.now() >= nextReport) {
        isDone = listen(boundOf(event.data));
        nextReport = performance.now() + REPORT_INTERVAL;
      }
      if (isDone) event.interrupt();
    },
  });
  const hasSolution = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
  const primal = hasSolution ? model.getObjectiveValue() : Infinity;
  const solution = hasSolution ? model.getSolution().colValue : undefined;
  // After any other end the bounds that were heard on the way stand, and no more.
  const isComplete = status === modelStatus.optimal || status === modelStatus.infeasible;
  listen(isComplete ? scaled.trueBound(Infinity, primal) : -Infinity, solution);
  model.dispose();
}
