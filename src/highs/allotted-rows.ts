// Under capacities a client need not go to its nearest site, so each pair has a column: the share that it serves.
import { CLOSED } from '../../assembly/bound/choice';
import type { Left } from './left';
import { type Milp, rowUnit, type Term } from './milp';

/** No pair costs more than so many times the limit, since one that stands for "never" would drown the others. Less is a true bound. */
const DEAREST = 100;
/** A share this close to 0 is HiGHS's rounding. */
const DUST = 1e-9;

/** By pair: its share in the best answer so far. */
function startingShares({
  pairStart,
  pairClient,
  pairCost,
  shareSite,
  shareClient,
  share,
}: Left): Float64Array {
  const shares = new Float64Array(pairCost.length);
  const bySite = new Map<number, Map<number, number>>();
  shareSite.forEach((site, k) => {
    const own = bySite.get(site) ?? new Map<number, number>();
    bySite.set(site, own.set(shareClient[k], (own.get(shareClient[k]) ?? 0) + share[k]));
  });
  for (const [site, own] of bySite)
    for (let at = pairStart[site]; at < pairStart[site + 1]; at++) shares[at] = own.get(pairClient[at]) ?? 0;
  return shares;
}

/** Keeps a site within its room, and idle unless it is open. Returns the most load that it can take. */
function addRoom(milp: Milp, room: number, unit: number, loads: Term[], opens: number | undefined): number {
  if (opens !== undefined)
    for (const [column] of loads)
      milp.addRow(
        -Infinity,
        [
          [column, 1],
          [opens, -1],
        ],
        0,
      );
  const total = loads.reduce((sum, [, load]) => sum + load, 0);
  if (total <= room) return total;
  const terms = loads.filter(([, load]) => load > 0).map(([column, load]): Term => [column, load / unit]);
  if (opens === undefined) milp.addRow(-Infinity, terms, room / unit);
  else milp.addRow(-Infinity, [...terms, [opens, -room / unit]], 0);
  return room;
}

/** Adds what the clients cost. `sites` are by column. Returns what turns a solution into a share for each pair. */
export function addAllottedService(
  milp: Milp,
  left: Left,
  sites: number[],
): (solution: Float64Array) => Float64Array {
  const { pairStart, pairClient, pairCost, fallback, weight, load, isSplit } = left;
  // Shares would use up the tolerance too, for no true gain.
  const allowance = left.allowance - (isSplit ? left.tolerance : 0);
  const columnOf = new Map(sites.map((site, column) => [site, column]));
  const start = startingShares(left);
  const first = milp.cost.length;
  const pairsOf = Array.from(weight, (): Term[] => []);
  pairClient.forEach((client, pair) => {
    pairsOf[client].push([milp.addColumn(!isSplit, start[pair]), 1]);
  });

  const drops: Term[] = [];
  const unservedColumn = new Map<number, number>();
  let neededRoom = 0;
  pairsOf.forEach((terms, client) => {
    if (fallback[client] === 0) return;
    const costOf = (column: number): number => Math.min(pairCost[column - first], DEAREST * left.limit);
    const least = terms.reduce((cost, [column]) => Math.min(cost, costOf(column)), fallback[client]);
    const base = least < Infinity ? least : 0;
    milp.offset.add(base);
    for (const [column] of terms) milp.cost[column] = costOf(column) - base;
    const mayDrop = allowance > 0 && (isSplit || weight[client] <= allowance);
    if (fallback[client] < Infinity || mayDrop) {
      const unserved = milp.addColumn(!isSplit, Math.max(0, 1 - milp.atStart(terms)));
      milp.cost[unserved] = (fallback[client] < Infinity ? fallback[client] : 0) - base;
      if (fallback[client] === Infinity) drops.push([unserved, weight[client] / rowUnit(allowance, isSplit)]);
      unservedColumn.set(client, unserved);
      milp.addRow(1, [...terms, [unserved, 1]], 1);
    } else {
      neededRoom += load[client];
      milp.addRow(1, terms, 1);
    }
  });
  if (drops.length > 0) milp.addRow(-Infinity, drops, allowance / rowUnit(allowance, isSplit));

  // That the open sites have room for all follows from the other rows, but HiGHS cuts far better with it.
  const unit = rowUnit(neededRoom, true);
  const rooms: Term[] = [];
  left.state.forEach((state, site) => {
    if (state === CLOSED) return;
    const loads: Term[] = [];
    for (let at = pairStart[site]; at < pairStart[site + 1]; at++)
      loads.push([first + at, load[pairClient[at]]]);
    const opens = columnOf.get(site);
    const room = addRoom(milp, left.room[site], rowUnit(left.room[site], isSplit), loads, opens);
    if (opens === undefined) neededRoom -= room;
    else if (room > 0) rooms.push([opens, room / unit]);
  });
  if (neededRoom > 0) milp.addRow(neededRoom / unit, rooms, Infinity);

  return (solution) => {
    const shares = solution
      .slice(first, first + pairCost.length)
      .map((share) => (isSplit ? share : Math.round(share)));
    // A client who is all but served would count as unserved.
    pairsOf.forEach((terms, client) => {
      const pairs = terms.map(([column]) => column - first);
      for (const pair of pairs) if (shares[pair] < DUST) shares[pair] = 0;
      const total = pairs.reduce((sum, pair) => sum + shares[pair], 0);
      const unserved = unservedColumn.get(client);
      if (total > 0 && (unserved === undefined || solution[unserved] < DUST))
        for (const pair of pairs) shares[pair] /= total;
    });
    return shares;
  };
}
