// Many points in few dimensions: groups stand for the clients, and real sites are brought in only where they matter.
import { Budget } from '../basics/budget';
import { IntList, marked } from '../basics/int-list';
import { countOf, greater, lesser } from '../basics/numbers';
import { Points } from '../costs/points/points';
import { Places, Rounding } from '../costs/points/space';
import { Tree } from '../costs/points/tree';
import { Phase } from '../field';
import { Bytes, bytes, Floats, floats, markMemory, releaseMemory, unclearedFloats } from '../native/memory';
import { serveMost } from '../objectives/serve-most';
import { boundWork, certify, findMultipliers } from '../phases/certify';
import { descend } from '../phases/descend';
import { swapAmong, swapAmongLatest } from '../phases/swap';
import { Problem } from '../problem/problem';
import { EXCLUDED } from '../problem/rules';
import { StandIn } from '../problem/stand-in';
import { Standing } from '../problem/standing';
import { BoxPricing } from './box-pricing';
import { Groups, Moments } from './groups';
import { SiteFinder } from './site-finder';
import { Survey } from './survey';
import { PlainWorth, Worth } from './worth';

/** Groups for each open site, and at the least: for the outline, for moving its sites, and for the bound. */
const OUTLINE_GROUPS: f64 = 32;
const LEAST_OUTLINE_GROUPS: f64 = 1500;
const MOVING_GROUPS: f64 = 128;
const LEAST_MOVING_GROUPS: f64 = 6000;
const BOUND_GROUPS: f64 = 125;
const LEAST_BOUND_GROUPS: f64 = 8000;
/** The bound takes more of them while they are few in all. */
const AMPLE_BOUND_GROUPS: f64 = 300;
const MOST_AMPLE_GROUPS: f64 = 40_000;
const LEAST_BOUND_SITES: f64 = 2500;
/** An early bound's groups for each open site, and its sites and its work for each group. */
const EARLY_GROUPS: f64 = 45;
const LEAST_EARLY_GROUPS: f64 = 600;
const EARLY_SITES: f64 = 1;
const EARLY_WORK: f64 = 30_000;
/** The most of the time left that goes to multipliers. They prove nothing until the survey has ended. */
const TIME_SHARE: f64 = 0.3;
/** The outline is bounded too, to this gap, where so much work for each real client makes enough for each group. */
const OUTLINE_GAP: f64 = 1e-3;
const OUTLINE_WORK_PER_CLIENT: f64 = 500;
const LEAST_WORK_PER_GROUP: f64 = 25_000;
/** About the share of the cost that groups hide, times the groups for each open site. */
const GROUPING_LOSS: f64 = 0.4;
/** The survey's work, against that of the stand-in's bound. */
const SURVEY_SHARE: f64 = 5;
/** A survey that ends so many losses below the stand-in's cost has found sites that the stand-in needs. */
const LACKING_LOSSES: f64 = 6;
/** A stand-in has so many times the work of a real problem of its size, since all rests on its multipliers. */
const STAND_IN_WORK: f64 = 1.8;
const MOST_SURVEYS = 3;
/** Boxes take about as long, for each group, as measuring so many pairs. */
const MOST_PLAIN_PAIRS_PER_GROUP: f64 = 3e4;
/** The first sample of sites around an open one is this many times as fine as the stand-in's. */
const FIRST_REFINEMENT: f64 = 3;
/** An answer that short moves improve by less than this share is taken to have the right outline. */
const SMALL_GAIN: f64 = 1e-3;
/** The most clients that a search can hold beside all else. */
export const MOST_SEARCHED_CLIENTS = 2_000_000;
/** A bound takes on the real problem while its lists have at most this many entries, at 2.7 × clients / p a site. */
const MOST_BOUND_PAIRS: f64 = 15e6;

function groupCount(problem: Problem, perSite: f64, least: f64): i32 {
  return countOf(greater(perSite * problem.p, least), problem.clients);
}

export function hasManyPoints(problem: Problem): boolean {
  return (
    problem.costs instanceof Points &&
    2 * groupCount(problem, OUTLINE_GROUPS, LEAST_OUTLINE_GROUPS) <= problem.clients
  );
}

export function hasTooManyPointsToBound(problem: Problem): boolean {
  if (!hasManyPoints(problem) || 2 * groupCount(problem, BOUND_GROUPS, LEAST_BOUND_GROUPS) > problem.clients)
    return false;
  return problem.costs.pairs / problem.p > MOST_BOUND_PAIRS || problem.clients > MOST_SEARCHED_CLIENTS;
}

/** Makes stand-ins for a problem of points. */
class Coarsener {
  moments: Moments;
  finder: SiteFinder;
  private points: Points;

  constructor(
    private problem: Problem,
    private budget: Budget,
  ) {
    const points = problem.costs as Points;
    this.points = points;
    this.moments = new Moments(points.tree, problem.weight);
    this.finder = new SiteFinder(points, problem.rules.free);
    budget.spend(40.0 * problem.clients);
  }

  groups(count: i32): Groups {
    this.budget.spend(600.0 * count);
    return new Groups(this.moments, count);
  }

  /** Marks a site for each of these groups, and enough of each quota. */
  sitesFor(groups: Groups): Bytes {
    const rules = this.problem.rules;
    const marks = rules.markSample(rules.groups > 1 ? 4 : 1, bytes(rules.sites));
    if (rules.free.size <= 2 * groups.node.size) rules.free.mark(marks);
    else this.finder.markNearest(groups.tree, marks);
    if (this.problem.hasOpeningCosts) this.finder.markCheapest(this.problem, groups.node.size, marks);
    return marks;
  }

  standIn(siteMarks: Bytes, clients: Tree, weight: Floats): StandIn {
    const sites = marked(siteMarks, this.problem.sites);
    const dimensions = clients.dimensions;
    const all = this.points.sitePlaces.values;
    const values = unclearedFloats(sites.size * dimensions);
    for (let k = 0; k < sites.size; k++)
      for (let axis = 0; axis < dimensions; axis++)
        values[k * dimensions + axis] = all[sites.items[k] * dimensions + axis];
    return new StandIn(
      this.problem,
      sites,
      new Points(new Places(values, sites.size), clients),
      weight,
      this.budget.clock,
    );
  }

  /** Prices the real sites at the groups' multipliers. */
  pricing(groups: Groups, multipliers: Floats, loss: f64): Worth {
    const problem = this.problem;
    const rate = ratesOf(groups, multipliers, this.points.space.rounding);
    const plainPairs = MOST_PLAIN_PAIRS_PER_GROUP * lesser(groups.node.size, BOUND_GROUPS * problem.p);
    if (problem.costs.pairs / problem.p > plainPairs)
      return new BoxPricing(this.moments, groups, rate, problem.cutoff, loss, this.budget.clock);
    return new PlainWorth(problem, groups.byClient(this.moments, rate), this.budget.clock);
  }

  /** Moves an answer's sites through ever finer samples of the sites around them, from `spacing` times as coarse as all. */
  move(answer: IntList, spacing: f64, clients: Tree, weight: Floats): void {
    for (let stride = spacing; stride > 0.25 && this.budget.lasts(); stride /= 4) {
      const mark = markMemory();
      const marks = answer.mark(bytes(this.problem.sites));
      this.finder.markAround(answer, countOf(stride, this.problem.sites), marks);
      const near = this.standIn(marks, clients, weight);
      near.startFrom(answer);
      swapAmong(near.problem, near.standing, this.budget);
      near.answer(answer);
      releaseMemory(mark);
    }
  }

  /** Takes an answer that was chosen among `sites` of the sites to the real ones, and offers it. */
  refine(answer: IntList, sites: i32, standing: Standing): void {
    const problem = this.problem;
    const spacing = greater(1, (problem.rules.free.size as f64) / sites / FIRST_REFINEMENT);
    const count = groupCount(problem, MOVING_GROUPS, LEAST_MOVING_GROUPS);
    if (this.budget.lasts() && 2 * count <= problem.clients) {
      const groups = this.groups(count);
      this.move(answer, spacing, groups.tree, groups.weight);
      // A centroid says little of who is within a cutoff, or of anything in many dimensions.
      const isRough = standing.offer(answer).unserved > 0 || this.points.space.dimensions > 3;
      if (!isRough || !this.budget.lasts()) return;
    }
    if (problem.clients <= MOST_SEARCHED_CLIENTS)
      this.move(answer, spacing, this.points.tree, problem.weight);
    standing.offer(answer);
  }
}

/** Where the count is free, learns about how many sites open, from ever finer groups. */
export function estimateCount(problem: Problem, budget: Budget): void {
  if (problem.rules.fixesCount || !hasManyPoints(problem)) return;
  const mark = markMemory();
  const coarsener = new Coarsener(problem, budget);
  for (let count = 0; 4 * count < OUTLINE_GROUPS * problem.p && hasManyPoints(problem) && budget.lasts(); ) {
    count = groupCount(problem, OUTLINE_GROUPS, LEAST_OUTLINE_GROUPS);
    const groups = coarsener.groups(count);
    const outline = coarsener.standIn(coarsener.sitesFor(groups), groups.tree, groups.weight);
    descend(outline.problem, outline.standing, budget);
    if (budget.lasts()) problem.rules.p = outline.problem.p;
  }
  releaseMemory(mark);
}

/** The same sites, but with the nearest free one for each that is excluded, where they are points. */
export function withStandbys(problem: Problem, start: IntList): IntList {
  const sites = new IntList(start.size).copy(start);
  const mark = markMemory();
  let finder: SiteFinder | null = null;
  for (let k = 0; k < sites.size && problem.costs instanceof Points; k++) {
    if (problem.rules.group[sites.items[k]] !== EXCLUDED) continue;
    if (!finder) finder = new SiteFinder(problem.costs as Points, problem.rules.free);
    sites.items[k] = finder.nearestTo(sites.items[k]);
  }
  releaseMemory(mark);
  return sites;
}

/** Improves the standing's answer: by short moves, and then by long ones if it was rough or those gained much. */
export function adjustPointsCoarsely(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  isRough: boolean,
): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Swaps);
  const mark = markMemory();
  const coarsener = new Coarsener(problem, budget);
  const answer = new IntList(problem.rules.most).copy(standing.sites);
  const before = standing.cost;
  if (!isRough) coarsener.refine(answer, problem.sites, standing);
  if (isRough || standing.unserved > 0 || standing.cost < (1 - SMALL_GAIN) * before) {
    const groups = coarsener.groups(groupCount(problem, OUTLINE_GROUPS, LEAST_OUTLINE_GROUPS));
    const outline = coarsener.standIn(answer.mark(coarsener.sitesFor(groups)), groups.tree, groups.weight);
    outline.startFrom(answer);
    swapAmong(outline.problem, outline.standing, budget);
    coarsener.refine(outline.answer(answer), outline.problem.sites, standing);
  }
  releaseMemory(mark);
}

export function solvePointsCoarsely(problem: Problem, standing: Standing, budget: Budget): void {
  const mark = markMemory();
  const coarsener = new Coarsener(problem, budget);
  const groups = coarsener.groups(groupCount(problem, OUTLINE_GROUPS, LEAST_OUTLINE_GROUPS));
  const outline = coarsener.standIn(coarsener.sitesFor(groups), groups.tree, groups.weight);
  const answer = new IntList(problem.rules.most);
  const latestFirst = descend(outline.problem, outline.standing, budget);
  standing.offer(outline.answer(answer));
  if (!standing.isSettled() && budget.lasts()) {
    standing.enter(Phase.Swaps);
    swapAmongLatest(outline.problem, outline.standing, budget, latestFirst);
    // A relaxation finds far better outlines than shaking does, and at small p it is cheap beside the real clients.
    const work = OUTLINE_WORK_PER_CLIENT * problem.clients;
    if (work >= LEAST_WORK_PER_GROUP * outline.problem.clients) {
      outline.standing.wantedGap = OUTLINE_GAP;
      certify(outline.problem, outline.standing, budget.part(work));
    }
    coarsener.refine(outline.answer(answer), outline.problem.sites, standing);
  }
  releaseMemory(mark);
}

/** What each unit of a group's weight pays. Rounding moves the real costs by a half, on average. */
function ratesOf(groups: Groups, multipliers: Floats, rounding: Rounding): Floats {
  const shift = rounding === Rounding.Floor ? -0.5 : rounding === Rounding.Ceil ? 0.5 : 0.0;
  const rate = floats(groups.node.size);
  for (let group = 0; group < groups.node.size; group++)
    if (multipliers[group] > 0) rate[group] = greater(0, multipliers[group] / groups.weight[group] + shift);
  return rate;
}

export function boundPointsCoarsely(problem: Problem, standing: Standing, budget: Budget): void {
  const ample = lesser(lesser(AMPLE_BOUND_GROUPS * problem.p, MOST_AMPLE_GROUPS), 0.5 * problem.clients);
  const count = groupCount(problem, BOUND_GROUPS, greater(LEAST_BOUND_GROUPS, ample));
  const sites = groupCount(problem, BOUND_GROUPS, LEAST_BOUND_SITES);
  boundByGroups(problem, standing, budget, count, sites, Infinity);
}

/** A usual bound comes only at the end of its ascent. Where the time may not suffice for that, a rough one goes first. */
export function boundPointsEarly(problem: Problem, standing: Standing, budget: Budget): void {
  const count = groupCount(problem, EARLY_GROUPS, LEAST_EARLY_GROUPS);
  const affordable = budget.clock.affordable();
  if (!(problem.costs instanceof Points) || count > problem.clients || affordable > boundWork(problem))
    return;
  boundByGroups(
    problem,
    standing,
    budget,
    count,
    countOf(EARLY_SITES * count, problem.clients),
    EARLY_WORK * count,
  );
}

/** Bounds a stand-in, and surveys the real sites at its multipliers. Where it lacked sites of note, does so again. */
function boundByGroups(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  count: i32,
  siteCount: i32,
  mostWork: f64,
): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Bound);
  if (standing.unserved > 0) standing.raiseUnservedBound(problem.unservable());
  const mark = markMemory();
  const coarsener = new Coarsener(problem, budget);
  const groups = coarsener.groups(count);
  const sites = coarsener.sitesFor(coarsener.groups(siteCount));
  const answer = new IntList(problem.rules.most).copy(standing.sites);
  // Groups give away about this share of the cost, so there is no use in being much more exact in anything else.
  const loss = (GROUPING_LOSS * problem.p) / count;
  for (let round = 0, isLacking = true; isLacking && round < MOST_SURVEYS && budget.lasts(); round++) {
    const roundMark = markMemory();
    const small = coarsener.standIn(answer.mark(sites), groups.tree, groups.weight);
    const work = STAND_IN_WORK * boundWork(small.problem);
    const bounding = budget.part(lesser(work, lesser(mostWork, TIME_SHARE * budget.clock.affordable())));
    small.startFrom(answer);
    serveMost(small.problem, small.standing, bounding.share(0.5), bounding.part(0));
    findMultipliers(small.problem, small.standing, bounding);
    small.answer(answer);
    isLacking = false;
    if (small.standing.hasMultipliers) {
      const pricing = coarsener.pricing(groups, small.standing.multipliers, loss);
      const survey = new Survey(pricing, coarsener.finder.tree, problem);
      survey.run(standing, answer, problem.tolerance, loss, budget.part(SURVEY_SHARE * work), sites);
      isLacking =
        mostWork === Infinity && standing.lowerBound < small.standing.cost * (1 - LACKING_LOSSES * loss);
    }
    if (!standing.isSettled() && mostWork === Infinity)
      coarsener.refine(answer, small.problem.sites, standing);
    isLacking = isLacking && standing.unservedIsProven && !standing.isSettled();
    releaseMemory(roundMark);
  }
  releaseMemory(mark);
}
