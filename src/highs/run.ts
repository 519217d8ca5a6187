import type { CallbackData, Highs } from 'highs';
import type { Milp } from './milp';
import { type Goal, Scaled } from './scaled';

/**
 * Branching takes turns with HiGHS, since either may be the quicker by a thousand times. This is its work for each of
 * HiGHS's simplex steps, and its least turn. Counting steps, not time, keeps the result the same on every machine.
 */
const WORK_PER_STEP = 50_000;
const LEAST_TURN = 1e7;
/** The answer that HiGHS starts from is the best or nearly so, and these searches would take up to half of its time. */
const NO_HEURISTICS = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** Takes a bound, the work that branching may do now, and perhaps a better solution. Says whether nothing is left to seek. */
export type Listener = (bound: number, work: number, solution?: Float64Array) => boolean;

/** The deadline is on the clock of `performance.now`. */
export function runHighs(highs: Highs, milp: Milp, goal: Goal, deadline: number, listen: Listener): void {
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
    ...NO_HEURISTICS,
    output_flag: false,
    mip_rel_gap: 0,
    mip_abs_gap: scaled.gap,
    objective_bound: scaled.cutoff,
  });
  if (deadline < Infinity) model.options.set('time_limit', Math.max(0, deadline - performance.now()) / 1000);
  if (milp.startIsFeasible) model.setSolution({ colValue: milp.start });

  const boundOf = ({ mip_dual_bound = -Infinity, mip_primal_bound = Infinity }: CallbackData): number =>
    // HiGHS may give 0 where it has no bound yet.
    scaled.trueBound(mip_dual_bound || -Infinity, mip_primal_bound);
  let isDone = false;
  let granted = 0;
  const { modelStatus: status } = model.run({
    [callbackType.mipImprovingSolution]({ data }) {
      isDone = listen(-Infinity, 0, data.mip_solution);
    },
    [callbackType.mipInterrupt](event) {
      const work = WORK_PER_STEP * Number(event.data.mip_total_lp_iterations ?? 0) - granted;
      if (work >= LEAST_TURN) {
        granted += work;
        isDone = listen(boundOf(event.data), work);
      }
      if (isDone) event.interrupt();
    },
  });
  const hasSolution = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
  const primal = hasSolution ? model.getObjectiveValue() : Infinity;
  const solution = hasSolution ? model.getSolution().colValue : undefined;
  // After any other end the bounds that were heard on the way stand, and no more.
  const isComplete = status === modelStatus.optimal || status === modelStatus.infeasible;
  listen(isComplete ? scaled.trueBound(Infinity, primal) : -Infinity, 0, solution);
  model.dispose();
}
