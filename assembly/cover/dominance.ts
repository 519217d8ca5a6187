import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { Buckets, SparseRows } from '../basics/sparse';
import { Objective } from '../field';
import { Bytes, ints, markMemory, releaseMemory, unclearedInts } from '../native/memory';
import { Problem } from '../problem/problem';

/**
 * Marks rows of a table of coverage among which a best choice lies. A row is not needed if another of its quota, and no
 * dearer, covers all of its clients. `sites` are the rows' sites in the problem.
 */
export function markUndominated(
  problem: Problem,
  sites: IntList,
  table: SparseRows,
  marks: Bytes,
  budget: Budget,
): void {
  const mark = markMemory();
  const rules = problem.rules;
  const start = table.start;
  const missing = unclearedInts(table.rows);
  // The marked rows of each client, from `first[client]` on.
  const first = ints(table.columns + 1);
  for (let row = 0; row < table.rows; row++) missing[row] = table.columns - (start[row + 1] - start[row]);
  for (let at = 0; at < table.size; at++) first[table.column[at] + 1] += 1;
  for (let client = 0; client < table.columns; client++) first[client + 1] += first[client];
  const count = ints(table.columns);
  const rows = unclearedInts(table.size);
  const longestFirst = new Buckets(missing, table.rows, table.columns + 1).items;
  const signature = ints(table.rows);
  const seenBy = unclearedInts(table.columns).fill(-1, 0, table.columns);
  const inGroup = ints(rules.groups);
  for (let k = 0; k < table.rows; k++) {
    const row = longestFirst[k];
    const site = sites.items[row];
    const group = rules.group[site];
    const length = start[row + 1] - start[row];
    let rarest = -1;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const client = table.column[at];
      seenBy[client] = row;
      signature[row] |= 1 << (client & 31);
      if (rarest < 0 || count[client] < count[rarest]) rarest = client;
    }
    let isDominated = rarest < 0;
    for (
      let place = rarest < 0 ? 0 : count[rarest] - 1;
      place >= 0 && !isDominated && budget.lasts();
      place--
    ) {
      const other = rows[first[rarest] + place];
      const rival = sites.items[other];
      if ((signature[row] & ~signature[other]) !== 0 || rules.group[rival] !== group) continue;
      if (problem.openingCost(rival) > problem.openingCost(site)) continue;
      // It may have only so many clients that the row lacks.
      let spare = start[other + 1] - start[other] - length;
      let at = start[other];
      for (; at < start[other + 1] && spare >= 0; at++) if (seenBy[table.column[at]] !== row) spare--;
      isDominated = spare >= 0;
      budget.spend(2 * (at - start[other]));
    }
    budget.spend(4 * length + (rarest < 0 ? 0 : 2 * count[rarest]));
    if (isDominated && marks[row] === 0 && group >= 0) continue;
    marks[row] = 1;
    if (group >= 0) inGroup[group] += 1;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const client = table.column[at];
      rows[first[client] + count[client]] = row;
      count[client] += 1;
    }
  }
  // Where a site's better is open already, any other of its quota must be able to take its place. Under 'cover' it
  // matters which, and a site that covers nobody may be the one that has to open.
  const areAlike = rules.fixesCount && problem.objective !== Objective.Cover;
  let cheapest: f64 = Infinity;
  for (let row = 0; row < table.rows; row++) {
    if (marks[row] !== 0) continue;
    const group = rules.group[sites.items[row]];
    const opening = problem.openingCost(sites.items[row]);
    const isCheapest = opening < cheapest && rules.max[group] > 0;
    if (areAlike ? inGroup[group] >= rules.p : rules.min[group] === 0 && !isCheapest) continue;
    if (isCheapest) cheapest = opening;
    marks[row] = 1;
    inGroup[group] += 1;
  }
  releaseMemory(mark);
}
