// The definitions, written the slow and plain way.

import { range } from '../support/reference.js';

export { range };
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const minus = (set, element) => set.filter((other) => other !== element);
export const union = (set, other) => [...new Set([...set, ...other])].sort((a, b) => a - b);
export const isSubset = (set, other) => set.every((element) => other.includes(element));
export const maskOf = (set) => sum(set.map((element) => 2 ** element));
export const subsets = (size) => range(2 ** size).map((mask) => range(size).filter((k) => (mask >> k) & 1));

export function circuitsOf({ size, isDependent }, base = []) {
  const enough = subsets(size).filter((set) => isSubset(base, set) && isDependent(set));
  return enough.filter((set) => !enough.some((other) => other !== set && isSubset(other, set)));
}

export function isComatroid(family) {
  const sets = subsets(family.size);
  const closed = (set) => range(family.size).every((element) => family.isDependent(union(set, [element])));
  const even = (set) => new Set(circuitsOf(family, set).map((circuit) => circuit.length)).size === 1;
  return sets.filter(family.isDependent).every(closed) && sets.every(even);
}

export function breaksSupermodularity(f, x, y) {
  const both = x.filter((element) => y.includes(element));
  return f.value(union(x, y)) + f.value(both) < f.value(x) + f.value(y);
}

export function isSupermodular(f) {
  const sets = subsets(f.size);
  return !sets.some((x) => sets.some((y) => breaksSupermodularity(f, x, y)));
}

export function literalDescent(f, comatroid) {
  let set = range(f.size);
  const removed = [];
  const curve = [f.value(set)];
  for (;;) {
    const choices = set.filter((element) => comatroid.isDependent(minus(set, element)));
    if (choices.length === 0) {
      return { set, value: curve.at(-1), removed: Int32Array.from(removed), curve: Float64Array.from(curve) };
    }
    const values = choices.map((element) => f.value(minus(set, element)));
    curve.push(Math.min(...values));
    removed.push(choices[values.indexOf(curve.at(-1))]);
    set = minus(set, removed.at(-1));
  }
}

export function literalAscent(f, matroid) {
  for (let set = []; ; ) {
    const choices = range(f.size)
      .map((element) => union(set, [element]))
      .filter((larger) => larger.length > set.length && matroid.isIndependent(larger));
    if (choices.length === 0) return { set, value: f.value(set) };
    const values = choices.map((larger) => f.value(larger));
    set = choices[values.indexOf(Math.max(...values))];
  }
}

export function literalSteepness(f) {
  const all = range(f.size);
  const first = (x) => f.value(minus(all, x)) - f.value(all);
  const last = (x) => f.value([]) - f.value([x]);
  const counted = all.filter((x) => last(x) > 0);
  return {
    s: Math.max(0, ...counted.map((x) => 1 - first(x) / last(x))),
    sPrime: Math.max(0, ...counted.flatMap((x) => all.map((y) => 1 - first(y) / last(x)))),
  };
}

export function graphRank(vertices, edges) {
  let labels = range(vertices);
  for (const [from, to] of edges)
    labels = labels.map((label) => (label === labels[from] ? labels[to] : label));
  return vertices - new Set(labels).size;
}

/** Exact, for vectors of integers. */
export function vectorRank(vectors) {
  let rows = vectors.map((vector) => vector.map(BigInt));
  for (let rank = 0, divisor = 1n; ; rank++) {
    const pivot = rows.find((row) => row.some(Boolean));
    if (!pivot) return rank;
    const column = pivot.findIndex(Boolean);
    rows = rows.map((row) =>
      row.map((entry, k) => (entry * pivot[column] - pivot[k] * row[column]) / divisor),
    );
    divisor = pivot[column];
  }
}

export function rolesFilled(roles, set) {
  const roleOf = new Map();
  const fill = (role, tried) =>
    role.some((element) => {
      if (!set.includes(element) || tried.has(element)) return false;
      tried.add(element);
      return (!roleOf.has(element) || fill(roleOf.get(element), tried)) && roleOf.set(element, role);
    });
  return roles.filter((role) => fill(role, new Set())).length;
}

/** The comatroid of the sets of full rank. */
export function spanning(size, rank) {
  const full = rank(range(size));
  return { size, isDependent: (set) => rank(set) === full };
}
