// The bound for given multipliers, where one pass over all sites is all that the budget allows, or more.
import { Sum } from '../../../assembly/numbers';
import { Frontier } from '../../costs/frontier';
import type { SiteGroups } from '../../costs/source';
import { floats } from '../../kernels/arrays';
import type { Workspace } from '../search/workspace';

/** Far more than rounding can add to a sum over the most clients that there can be. */
const ROUNDING_MARGIN = 1e-9;

/**
 * A group of sites is priced as one site with the least cost of any, so its price is no higher than theirs. The
 * cheapest groups are split while work remains. Quotas are ignored, and nobody may go unserved.
 */
export function surveyBound(workspace: Workspace, multipliers: Float64Array, workLimit: number): number {
  const { instance, budget } = workspace;
  const { backend, source, clients, problem, served } = instance;
  const radius = floats(backend, clients);
  const weights = instance.weight.view;
  radius.view.set(
    multipliers.map((multiplier, client) =>
      multiplier > 0 ? (multiplier / weights[client]) * (1 + 1e-15) : 0,
    ),
  );
  const groups: SiteGroups = source.groupSites?.(radius, served) ?? {
    tops: Array.from({ length: instance.sites }, (_, site) => site),
    split: () => [],
    reach: source.reach(radius, served),
  };
  const priceOf = (group: number): number => {
    const count = groups.reach(group);
    budget.spend(source.reachWork(count) + count);
    const [listed, costs, weight] = [served.index.view, served.cost.view, instance.weight.view];
    let price = 0;
    for (let k = 0; k < count; k++) {
      const excess = weight[listed[k]] * costs[k] - multipliers[listed[k]];
      if (excess < 0) price += excess;
    }
    return price;
  };

  const queue = new Frontier();
  const enqueue = (group: number): void => {
    if (group < 0 || workspace.group.view[group] >= 0) queue.push(priceOf(group), 0, group);
  };
  const { required } = problem.constraints;
  let prices = required.reduce((sum, site) => sum + priceOf(site), 0);
  groups.tops.forEach(enqueue);
  for (let taken = required.length; taken < problem.p && queue.size > 0; ) {
    queue.pop();
    if (queue.vertex < 0 && budget.work < workLimit && budget.hasTime(2))
      groups.split(queue.vertex).forEach(enqueue);
    else {
      prices += queue.distance;
      taken++;
    }
  }
  workspace.resumeFetching();
  const total = new Sum();
  for (const multiplier of multipliers) total.add(multiplier);
  return total.value() * (1 - ROUNDING_MARGIN) + prices * (1 + ROUNDING_MARGIN);
}
