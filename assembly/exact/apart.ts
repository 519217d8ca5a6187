// One tree multiplies doubts that are independent. Parts that are tied only by the count are solved one by one instead.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { EPSILON, fewer, lesser, more, Sum } from '../basics/numbers';
import { FREE, OPEN } from '../bound/choice';
import { bytes, Floats, floats, ints } from '../native/memory';
import { Part, TRIED, UNTRIED } from './part';
import { Remainder } from './remainder';

/** A part is solved for several counts, which does not pay if it has more of the free sites than this. */
const LARGEST_SHARE: f64 = 0.9;
/** Entries of the tables that combine the parts, and that hold a part's answers. */
const MOST_ENTRIES: f64 = 2e7;

export class Parts {
  private first: Part | null = null;
  private size: i32 = 0;
  /** The sites that are fixed open, and how many more must, and may, open. */
  private open: IntList;
  private fewest: i32 = 0;
  private most: i32 = 0;
  /** How many the cheapest combination opens. */
  private chosen: i32 = 0;
  /** The cost of those sites, and of the clients that belong to no part. */
  private settled: f64 = 0;
  private least: Floats;

  constructor(
    private remainder: Remainder,
    private budget: Budget,
  ) {
    this.open = new IntList(remainder.problem.rules.most);
    this.least = floats(remainder.problem.rules.most + 1);
  }

  /** False if the remainder does not fall apart. */
  split(): boolean {
    const remainder = this.remainder;
    const problem = remainder.problem;
    // Quotas and capacities tie the parts together, and so does an allowance that their clients would share.
    if (problem.rules.groups > 1 || problem.capacities) return false;
    for (let client = 0; client < problem.clients; client++)
      if (remainder.fallback[client] === Infinity && problem.weight[client] <= remainder.allowance)
        return false;
    const state = remainder.choice.state;
    const pairs = remainder.pairs;
    const byClient = pairs.transposed();
    let free = 0;
    for (let site = 0; site < problem.sites; site++) {
      if (state[site] === OPEN) this.open.push(site);
      if (state[site] === FREE) free++;
    }
    this.fewest = more(0, problem.rules.least - this.open.size);
    this.most = fewer(free, problem.rules.most - this.open.size);
    const isReached = bytes(problem.sites);
    const place = ints(problem.clients).fill(-1, 0, problem.clients);
    const sites = new IntList(free);
    const clients = new IntList(problem.clients);
    for (let seed = 0; seed < problem.sites; seed++) {
      if (state[seed] !== FREE || isReached[seed] !== 0) continue;
      sites.size = 0;
      clients.size = 0;
      sites.push(seed);
      isReached[seed] = 1;
      for (let k = 0; k < sites.size; k++) {
        for (let at = pairs.start[sites.items[k]]; at < pairs.start[sites.items[k] + 1]; at++) {
          const client = pairs.column[at];
          if (place[client] >= 0) continue;
          place[client] = clients.size;
          clients.push(client);
          for (let other = byClient.start[client]; other < byClient.start[client + 1]; other++) {
            if (isReached[byClient.column[other]] === 0) sites.push(byClient.column[other]);
            isReached[byClient.column[other]] = 1;
          }
        }
      }
      const entries = (++this.size as f64) * this.most + (sites.size as f64) * sites.size;
      if (sites.size > LARGEST_SHARE * free || entries > MOST_ENTRIES) return false;
      const part = new Part(remainder, new IntList(sites.size).copy(sites), clients, place, this.most);
      part.next = this.first;
      this.first = part;
    }
    const settled = new Sum();
    for (let client = 0; client < problem.clients; client++)
      if (place[client] < 0) settled.add(remainder.fallback[client]);
    for (let k = 0; k < this.open.size; k++) settled.add(problem.openingCost(this.open.items[k]));
    this.settled = settled.value();
    return true;
  }

  /** Solves only the counts that the cheapest combination of bounds asks for, until it asks for none. */
  solve(): void {
    const remainder = this.remainder;
    const standing = remainder.standing;
    const answer = new IntList(remainder.problem.rules.most);
    const rounding = remainder.isWhole ? 0 : EPSILON * (this.size + 4);
    for (;;) {
      const total = this.combine();
      remainder.report(total * (1 - rounding));
      // If its parts' bounds rise by this much, the combination is ruled out.
      const room = lesser(standing.threshold(), remainder.limit) * (1 + 4 * rounding) - total;
      if (standing.isSettled() || !this.budget.lasts() || !(room > 0) || !this.advance(room)) return;
      answer.copy(this.open);
      let part = this.first;
      while (part) {
        part.listAnswer(answer);
        part = part.next;
      }
      // A count that has not been tried has no answer yet.
      if (answer.size === this.open.size + this.chosen) standing.offer(answer);
    }
  }

  /** Tries every count in the combination that is untried, or else solves the smallest part. False if all are solved. */
  private advance(room: f64): boolean {
    let smallest: Part | null = null;
    let hasTried = false;
    let part = this.first;
    while (part) {
      const stage = part.stage[part.count];
      if (stage === UNTRIED) {
        if (room > 0) room = part.advance(room, this.budget);
        hasTried = true;
      } else if (stage === TRIED && (!smallest || part.sites.size < smallest.sites.size)) smallest = part;
      part = part.next;
    }
    if (!hasTried && smallest) smallest.advance(room, this.budget);
    return hasTried || smallest !== null;
  }

  /** Gives the parts the counts whose bounds have the least total, by dynamic programming, and returns that. */
  private combine(): f64 {
    const least = this.least.fill(Infinity, 0, this.most + 1);
    least[0] = this.settled;
    let reached = 0;
    let part = this.first;
    this.first = null;
    while (part) {
      const before = reached;
      reached = fewer(reached + part.sites.size, this.most);
      for (let sum = reached; sum >= 0; sum--) {
        let best: f64 = Infinity;
        for (let count = more(0, sum - before); count <= fewer(sum, part.sites.size); count++) {
          const cost = least[sum - count] + part.bound[count];
          if (cost > best) continue;
          best = cost;
          part.taken[sum] = count;
        }
        least[sum] = best;
      }
      this.budget.spend(2.0 * reached * (part.sites.size + 1));
      const next: Part | null = part.next;
      part.next = this.first;
      this.first = part;
      part = next;
    }
    let left = this.most;
    for (let sum = this.fewest; sum < this.most; sum++) if (least[sum] < least[left]) left = sum;
    this.chosen = left;
    part = this.first;
    while (part) {
      part.count = part.taken[left];
      left -= part.count;
      part = part.next;
    }
    return least[this.chosen];
  }
}
