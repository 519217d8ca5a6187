import { type Context, changesBetween, type Network } from '../network';

function baselineOf(before: Network, after: Network, within?: number): object {
  const { opened, closed, moved } = changesBetween(before, after);
  const idsOf = (sites: number[]): string[] => sites.map((site) => after.file.siteIds[site]);
  return {
    cost: before.answer.cost,
    unserved: before.answer.unserved,
    opened: idsOf(opened),
    closed: idsOf(closed),
    moved: moved.length,
    ...(within !== undefined && { within: before.shareWithin(within) }),
  };
}

/** The fields of `--json`. */
export function jsonOf(network: Network, { before, within }: Context): object {
  const { sites, cost, serviceCost, unserved, backend, proof, silhouette } = network.answer;
  return {
    sites: sites.map((site) => network.file.siteIds[site]),
    cost,
    unserved,
    backend,
    ...proof,
    serviceCost,
    silhouette,
    within: within === undefined ? undefined : network.shareWithin(within),
    baseline: before && baselineOf(before, network, within),
  };
}
