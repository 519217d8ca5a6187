import {
  createPool,
  type Effort,
  type LocationProblem,
  type LocationSolution,
  type Pool,
  type Problem,
  type Progress,
} from 'comatroid/worker';

export type Backend = LocationSolution['backend'];

export interface Outcome extends Omit<LocationSolution, 'gap' | 'unservedBound' | 'status'> {
  /** Unknown after a cancel that leaves clients unserved. */
  gap?: number;
  unservedBound?: number;
  status: LocationSolution['status'] | 'cancelled';
  seconds: number;
}

export interface Run {
  problem: LocationProblem;
  effort: Effort;
  backend: Backend;
  start?: readonly number[];
  /** Ends the solve with no answer. */
  signal: AbortSignal;
  onProgress(best: Progress, seconds: number): void;
}

const WARM_UP: Problem = { costs: [[0]], p: 1 };

export const gapOf = ({ cost, lowerBound, unserved }: Omit<Progress, 'phase'>): number | undefined => {
  if (unserved > 0) return undefined;
  return cost > 0 ? Math.max(0, cost - lowerBound) / cost : 0;
};

/** Only HiGHS proves optima under capacities. It is large, so it is fetched for nothing else. */
async function solverFor({ problem, effort, backend }: Run, pool: Pool): Promise<Pick<Pool, 'solve'>> {
  if (effort !== 'exact' || problem.capacities === undefined) return pool;
  if (backend === 'js') throw new Error('With capacities, the effort Exact needs the back end WebAssembly.');
  return import('comatroid/highs');
}

/** Solves in a worker of either back end. */
export class Solver {
  private readonly pools = { wasm: createPool({ size: 1 }), js: createPool({ size: 1, backend: 'js' }) };
  private stop = new AbortController();

  /** Ends the last solve, whose promise then gives its best answer so far. */
  cancel(): void {
    this.stop.abort();
  }

  /** Gives nothing if cancelled before a first answer. */
  async solve(run: Run): Promise<Outcome | undefined> {
    const { problem, effort, start } = run;
    const pool = this.pools[run.backend];
    const stop = new AbortController();
    const { signal } = stop;
    this.stop = stop;
    run.signal.addEventListener('abort', () => stop.abort());
    let best: Progress | undefined;
    let began = 0;
    const seconds = (): number => (performance.now() - began) / 1000;
    const onProgress = (progress: Progress): void => {
      best = progress;
      run.onProgress(progress, seconds());
    };
    try {
      // So that the time compares the back ends, and leaves out the start of a worker.
      await pool.descend(WARM_UP, { signal });
      const { solve } = await solverFor(run, pool);
      began = performance.now();
      return { ...(await solve(problem, { effort, start, signal, onProgress })), seconds: seconds() };
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    if (!best) return undefined;

    // Progress has no assignment.
    const stopped = { lowerBound: best.lowerBound, seconds: seconds(), status: 'cancelled' } as const;
    const outcome = { ...(await pool.evaluate(problem, best.sites, { signal: run.signal })), ...stopped };
    return { ...outcome, gap: gapOf(outcome) };
  }
}
