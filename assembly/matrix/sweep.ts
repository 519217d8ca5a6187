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
import { clearNearest, Nearest } from '../descent/nearest';
import { greater, lesser, scatteringStep } from '../numbers';
import { enlist, hasRoom, Shortlist } from './shortlist';

// How reading part of the matrix ended.
export const READ = 0;
/** A cost is negative or NaN. */
export const BAD_COST = 1;
export const LIST_FULL = 2;

export class Sweep {
  window: Window;
  hits: Ints;
  minima: Floats = floats(32);

  constructor(length: i32, clients: i32, wide: boolean) {
    this.window = new Window(length, clients, wide);
    this.hits = ints(length + 33);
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

/** Offers the open ones of some consecutive rows to the caches. Each client's limit follows its last cached cost. */
export function offerRows(
  sweep: Sweep,
  nearest: Nearest,
  firstStart: i32,
  firstSite: i32,
  rows: i32,
  firstClient: i32,
  count: i32,
): i32 {
  const window = sweep.window;
  const hits = sweep.hits;
  const costs = nearest.cost;
  const sites = nearest.site;
  const step = rows === 1 ? 0 : scatteringStep(rows);
  let row = rows - 1;
  for (let left = rows; left > 0; left--) {
    if (nearest.open[firstSite + row] !== 0) {
      const start = firstStart + row * count;
      const found = findBelowLimits(window, start, count, firstClient, hits);
      for (let k = 0; k < found; k++) {
        const cost = valueAt(window, start + hits[k]);
        if (!(cost >= 0)) return BAD_COST;
        const client = firstClient + hits[k];
        insertAmongEight(costs, sites, 8 * client, cost, firstSite + row);
        setLimit(window, client, costs[8 * client + 7]);
      }
    }
    row = row < step ? row - step + rows : row - step;
  }
  return READ;
}

/** Like `offerRows`, but only adds to the shortlist, under the limits as they stand. */
export function enlistRows(
  sweep: Sweep,
  list: Shortlist,
  nearest: Nearest,
  firstStart: i32,
  firstSite: i32,
  rows: i32,
  firstClient: i32,
  count: i32,
): i32 {
  const window = sweep.window;
  const hits = sweep.hits;
  for (let row = 0; row < rows; row++) {
    if (nearest.open[firstSite + row] === 0) continue;
    const start = firstStart + row * count;
    const found = findBelowLimits(window, start, count, firstClient, hits);
    if (!hasRoom(list, found)) return LIST_FULL;
    for (let k = 0; k < found; k++) {
      const cost = valueAt(window, start + hits[k]);
      if (!(cost >= 0)) return BAD_COST;
      enlist(list, list.size + k, firstClient + hits[k], firstSite + row, cost);
    }
    list.size += found;
  }
  return READ;
}

/** A cost that at least `groups` of the column's costs do not exceed, unless it is Infinity. */
function columnCeiling(sweep: Sweep, start: i32, count: i32, groups: i32): f64 {
  const minima = sweep.minima;
  strideMinima(sweep.window, start, count, minima);
  let ceiling: f64 = 0;
  for (let group = 0; group < groups; group++) {
    let least: f64 = Infinity;
    for (let k = group; k < 32; k += groups) least = lesser(least, minima[k]);
    ceiling = greater(ceiling, least);
  }
  return ceiling;
}

/**
 * Leaves in `hits`, ascending, the places of the costs below the ceiling, and then enough that equal it to make eight.
 * Of equally near sites it takes the high ones, which close last and so keep a cache fresh longest.
 */
function findUpTo(sweep: Sweep, start: i32, count: i32, ceiling: f64): i32 {
  let found = findBelow(sweep.window, start, count, ceiling, sweep.hits);
  for (let k = count - 1; found < 8 && ceiling < Infinity; k--) {
    if (valueAt(sweep.window, start + k) === ceiling) sweep.hits[found++] = k;
  }
  return found;
}

/** Fills a client's cache from its costs at the listed sites. */
export function offerColumn(
  sweep: Sweep,
  nearest: Nearest,
  client: i32,
  start: i32,
  count: i32,
  sites: Ints,
): i32 {
  clearNearest(nearest, client, 1);
  for (let k = findUpTo(sweep, start, count, columnCeiling(sweep, start, count, 8)) - 1; k >= 0; k--) {
    const cost = valueAt(sweep.window, start + sweep.hits[k]);
    if (!(cost >= 0)) return BAD_COST;
    insertAmongEight(nearest.cost, nearest.site, 8 * client, cost, sites[sweep.hits[k]]);
  }
  return READ;
}

/** Like `offerColumn`, but adds to the shortlist, and reaches further. */
export function enlistColumn(
  sweep: Sweep,
  list: Shortlist,
  client: i32,
  start: i32,
  count: i32,
  sites: Ints,
): i32 {
  const ceiling = columnCeiling(sweep, start, count, 16);
  const found = findUpTo(sweep, start, count, ceiling);
  if (!hasRoom(list, found)) return LIST_FULL;
  list.limit[client] = ceiling;
  for (let k = 0; k < found; k++) {
    const place = sweep.hits[k];
    const cost = valueAt(sweep.window, start + place);
    if (!(cost >= 0)) return BAD_COST;
    enlist(list, list.size + k, client, sites[place], cost);
  }
  list.size += found;
  return READ;
}

export function allFinite(sweep: Sweep, start: i32, count: i32): boolean {
  return areFiniteCosts(sweep.window, start, count);
}

export function setLimits(sweep: Sweep, limits: Floats, clients: i32): void {
  for (let client = 0; client < clients; client++) setLimit(sweep.window, client, limits[client]);
}

/** Lists the clients of a whole row that cost less than their limit, and perhaps a few that do not. */
export function filterRow(sweep: Sweep, start: i32, count: i32, clients: Ints, costs: Floats): i32 {
  const window = sweep.window;
  const hits = sweep.hits;
  const found = findBelowLimits(window, start, count, 0, hits);
  for (let k = 0; k < found; k++) {
    const client = hits[k];
    costs[k] = valueAt(window, start + client);
    clients[k] = client;
  }
  return found;
}

/** Gives a whole row's site the clients that it serves better than the sites before it. */
export function assignRow(
  sweep: Sweep,
  site: i32,
  start: i32,
  count: i32,
  assignment: Ints,
  costs: Floats,
): void {
  const found = findBelowLimits(sweep.window, start, count, 0, sweep.hits);
  for (let k = 0; k < found; k++) {
    const client = sweep.hits[k];
    assignment[client] = site;
    costs[client] = valueAt(sweep.window, start + client);
    setLimit(sweep.window, client, costs[client]);
  }
}
