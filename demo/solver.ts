import { createPool, type Effort, type Problem, type Progress, type Solution } from 'comatroid/worker';

export type Backend = Solution['backend'];

export interface Outcome extends Solution {
  lowerBound: number;
  /** Unknown after a cancel that leaves clients unserved. */
  gap?: number;
  status: 'optimal' | 'finished' | 'time-limit' | 'cancelled';
  seconds: number;
}

export interface Run {
  problem: Problem;
  siteCount: number;
  effort: Effort;
  backend: Backend;
  onProgress(best: Progress, seconds: number): void;
}

const WARM_UP: Problem = { costs: [[0]], p: 1 };

export const gapOf = ({ cost, lowerBound, unserved }: Omit<Progress, 'phase'>): number | undefined => {
  if (unserved > 0) return undefined;
  return cost > 0 ? Math.max(0, cost - lowerBound) / cost : 0;
};

/** Runs one solve at a time in a worker. */
export class Solver {
  private readonly pools = { wasm: createPool({ size: 1 }), js: createPool({ size: 1, backend: 'js' }) };
  private current = new AbortController();
  private cancelled = new AbortController();

  /** Ends the running solve, whose promise then gives its best answer so far. */
  cancel(): void {
    this.cancelled.abort();
  }

  /** Ends the running solve, whose promise then gives 'replaced'. */
  discard(): void {
    this.current.abort();
    this.cancelled.abort();
  }

  /** Gives 'nothing' if cancelled before a first answer. */
  async solve(run: Run): Promise<Outcome | 'nothing' | 'replaced'> {
    this.discard();
    this.current = new AbortController();
    this.cancelled = new AbortController();
    const replaced = this.current.signal;
    try {
      const outcome = await this.solveUntil(this.cancelled.signal, replaced, run);
      return replaced.aborted ? 'replaced' : outcome;
    } catch (error) {
      if (replaced.aborted) return 'replaced';
      throw error;
    }
  }

  private async solveUntil(
    signal: AbortSignal,
    replaced: AbortSignal,
    run: Run,
  ): Promise<Outcome | 'nothing'> {
    const { problem, effort } = run;
    const pool = this.pools[run.backend];
    let best: Progress | undefined;
    let start = 0;
    const seconds = (): number => (performance.now() - start) / 1000;
    const onProgress = (progress: Progress): void => {
      best = progress;
      run.onProgress(progress, seconds());
    };
    try {
      // So that the time compares the back ends, and leaves out the start of a worker.
      await pool.descend(WARM_UP, { signal });
      start = performance.now();
      return { ...(await pool.solve(problem, { effort, signal, onProgress })), seconds: seconds() };
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    if (!best) return 'nothing';

    // Progress has no assignment. A descent that may open only the best sites has nothing else to work out.
    const stopped = { lowerBound: best.lowerBound, gap: gapOf(best), seconds: seconds() };
    const open = new Set(best.sites);
    const excluded = Array.from({ length: run.siteCount }, (_, site) => site).filter(
      (site) => !open.has(site),
    );
    const solution = await pool.descend({ ...problem, excluded }, { signal: replaced });
    return { ...solution, ...stopped, status: 'cancelled' };
  }
}
