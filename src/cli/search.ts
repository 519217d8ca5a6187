import type { DescentSolution, Problem, Progress, SolveOptions } from '../index';
import type { ProblemFile } from '../io/index';
import { createPool } from '../worker/node';
import type { Answer } from './answer';
import { abortOnInterrupt } from './interrupt';
import { ProgressLine } from './progress';

/** Runs the solver in a worker thread, which leaves this thread free to hear Ctrl-C. */
export class Search {
  private readonly pool = createPool({ size: 1 });
  private readonly signal = abortOnInterrupt();
  private readonly line = new ProgressLine();

  constructor(private readonly file: ProblemFile) {}

  get interrupted(): boolean {
    return this.signal.aborted;
  }

  /** Undefined after Ctrl-C. */
  descend(p: number): Promise<DescentSolution | undefined> {
    this.line.show(p);
    return this.unlessInterrupted(this.pool.descend({ ...this.file.problem, p }, { signal: this.signal }));
  }

  /** After Ctrl-C it gives the best answer so far, if there is one. */
  async solve(p: number, options: SolveOptions): Promise<Answer | undefined> {
    const problem = { ...this.file.problem, p };
    let best: Progress | undefined;
    const onProgress = (progress: Progress): void => {
      best = progress;
      this.line.show(p, progress);
    };
    this.line.show(p);
    const { signal } = this;
    const solver = options.effort === 'exact' ? await import('../highs/node') : this.pool;
    const solution = await this.unlessInterrupted(solver.solve(problem, { ...options, onProgress, signal }));
    if (!solution) return best && this.complete(problem, best);
    const { lowerBound, unservedBound, gap, status, ...rest } = solution;
    return { ...rest, proof: { lowerBound, unservedBound, gap, status } };
  }

  async close(): Promise<void> {
    this.line.stop();
    await this.pool.close();
  }

  private async unlessInterrupted<Result>(job: Promise<Result>): Promise<Result | undefined> {
    try {
      return await job;
    } catch (error) {
      if (error === this.signal.reason) return undefined;
      throw error;
    }
  }

  /** Progress has no assignment. A descent with nothing left to close supplies it. */
  private async complete(problem: Problem, best: Progress): Promise<Answer> {
    const open = new Set(best.sites);
    const excluded = [...this.file.siteIds.keys()].filter((site) => !open.has(site));
    const solution = await this.pool.descend({ ...problem, required: best.sites, excluded });
    const { cost, unserved } = solution;
    const lowerBound = Math.min(best.lowerBound, cost);
    const gap = unserved > 0 ? 1 : cost > 0 ? (cost - lowerBound) / cost : 0;
    return { ...solution, proof: { lowerBound, unservedBound: 0, gap, status: 'interrupted' } };
  }
}
