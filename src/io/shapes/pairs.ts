import type { Costs } from '../../types';
import type { Triples } from '../growing';

/** A matrix is kept where at least this share of it is listed. It is then faster, and no larger. */
const DENSE = 0.5;

function countRepeats(site: Int32Array, client: Int32Array, sites: number, clients: number): number {
  const first = new Int32Array(sites).fill(-1);
  const next = new Int32Array(site.length);
  for (let k = 0; k < site.length; k++) {
    next[k] = first[site[k]];
    first[site[k]] = k;
  }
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
