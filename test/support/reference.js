// Slow, plain statements of the problem, which share no code with the product. Costs are nested arrays.

/** A loop, since `Array.from` is ten times as slow, and enumeration calls this for every choice. */
export function range(count) {
  const indices = [];
  for (let k = 0; k < count; k++) indices.push(k);
  return indices;
}

/** Sums without rounding error, for values that are multiples of 2^-120. */
export function exactSum(values) {
  const SCALE = 2 ** 120;
  return Number(values.reduce((sum, value) => sum + BigInt(Math.round(value * SCALE)), 0n)) / SCALE;
}

const plainSum = (values) => values.reduce((sum, value) => sum + value, 0);

export function outcome({ costs, weights, cutoff = Infinity }, sites) {
  const terms = [];
  let unserved = 0;
  const assignment = range(costs[0].length).map((client) => {
    let best = -1;
    for (const site of sites) {
      const cost = costs[site][client];
      if (cost < Infinity && cost <= cutoff && (best < 0 || cost < costs[best][client])) best = site;
    }
    const weight = weights?.[client] ?? 1;
    if (best < 0) unserved += weight;
    else terms.push(weight * costs[best][client]);
    return best;
  });
  return { cost: plainSum(terms), terms, unserved, assignment };
}

/** Negative where `a` leaves less weight unserved than `b`, and 0 where they count as equal. */
export function unservedOrder({ weights }, a, b) {
  const fractional = weights && !weights.every(Number.isInteger);
  return fractional && a > 0 && b > 0 && Math.abs(a - b) <= 1e-12 * plainSum(weights) ? 0 : a - b;
}

/** Whether some p of these sites meet every constraint. */
export function holdsFeasibleChoice({ p, required = [], quotas = [] }, sites) {
  if (!required.every((site) => sites.includes(site))) return false;
  let most = sites.length;
  for (const { sites: members, min = 0, max = Infinity } of quotas) {
    const count = sites.filter((site) => members.includes(site)).length;
    if (count < min) return false;
    most -= Math.max(0, count - max);
  }
  return most >= p;
}

/** Steepest descent as the paper has it: try every closing, and take the best. */
export function literalDescent(problem, { exact = false } = {}) {
  const costOrder = (a, b) =>
    exact ? exactSum([...a.terms, ...b.terms.map((term) => -term)]) : a.cost - b.cost;
  let sites = range(problem.costs.length).filter((site) => !problem.excluded?.includes(site));
  const removed = [];
  const steps = [outcome(problem, sites)];
  while (sites.length > problem.p) {
    let best;
    for (const site of sites) {
      const rest = sites.filter((other) => other !== site);
      if (!holdsFeasibleChoice(problem, rest)) continue;
      const next = { site, rest, ...outcome(problem, rest) };
      if (!best || (unservedOrder(problem, next.unserved, best.unserved) || costOrder(next, best)) < 0)
        best = next;
    }
    sites = best.rest;
    removed.push(best.site);
    steps.push(best);
  }
  const { cost, unserved, assignment } = steps.at(-1);
  const curve = steps.map((step) => (exact ? exactSum(step.terms) : step.cost));
  return {
    sites,
    cost,
    unserved,
    assignment,
    removed,
    curve,
    unservedCurve: steps.map((step) => step.unserved),
  };
}

export function isFeasible({ p, required = [], excluded = [], quotas = [] }, sites) {
  const withinQuota = ({ sites: members, min = 0, max = Infinity }) => {
    const count = sites.filter((site) => members.includes(site)).length;
    return count >= min && count <= max;
  };
  return (
    new Set(sites).size === p &&
    sites.length === p &&
    required.every((site) => sites.includes(site)) &&
    !excluded.some((site) => sites.includes(site)) &&
    quotas.every(withinQuota)
  );
}

/** The outcome of every feasible choice of sites. */
export function enumerate(problem) {
  const choices = [];
  const extend = (sites, from) => {
    if (sites.length < problem.p)
      for (let site = from; site < problem.costs.length; site++) extend([...sites, site], site + 1);
    else if (isFeasible(problem, sites)) choices.push({ sites, ...outcome(problem, sites) });
  };
  extend([], 0);
  return choices;
}

/** A result with plain arrays and no back end, to compare with another. */
export function plain({ backend: _, ...result }) {
  return Object.fromEntries(
    Object.entries(result).map(([key, value]) => [key, ArrayBuffer.isView(value) ? [...value] : value]),
  );
}
