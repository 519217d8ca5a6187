import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { greater, lesser } from '../basics/numbers';
import { Random } from '../basics/random';
import { Floats, floats } from '../native/memory';
import { Allotment } from '../problem/allotment';
import { Capacities } from '../problem/capacities';
import { Outcome } from '../problem/outcome';
import { Problem } from '../problem/problem';
import { END, Layout } from '../search/layout';
import { Lists } from '../search/lists';
import { NO_SITE } from '../search/open-sites';
import { Relocation } from './relocation';
import { Seating } from './seating';
import { Transport } from './transport';

/** The heat at the end, against a client's mean cost. */
const LAST_HEAT: f64 = 0.035;
const STAGES = 60;
/** A soft fine is so many times the greatest cost, and hardens in so many stages: a power of two. */
const SOFT_FINE: f64 = 3;
const HARDENING_STAGES = 32;
/** After each sweep an overloaded site's toll rises: by this over the root of the sweeps, and at most by this share. */
const RISE: f64 = 2;
const MOST_RISE: f64 = 0.15;
const SWEEP_WORK: f64 = 150;
/** Any other's falls, at first by this share of that, and not at all after this share of the stages. So does its price. */
const FIRST_FALL: f64 = 0.2;
const LENIENT: f64 = 0.9;
const LEAST_EXTRA: f64 = 1e-3;
const PRICE_FALL: f64 = 0.99;
/** Sweeps at the end, in which tolls only rise, and faster. */
const MOST_CLOSING_SWEEPS = 60;
const CLOSING_RISE: f64 = 1.6;
/** The work on sites, against that on clients. */
const RELOCATING: f64 = 0.35;
/** The share of relocations that close a site anywhere, and not one nearby. */
const FAR: f64 = 0.1;
/** Clients that are tried, to make room for one and to find the site that an opening would replace. */
const DISPLACED = 6;
const RIVAL_TRIES = 6;

/** Simulated annealing of whole clients and their sites. Tolls on overloads adapt, so it keeps near what is feasible. */
export class Annealing {
  private seating: Seating;
  /** By site: the part of its toll that does not adapt. */
  private price: Floats;
  private relocation: Relocation;
  private random: Random;
  private load: Floats;
  private isShort: boolean = false;
  private heat: f64 = 0;
  private leastToll: f64 = 0;
  /** Of the allotment that is being written, and the work at which it may be written again. */
  private best: Outcome = new Outcome();
  private nextRecord: f64 = 0;

  constructor(
    private problem: Problem,
    private layout: Layout,
    private lists: Lists,
    private candidates: IntList,
    private into: Allotment,
    private budget: Budget,
  ) {
    const seating = new Seating(problem, layout);
    this.seating = seating;
    this.price = floats(problem.sites);
    this.relocation = new Relocation(problem, seating, lists, budget.clock);
    this.random = budget.clock.random;
    this.load = (problem.capacities as Capacities).load;
  }

  /** Takes its clients' sites, and the prices of room, from a flow. */
  seat(transport: Transport): void {
    const open = this.layout.open;
    this.seating.fine = transport.fine;
    for (let client = 0; client < this.problem.clients; client++)
      this.seating.site[client] = transport.mainSite(client);
    for (let slot = 0; slot < open.size; slot++) this.price[open.items[slot]] = transport.price[slot];
    this.isShort = transport.isShort;
  }

  /** Starts from there, at this share of a client's mean cost. Leaves the best in the allotment. */
  run(firstHeat: f64, budget: Budget): void {
    const seating = this.seating;
    const open = this.layout.open;
    seating.recount();
    const typical = this.typicalCost();
    const growth = this.softenFine();
    let load: f64 = 0;
    for (let client = 0; client < this.problem.clients; client++) load += this.load[client];
    const toll = load > 0 ? greater(seating.cost, typical * this.problem.clients) / load : 0;
    this.leastToll = 0.1 * toll;
    for (let k = 0; k < open.size; k++) seating.toll[open.items[k]] = this.price[open.items[k]] + toll;
    this.best.unserved = Infinity;
    this.nextRecord = 0;
    const rise = lesser(MOST_RISE, RISE * Math.sqrt((SWEEP_WORK * this.problem.clients) / budget.left));
    for (let stage = 0; stage < STAGES && budget.lasts(); stage++) {
      // The inverse root of the heat grows evenly, which is near enough to cooling by a constant factor.
      const coolness = 1 + ((Math.sqrt(firstHeat / LAST_HEAT) - 1) * stage) / (STAGES - 1);
      this.heat = (typical * firstHeat) / (coolness * coolness);
      // Tolls fall ever more slowly, so that overloads die out while there is heat left to mend what that harms.
      const lenience = greater(0, 1 - stage / (LENIENT * STAGES));
      const fall = 1 - FIRST_FALL * rise * lenience * lenience;
      for (const part = budget.share(1.0 / (STAGES - stage)); part.lasts(); )
        this.sweep(1 + rise, fall, true);
      if (stage >= STAGES - HARDENING_STAGES) this.scaleFine(growth);
      seating.recount();
    }
    this.heat = 0;
    for (let sweep = 0; sweep < MOST_CLOSING_SWEEPS && (sweep < 4 || seating.overloaded > 0); sweep++)
      if (!budget.clock.timeIsUp) this.sweep(CLOSING_RISE, 1, sweep < 2 || sweep > MOST_CLOSING_SWEEPS >> 1);
    if (this.best.unserved === Infinity || (seating.overloaded === 0 && this.isBest())) this.record();
  }

  /**
   * Where room is short, the full fine would let only moves pass that fill it better, whatever they cost. So it starts
   * near the greatest cost. Returns the factor by which it must then grow, in each of the last stages.
   */
  private softenFine(): f64 {
    const seating = this.seating;
    const weight = this.problem.weight;
    let farthest: f64 = 0;
    for (let client = 0; client < this.problem.clients; client++)
      if (seating.site[client] !== seating.nowhere)
        farthest = greater(farthest, seating.term[client] / weight[client]);
    const share = (SOFT_FINE * farthest) / seating.fine;
    if (!this.isShort || !(share > 0 && share < 1)) return 1;
    this.scaleFine(share);
    seating.recount();
    let growth = 1 / share;
    for (let stages = HARDENING_STAGES; stages > 1; stages >>= 1) growth = Math.sqrt(growth);
    return growth;
  }

  private scaleFine(factor: f64): void {
    const open = this.layout.open;
    this.seating.fine *= factor;
    for (let k = 0; k < open.size; k++) {
      this.price[open.items[k]] *= factor;
      this.seating.toll[open.items[k]] *= factor;
    }
  }

  private typicalCost(): f64 {
    const seating = this.seating;
    let service: f64 = 0;
    let weight: f64 = 0;
    for (let client = 0; client < this.problem.clients; client++) {
      if (seating.site[client] !== seating.nowhere) service += seating.term[client];
      weight += this.problem.weight[client];
    }
    const total = service > 0 ? service : seating.cost > 0 ? seating.cost : seating.fine * weight;
    return total / this.problem.clients;
  }

  // @inline
  private isBest(): boolean {
    const seating = this.seating;
    const tolerance = greater(this.problem.tolerance, 1e-9 * lesser(seating.unserved, this.best.unserved));
    const behind = seating.unserved - this.best.unserved;
    return behind < -tolerance || (behind <= tolerance && seating.cost < this.best.cost * (1 - 1e-12));
  }

  private record(): void {
    const seating = this.seating;
    const clients = this.problem.clients;
    this.best.take(seating);
    this.into.begin(this.layout.open);
    for (let client = 0; client < clients; client++)
      if (seating.site[client] !== seating.nowhere)
        this.into.add(seating.site[client], client, 1, seating.term[client]);
    this.budget.spend(10.0 * clients);
    this.nextRecord = this.budget.clock.work + (clients > 500 ? 100.0 * clients : 0);
  }

  // @inline
  private notice(): void {
    if (this.seating.overloaded === 0 && this.isBest() && this.budget.clock.work >= this.nextRecord)
      this.record();
  }

  private sweep(rise: f64, fall: f64, relocates: boolean): void {
    const seating = this.seating;
    const open = this.layout.open;
    const clock = this.budget.clock;
    const before = clock.work;
    this.notice();
    for (let client = 0; client < this.problem.clients; client++) this.shift(client);
    const end = clock.work + RELOCATING * (clock.work - before) * this.random.exponential();
    while (relocates && this.candidates.size > 0 && clock.work < end && !clock.timeIsUp) this.relocate();
    for (let k = 0; k < open.size; k++) {
      const site = open.items[k];
      const isOver = seating.spare[site] < 0;
      const extra = greater((seating.toll[site] - this.price[site]) * (isOver ? rise : fall), this.leastToll);
      if (!isOver && extra === this.leastToll && fall < 1) this.price[site] *= PRICE_FALL;
      seating.toll[site] = lesser(this.price[site] + greater(extra, LEAST_EXTRA * this.price[site]), 1e300);
    }
    clock.spend(100 + 5 * open.size);
  }

  /** Tries a client at another site: alone, or in place of one that then moves on. */
  private shift(client: i32): void {
    const seating = this.seating;
    const layout = this.layout;
    const old = seating.site[client];
    const load = this.load[client];
    const allowed = this.heat * this.random.exponential();
    const relief = seating.term[client] - seating.tollChange(old, -load);
    // Of the sites at which it could be worth a try, takes one at random.
    const reach = relief + allowed + this.heat + seating.toll[old] * load;
    let chosen = END;
    let count = 0;
    let draw = this.random.unit();
    for (let node = layout.head[client]; node !== END; node = layout.nodeLink[node]) {
      if (layout.nodeCost[node] > reach || layout.nodeSite[node] === old) continue;
      draw *= ++count;
      if (draw < 1) chosen = node;
      draw -= Math.floor(draw);
    }
    this.budget.spend(30 + seating.seatWork);
    if (seating.spare[old] < 0 && seating.fine * this.problem.weight[client] < relief + allowed) {
      seating.findSeat(client, old);
      seating.move(client, seating.foundSite, seating.foundTerm);
      this.notice();
      return;
    }
    if (chosen === END) return;
    const site = layout.nodeSite[chosen];
    const term = layout.nodeCost[chosen];
    const change = term + seating.tollChange(site, load) - relief;
    if (change < allowed) {
      seating.move(client, site, term);
      this.budget.spend(30);
      this.notice();
    } else if (seating.member[site] >= 0) this.displace(client, site, term, allowed - change);
  }

  /** Moves a client to a site, and one of that site's clients to its next best, if the second move adds less than `most`. */
  private displace(client: i32, site: i32, term: f64, most: f64): void {
    const seating = this.seating;
    const old = seating.site[client];
    const oldSpare = seating.spare[old];
    const spare = seating.spare[site];
    seating.spare[old] += this.load[client];
    seating.spare[site] -= this.load[client];
    let other = seating.member[site];
    let isFound = false;
    for (
      let tries = 0;
      tries < DISPLACED && !isFound && (tries === 0 || seating.next[other] !== seating.member[site]);
      tries++
    ) {
      if (tries > 0) other = seating.next[other];
      const relief = seating.term[other] - seating.tollChange(site, -this.load[other]);
      isFound = this.layout.near[other] - relief < most && seating.findSeat(other, site) - relief < most;
      this.budget.spend(15 + seating.seatWork);
    }
    seating.spare[old] = oldSpare;
    seating.spare[site] = spare;
    seating.member[site] = seating.next[other];
    if (!isFound) return;
    seating.move(other, seating.foundSite, seating.foundTerm);
    seating.move(client, site, term);
    this.budget.spend(60);
    this.notice();
  }

  private relocate(): void {
    const seating = this.seating;
    const open = this.layout.open;
    const random = this.random;
    let opening = this.candidates.items[random.below(this.candidates.size)];
    let closing = open.items[random.below(open.size)];
    // Where the count is free, a tenth of the tries only open, and a tenth only close.
    const kind = this.problem.rules.fixesCount ? 2 : random.below(10);
    this.budget.spend(40);
    if (kind === 0) opening = NO_SITE;
    else if (open.has(opening) || this.lists.load(opening) === 0) return;
    else if (kind === 1) closing = NO_SITE;
    else if (random.unit() > FAR) closing = this.rivalOf(opening);
    if (closing === seating.nowhere || !open.maySwap(opening, closing)) return;
    if (opening !== NO_SITE) {
      const model = closing === NO_SITE ? open.items[0] : closing;
      seating.toll[opening] = seating.toll[model];
      this.price[opening] = this.price[model];
    }
    if (this.relocation.attempt(opening, closing, this.heat * random.exponential())) this.notice();
  }

  /** The site of one of the clients that are nearer to this one. */
  private rivalOf(site: i32): i32 {
    const lists = this.lists;
    const weight = this.problem.weight;
    let nearest = -1;
    for (let tries = 0; tries < RIVAL_TRIES; tries++) {
      const at = lists.start[site] + this.random.below(lists.count[site]);
      if (
        nearest < 0 ||
        lists.cost[at] * weight[lists.client[nearest]] < lists.cost[nearest] * weight[lists.client[at]]
      )
        nearest = at;
    }
    this.budget.spend(10 * RIVAL_TRIES);
    return this.seating.site[lists.client[nearest]];
  }
}
