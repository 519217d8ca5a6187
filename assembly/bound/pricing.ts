// The two loops over a site's list in which every ascent spends its time.
import { Floats } from 'native/memory';
import { lesser } from '../numbers';
import { Lists } from '../search/lists';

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
