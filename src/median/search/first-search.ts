// The swap search of effort 'fast': from the few sites that the descent closed last, out to all of them.
import { insertSorted } from '../../../assembly/descent/nearest';
import type { Baseline } from '../baseline';
import type { Instance } from '../instance';
import type { Search } from './search';
import type { Workspace } from './workspace';

/** An input is sampled if a pass over all sites is dearer than this. One with few pairs may spend much more. */
const SAMPLED_PASS_WORK = 2e7;
const FEW_PAIRS = 2 ** 26;
const FEW_PAIRS_PASS_WORK = 1e9;
const SAMPLED_PASS_WORK_PER_CLIENT = 1000;
/** Candidates for each open site in the first sample, and near each open site at each finer level. */
const SAMPLE = 12;
const CENTRAL = 10;

export function isSampled({ instance: { sites, clients }, passWork }: Workspace): boolean {
  const affordable = sites * clients < FEW_PAIRS ? FEW_PAIRS_PASS_WORK : SAMPLED_PASS_WORK;
  return passWork > Math.max(affordable, SAMPLED_PASS_WORK_PER_CLIENT * clients);
}

/** For each site a client that has it nearest, to tell where it lies; or -1. */
function homeClients({ leastCost, nearestSite }: Baseline, { sites, weight }: Instance): Int32Array {
  const home = new Int32Array(sites).fill(-1);
  const weights = weight.view;
  for (let client = 0; client < leastCost.length; client++) {
    const site = nearestSite[client];
    if (weights[client] === 0 || leastCost[client] === Infinity) continue;
    if (home[site] < 0 || leastCost[client] < leastCost[home[site]]) home[site] = client;
  }
  return home;
}

/** Of the closed ones among these sites, the few that lie nearest to each open site. */
function centralSites(workspace: Workspace, sites: Int32Array, home: Int32Array): Int32Array {
  const { instance, isOpen } = workspace;
  const open = workspace.sites;
  const slotOf = new Int32Array(instance.sites + 1).fill(open.length);
  open.forEach((site, slot) => {
    slotOf[site] = slot;
  });
  const costs = new Float64Array((open.length + 1) * CENTRAL).fill(Infinity);
  const central = new Int32Array(costs.length).fill(-1);
  const [first, near, weight] = [workspace.first.view, workspace.near.view, instance.weight.view];
  for (let k = 0; k < sites.length; k++) {
    const client = home[sites[k]];
    if (client < 0 || isOpen[sites[k]]) continue;
    const last = (slotOf[first[client]] + 1) * CENTRAL - 1;
    const cost = near[client] / weight[client];
    if (cost < costs[last]) insertSorted(costs, central, last + 1 - CENTRAL, last, cost, sites[k]);
  }
  workspace.budget.spend(20 * sites.length);
  return central.filter((site) => site >= 0);
}

/** Moves each open site through ever finer samples of the sites around it. */
export function refine(search: Search, baseline: Baseline, latestFirst: Int32Array): void {
  const { workspace } = search;
  const home = homeClients(baseline, workspace.instance);
  for (let size = search.sampleSize; size < latestFirst.length; ) {
    size *= 4;
    search.setCandidates(centralSites(workspace, latestFirst.subarray(0, size), home));
    search.improve(false);
  }
}

/** `latestFirst` holds the free sites, from those that the descent left open to the one that it closed first. */
export function firstSearch(search: Search, baseline: Baseline, latestFirst: Int32Array): void {
  const { workspace } = search;
  const { instance, budget } = workspace;
  const { sites, clients, problem } = instance;
  const { p } = problem;
  const crowding = workspace.crowding(latestFirst.subarray(0, SAMPLE * p));
  search.sampleSize = Math.max(
    64,
    p - problem.constraints.required.length + Math.ceil(((SAMPLE - 1) * p) / crowding),
  );
  workspace.listLength *= workspace.crowding(latestFirst);
  search.setCandidates(latestFirst.slice(0, search.sampleSize).sort());
  search.improve(false);
  search.keep();
  const end = budget.work + clients * Math.min(0.06 * sites, 1500);
  for (let k = 0; budget.work < end && k < 50; k++) search.shake(Math.ceil(p / 5));
  if (latestFirst.length > 4 * search.sampleSize || isSampled(workspace))
    refine(search, baseline, latestFirst);
  search.commit(false);
  if (isSampled(workspace)) return;
  search.setCandidates(latestFirst.slice().sort());
  search.improve(true);
  search.commit(true);
}
