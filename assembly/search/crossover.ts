// Two good answers differ in regions that hardly touch. Taking the better side in each beats both.
import { IntList } from '../basics/int-list';
import { lesser, more } from '../basics/numbers';
import { sortByKey } from '../basics/order';
import {
  copyFloats,
  copyInts,
  Floats,
  floats,
  Ints,
  ints,
  unclearedFloats,
  unclearedInts,
} from '../native/memory';
import { Outcome } from '../problem/outcome';
import { Layout } from './layout';

/** A layout as it once was. */
export class Snapshot extends Outcome {
  sites: IntList;
  first: Ints;
  near: Floats;

  constructor(layout: Layout) {
    super();
    this.sites = new IntList(layout.sites);
    this.first = unclearedInts(layout.clients);
    this.near = unclearedFloats(layout.clients);
  }

  record(layout: Layout): void {
    this.take(layout);
    this.sites.copy(layout.open);
    copyInts(this.first, layout.first, layout.clients);
    copyFloats(this.near, layout.near, layout.clients);
  }
}

/** Sites that only one answer opens form one region wherever a client passes from one to another. */
export class Crossover {
  private child: IntList;
  private differing: IntList;
  /** Each region's root, and by root: at most what the other answer adds there, and how many more sites it has. */
  private regions: IntList;
  private costChange: Floats;
  private surplus: Ints;
  private isTaken: Ints;
  /** By site: -1 if only the base opens it, and 1 if only the other answer does. */
  private side: Ints;
  private parent: Ints;

  constructor(
    private layout: Layout,
    private fixesCount: boolean,
  ) {
    const sites = layout.sites;
    this.child = new IntList(sites);
    this.differing = new IntList(sites);
    this.regions = new IntList(sites);
    this.costChange = floats(sites);
    this.surplus = unclearedInts(sites);
    this.isTaken = unclearedInts(sites);
    this.side = ints(sites + 1);
    this.parent = unclearedInts(sites);
  }

  /** The sites of `base`, with those of `other` wherever that gains. It may break a quota. */
  cross(base: Snapshot, other: Snapshot, unservedCost: f64): IntList {
    const side = this.side;
    const differing = this.differing;
    for (let k = 0; k < base.sites.size; k++) side[base.sites.items[k]] -= 1;
    for (let k = 0; k < other.sites.size; k++) side[other.sites.items[k]] += 1;
    differing.size = 0;
    this.noteDiffering(base.sites);
    this.noteDiffering(other.sites);
    this.findRegions(base, other, unservedCost);
    this.takeGaining();
    const child = this.child;
    child.size = 0;
    for (let k = 0; k < base.sites.size; k++)
      if (side[base.sites.items[k]] === 0) child.push(base.sites.items[k]);
    for (let k = 0; k < differing.size; k++) {
      const site = differing.items[k];
      if (side[site] > 0 === (this.isTaken[this.rootOf(site)] !== 0)) child.push(site);
      side[site] = 0;
    }
    return child;
  }

  private noteDiffering(sites: IntList): void {
    for (let k = 0; k < sites.size; k++) {
      const site = sites.items[k];
      if (this.side[site] === 0) continue;
      this.differing.push(site);
      this.parent[site] = site;
      this.costChange[site] = this.side[site] * this.layout.openingCost(site);
      this.surplus[site] = this.fixesCount ? this.side[site] : 0;
      this.isTaken[site] = 0;
    }
  }

  // @inline
  private rootOf(site: i32): i32 {
    const parent = this.parent;
    let root = site;
    for (; parent[root] !== root; root = parent[root]) parent[root] = parent[parent[root]];
    return root;
  }

  private findRegions(base: Snapshot, other: Snapshot, unservedCost: f64): void {
    const side = this.side;
    for (let client = 0; client < this.layout.clients; client++) {
      const from = base.first[client];
      const to = other.first[client];
      if (side[from] === 0 && side[to] === 0) continue;
      if (side[from] !== 0 && side[to] !== 0) this.parent[this.rootOf(from)] = this.rootOf(to);
      const change = lesser(other.near[client], unservedCost) - lesser(base.near[client], unservedCost);
      this.costChange[side[from] !== 0 ? from : to] += change;
    }
    this.regions.size = 0;
    for (let k = 0; k < this.differing.size; k++) {
      const site = this.differing.items[k];
      const root = this.rootOf(site);
      if (root === site) this.regions.push(site);
      else {
        this.costChange[root] += this.costChange[site];
        this.surplus[root] += this.surplus[site];
      }
    }
  }

  /** Takes the regions that gain, alone or as a pair of which one opens what the other closes. */
  private takeGaining(): void {
    const regions = this.regions.items;
    const count = this.regions.size;
    sortByKey(regions, this.costChange, 0, count);
    let greatest = 0;
    for (let k = 0; k < count; k++) greatest = more(greatest, this.surplus[regions[k]]);
    for (let surplus = 0; surplus <= greatest; surplus++) {
      for (let opens = 0, closes = 0; ; opens++, closes++) {
        while (opens < count && this.surplus[regions[opens]] !== surplus) opens++;
        while (closes < count && this.surplus[regions[closes]] !== -surplus) closes++;
        if (opens >= count || closes >= count) break;
        if (!(this.costChange[regions[opens]] + this.costChange[regions[closes]] < 0)) break;
        this.isTaken[regions[opens]] = 1;
        this.isTaken[regions[closes]] = 1;
      }
    }
  }
}
