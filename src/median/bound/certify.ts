// Effort 'certified': climb the bound, and search from the relaxed choices that it passes.
import { CLOSED } from '../../../assembly/bound/choice';
import { ANYWHERE } from '../../../assembly/search/swaps';
import type { Search } from '../search/search';
import type { Relaxation } from './relaxation';

const STEPS_PER_ROUND = 25;
/** How far multipliers may rise before the lists are made again. Less keeps the lists short. */
const LEEWAY = 0.25;
/** A round that closes less of the gap than this has stalled, and so many of those in a row end the climb. */
const STALL = 0.005;
const MOST_STALLS = 6;

/** Makes candidates of the sites that the relaxation opens at least now and then. */
export function favourSupport(search: Search, relaxation: Relaxation, leastShare: number): void {
  const [share, state, group] = [relaxation.share.view, relaxation.state.view, search.workspace.group.view];
  const inElite = new Uint8Array(share.length);
  for (const site of search.elite.sites) inElite[site] = 1;
  const support: number[] = [];
  for (let site = 0; site < share.length; site++) {
    if (group[site] >= 0 && (inElite[site] || (state[site] !== CLOSED && share[site] >= leastShare)))
      support.push(site);
  }
  search.workspace.budget.spend(4 * share.length);
  search.setCandidates(support);
}

/** Makes room for the multipliers that press on their caps. */
export function relieve(relaxation: Relaxation, leeway: number, mostIgnored: number): void {
  const { onCaps, onRadii } = relaxation.pressure();
  if (onRadii > mostIgnored) relaxation.widenRadii();
  if (onCaps > mostIgnored || onRadii > mostIgnored) relaxation.setCaps(leeway);
}

/** Climbs until the bound stalls or `workLimit` is reached. */
export function climbAndSearch(search: Search, relaxation: Relaxation, workLimit: number): void {
  const { budget, instance } = search.workspace;
  const { goal } = relaxation;
  relaxation.setCaps(LEEWAY);
  relaxation.resume(1);
  let searchWork = 0;
  const startWork = budget.work;
  for (let round = 1, stalls = 0; stalls < MOST_STALLS && budget.work < workLimit; round++) {
    const before = relaxation.value;
    for (let step = 0; step < STEPS_PER_ROUND && budget.work < workLimit; step++) {
      relaxation.climb(1);
      if (
        step % 8 !== 7 ||
        round < 2 ||
        searchWork > 0.4 * (budget.work - startWork) ||
        relaxation.value === Infinity
      )
        continue;
      const work = budget.work;
      favourSupport(search, relaxation, 0.002);
      search.searchFrom(relaxation.chosen.view.slice());
      search.commit(ANYWHERE);
      searchWork += budget.work - work;
    }
    relaxation.report(relaxation.value);
    if (relaxation.isRuledOut || relaxation.value === Infinity) return;
    const progress = (relaxation.value - before) / (goal.best() - before);
    stalls = progress > STALL ? 0 : stalls + 1;
    if (progress < 0.05) relaxation.blend = Math.max(0.01, relaxation.blend * 0.7);
    relieve(relaxation, LEEWAY, stalls > 0 ? 0 : instance.clients / 500);
  }
  relaxation.report(relaxation.value);
}

/** Shakes the best answer until `workLimit`, or until that has failed `patience` times in a row. */
export function shakeWhileItHelps(search: Search, workLimit: number, patience: number): void {
  const { budget, instance } = search.workspace;
  for (let failures = 0; failures < patience && budget.work < workLimit; failures++) {
    const { cost, unserved } = search.elite;
    search.shake(1 + (failures % 3) + Math.floor(instance.problem.p / 10));
    if (search.elite.cost < cost || search.elite.unserved < unserved) failures = -1;
  }
  search.commit(ANYWHERE);
}
