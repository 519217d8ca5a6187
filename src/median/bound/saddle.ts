import type { Saddle } from '../../../assembly/bound/saddle';
import { scatteringStep } from '../../../assembly/numbers';
import { type Ints, ints } from '../../kernels/arrays';
import type { Handle } from '../../kernels/backend';
import type { Search } from '../search/search';
import type { Relaxation } from './relaxation';

/** Multipliers start with long steps and shares with short ones. They trade places, some 600-fold in all. */
const FIRST_MULTIPLIER_PACE = 0.08;
const PACE_PRODUCT = 0.05;
const LOG_PACE_RANGE = 6.5;

/** Takes the multipliers from the layout most of the way to the top, at the cost of a few passes over all sites. */
export class SaddleAscent {
  private readonly handle: Handle<Saddle>;
  private readonly support: Ints;
  private readonly free: Int32Array;
  private readonly leastMass: number;
  private readonly stride: number;
  private cursor = 0;
  private pace = FIRST_MULTIPLIER_PACE;

  /** Each of the `steps` looks at `visits` sites beside those with a share. */
  constructor(
    private readonly search: Search,
    private readonly relaxation: Relaxation,
    private readonly steps: number,
    private readonly visits: number,
  ) {
    const { kernel, instance, lists, group, groups } = search.workspace;
    this.support = ints(instance.backend, instance.sites);
    this.handle = kernel.createSaddle(relaxation.volume, lists.handle, group.handle, this.support.handle);
    this.free = Int32Array.from(groups.flatMap((members) => members.sites));
    this.stride = scatteringStep(this.free.length);
    this.leastMass = (0.01 * relaxation.goal.best()) / instance.problem.p;
    for (const site of search.elite.sites) {
      relaxation.share.view[site] = 1;
      lists.load(site);
      kernel.admit(this.handle, site, this.leastMass);
    }
  }

  /** Calls `visit`, which returns where it stopped for a list or for the clock, until it is through the support. */
  private overSupport(visit: (from: number) => number): void {
    const { kernel, lists, budget } = this.search.workspace;
    for (let place = visit(0); ; place = visit(place)) {
      budget.spend(kernel.takeWork(this.relaxation.volume));
      if (place < 0) return;
      lists.load(this.support.view[place]);
    }
  }

  step(): void {
    const { kernel, lists, budget, instance } = this.search.workspace;
    const { handle, free, relaxation } = this;
    lists.makeRoom();
    this.overSupport((from) => kernel.priceSupport(handle, from, 2e6));
    for (let visit = Math.min(this.visits, free.length); visit > 0; visit--) {
      this.cursor = (this.cursor + this.stride) % free.length;
      const site = free[this.cursor];
      if (relaxation.share.view[site] > 0) continue;
      budget.spend(lists.glance(site) + 40);
      kernel.admit(handle, site, this.leastMass);
    }
    kernel.moveShares(
      handle,
      PACE_PRODUCT / this.pace,
      instance.problem.p - instance.problem.constraints.required.length,
    );
    this.overSupport((from) => kernel.serveSupport(handle, from, 2e6));
    kernel.moveMultipliers(handle, this.pace);
    this.pace /= 1 + LOG_PACE_RANGE / this.steps;
  }
}
