// Two good answers differ in regions that hardly touch. Taking the better side in each beats both.
import type { Outcome } from '../standing';
import type { Workspace } from './workspace';

export interface Snapshot extends Outcome {
  sites: Int32Array;
  first: Int32Array;
  near: Float64Array;
}

export function snapshot(workspace: Workspace): Snapshot {
  workspace.budget.spend(workspace.instance.clients);
  return {
    ...workspace.outcome,
    sites: workspace.sites,
    first: workspace.first.view.slice(),
    near: workspace.near.view.slice(),
  };
}

interface Region {
  sites: number[];
  /** At most what the other answer's sites add here. */
  costChange: number;
  /** How many more sites the other answer has here. */
  surplus: number;
}

/** Sites that only one answer opens form one region wherever a client passes from one to another. */
function regionsOf(base: Snapshot, other: Snapshot, sites: number, unservedCost: number): Region[] {
  const side = new Int8Array(sites + 1);
  for (const site of base.sites) side[site]--;
  for (const site of other.sites) side[site]++;
  const differing = [...base.sites, ...other.sites].filter((site) => side[site] !== 0);
  const parent = new Int32Array(sites);
  for (const site of differing) parent[site] = site;
  const rootOf = (site: number): number => {
    let root = site;
    for (; parent[root] !== root; root = parent[root]) parent[root] = parent[parent[root]];
    return root;
  };
  const change = new Float64Array(sites);
  for (let client = 0; client < base.first.length; client++) {
    const from = base.first[client];
    const to = other.first[client];
    if (side[from] === 0 && side[to] === 0) continue;
    if (side[from] !== 0 && side[to] !== 0) parent[rootOf(from)] = rootOf(to);
    change[side[from] !== 0 ? from : to] +=
      Math.min(other.near[client], unservedCost) - Math.min(base.near[client], unservedCost);
  }
  const regions = new Map<number, Region>();
  for (const site of differing) {
    const region = regions.get(rootOf(site)) ?? { sites: [], costChange: 0, surplus: 0 };
    regions.set(rootOf(site), region);
    region.sites.push(site);
    region.costChange += change[site];
    region.surplus += side[site];
  }
  return [...regions.values()];
}

/** The regions that gain, alone or as a pair of which one opens what the other closes. */
function gainingRegions(regions: Region[]): Region[] {
  const bySurplus = new Map<number, Region[]>();
  for (const region of regions.sort((a, b) => a.costChange - b.costChange)) {
    if (!bySurplus.get(region.surplus)?.push(region)) bySurplus.set(region.surplus, [region]);
  }
  return [...bySurplus].flatMap(([surplus, alike]) => {
    const opposite = bySurplus.get(-surplus) ?? [];
    return alike.filter((region, k) => k < opposite.length && region.costChange + opposite[k].costChange < 0);
  });
}

/** The sites of `base`, with those of `other` wherever that gains. It may break a quota. */
export function crossover(workspace: Workspace, base: Snapshot, other: Snapshot): Int32Array {
  const { sites, clients } = workspace.instance;
  workspace.budget.spend(4 * clients + 2 * sites + 100 * base.sites.length + 3000);
  const child = new Set(base.sites);
  for (const region of gainingRegions(regionsOf(base, other, sites, 2 * workspace.ceiling))) {
    for (const site of region.sites) if (!child.delete(site)) child.add(site);
  }
  return Int32Array.from(child);
}
