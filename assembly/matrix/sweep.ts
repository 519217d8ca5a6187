// What a matrix source does with the rows and columns that it has copied into the window.
import { insertAmongEight } from 'native/insert';
import { Floats, floats, Ints, ints } from 'native/memory';
import {
  areFiniteCosts,
  findBelow,
  findBelowLimits,
  setLimit,
  strideMinima,
  valueAt,
  Window,
} from 'native/window';
import { clearNearest, Nearest, offer } from '../descent/nearest';
import { greater, lesser, scatteringStep } from '../numbers';

export class Sweep {
  window: Window;
  hits: Ints;
  minima: Floats = floats(32);

  constructor(length: i32, clients: i32, wide: boolean) {
    this.window = new Window(length, clients, wide);
    this.hits = ints(length + 16);
  }
}

export function createSweep(length: i32, clients: i32, wide: boolean): Sweep {
  return new Sweep(length, clients, wide);
}

export function windowOf(sweep: Sweep): Window {
  return sweep.window;
}

export function startSweep(sweep: Sweep, nearest: Nearest, firstClient: i32, count: i32): void {
  clearNearest(nearest, firstClient, count);
  for (let client = firstClient; client < firstClient + count; client++)
    setLimit(sweep.window, client, Infinity);
}

/** Offers parts of consecutive rows to caches of depth 8. False if a cost is negative or NaN. */
export function offerRows(
  sweep: Sweep,
  nearest: Nearest,
  firstSite: i32,
  rows: i32,
  firstClient: i32,
  count: i32,
): boolean {
  const window = sweep.window;
  const hits = sweep.hits;
  const costs = nearest.cost;
  const sites = nearest.site;
  const step = rows === 1 ? 0 : scatteringStep(rows);
  let row = rows - 1;
  for (let left = rows; left > 0; left--) {
    if (nearest.open[firstSite + row] !== 0) {
      const start = row * count;
      const found = findBelowLimits(window, start, count, firstClient, hits);
      for (let k = 0; k < found; k++) {
        const cost = valueAt(window, start + hits[k]);
        if (!(cost >= 0)) return false;
        const client = firstClient + hits[k];
        insertAmongEight(costs, sites, 8 * client, cost, firstSite + row);
        setLimit(window, client, costs[8 * client + 7]);
      }
    }
    row = row < step ? row - step + rows : row - step;
  }
  return true;
}

/** A cost that at least `depth` of the column's costs do not exceed, unless it is Infinity. */
function columnCeiling(sweep: Sweep, start: i32, count: i32, depth: i32): f64 {
  const minima = sweep.minima;
  strideMinima(sweep.window, start, count, minima);
  let ceiling: f64 = 0;
  for (let group = 0; group < depth; group++) {
    let least: f64 = Infinity;
    for (let k = group; k < 32; k += depth) least = lesser(least, minima[k]);
    ceiling = greater(ceiling, least);
  }
  return ceiling;
}

/** Fills a client's cache from its costs at the listed sites. False if one is negative or NaN. */
export function offerColumn(
  sweep: Sweep,
  nearest: Nearest,
  client: i32,
  start: i32,
  count: i32,
  sites: Ints,
): boolean {
  const window = sweep.window;
  const hits = sweep.hits;
  const depth = nearest.depth;
  const ceiling = columnCeiling(sweep, start, count, depth);
  const found = findBelow(window, start, count, ceiling, hits);
  clearNearest(nearest, client, 1);
  // From the top: of equally near sites the high ones close last, and so keep the cache fresh longest.
  for (let k = found - 1; k >= 0; k--) {
    const cost = valueAt(window, start + hits[k]);
    if (!(cost >= 0)) return false;
    if (depth === 8) insertAmongEight(nearest.cost, nearest.site, 8 * client, cost, sites[hits[k]]);
    else offer(nearest, client, cost, sites[hits[k]]);
  }
  let missing = ceiling < Infinity ? depth - found : 0;
  for (let k = count - 1; missing > 0; k--) {
    if (valueAt(window, start + k) !== ceiling) continue;
    offer(nearest, client, ceiling, sites[k]);
    missing--;
  }
  return true;
}

export function allFinite(sweep: Sweep, count: i32): boolean {
  return areFiniteCosts(sweep.window, count);
}

export function setLimits(sweep: Sweep, limits: Floats, clients: i32): void {
  for (let client = 0; client < clients; client++) setLimit(sweep.window, client, limits[client]);
}

/** Lists the clients of a whole row that cost less than their limit, and perhaps a few that do not. */
export function filterRow(sweep: Sweep, count: i32, clients: Ints, costs: Floats): i32 {
  const found = findBelowLimits(sweep.window, 0, count, 0, clients);
  for (let k = 0; k < found; k++) costs[k] = valueAt(sweep.window, clients[k]);
  return found;
}

/** Gives a whole row's site the clients that it serves better than the sites before it. */
export function assignRow(sweep: Sweep, site: i32, count: i32, assignment: Ints, costs: Floats): void {
  const found = findBelowLimits(sweep.window, 0, count, 0, sweep.hits);
  for (let k = 0; k < found; k++) {
    const client = sweep.hits[k];
    assignment[client] = site;
    costs[client] = valueAt(sweep.window, client);
    setLimit(sweep.window, client, costs[client]);
  }
}
