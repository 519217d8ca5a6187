// A large matrix is read about once: a sample of it gives the answer's outline, and one pass finds where to move.
import { Budget } from '../basics/budget';
import { IntList, marked, range } from '../basics/int-list';
import { countOf, greater } from '../basics/numbers';
import { Matrix } from '../costs/matrix/matrix';
import { PartLines } from '../costs/matrix/part';
import { Phase } from '../field';
import { bytes, markMemory, releaseMemory } from '../native/memory';
import { descend } from '../phases/descend';
import { swapAmongLatest } from '../phases/swap';
import { Problem } from '../problem/problem';
import { StandIn } from '../problem/stand-in';
import { Standing } from '../problem/standing';
import { Search } from '../search/search';
import { Ranking } from './ranking';

/** The sample's sites for each site that opens, and at the least. More give a better outline. */
const SAMPLE_SITES: f64 = 9;
const LEAST_SITES: f64 = 80;
/** Nor are they less than this share of all, which costs little beside one pass. */
const SITE_SHARE: f64 = 0.05;
/** The work of shaking the outline, for each real pair. */
const SHAKING: f64 = 0.1;
/** For each open site: the best ranked sites that are tried, and those that are ranked again after that. */
const TRIED = 8;
const KEPT = 24;
const ROUNDS = 2;
/** At small p this share of all sites is ranked again, up to so many for each open one. */
const KEPT_SHARE: f64 = 0.1;
const MOST_KEPT = 200;

function siteRate(problem: Problem): f64 {
  return greater(SAMPLE_SITES, greater(LEAST_SITES, SITE_SHARE * problem.sites) / problem.p);
}

/** Whether a sample would be much smaller than the matrix. */
export function isSampledMatrix(problem: Problem): boolean {
  return (
    problem.isPlain &&
    problem.costs instanceof Matrix &&
    2 * siteRate(problem) * problem.p < problem.rules.free.size
  );
}

/** It has every client: a sample of those misleads the outline, and saves little, since whole rows are read. */
function sampleOf(problem: Problem, budget: Budget): StandIn {
  const sites = marked(problem.rules.markSample(siteRate(problem), bytes(problem.sites)), problem.sites);
  const costs = new Matrix(new PartLines((problem.costs as Matrix).lines, sites, range(problem.clients)));
  return new StandIn(problem, sites, costs, problem.weight, budget.clock);
}

export function outlineMatrix(problem: Problem, standing: Standing, budget: Budget): void {
  const mark = markMemory();
  const sample = sampleOf(problem, budget);
  const latestFirst = descend(sample.problem, sample.standing, budget);
  swapAmongLatest(sample.problem, sample.standing, budget, latestFirst, SHAKING * problem.costs.pairs);
  standing.offer(sample.answer(new IntList(problem.p)));
  releaseMemory(mark);
}

/** Ranks all sites once, and tries the best. */
export function refineMatrix(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Swaps);
  const mark = markMemory();
  const search = new Search(problem, standing, budget);
  const kept = countOf(greater(KEPT, (KEPT_SHARE * problem.sites) / problem.p), MOST_KEPT);
  const ranking = new Ranking(problem, search.layout, kept);
  const close = new IntList(problem.sites).copy(problem.rules.free);
  for (let round = 0; round < ROUNDS; round++) {
    const before = search.layout.time;
    ranking.rank(close, budget);
    ranking.list(TRIED, search.candidates);
    if (round === 0) ranking.list(kept, close).sort();
    search.improve(false);
    if (search.layout.time === before) break;
  }
  search.commit(false);
  releaseMemory(mark);
}
