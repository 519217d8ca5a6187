import { createPool, InputError, type LocationProblem, type Solution } from 'comatroid/worker';
import { type Asked, costName } from './answer-panel';
import { type CurvePoint, CurveView } from './curve-view';
import { messageOf } from './dom';
import { totalWeight, unitOf } from './model';

/** Points on either side of p. The curve flattens to the right, where it needs more to show a trend. */
const [BELOW, ABOVE] = [8, 12];
/** For each point, so that one hard p does not hold up the rest. */
const MOST_SECONDS = 5;

/** Evenly spaced, from about a third of p to twice p. */
function rangeAround(p: number, least: number, most: number): number[] {
  const step = Math.max(1, Math.round(p / ABOVE));
  const all = Array.from({ length: BELOW + 1 + ABOVE }, (_, k) => p + (k - BELOW) * step);
  return all.filter((other) => other >= least && other <= most);
}

/** The answers for other values of p, found with the fast effort in a worker of their own. */
export class Curve {
  private readonly pool = createPool({ size: 1 });
  private readonly points = new Map<number, CurvePoint>();
  private readonly view: CurveView;
  private stop = new AbortController();
  private range: number[] = [];
  private key?: string;
  private weight = 0;

  constructor(onPick: (p: number) => void) {
    this.view = new CurveView(this.points, onPick);
  }

  /** Stops tracing. Points are kept while `key`, which stands for the problem without its p, is the same. */
  aim(asked: Asked, { p, required = [], excluded = [] }: LocationProblem, key: string): void {
    const { dataset, goal, model } = asked;
    this.stop.abort();
    if (key !== this.key) this.points.clear();
    // The curve stays still under the pointer, unless a pick is at its end.
    if (p === undefined) this.range = [];
    else if (key !== this.key || !this.range.slice(1, -1).includes(p))
      this.range = rangeAround(p, Math.max(1, required.length), dataset.siteIds.length - excluded.length);
    this.key = key;
    this.weight = totalWeight(model.weights, dataset.clientCount);
    const unit = goal === 'longest' ? unitOf(dataset) : '';
    this.view.show({ range: this.range, p, name: costName(asked), unit, isAboutServing: goal === 'reach' });
  }

  clear(): void {
    this.stop.abort();
    this.key = undefined;
    this.points.clear();
    this.view.show({ range: [], name: '', unit: '', isAboutServing: false });
  }

  /** Takes the answer for the problem that it was aimed at, and finds the missing points, the nearest first. */
  async trace(problem: LocationProblem, answer: Solution): Promise<void> {
    const { p } = problem;
    if (p === undefined) return;
    this.add(answer);
    this.stop = new AbortController();
    const { signal } = this.stop;
    const missing = this.range.filter((other) => !this.points.has(other));
    for (const other of missing.sort((a, b) => Math.abs(a - p) - Math.abs(b - p))) {
      try {
        const options = { effort: 'fast', timeLimit: MOST_SECONDS, signal } as const;
        this.add(await this.pool.solve({ ...problem, p: other }, options));
      } catch (error) {
        if (signal.aborted) return;
        // Quotas may rule out some p, which then has no point.
        if (!(error instanceof InputError)) return this.view.fail(messageOf(error));
      }
    }
  }

  private add({ sites, cost, unserved }: Solution): void {
    this.points.set(sites.length, {
      cost,
      served: unserved > 0 ? Math.max(0, 1 - unserved / this.weight) : 1,
    });
    this.view.requestFrame();
  }
}
