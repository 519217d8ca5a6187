// Where new sites for a pool come from: the middles of the cells around some of its sites, and the clients far from them.
import { Budget } from '../basics/budget';
import { IntList, range } from '../basics/int-list';
import { insertSorted } from '../basics/order';
import { Buckets } from '../basics/sparse';
import { NearestTwo } from '../costs/costs';
import { Shortlists } from '../costs/vectors/shortlists';
import { Sieve } from '../costs/vectors/sieve';
import { NO_LIMIT, Sketch } from '../costs/vectors/sketch';
import { floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Problem } from '../problem/problem';
import { drawByMass } from './draw';
import { Pool } from './vectors-pool';

/** A client beyond the cutoff counts as this many times as far. */
const UNSERVED_FACTOR: f64 = 4;

/** Splits a pool's clients by their nearest of some of its sites, the centres. */
export class Cells {
  private nearest: NearestTwo;

  constructor(
    private problem: Problem,
    private sketch: Sketch,
    private pool: Pool,
    private centres: IntList,
    private budget: Budget,
  ) {
    const nearest = new NearestTwo(pool.clients.size);
    pool.costsOf(centres).assign(range(centres.size), nearest);
    this.nearest = nearest;
  }

  /** Lists the sites nearest to clients that are drawn by their part of the cost, or else of the unserved weight. */
  listRemote(count: f64, into: IntList): void {
    const clients = this.pool.clients;
    const weight = this.pool.weight;
    const near = this.nearest.near;
    const mass = floats(this.problem.clients);
    for (let unserved = 0; unserved < 2; unserved++) {
      for (let k = 0; k < clients.size; k++)
        mass[clients.items[k]] =
          weight[k] * (near[k] < Infinity ? (1 - unserved) * near[k] : (unserved as f64));
      const drawn = drawByMass(clients, mass, count, this.budget.clock.random, unclearedFloats(clients.size));
      const lists = new Shortlists(this.sketch.clients.grid, this.sketch.sites.grid, this.problem.clients, 1);
      const isOwn = this.problem.costs.sitesAreClients && this.problem.rules.free.size === this.problem.sites;
      if (!isOwn) lists.fill(drawn, this.problem.rules.free);
      for (let k = 0; k < drawn.size; k++) into.push(isOwn ? drawn.items[k] : lists.column[drawn.items[k]]);
    }
  }

  /**
   * Lists the `depth` new sites of each cell that cost least for a sample of its clients, and under quotas those of its
   * centre's quota too. The best of every cell come first.
   */
  listCentral(depth: i32, sample: f64, into: IntList): void {
    const problem = this.problem;
    const pool = this.pool;
    const cells = this.centres.size;
    const group = problem.rules.group;
    const clientCell = unclearedInts(pool.clients.size);
    for (let k = 0; k < pool.clients.size; k++)
      clientCell[k] = this.nearest.site[k] < 0 ? cells : this.nearest.site[k];
    const clientsOf = new Buckets(clientCell, pool.clients.size, cells + 1);
    const sitesOf = new Buckets(this.siteCells(clientCell), problem.sites, cells + 1);
    const score = floats(problem.sites);
    const times = unclearedFloats(pool.clients.size);
    const share = unclearedFloats(problem.clients);
    const least = unclearedFloats(2 * cells * depth).fill(Infinity, 0, 2 * cells * depth);
    const best = unclearedInts(2 * cells * depth);
    const members = new IntList(pool.clients.size);
    const sites = new IntList(problem.sites);
    const sketch = this.sketch;
    const limit = unclearedInts(problem.sites).fill(NO_LIMIT, 0, problem.sites);
    const sieve = new Sieve(sketch.sites.grid, sketch.clients.grid, limit, true);
    for (let cell = 0; cell < cells; cell++) {
      members.size = 0;
      sites.size = 0;
      for (let at = clientsOf.start[cell]; at < clientsOf.start[cell + 1]; at++)
        members.push(clientsOf.items[at]);
      for (let at = sitesOf.start[cell]; at < sitesOf.start[cell + 1]; at++)
        if (group[sitesOf.items[at]] >= 0 && pool.has[sitesOf.items[at]] === 0) sites.push(sitesOf.items[at]);
      const isWhole = members.size <= sample;
      const drawn = isWhole
        ? members
        : drawByMass(members, pool.weight, sample, this.budget.clock.random, times);
      for (let k = 0; k < drawn.size; k++) {
        const place = drawn.items[k];
        drawn.items[k] = pool.clients.items[place];
        share[drawn.items[k]] = isWhole ? pool.weight[place] : times[k];
      }
      for (
        sieve.start(sites, drawn);
        this.budget.lasts() && sieve.next();
        this.budget.spend(sketch.keyWork * sieve.width)
      ) {
        for (let k = 0; k < sieve.count; k++) {
          const cost = sketch.estimateOf(sieve.key[k]);
          score[sieve.row] += share[sieve.column[k]] * cost * (cost > problem.cutoff ? UNSERVED_FACTOR : 1.0);
        }
      }
      for (let k = 0; k < sites.size; k++) {
        const site = sites.items[k];
        const first = (group[site] === group[this.centres.items[cell]] ? cell : cells + cell) * depth;
        if (score[site] < least[first + depth - 1])
          insertSorted(least, best, first, first + depth - 1, score[site], site);
      }
    }
    for (let rank = 0; rank < depth; rank++)
      for (let at = rank; at < 2 * cells * depth; at += depth) if (least[at] < Infinity) into.push(best[at]);
  }

  /** By site: its cell, or the number of cells for none. */
  private siteCells(clientCell: Ints): Ints {
    const problem = this.problem;
    if (problem.costs.sitesAreClients && this.pool.clients.size === problem.clients) return clientCell;
    const grid = this.sketch.sites.grid;
    const lists = new Shortlists(grid, grid, problem.sites, 1);
    lists.fill(range(problem.sites), this.centres);
    this.budget.spend(this.sketch.keyWork * problem.sites * this.centres.size);
    for (let site = 0; site < problem.sites; site++)
      lists.column[site] = this.centres.placeOf(lists.column[site]);
    return lists.column;
  }
}
