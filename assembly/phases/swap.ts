// Swap search after a descent: from the few sites that it closed last, out to all of them.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { countOf, fewer, greater, lesser, more } from '../basics/numbers';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Homes } from '../search/homes';
import { Search } from '../search/search';

/** Candidates for each open site in the first sample. */
const SAMPLE = 12;
/** The work of shaking, for each pair, and at most for each client. */
const SHAKING_PER_PAIR: f64 = 0.03;
const SHAKING_PER_CLIENT: f64 = 1500;
const MOST_SHAKES = 50;
/** All sites are tried unless a pass over them is dearer than this, in all or for each client. Few pairs may take more. */
const PASS_WORK: f64 = 2e7;
const PASS_WORK_PER_CLIENT: f64 = 1000;
const FEW_PAIRS: f64 = 67e6;
const FEW_PAIRS_PASS_WORK: f64 = 1e9;

/** Searches among the sites that the descent closed last, which become the candidates. */
function searchSample(
  search: Search,
  problem: Problem,
  shaking: f64,
  budget: Budget,
  latestFirst: IntList,
): void {
  const p = problem.p;
  const crowding = search.crowding(latestFirst, fewer(SAMPLE * p, latestFirst.size));
  const size = more(
    64,
    p - problem.rules.required.size + countOf(((SAMPLE - 1) * p) / crowding, problem.sites),
  );
  search.candidates.copyFirst(latestFirst, size).sort();
  search.improve(false);
  search.keep();
  const shakes = budget.part(shaking * problem.clients);
  for (let k = 0; shakes.lasts() && k < MOST_SHAKES; k++) search.shake(countOf(0.2 * p, p));
}

/** For a stand-in, whose answer need only be an outline. */
export function swapAmongLatest(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  latestFirst: IntList,
  shaking: f64 = Infinity,
): void {
  if (standing.isSettled() || !budget.lasts()) return;
  const mark = markMemory();
  const search = new Search(problem, standing, budget);
  searchSample(search, problem, lesser(SHAKING_PER_CLIENT, shaking / problem.clients), budget, latestFirst);
  search.commit(false);
  releaseMemory(mark);
}

/** Swaps until no promising site helps, or if `thorough` until none at all does. */
export function swapAmong(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  thorough: boolean = false,
): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Swaps);
  const mark = markMemory();
  const search = new Search(problem, standing, budget);
  search.candidates.copy(problem.rules.free);
  search.improve(thorough);
  search.commit(thorough);
  releaseMemory(mark);
}

/** Ends where no swap helps, unless there are too many to try. Then it tries ever finer samples around each open site. */
export function swap(problem: Problem, standing: Standing, budget: Budget, latestFirst: IntList): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Swaps);
  const mark = markMemory();
  const search = new Search(problem, standing, budget);
  searchSample(
    search,
    problem,
    lesser(SHAKING_PER_PAIR * problem.sites, SHAKING_PER_CLIENT),
    budget,
    latestFirst,
  );
  search.listLength *= search.crowding(latestFirst, latestFirst.size);
  const affordable = problem.costs.pairs < FEW_PAIRS ? FEW_PAIRS_PASS_WORK : PASS_WORK;
  const triesAll = search.passWork <= greater(affordable, PASS_WORK_PER_CLIENT * problem.clients);
  let size = search.candidates.size;
  if ((!triesAll || 8 * size < latestFirst.size) && budget.lasts()) {
    const homes = new Homes(problem);
    while (size < latestFirst.size) {
      size *= 4;
      homes.listCentral(search.layout, latestFirst, size, search.candidates);
      search.improve(false);
    }
  }
  if (triesAll) {
    search.candidates.copy(problem.rules.free);
    search.improve(true);
  }
  search.commit(triesAll);
  releaseMemory(mark);
}
