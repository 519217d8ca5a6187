import type { CheckedProblem } from '../problem/check';

/** Decides whether the site of least loss closes now. If not, it never does. */
export type Gate = (site: number) => boolean;

/** Lets a site close if the sites left still contain a feasible choice. */
export function quotaGate({ constraints, costs, p }: CheckedProblem): Gate | undefined {
  const { groups, required } = constraints;
  if (groups.length === 0) return undefined;
  const groupOf = new Int32Array(costs.sites);
  groups.forEach((group, k) => {
    for (const site of group.sites) groupOf[site] = k;
  });
  const open = groups.map((group) => group.sites.length);
  // How far the largest choice within every max exceeds p.
  let spare = groups.reduce((total, group) => total + group.max, required.length - p);
  return (site) => {
    const k = groupOf[site];
    if (open[k] <= groups[k].max) {
      if (open[k] === groups[k].min || spare === 0) return false;
      spare--;
    }
    open[k]--;
    return true;
  };
}
