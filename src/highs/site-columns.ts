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
    if (value === OPEN) open++;
    if (value === OPEN && group[site] >= 0) fixed[group[site]]++;
    if (value !== FREE) return;
    sites.push(site);
    members[group[site]].push([milp.addColumn(true, isOpen.has(site) ? 1 : 0), 1]);
  });
  milp.addRow(left.p - open, members.flat(), left.p - open);
  members.forEach((terms, k) => {
    const [least, most] = [groupMin[k] - fixed[k], groupMax[k] - fixed[k]];
    if (least > 0 || most < terms.length) milp.addRow(least, terms, most);
  });
  return sites;
}
