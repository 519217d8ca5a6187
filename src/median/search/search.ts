import { type Ints, ints } from '../../kernels/arrays';
import type { Standing } from '../standing';
import { crossover, type Snapshot, snapshot } from './crossover';
import type { Workspace } from './workspace';

/** A candidate that fell short by more of its rival's loss than this waits for a thorough pass. */
const PROMISE = 0.5;
/** Below this share of the cost a gain may be rounding error. */
const LEAST_GAIN = 1e-12;
/** The work of a look at a candidate, for each client within its reach. */
const LOOK_WORK = 2;

/** Swap search. It hands each answer that looks best to the standing, which finds its true cost. */
export class Search {
  /** The best layout that the search has seen. */
  elite: Snapshot;
  /** How many of the sites that the descent closed last made the first sample. */
  sampleSize = 0;
  private readonly candidates: Ints;
  private candidateCount = 0;
  /** As the standing's, since `improve` began. Without it a ring of near ties could be followed for ever. */
  private leastUnserved = 0;

  constructor(
    readonly workspace: Workspace,
    private readonly standing: Standing,
    private readonly random: (limit: number) => number,
  ) {
    this.candidates = ints(workspace.instance.backend, workspace.instance.sites);
    this.cover(standing.best.sites, true);
    this.elite = snapshot(workspace);
  }

  /** Widens the radii around these sites, and starts from them. */
  private cover(sites: ArrayLike<number>, afterDescent = false): void {
    const { workspace, standing } = this;
    workspace.budget.needTime(3);
    workspace.radii.cover(sites, afterDescent);
    workspace.budget.spend(3 * workspace.instance.evaluationWork);
    standing.sawFraction ||= !workspace.radii.whole;
    workspace.forget();
    workspace.start(sites, standing.best.cost);
  }

  /** Starts again from the best answer, after the caller has widened radii. */
  restart(): void {
    this.workspace.forget();
    this.workspace.start(this.standing.best.sites, this.standing.best.cost);
    this.elite = snapshot(this.workspace);
  }

  /** The sites that may open from now on. None may be required or excluded. */
  setCandidates(sites: ArrayLike<number>): void {
    this.candidates.view.set(sites);
    this.candidateCount = sites.length;
  }

  private get leastGain(): number {
    const gain = LEAST_GAIN * this.standing.best.cost;
    return this.standing.integral ? Math.min(gain, 0.5) : gain;
  }

  /** Makes the swap if it really helps: the sums that proposed it carry rounding error. */
  private trySwap(opening: number, closing: number): boolean {
    const { workspace } = this;
    this.leastUnserved = Math.min(this.leastUnserved, workspace.outcome.unserved);
    const before = { cost: workspace.outcome.cost, unserved: this.leastUnserved };
    workspace.toggle(opening);
    workspace.toggle(closing);
    if (this.standing.beats(workspace.outcome, before, this.leastGain / 2)) return true;
    workspace.toggle(closing);
    workspace.toggle(opening);
    return false;
  }

  /** Looks once at each candidate that is worth it, and swaps at once where that helps. Says whether any did. */
  private pass(thorough: boolean): boolean {
    const { kernel, swaps, lists, budget } = this.workspace;
    const { candidates, candidateCount: count, leastGain } = this;
    const promise = thorough ? Infinity : PROMISE;
    // Few candidates come up again and again; of many, most are looked at once or twice.
    const stores = lists.storesAll || count <= 16 * this.workspace.instance.problem.p;
    let swapped = false;
    budget.spend(2 * count);
    for (let at = -1; ; ) {
      at = kernel.nextCandidate(swaps, candidates.handle, at + 1, count, promise);
      if (at === count) return swapped;
      const opening = candidates.view[at];
      budget.spend(LOOK_WORK * lists.load(opening, stores) + 80);
      const closing = kernel.bestClosing(swaps, opening);
      budget.spend(2 * kernel.takeScans(swaps));
      if (kernel.swapHelps(swaps, leastGain) && this.trySwap(opening, closing)) swapped = true;
    }
  }

  /** Swaps until no promising candidate helps, or if `thorough` until none at all does. */
  improve(thorough: boolean): void {
    this.leastUnserved = Infinity;
    while (this.pass(false) || (thorough && this.pass(true)));
  }

  /** Hands in the layout while it looks best. If it cost more than it looked, widens the radii and searches on. */
  commit(thorough: boolean): void {
    const { workspace, standing } = this;
    while (standing.isBeatenBy(workspace.outcome)) {
      const { sites, outcome } = workspace;
      workspace.budget.needTime(0);
      const truth = standing.offer(sites);
      const ceilingFits =
        standing.best.cost <= workspace.ceiling / 2 && standing.best.cost >= workspace.ceiling / 1000;
      if (standing.beats(outcome, truth, this.leastGain)) this.cover(sites);
      else if (ceilingFits || (standing.best.cost === 0 && workspace.ceiling === 1)) {
        this.elite = snapshot(workspace);
        return;
      } else workspace.start(sites, standing.best.cost);
      this.improve(thorough);
      if (standing.isBeatenBy(workspace.outcome)) continue;
      workspace.moveTo(Int32Array.from(standing.best.sites));
      this.improve(thorough);
      this.elite = snapshot(workspace);
    }
  }

  /** Makes the layout the elite. */
  keep(): void {
    this.elite = snapshot(this.workspace);
  }

  /** Combines the layout with the elite, and leaves the best of all in both. */
  private merge(): void {
    const { workspace, standing } = this;
    const latest = snapshot(workspace);
    const [base, other] = standing.beats(this.elite, latest) ? [this.elite, latest] : [latest, this.elite];
    workspace.moveTo(crossover(workspace, base, other));
    if (workspace.isFeasible && standing.beats(workspace.outcome, base)) this.improve(false);
    else workspace.moveTo(base.sites);
    if (workspace.outcome.cost !== this.elite.cost || base !== this.elite) this.elite = snapshot(workspace);
  }

  /** Searches from a feasible choice, and keeps whatever part of the result beats the elite. */
  searchFrom(sites: Int32Array): void {
    this.workspace.moveTo(sites);
    this.improve(false);
    this.merge();
  }

  /** Moves some of the elite's sites at random, lets their neighbours adapt, and keeps whatever part gains. */
  shake(moves: number): void {
    const { workspace, random } = this;
    workspace.moveTo(this.elite.sites);
    for (let move = 0; move < moves && this.candidateCount > 0; move++) {
      const opening = this.candidates.view[random(this.candidateCount)];
      const closing = this.elite.sites[random(this.elite.sites.length)];
      if (
        workspace.isOpen[opening] ||
        !workspace.isOpen[closing] ||
        !workspace.kernel.maySwap(workspace.swaps, opening, closing)
      )
        continue;
      workspace.toggle(opening);
      workspace.toggle(closing);
    }
    this.improve(false);
    this.merge();
  }

  /** Hands in the best that the search has, when time is up. */
  salvage(): void {
    const { workspace, standing } = this;
    const useLayout = workspace.isFeasible && standing.beats(workspace.outcome, this.elite);
    if (standing.isBeatenBy(useLayout ? workspace.outcome : this.elite))
      standing.offer((useLayout ? workspace : this.elite).sites);
  }
}
