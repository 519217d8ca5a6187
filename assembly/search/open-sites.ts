import { IntList } from '../basics/int-list';
import { Ints, ints, unclearedInts } from '../native/memory';
import { Rules } from '../problem/rules';

/** In a swap, this stands for opening or closing no site. */
export const NO_SITE = -1;

/** A choice of sites, in no order, that changes one site at a time and knows which changes the rules allow. */
export class OpenSites extends IntList {
  /** By site: its place among the open ones, or -1. */
  private place: Ints;
  private inGroup: Ints;

  constructor(private rules: Rules) {
    super(rules.sites);
    this.place = unclearedInts(rules.sites).fill(-1, 0, rules.sites);
    this.inGroup = ints(rules.groups);
  }

  // @inline
  has(site: i32): boolean {
    return this.place[site] >= 0;
  }

  // @inline
  placeAt(site: i32): i32 {
    return this.place[site];
  }

  toggle(site: i32): void {
    const place = this.place[site];
    const group = this.rules.group[site];
    if (group >= 0) this.inGroup[group] += place < 0 ? 1 : -1;
    if (place < 0) {
      this.place[site] = this.size;
      this.push(site);
      return;
    }
    this.size--;
    this.items[place] = this.items[this.size];
    this.place[this.items[place]] = place;
    this.place[site] = -1;
  }

  clear(): void {
    while (this.size > 0) this.toggle(this.items[this.size - 1]);
  }

  get isFeasible(): boolean {
    const rules = this.rules;
    for (let group = 0; group < rules.groups; group++)
      if (this.inGroup[group] < rules.min[group] || this.inGroup[group] > rules.max[group]) return false;
    return this.size >= rules.least && this.size <= rules.most;
  }

  /** Whether the rules let one site open and the other close. Either may be NO_SITE. */
  maySwap(opening: i32, closing: i32): boolean {
    const rules = this.rules;
    if (opening < 0 ? this.size <= rules.least : closing < 0 && this.size >= rules.most) return false;
    const joins = opening < 0 ? 0 : rules.group[opening];
    const leaves = closing < 0 ? 0 : rules.group[closing];
    if (joins < 0 || leaves < 0) return false;
    if (opening >= 0 && closing >= 0) {
      const tier = rules.tier;
      if (tier && tier[opening] > tier[closing]) return false;
      if (leaves === joins) return true;
    }
    return (
      (closing < 0 || this.inGroup[leaves] > rules.min[leaves]) &&
      (opening < 0 || this.inGroup[joins] < rules.max[joins])
    );
  }
}
