import { InputError } from '../../input-error';
import type { Costs } from '../../types';
import type { Triples } from '../growing';
import { positionsOf } from '../ids';
import type { Reading } from '../reading';
import { counted } from '../wording';

/** A matrix is kept where at least this share of it is listed. It is then faster, and no larger. */
const DENSE = 0.5;

/** For each place, a linked list of the entries that have it. */
function listsOf(
  places: number,
  entries: { length: number; at(index: number): number | undefined },
): Int32Array[] {
  const first = new Int32Array(places).fill(-1);
  const next = new Int32Array(entries.length);
  for (let k = 0; k < next.length; k++) {
    const place = entries.at(k) as number;
    next[k] = first[place];
    first[place] = k;
  }
  return [first, next];
}

/** Adds the way back of each pair that is listed one way only, and gives their number. */
export function addWaysBack(pairs: Triples, places: number): number {
  const { length } = pairs;
  const [firstOut, nextOut] = listsOf(places, pairs.from);
  const [firstIn, nextIn] = listsOf(places, pairs.to);
  const reachedFrom = new Int32Array(places).fill(-1);
  for (let place = 0; place < places; place++) {
    for (let k = firstOut[place]; k >= 0; k = nextOut[k]) reachedFrom[pairs.to.at(k)] = place;
    for (let k = firstIn[place]; k >= 0; k = nextIn[k]) {
      if (reachedFrom[pairs.from.at(k)] !== place) pairs.push(place, pairs.from.at(k), pairs.cost.at(k));
    }
  }
  return pairs.length - length;
}

/** The places that `--self-cost` applies to, by their index in each of two lists of ids. */
export function sharedIds(
  ids: string[],
  others: string[],
  cost: number,
  reading: Reading,
): [number, number][] {
  const positions = positionsOf(others);
  const shared = ids.flatMap((id, k): [number, number][] =>
    positions.has(id) ? [[k, positions.get(id) as number]] : [],
  );
  if (shared.length === 0) throw new InputError('--self-cost is given, but no site has the id of a client.');
  reading.remarks.push(
    `${counted(shared.length, 'place serves itself', 'places serve themselves')} at a cost of ${cost}.`,
  );
  return shared;
}

function countRepeats(site: Int32Array, client: Int32Array, sites: number, clients: number): number {
  const [first, next] = listsOf(sites, site);
  const lastSite = new Int32Array(clients).fill(-1);
  let repeats = 0;
  for (let row = 0; row < sites; row++) {
    for (let k = first[row]; k >= 0; k = next[k]) {
      if (lastSite[client[k]] === row) repeats++;
      lastSite[client[k]] = row;
    }
  }
  return repeats;
}

/** The smaller form of a list of usable pairs. A repeated pair keeps its lowest cost. */
export function costsOfPairs(
  pairs: Triples,
  sites: number,
  clients: number,
): { costs: Costs; repeats: number } {
  if (pairs.length < DENSE * sites * clients) {
    const [site, client, cost] = [pairs.from.finish(), pairs.to.finish(), pairs.cost.finish()];
    const repeats = countRepeats(site, client, sites, clients);
    return { costs: { type: 'pairs', sites, clients, site, client, cost }, repeats };
  }
  const data = new Float64Array(sites * clients).fill(Number.POSITIVE_INFINITY);
  let repeats = 0;
  for (let k = 0; k < pairs.length; k++) {
    const at = pairs.from.at(k) * clients + pairs.to.at(k);
    if (data[at] < Number.POSITIVE_INFINITY) repeats++;
    data[at] = Math.min(data[at], pairs.cost.at(k));
  }
  return { costs: { type: 'matrix', data, sites, clients }, repeats };
}
