// Many points in many dimensions. Good sites lie in the middles of clusters, so a small pool of sites is grown towards
// those, and stands for all. The sketch gives its costs.
import { Budget } from '../basics/budget';
import { IntList, marked, range } from '../basics/int-list';
import { countOf, greater, lesser } from '../basics/numbers';
import { VectorNearest } from '../costs/vectors/nearest';
import { Sketch } from '../costs/vectors/sketch';
import { Vectors } from '../costs/vectors/vectors';
import { Phase } from '../field';
import { bytes, copyFloats, Floats, floats, markMemory, releaseMemory } from '../native/memory';
import { serveMost } from '../objectives/serve-most';
import { boundWork, certify } from '../phases/certify';
import { descend } from '../phases/descend';
import { swapAmong, swapAmongLatest } from '../phases/swap';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { drawByMass } from './draw';
import { Cells } from './vectors-cells';
import { Pool } from './vectors-pool';
import { VectorSurvey } from './vectors-survey';

/** The most costs in a pool, at 4 bytes each. */
const ROOM: f64 = 1e8;
/** A pool must have room for so many sites for each that opens. */
const LEAST_SITES: f64 = 8;
/** The clients that stand for all, for each open site and at the least. */
const SAMPLE_CLIENTS: f64 = 200;
const LEAST_CLIENTS: f64 = 15_000;
/** A pool grows by shares: a site for each that opens, and so many more. */
const SHARE_EXTRA: f64 = 16;
const ANSWER_SHARES: f64 = 24;
const BOUND_SHARES: f64 = 100;
/** An outline keeps a share of cells, so that no cluster is lost early. Refining has one cell for each open site. */
const OUTLINE_ROUNDS = 3;
const REFINING_ROUNDS = 2;
const BOUND_ROUNDS = 4;
/** The shares that a round adds: of sites near dear clients, and of sites in the middles of cells. */
const REMOTE_SHARES: f64 = 0.25;
const OUTLINE_SHARES: f64 = 2.5;
const REFINING_SHARES: f64 = 1.5;
const BOUNDING_SHARES: f64 = 16;
/** The clients by which a cell's sites are ranked. */
const OUTLINE_SAMPLE: f64 = 64;
const FINE_SAMPLE: f64 = 128;
/** The gap at which a pool is bounded well enough, and how much the sites outside it may add to its gap. */
const POOL_GAP: f64 = 5e-4;
const OUTSIDE_GAP: f64 = 1e-3;
/** The usual bound needs about so many passes over the pairs. */
const USUAL_PASSES: f64 = 8;
/** The clients that meet all sites between two looks at the clock. */
const PART = 64;

function sampleSize(problem: Problem): f64 {
  return lesser(problem.clients, greater(SAMPLE_CLIENTS * problem.p, LEAST_CLIENTS));
}

function firstSites(problem: Problem): f64 {
  return LEAST_SITES * problem.p + 2 * problem.rules.groups;
}

export function hasManyVectors(problem: Problem): boolean {
  if (!(problem.isPlain && problem.costs instanceof Vectors)) return false;
  return firstSites(problem) <= lesser(problem.rules.free.size, ROOM / sampleSize(problem));
}

/** Whether the usual bound could afford only a few passes over the pairs. */
export function hasDearVectors(problem: Problem): boolean {
  if (!hasManyVectors(problem) || firstSites(problem) * problem.clients > ROOM) return false;
  return (
    USUAL_PASSES * problem.sites * problem.costs.reachWork((3.0 * problem.clients) / problem.p) >
    boundWork(problem)
  );
}

function sketchOf(problem: Problem): Sketch {
  return (problem.costs as Vectors).sketch;
}

/** By client. Of those that coincide, one gets all their weight. */
function mergedWeights(problem: Problem, budget: Budget): Floats {
  const twin = sketchOf(problem).clients.findTwins(budget.clock.random);
  const mass = floats(problem.clients);
  for (let client = 0; client < problem.clients; client++) mass[twin[client]] += problem.weight[client];
  return mass;
}

/** Grows a pool, and solves it. */
class PoolSolver {
  private sketch: Sketch;
  private pool: Pool;
  private share: f64;
  /** The real sites of the pool's last answer. */
  private answer: IntList;

  constructor(
    private problem: Problem,
    private standing: Standing,
    private budget: Budget,
    /** By client: the weight that it stands for. */
    mass: Floats,
    shares: f64,
  ) {
    const sketch = sketchOf(problem);
    const share = SHARE_EXTRA + problem.p;
    const clients = new IntList(problem.clients);
    const weight = floats(problem.clients);
    for (let client = 0; client < problem.clients; client++) {
      weight[clients.size] = mass[client];
      if (mass[client] > 0) clients.push(client);
    }
    if (clients.size === 0) clients.push(0);
    const capacity = lesser(shares * share + 2 * problem.rules.groups, ROOM / clients.size);
    this.sketch = sketch;
    this.share = share;
    this.pool = new Pool(problem, sketch, clients, weight, countOf(capacity, problem.sites));
    this.answer = new IntList(problem.p).copy(standing.sites);
  }

  /** Descends on the pool, and adds the middles of the cells around the sites that closed last. */
  outline(): void {
    const problem = this.problem;
    const standing = this.standing;
    const budget = this.budget;
    const pool = this.pool;
    const centres = new IntList(problem.sites);
    centres.collect(problem.rules.markSample(1, bytes(problem.sites)), problem.sites);
    if (!pool.add(centres, budget)) {
      standing.offer(problem.rules.mend(problem.rules.free.scattered()));
      return;
    }
    this.grow(centres, 1, 0, 0);
    centres.collect(pool.has, problem.sites);
    for (let round = 0; round < OUTLINE_ROUNDS && (round === 0 || budget.lasts()); round++) {
      const mark = markMemory();
      this.grow(centres, REMOTE_SHARES, OUTLINE_SHARES, OUTLINE_SAMPLE);
      const small = pool.standIn(this.answer, budget);
      const latestFirst = descend(small.problem, small.standing, budget);
      if (round === 0) standing.offer(small.answer(this.answer));
      if (!standing.isSettled() && budget.lasts()) standing.enter(Phase.Swaps);
      if (round === OUTLINE_ROUNDS - 1) {
        swapAmongLatest(small.problem, small.standing, budget, latestFirst);
        swapAmong(small.problem, small.standing, budget);
      }
      small.answer(this.answer);
      const sites = marked(pool.has, problem.sites);
      centres.copy(problem.rules.required);
      for (let k = 0; k < latestFirst.size && k < this.share; k++)
        centres.push(sites.items[latestFirst.items[k]]);
      releaseMemory(mark);
    }
  }

  /** Adds the middles of the answer's own cells, and swaps. The last round descends afresh, and shakes. */
  refine(): void {
    const budget = this.budget;
    for (let round = 0; round < REFINING_ROUNDS && budget.lasts(); round++) {
      if (!this.pool.add(this.answer, budget) && !budget.lasts()) break;
      const mark = markMemory();
      this.grow(this.answer, REMOTE_SHARES, REFINING_SHARES, FINE_SAMPLE);
      const small = this.pool.standIn(this.answer, budget);
      if (round === REFINING_ROUNDS - 1)
        swapAmongLatest(
          small.problem,
          small.standing,
          budget,
          descend(small.problem, small.standing, budget),
        );
      swapAmong(small.problem, small.standing, budget);
      small.answer(this.answer);
      releaseMemory(mark);
    }
    if (this.answer.size > 0) this.standing.offer(this.answer);
  }

  /** Bounds the pool, surveys all sites at its multipliers, and does so again with the cheapest of them added. */
  bound(mass: Floats): void {
    const problem = this.problem;
    const standing = this.standing;
    const budget = this.budget;
    const clients = this.pool.clients;
    const merged = floats(clients.size);
    const multipliers = floats(problem.clients);
    let grew = this.pool.add(this.answer, budget);
    if (grew) this.grow(this.answer, 1, BOUNDING_SHARES, FINE_SAMPLE);
    for (let round = 0; round < BOUND_ROUNDS && grew && budget.lasts() && !standing.isSettled(); round++) {
      const mark = markMemory();
      const small = this.pool.standIn(this.answer, budget);
      const own = small.standing;
      const work = budget.part(boundWork(small.problem));
      copyFloats(own.multipliers, merged, clients.size);
      own.hasMultipliers = round > 0;
      own.wantedGap = POOL_GAP;
      serveMost(small.problem, own, work.share(0.5), work.part(0));
      certify(small.problem, own, work);
      standing.offer(small.answer(this.answer));
      grew = own.hasMultipliers;
      if (grew) {
        copyFloats(merged, own.multipliers, clients.size);
        for (let k = 0; k < clients.size; k++) multipliers[clients.items[k]] = merged[k];
        const survey = new VectorSurvey(problem, this.sketch, mass, multipliers);
        survey.run(standing, budget);
        const cheapest = survey.listCheapest(
          countOf((BOUNDING_SHARES * this.share) / problem.p, problem.sites),
        );
        grew = standing.gap > own.gap + OUTSIDE_GAP && this.pool.add(cheapest, budget);
      }
      releaseMemory(mark);
    }
  }

  /** Adds so many shares of sites from the cells around some centres. */
  private grow(centres: IntList, remote: f64, central: f64, sample: f64): void {
    const problem = this.problem;
    const mark = markMemory();
    const cells = new Cells(problem, this.sketch, this.pool, centres.sort(), this.budget);
    const fresh = new IntList(problem.sites + 2 * this.pool.clients.size);
    cells.listRemote(remote * this.share, fresh);
    if (central > 0)
      cells.listCentral(countOf((central * this.share) / centres.size, problem.sites), sample, fresh);
    this.pool.add(fresh, this.budget);
    releaseMemory(mark);
  }
}

export function solveVectorsCoarsely(problem: Problem, standing: Standing, budget: Budget): void {
  const mark = markMemory();
  let mass = problem.weight;
  if (sampleSize(problem) < problem.clients) {
    const times = floats(problem.clients);
    const drawn = drawByMass(range(problem.clients), mass, sampleSize(problem), budget.clock.random, times);
    mass = floats(problem.clients);
    for (let k = 0; k < drawn.size; k++) mass[drawn.items[k]] = times[k];
  }
  const solver = new PoolSolver(problem, standing, budget, mass, ANSWER_SHARES);
  if (standing.sites.size === 0) solver.outline();
  solver.refine();
  releaseMemory(mark);
}

/** Finds who can be served at all, in parts, so that a time limit can end it. Says whether it finished. */
function learnUnservable(problem: Problem, budget: Budget): boolean {
  const rules = problem.rules;
  if (problem.costs.sitesAreClients && rules.free.size + rules.required.size === problem.sites) return true;
  const mark = markMemory();
  const nearest = new VectorNearest(sketchOf(problem), problem.allowedSites());
  const part = new IntList(PART);
  let client = 0;
  while (client < problem.clients && budget.lasts()) {
    for (part.size = 0; part.size < PART && client < problem.clients; client++) part.push(client);
    nearest.fill(part);
    budget.spend(sketchOf(problem).keyWork * part.size * problem.sites);
  }
  if (client === problem.clients) problem.learnLeastCosts(nearest);
  releaseMemory(mark);
  return client === problem.clients;
}

export function boundVectorsCoarsely(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || !budget.lasts()) return;
  standing.enter(Phase.Bound);
  if (standing.unserved > 0 && !learnUnservable(problem, budget)) return;
  serveMost(problem, standing, budget.part(0.5 * boundWork(problem)), budget.part(0));
  const mark = markMemory();
  const mass = mergedWeights(problem, budget);
  new PoolSolver(problem, standing, budget, mass, BOUND_SHARES).bound(mass);
  releaseMemory(mark);
}
