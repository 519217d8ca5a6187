// The swap search of effort 'fast': from the few sites that the descent closed last, out to all of them.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { countOf, fewer, lesser, more } from '../basics/numbers';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Search } from '../search/search';

/** Candidates for each open site in the first sample. */
const SAMPLE = 12;

export function swap(problem: Problem, standing: Standing, budget: Budget, latestFirst: IntList): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Swaps);
  const mark = markMemory();
  const p = problem.p;
  const search = new Search(problem, standing, budget);
  const crowding = search.crowding(latestFirst, fewer(SAMPLE * p, latestFirst.size));
  const sampleSize = more(64, problem.rules.toChoose + countOf(((SAMPLE - 1) * p) / crowding, problem.sites));
  search.candidates.copyFirst(latestFirst, sampleSize).sort();
  search.improve(false);
  search.keep();
  const shaking = budget.part(lesser(0.06 * problem.sites, 1500) * problem.clients);
  for (let k = 0; shaking.lasts() && k < 50; k++) search.shake(countOf(0.2 * p, p));
  search.commit(false);
  search.candidates.copy(problem.rules.free);
  search.improve(true);
  search.commit(true);
  releaseMemory(mark);
}
