import type { DescentSolution, LocationProblem, Problem, Progress, SolveOptions } from '../index';
import type { ProblemFile } from '../io/index';
import { createPool } from '../worker/node';
import type { Answer } from './answer';
import { abortOnInterrupt } from './interrupt';
import { ProgressLine } from './progress';

/** After Ctrl-C. Under capacities, a search for the assignment could take as long as the one that was stopped. */
const ASSIGNING_SECONDS = 3;

/** The keys of the p-median alone. */
function plainOf(problem: ProblemFile['problem']): Omit<Problem, 'p'> {
  const { costs, weights, required, excluded, cutoff } = problem;
  return { costs, weights, required, excluded, cutoff };
}

/** Runs the solver in a worker thread, which leaves this thread free to hear Ctrl-C. Each job is undefined after that. */
export class Search {
  private readonly pool = createPool({ size: 1 });
  private readonly signal = abortOnInterrupt();
  private readonly line = new ProgressLine();

  constructor(private readonly file: ProblemFile) {}

  get interrupted(): boolean {
    return this.signal.aborted;
  }

  /** Whether these sites keep to the required and the excluded ones. */
  allows(sites: number[]): boolean {
    const open = new Set(sites);
    const { required = [], excluded = [] } = this.file.problem;
    return required.every((site) => open.has(site)) && !excluded.some((site) => open.has(site));
  }

  async descend(p: number): Promise<(DescentSolution & Answer) | undefined> {
    this.line.show(p);
    const job = this.pool.descend({ ...plainOf(this.file.problem), p }, { signal: this.signal });
    const solution = await this.unlessInterrupted(job);
    return solution && this.unrated({ ...solution, serviceCost: solution.cost });
  }

  /** After Ctrl-C it gives the best answer so far, if there is one. */
  async solve(p: number | undefined, options: SolveOptions): Promise<Answer | undefined> {
    const problem = { ...this.file.problem, p };
    let best: Progress | undefined;
    const onProgress = (progress: Progress): void => {
      best = progress;
      this.line.show(progress.sites.length, { ...progress, unserved: this.weight(progress.unserved) });
    };
    this.line.show(p);
    const { signal } = this;
    const solver = options.effort === 'exact' ? await import('../highs/node') : this.pool;
    const solution = await this.unlessInterrupted(solver.solve(problem, { ...options, onProgress, signal }));
    if (!solution) return best && this.complete(problem, best);
    const { lowerBound, unservedBound, gap, status, ...rest } = solution;
    return this.unrated({
      ...rest,
      proof: { lowerBound, unservedBound: this.weight(unservedBound), gap, status },
    });
  }

  async evaluate(sites: number[]): Promise<Answer | undefined> {
    const answer = await this.unlessInterrupted(
      this.pool.evaluate(this.file.problem, sites, { signal: this.signal }),
    );
    return answer && this.unrated(answer);
  }

  /** Sends each client to the nearest of these sites, whatever the model. */
  nearest(sites: number[]): Promise<Answer | undefined> {
    return this.unlessInterrupted(
      this.pool.evaluate(plainOf(this.file.problem), sites, { signal: this.signal }),
    );
  }

  async close(): Promise<void> {
    this.line.stop();
    await this.pool.close();
  }

  /** A weight of the problem's as the file has it. Twelve digits drop what the two roundings added. */
  private weight(rated: number): number {
    const { unrated } = this.file;
    return unrated ? Number((rated / unrated.rate).toPrecision(12)) : rated;
  }

  private unrated<Found extends Answer>(answer: Found): Found {
    return { ...answer, unserved: this.weight(answer.unserved) };
  }

  private async unlessInterrupted<Result>(job: Promise<Result>): Promise<Result | undefined> {
    try {
      return await job;
    } catch (error) {
      if (error === this.signal.reason) return undefined;
      throw error;
    }
  }

  /** Progress has no assignment. A solve in which only its sites may open supplies one. */
  private async complete(problem: LocationProblem, best: Progress): Promise<Answer> {
    const open = new Set(best.sites);
    const excluded = [...this.file.siteIds.keys()].filter((site) => !open.has(site));
    const fixed = { ...problem, required: best.sites, excluded };
    const solution = await this.pool.solve(fixed, { timeLimit: ASSIGNING_SECONDS });
    const { cost, unserved } = solution;
    const lowerBound = Math.min(best.lowerBound, cost);
    const gap = unserved > 0 ? 1 : cost > 0 ? (cost - lowerBound) / cost : 0;
    return this.unrated({ ...solution, proof: { lowerBound, unservedBound: 0, gap, status: 'interrupted' } });
  }
}
