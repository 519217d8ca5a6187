import { IntList } from '../basics/int-list';
import { fewer, more } from '../basics/numbers';
import { scatteringStep } from '../basics/order';
import {
  Bytes,
  bytes,
  copyInts,
  Floats,
  floats,
  Ints,
  ints,
  markMemory,
  releaseMemory,
} from '../native/memory';

export const REQUIRED = -1;
export const EXCLUDED = -2;

/** Which choices of sites are feasible. Without quotas there is one group. */
export class Rules {
  required: IntList;
  /** The sites that are neither required nor excluded, ascending. */
  free: IntList;
  /** By group: how many sites it has. */
  size: Ints;
  /** How many sites must, and may, open. */
  least: i32;
  most: i32;
  /** About how many open: exactly, if that is fixed. It sizes samples and budgets, and no bound rests on it. */
  p: i32;
  /** By site, if there are tiers. A swap may not open a site of a higher one than it closes. */
  tier: Floats | null = null;

  /** A `count` of 0 lets any number of sites open. */
  constructor(
    public sites: i32,
    count: i32,
    /** By site: its group, or REQUIRED or EXCLUDED. */
    public group: Ints,
    /** By group: how many of its sites must, and may, open. */
    public groups: i32,
    public min: Ints,
    public max: Ints,
  ) {
    const required = new IntList(count > 0 ? count : sites);
    const free = new IntList(sites);
    const size = ints(groups);
    for (let site = 0; site < sites; site++) {
      if (group[site] === REQUIRED) required.push(site);
      if (group[site] < 0) continue;
      free.push(site);
      size[group[site]] += 1;
    }
    let least = required.size;
    let most = required.size;
    for (let k = 0; k < groups; k++) {
      max[k] = fewer(max[k], size[k]);
      least += min[k];
      most += max[k];
    }
    least = count > 0 ? count : more(1, least);
    this.least = least;
    this.most = count > 0 ? count : most;
    this.p = least;
    this.required = required;
    this.free = free;
    this.size = size;
  }

  get fixesCount(): boolean {
    return this.least === this.most;
  }

  /** How many free sites open, at the least. */
  get toChoose(): i32 {
    return this.least - this.required.size;
  }

  get leavesNoChoice(): boolean {
    return this.most === this.required.size || this.toChoose === this.free.size;
  }

  /** The same rules over some of the sites, which must hold a feasible choice. */
  over(sites: IntList): Rules {
    const group = ints(sites.size);
    for (let k = 0; k < sites.size; k++) group[k] = this.group[sites.items[k]];
    const max = copyInts(ints(this.groups), this.max, this.groups);
    const rules = new Rules(sites.size, this.fixesCount ? this.p : 0, group, this.groups, this.min, max);
    rules.p = fewer(this.p, rules.most);
    return rules;
  }

  /** The same rules for another number of sites, or with 0 for any. */
  withCount(count: i32): Rules {
    return new Rules(this.sites, count, this.group, this.groups, this.min, this.max);
  }

  /** Marks the required sites, and `rate` times as many others as a feasible choice has of each group. */
  markSample(rate: f64, marks: Bytes): Bytes {
    const mark = markMemory();
    const scattered = this.free.scattered();
    const choice = this.mend(scattered, this.p);
    const wanted = floats(this.groups).fill(rate, 0, this.groups);
    for (let k = this.required.size; k < choice.size; k++) wanted[this.group[choice.items[k]]] += rate;
    for (let k = 0; k < scattered.size; k++) {
      const site = scattered.items[k];
      if (wanted[this.group[site]] <= 0) continue;
      wanted[this.group[site]] -= 1;
      marks[site] = 1;
    }
    releaseMemory(mark);
    return this.required.mark(marks);
  }

  /** A feasible choice that has as many of the first `wanted` sites as it can. Any others are far apart in number. */
  mend(wanted: IntList, most: i32 = this.most): IntList {
    const choice = new IntList(most).copy(this.required);
    const mark = markMemory();
    const isTaken = bytes(this.sites);
    const taken = ints(this.groups);
    let owed = 0;
    for (let k = 0; k < this.groups; k++) owed += this.min[k];
    const step = scatteringStep(this.free.size);
    for (let k = 0, at = 0; choice.size < most; k++) {
      const limit = k < wanted.size ? most : this.least;
      if (owed === 0 && choice.size >= limit) break;
      if (k >= wanted.size) at = (at + step) % this.free.size;
      const site = k < wanted.size ? wanted.items[k] : this.free.items[at];
      const group = this.group[site];
      if (group < 0 || isTaken[site] !== 0 || taken[group] === this.max[group]) continue;
      if (taken[group] < this.min[group]) owed--;
      else if (choice.size + owed >= limit) continue;
      taken[group] += 1;
      isTaken[site] = 1;
      choice.push(site);
    }
    releaseMemory(mark);
    return choice;
  }
}
