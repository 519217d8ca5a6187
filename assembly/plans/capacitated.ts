// The plan under capacities.
import { Budget } from '../basics/budget';
import { IntList, range } from '../basics/int-list';
import { above, greater, lesser } from '../basics/numbers';
import { CapacitySearch } from '../capacity/search';
import { boundOpening, boundUnserved, loadOf, roomiest, roomOf } from '../capacity/totals';
import { Coverage } from '../costs/coverage';
import { prove } from '../exact/prove';
import { Effort, Objective, Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { serveMost } from '../objectives/serve-most';
import { certify, certifyInTime } from '../phases/certify';
import { descend } from '../phases/descend';
import { Capacities } from '../problem/capacities';
import { Evaluation } from '../problem/evaluation';
import { Problem } from '../problem/problem';
import { Relay } from '../problem/relay';
import { Standing } from '../problem/standing';
import { branchingBudget, tabulateGraph } from './preparation';

/** The work: so much for each pair of clients, up to a ceiling that grows with them. 'fast' takes this share. */
const WORK_PER_PAIR: f64 = 20_000;
const LEAST_WORK: f64 = 1e7;
const MOST_WORK: f64 = 1.2e10;
const MOST_WORK_PER_CLIENT: f64 = 100_000;
const FAST_SHARE: f64 = 0.03;
/** The share where the sites are given. No share is taken of this little. */
const NO_CHOICE_SHARE: f64 = 0.25;
const LITTLE_WORK: f64 = 5e7;
/** The share of it that gives a start its own assignment, before any site moves. */
const START_SHARE: f64 = 0.1;
const START_HEAT: f64 = 0.3;
const START_PATIENCE = 10;
/** Where the count is free, the first sites have this much room for their load. */
const FIRST_ROOM: f64 = 1.05;
/** A search that is blind to cost could serve this share of the unserved weight too, but at any price. It is left out. */
const SLIVER: f64 = 1e-3;
/** Beyond this many pairs, bounds that need all of them are left out. */
const MOST_PAIRS: f64 = 4e6;

/** The bound of the cheapest sites for all loads, wherever they are served. */
class OpeningRelay extends Relay {
  isWhole: boolean = false;

  override isSettled(): boolean {
    return this.real.isSettled();
  }

  override threshold(): f64 {
    return this.isWhole
      ? lesser(super.threshold(), greater(this.cost - 0.999, above(this.cost - 1)))
      : super.threshold();
  }

  protected override onBound(): void {
    this.real.raiseBound(this.isWhole ? Math.ceil(this.lowerBound) : this.lowerBound);
  }
}

function capacityWork(problem: Problem, effort: Effort): f64 {
  const clients: f64 = problem.clients;
  const work = lesser(
    LEAST_WORK + (WORK_PER_PAIR * clients * (clients + problem.rules.free.size)) / 2,
    MOST_WORK + MOST_WORK_PER_CLIENT * clients,
  );
  const share = effort === Effort.Fast ? FAST_SHARE : problem.rules.leavesNoChoice ? NO_CHOICE_SHARE : 1;
  return greater(share * work, lesser(work, LITTLE_WORK));
}

/** The answer without capacities, with as many of the sites that its descent closed last as the load needs. */
function offerFirstSites(problem: Problem, standing: Standing, budget: Budget): void {
  const mark = markMemory();
  const loose = problem.derive(problem.costs, problem.weight, problem.rules);
  loose.takeOpeningCosts(problem, range(problem.sites));
  const own = new Standing(loose, budget.clock);
  const latestFirst = descend(loose, own, budget);
  const sites = new IntList(problem.sites).copy(own.sites);
  const room = (problem.capacities as Capacities).room;
  let lacking = FIRST_ROOM * loadOf(problem) - roomOf(problem, sites);
  for (let k = sites.size - problem.rules.required.size; k < latestFirst.size && lacking > 0; k++) {
    sites.push(latestFirst.items[k]);
    lacking -= room[latestFirst.items[k]];
  }
  standing.offer(problem.rules.mend(sites));
  releaseMemory(mark);
}

function allot(problem: Problem, standing: Standing, budget: Budget, effort: Effort, start: IntList): void {
  const work = capacityWork(problem, effort);
  if (start.size > 0 || problem.rules.leavesNoChoice) standing.offer(problem.rules.mend(start));
  else offerFirstSites(problem, standing, budget);
  problem.rules.p = standing.sites.size;
  const mark = markMemory();
  const largest = roomiest(problem);
  boundUnserved(problem, standing, largest);
  if (budget.lasts()) {
    standing.enter(Phase.Swaps);
    const search = new CapacitySearch(problem, standing, budget);
    if (start.size > 0) {
      search.annealFrom(standing.sites, START_HEAT, START_SHARE * work);
      search.shakeWhileItHelps(budget.part(LITTLE_WORK), START_PATIENCE);
    }
    search.candidates.copy(problem.rules.free);
    search.searchFrom(standing.sites);
    if (!standing.unservedIsProven && roomOf(problem, largest) > roomOf(problem, standing.sites))
      search.searchFrom(largest);
  }
  releaseMemory(mark);
  const isWorthServing = standing.unserved - standing.unservedBound > SLIVER * standing.unserved;
  if ((problem.costs.pairs <= MOST_PAIRS && isWorthServing) || effort === Effort.Exact)
    serveMost(
      problem,
      standing,
      budget.part(0.3 * work),
      effort === Effort.Exact ? budget : branchingBudget(problem, budget, effort).part(work),
    );
  certifyInTime(problem, standing, budget, work);
  if (effort !== Effort.Fast) prove(problem, standing, branchingBudget(problem, budget, effort));
}

/** 'cover' is sought as the least total cost where opening counts first, and bounded where service is free. */
function cover(problem: Problem, standing: Standing, budget: Budget, effort: Effort, start: IntList): void {
  const service = problem.derive(problem.costs, problem.weight, problem.rules);
  service.capacities = problem.capacities;
  service.putOpeningCostsFirst(problem, typicalCost(problem));
  const serving = new Relay(service, budget.clock, standing);
  if (start.size > 0) serving.offer(problem.rules.mend(start));
  standing.isAtStart = start.size > 0 && standing.sites.equals(start.sort());
  allot(service, serving, budget, effort === Effort.Fast ? effort : Effort.Certified, start);
  if (effort === Effort.Exact)
    serveMost(problem, standing, budget.part(0.3 * capacityWork(problem, effort)), budget);
  boundOpening(problem, standing);
  if (effort === Effort.Fast || standing.isSettled() || !budget.lasts()) return;
  if (problem.costs.pairs > MOST_PAIRS && effort !== Effort.Exact) return;

  const free = problem.derive(new Coverage(problem.costs, problem.cutoff), problem.weight, problem.rules);
  free.cutoff = 0;
  free.capacities = problem.capacities;
  free.takeOpeningCosts(problem, range(problem.sites));
  const opening = new OpeningRelay(free, budget.clock, standing);
  opening.isWhole = problem.opensWhole;
  opening.takeOver(standing.allotment, problem);
  opening.unservedBound = standing.unservedBound;
  opening.lowerBound = standing.lowerBound;
  opening.wantedGap = standing.wantedGap;
  const before = standing.cost;
  certify(free, opening, budget.part(0.3 * capacityWork(problem, effort)));
  prove(free, opening, branchingBudget(problem, budget, effort));
  if (standing.cost === before) return;
  serving.takeOver(standing.allotment, problem);
  certify(service, serving, budget.part(0.3 * capacityWork(problem, effort)));
}

/** The greatest cost of a client at one site, where it can be used. */
function typicalCost(problem: Problem): f64 {
  const truth = new Evaluation(problem);
  truth.evaluate(problem.rules.mend(new IntList(0)));
  return truth.radius() > 0 ? truth.radius() : lesser(problem.cutoff, 1);
}

export function solveCapacitated(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  effort: Effort,
  start: IntList,
): void {
  tabulateGraph(problem, budget);
  if (problem.objective === Objective.Cover) cover(problem, standing, budget, effort, start);
  else allot(problem, standing, budget, effort, start);
}
