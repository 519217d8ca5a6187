// The loops over a site's list in which every ascent spends its time.
import { Clock } from '../basics/budget';
import { EPSILON, isWhole, lesser } from '../basics/numbers';
import { Floats, unclearedFloats } from '../native/memory';
import { Capacities } from '../problem/capacities';
import { Problem } from '../problem/problem';
import { Lists } from '../search/lists';
import { Knapsack } from './knapsack';

/** Far more than rounding can take off a knapsack's profit, against that of all its items. */
const KNAPSACK_MARGIN: f64 = 2e-14;
/** The same for its room. */
const ROOM_MARGIN: f64 = 1 + 1e-14;

/** Only pairs that cost less than their client's multiplier count, so these lists reach just as far as its cap. */
export class CappedLists extends Lists {
  /** Whether any cost has a fraction, in the wider lists that were ever read. A bound rests on no others. */
  sawFraction: boolean = false;

  constructor(
    private wider: Lists,
    private cap: Floats,
    sites: i32,
    capacity: i32,
    private clock: Clock,
  ) {
    super(sites, capacity);
  }

  protected fetch(site: i32, at: i32): i32 {
    const wider = this.wider;
    const count = wider.glance(site);
    const start = wider.start[site];
    this.clock.spend(2 * count + 40);
    this.reserve(count);
    for (let k = start; k < start + count && !this.sawFraction; k++)
      this.sawFraction = !isWhole(wider.cost[k]);
    let end = at;
    for (let k = start; k < start + count; k++) {
      const client = wider.client[k];
      this.client[end] = client;
      this.cost[end] = wider.cost[k];
      end += wider.cost[k] < this.cap[client] ? 1 : 0;
    }
    return end - at;
  }
}

/** The sum of min(0, cost - multiplier) over a loaded list. */
export function priceOf(lists: Lists, site: i32, multiplier: Floats): f64 {
  const clients = lists.client;
  const costs = lists.cost;
  // x - |x| is twice min(0, x), with no branch. Two sums hide each other's latency.
  let even: f64 = 0;
  let odd: f64 = 0;
  let at = lists.start[site];
  const last = at + lists.count[site] - 1;
  for (; at < last; at += 2) {
    const first = costs[at] - multiplier[clients[at]];
    const second = costs[at + 1] - multiplier[clients[at + 1]];
    even += first - Math.abs(first);
    odd += second - Math.abs(second);
  }
  if (at === last) even += 2 * lesser(0, costs[at] - multiplier[clients[at]]);
  return 0.5 * (even + odd);
}

/** Takes `share` off the shortfall of each client that the site serves for less than its multiplier. */
function serve(lists: Lists, site: i32, multiplier: Floats, share: f64, shortfall: Floats): void {
  const clients = lists.client;
  const costs = lists.cost;
  const end = lists.start[site] + lists.count[site];
  for (let at = lists.start[site]; at < end; at++) {
    const client = clients[at];
    const serves: i32 = costs[at] < multiplier[client] ? 1 : 0;
    shortfall[client] -= share * serves;
  }
}

/** What a site adds to a relaxation: its opening cost, less what it saves the clients that it has room for. */
export class Pricing {
  /** Whole clients are packed only into sites that may be priced below this. For others a looser price will do. */
  interest: f64 = Infinity;
  private profit: Floats;
  private knapsack: Knapsack;

  constructor(
    private problem: Problem,
    private clock: Clock,
  ) {
    const capacities = problem.capacities;
    const clients = capacities ? problem.clients : 0;
    const profit = unclearedFloats(clients);
    this.profit = profit;
    this.knapsack = new Knapsack(clients, profit, capacities ? capacities.load : profit);
  }

  /** The site's list must be loaded. */
  // @inline
  price(lists: Lists, site: i32, multiplier: Floats): f64 {
    const capacities = this.problem.capacities;
    const price = capacities
      ? -this.pack(capacities, lists, site, multiplier, this.interest)
      : priceOf(lists, site, multiplier);
    return price + this.problem.openingCost(site);
  }

  /** Takes `share` off the shortfall of each client that the site serves. */
  serve(lists: Lists, site: i32, multiplier: Floats, share: f64, shortfall: Floats): void {
    const capacities = this.problem.capacities;
    if (capacities) {
      this.pack(capacities, lists, site, multiplier, Infinity);
      this.knapsack.serve(share, shortfall);
    } else serve(lists, site, multiplier, share, shortfall);
  }

  private pack(capacities: Capacities, lists: Lists, site: i32, multiplier: Floats, interest: f64): f64 {
    const knapsack = this.knapsack;
    const items = knapsack.items;
    const room = capacities.room[site];
    let total: f64 = 0;
    let load: f64 = 0;
    items.size = 0;
    for (let at = lists.start[site], end = at + lists.count[site]; at < end; at++) {
      const client = lists.client[at];
      const profit = multiplier[client] - lists.cost[at];
      if (!(profit > 0 && capacities.fits(client, room))) continue;
      this.profit[client] = profit;
      items.push(client);
      total += profit;
      load += capacities.load[client];
    }
    knapsack.whole = items.size;
    knapsack.part = 0;
    this.clock.spend(lists.count[site] + 4 * items.size);
    if (load <= room) return total * (1 + EPSILON * items.size);
    let worth = knapsack.pack(room);
    this.clock.spend(30 * items.size);
    if (!capacities.isSplit && this.problem.openingCost(site) - worth < interest) {
      worth = knapsack.packWhole(room * ROOM_MARGIN, worth);
      if (knapsack.steps > 0) this.clock.spend(30 * (items.size + knapsack.steps));
    }
    return worth + KNAPSACK_MARGIN * total;
  }
}
