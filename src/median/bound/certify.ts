// Effort 'certified': climb the bound, and search from the relaxed choices that it passes.
import { CLOSED } from '../../../assembly/bound/choice';
import type { Search } from '../search/search';
import type { Relaxation } from './relaxation';
import { SaddleAscent } from './saddle';

/** Primal-dual steps. Small problems take fewer, since the volume algorithm finishes them quickly. */
const MOST_SADDLE_STEPS = 500;
const LEAST_SADDLE_STEPS = 50;
/** About what one such step costs, with its share of visits and searches. */
const STEP_WORK_PER_CLIENT = 60;
/** In all, the primal-dual steps look at each site this often, if the budget allows. */
const SADDLE_PASSES = 8;
const STEPS_PER_ROUND = 25;
/** The most of an ascent's work that goes to searching from its choices. */
const SEARCH_SHARE = 0.5;
/** How far multipliers may rise before the lists are made again. Less keeps the lists short. */
const LEEWAY = 0.1;
/** A round that closes less of the gap than this has stalled, and so many of those in a row end the climb. */
const STALL = 0.01;
const MOST_STALLS = 3;

/** Makes candidates of the elite's sites, and of those that the relaxation gives at least this share. */
export function favourSupport(search: Search, relaxation: Relaxation, leastShare: number): void {
  const [share, state, group] = [relaxation.share.view, relaxation.state.view, search.workspace.group.view];
  const inElite = new Uint8Array(share.length);
  for (const site of search.elite.sites) inElite[site] = 1;
  const support: number[] = [];
  for (let site = 0; site < share.length; site++) {
    const supported = state[site] !== CLOSED && share[site] >= leastShare;
    if (group[site] >= 0 && (inElite[site] || supported)) support.push(site);
  }
  search.workspace.budget.spend(4 * share.length);
  search.setCandidates(support);
}

/** Returns a function that searches from a choice, unless searching has had its share of the work since now. */
export function searchesNowAndThen(search: Search, share: number): (step: () => void) => void {
  const { budget } = search.workspace;
  const start = budget.work;
  let spent = 0;
  return (step) => {
    if (spent > share * (budget.work - start)) return;
    const before = budget.work;
    step();
    search.commit(false);
    spent += budget.work - before;
  };
}

/** The primal-dual ascent. `passWork` is the work of one look at every site. */
export function approach(search: Search, relaxation: Relaxation, work: number, passWork: number): void {
  const { budget, instance } = search.workspace;
  const end = budget.work + work;
  const passes = Math.min(SADDLE_PASSES, work / 3 / passWork);
  const steps = Math.floor(
    Math.max(
      LEAST_SADDLE_STEPS,
      Math.min(MOST_SADDLE_STEPS, instance.sites, work / (STEP_WORK_PER_CLIENT * instance.clients)),
    ),
  );
  const visits = Math.ceil(
    Math.max((passes * instance.sites) / steps, Math.min(0.5, passes) * instance.problem.p),
  );
  relaxation.setCaps(Infinity);
  const ascent = new SaddleAscent(search, relaxation, steps, visits);
  const maybeSearch = searchesNowAndThen(search, Math.min(SEARCH_SHARE, passes / 4));
  for (let step = 1; step <= steps && budget.work < end; step++) {
    ascent.step();
    if (step % 50 === 0) relaxation.relieve(Infinity, instance.clients / 200);
    if (step % 10 !== 0 || 2 * step < steps) continue;
    maybeSearch(() => {
      favourSupport(search, relaxation, Number.MIN_VALUE);
      search.searchFrom(relaxation.rounded());
    });
  }
}

/** The volume algorithm, until the bound stalls or `workLimit` is reached. `warm` says that `approach` came first. */
export function climbAndSearch(
  search: Search,
  relaxation: Relaxation,
  workLimit: number,
  warm: boolean,
): void {
  const { budget, instance } = search.workspace;
  relaxation.setCaps(LEEWAY);
  relaxation.blend = warm ? 0.02 : 0.1;
  relaxation.pace = 0.1;
  relaxation.resume(warm ? relaxation.blend : 1);
  relaxation.report(relaxation.value);
  const maybeSearch = searchesNowAndThen(search, SEARCH_SHARE);
  for (let stalls = 0; stalls < MOST_STALLS && budget.work < workLimit && !relaxation.isRuledOut; ) {
    const before = relaxation.value;
    for (let step = 1; step <= STEPS_PER_ROUND && budget.work < workLimit; step++) {
      relaxation.climb(1);
      if (step % 8 !== 0 || relaxation.isRuledOut) continue;
      maybeSearch(() => {
        favourSupport(search, relaxation, 0.002);
        search.searchFrom(relaxation.chosen.view.slice());
      });
    }
    relaxation.report(relaxation.value);
    const progress = (relaxation.value - before) / (relaxation.goal.best() - before);
    stalls = progress > STALL ? 0 : stalls + 1;
    if (progress < 0.05) relaxation.blend = Math.max(0.01, relaxation.blend * 0.7);
    relaxation.relieve(LEEWAY, stalls > 0 ? 0 : instance.clients / 500);
  }
}

/** Shakes the best answer until `workLimit`, or until that has failed `patience` times in a row. */
export function shakeWhileItHelps(search: Search, workLimit: number, patience: number): void {
  const { budget, instance } = search.workspace;
  let { cost, unserved } = search.elite;
  for (let failures = 0; failures < patience && budget.work < workLimit; failures++) {
    search.shake(1 + (failures % 3) + Math.floor(instance.problem.p / 5));
    if (search.elite.cost >= cost && search.elite.unserved >= unserved) continue;
    cost = search.elite.cost;
    unserved = Math.min(unserved, search.elite.unserved);
    failures = -1;
  }
  search.commit(false);
}
