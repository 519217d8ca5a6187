// The loops over a site's list in which every ascent spends its time.
import { Clock } from '../basics/budget';
import { isWhole, lesser } from '../basics/numbers';
import { Floats } from '../native/memory';
import { Lists } from '../search/lists';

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
export function serve(lists: Lists, site: i32, multiplier: Floats, share: f64, shortfall: Floats): void {
  const clients = lists.client;
  const costs = lists.cost;
  const end = lists.start[site] + lists.count[site];
  for (let at = lists.start[site]; at < end; at++) {
    const client = clients[at];
    const serves: i32 = costs[at] < multiplier[client] ? 1 : 0;
    shortfall[client] -= share * serves;
  }
}
