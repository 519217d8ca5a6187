// Where each client goes to its nearest open site, no column need say which that is. A client pays each step up from
// one of its costs to the next unless a site below the step is open (Elloumi 2010).
import type { Left } from './left';
import { type Milp, rowUnit, type Term } from './milp';

/** Steps above the same sites share a column. Past this many sites that is too rare to look for. */
const MOST_SHARED_SITES = 24;

interface Option {
  column: number;
  cost: number;
}

/** What is still unserved below a step: 1 or 0, plus some terms. */
interface Unserved {
  constant: number;
  terms: Term[];
}

/** By client: the free sites that may serve it, from the cheapest up. */
function optionsOf(left: Left, sites: number[]): Option[][] {
  const options = Array.from(left.weight, (): Option[] => []);
  sites.forEach((site, column) => {
    for (let at = left.pairStart[site]; at < left.pairStart[site + 1]; at++)
      options[left.pairClient[at]].push({ column, cost: left.pairCost[at] });
  });
  for (const list of options) list.sort((a, b) => a.cost - b.cost);
  return options;
}

class Steps {
  private readonly shared = new Map<string, number>();

  constructor(private readonly milp: Milp) {}

  /**
   * A step that ends below `floor` counts once less for each open site under it, and needs no column. That is too
   * little only where two of them are open, which the multipliers have ruled out.
   */
  addClient(options: Option[], fallback: number, floor: number, dropped?: number): void {
    const { milp } = this;
    const levels = [...options.map(({ cost }) => cost), ...(fallback < Infinity ? [fallback] : [])];
    let first = 0;
    while (dropped === undefined && first + 1 < levels.length && (first === 0 || levels[first + 1] < floor))
      first++;
    const base = levels[first] ?? 0;
    milp.offset.add(base);
    if (dropped !== undefined) milp.cost[dropped] -= base;
    let rest: Unserved = { constant: 1, terms: dropped === undefined ? [] : [[dropped, -1]] };
    for (const [k, { column, cost }] of options.entries()) {
      rest.terms.push([column, -1]);
      if (k < first) milp.cost[column] -= base - cost;
      else if (levels[k + 1] > cost) {
        const sharers = dropped === undefined && k < MOST_SHARED_SITES ? options.slice(0, k + 1) : undefined;
        const step = this.columnFor(rest, sharers);
        milp.cost[step] += levels[k + 1] - cost;
        rest = { constant: 0, terms: [[step, 1]] };
      }
    }
    if (fallback === Infinity) milp.addRow(-Infinity, rest.terms, -rest.constant);
  }

  /** A column that is at least the rest. */
  private columnFor({ constant, terms }: Unserved, below?: Option[]): number {
    const { milp } = this;
    const key = below
      ?.map(({ column }) => column)
      .sort((a, b) => a - b)
      .join();
    let column = key === undefined ? undefined : this.shared.get(key);
    if (column !== undefined) return column;
    column = milp.addColumn(false, Math.max(0, constant + milp.atStart(terms)));
    milp.addRow(-Infinity, [...terms, [column, -1]], -constant);
    if (key !== undefined) this.shared.set(key, column);
    return column;
  }
}

/** Adds what the clients cost. `sites` are by column. */
export function addNearestService(milp: Milp, left: Left, sites: number[]): void {
  const { fallback, weight, allowance } = left;
  const steps = new Steps(milp);
  const drops: Term[] = [];
  const unit = rowUnit(allowance);
  optionsOf(left, sites).forEach((options, client) => {
    let dropped: number | undefined;
    if (fallback[client] === Infinity && weight[client] <= allowance) {
      dropped = milp.addColumn(true, options.some(({ column }) => milp.start[column] > 0) ? 0 : 1);
      drops.push([dropped, weight[client] / unit]);
    }
    steps.addClient(options, fallback[client], left.multiplier[client] - left.slack, dropped);
  });
  if (drops.length > 0) milp.addRow(-Infinity, drops, allowance / unit);
}
