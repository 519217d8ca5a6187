import { FREE, OPEN } from '../../assembly/bound/choice';
import type { Left } from './left';
import type { Milp, Term } from './milp';

/** Adds a column for each free site, and the rules on how many open. Returns the sites, by column. */
export function addSites(milp: Milp, left: Left): number[] {
  const { state, group, groupMin, groupMax } = left;
  const isOpen = new Set(left.sites);
  const sites: number[] = [];
  const members = Array.from(groupMin, (): Term[] => []);
  const fixed = Array.from(groupMin, () => 0);
  let open = 0;
  state.forEach((value, site) => {
    const opening = left.opening[site] ?? 0;
    if (value === OPEN) {
      open++;
      milp.offset.add(opening);
      if (group[site] >= 0) fixed[group[site]]++;
    } else if (value === FREE) {
      const column = milp.addColumn(true, isOpen.has(site) ? 1 : 0);
      milp.cost[column] = opening;
      members[group[site]].push([column, 1]);
      sites.push(site);
    }
  });
  milp.addRow(left.least - open, members.flat(), left.most - open);
  members.forEach((terms, k) => {
    const [least, most] = [groupMin[k] - fixed[k], groupMax[k] - fixed[k]];
    if (least > 0 || most < terms.length) milp.addRow(least, terms, most);
  });
  return sites;
}
