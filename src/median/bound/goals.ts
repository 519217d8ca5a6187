// The two things that a bound is sought for, in this order: the unserved weight, then the cost.
import type { Baseline } from '../baseline';
import type { Workspace } from '../search/workspace';
import { PROVEN_GAP, type Standing } from '../standing';

/**
 * At the top, open sites have about one price. So where a site would lose more than this many times the median, as
 * one in a crowd does, its clients' multipliers start lower and move less.
 */
const USUAL_LOSS = 1.5;

/** By client. */
export interface Multipliers {
  best: Float64Array;
  floor: Float64Array;
  scale: Float64Array;
}

export interface Goal {
  /** What the lists' weighted costs count for: 1, or 0 where only being served matters. */
  readonly costFactor: number;
  /** The best answer's value. */
  best(): number;
  /** Whether every answer's value is whole, given all lists that have been loaded. */
  integral(): boolean;
  /** Choices that cannot get below this value are of no interest. */
  threshold(): number;
  /** Whether the best answer is known to be best already. */
  isMet(): boolean;
  /** Whether choices may be ruled out for good. */
  mayRuleOut(): boolean;
  /** The weight that may go unserved for free. */
  allowance(): number;
  /** What it costs a client to have no site in its list. Its multiplier stays below. */
  penalty(client: number): number;
  /** Sets multipliers from the layout. */
  start(multipliers: Multipliers): void;
  raise(bound: number): void;
}

/** A client that does not look as far as it can be served is taken as served. */
export function coverageGoal(workspace: Workspace, standing: Standing, baseline: Baseline): Goal {
  const { weight, problem } = workspace.instance;
  return {
    costFactor: 0,
    best: () => standing.leastUnserved,
    integral: () => problem.tolerance === 0,
    // Nobody unserved is better than somebody, however light.
    threshold: () => Math.max(Number.MIN_VALUE, standing.leastUnserved - 0.99 * problem.tolerance),
    isMet: () => standing.unservedProven,
    mayRuleOut: () => true,
    allowance: () => 0,
    penalty: (client) => (workspace.radii.penalty.view[client] < Infinity ? 0 : weight.view[client]),
    start({ best, floor, scale }): void {
      weight.view.forEach((clientWeight, client) => {
        const share =
          workspace.near.view[client] === Infinity ? 1 : workspace.next.view[client] === Infinity ? 0.5 : 0.1;
        floor[client] = baseline.leastCost[client] === Infinity ? clientWeight : 0;
        best[client] = share * clientWeight;
        scale[client] = clientWeight;
      });
    },
    raise: (bound) => standing.raiseUnservedBound(bound),
  };
}

export function costGoal(workspace: Workspace, standing: Standing, baseline: Baseline): Goal {
  const { weight } = workspace.instance;
  const integral = (): boolean => {
    standing.sawFraction ||= Boolean(workspace.kernel.hasFractions(workspace.lists.handle));
    return standing.integral;
  };
  return {
    costFactor: 1,
    best: () => standing.best.cost,
    integral,
    threshold: () =>
      standing.best.cost *
      (1 - Math.max(integral() ? 0 : PROVEN_GAP, standing.options.gap * (1 - 1e-6) - 1e-15)),
    // The standing ends the run when it is.
    isMet: () => false,
    // An answer that serves more may cost more, and so need what was ruled out by cost.
    mayRuleOut: () => standing.unservedProven,
    allowance: () => baseline.allowance(standing.leastUnserved),
    penalty: (client) =>
      baseline.leastCost[client] === Infinity
        ? 0
        : Math.min(workspace.radii.penalty.view[client], workspace.ceiling),
    start({ best, floor, scale }): void {
      const weights = weight.view;
      const unitCost = standing.best.cost / weights.reduce((sum, value) => sum + value);
      const allowance = this.allowance();
      const loss = workspace.loss.view;
      const { sites } = workspace;
      const usual = USUAL_LOSS * Float64Array.from(sites, (site) => loss[site]).sort()[sites.length >> 1];
      weights.forEach((clientWeight, client) => {
        if (clientWeight === 0 || baseline.leastCost[client] === Infinity) return;
        const least = Math.min(clientWeight * baseline.leastCost[client], workspace.ceiling);
        const typical = clientWeight * unitCost;
        const near = workspace.near.view[client] < Infinity ? workspace.near.view[client] : least + typical;
        const next =
          workspace.next.view[client] < workspace.ceiling ? workspace.next.view[client] : near + typical;
        floor[client] = clientWeight <= allowance ? 0 : least;
        const damping = usual > 0 ? usual / Math.max(usual, loss[workspace.first.view[client]]) : 1;
        best[client] = near + 0.3 * damping * (next - near);
        scale[client] = Math.max(0, near - least) + damping * ((next - near) / 2 + 0.1 * typical);
      });
    },
    raise: (bound) => standing.raiseBound(bound),
  };
}
