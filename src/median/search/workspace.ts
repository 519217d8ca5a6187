import type { Layout } from '../../../assembly/search/layout';
import type { Swaps } from '../../../assembly/search/swaps';
import type { Listing } from '../../costs/source';
import { type Floats, floats, type Ints, ints } from '../../kernels/arrays';
import type { Handle, Kernel } from '../../kernels/backend';
import type { Group } from '../../problem/constraints';
import type { Baseline } from '../baseline';
import type { Budget } from '../budget';
import type { Instance } from '../instance';
import type { Outcome } from '../standing';
import { Radii } from './radii';
import { ROOM, SiteLists } from './site-lists';

/** The work of opening or closing a site, for each client within its reach. */
const CHANGE_WORK = 10;
/** How many open sites a client's radius takes in, on typical data. */
const SITES_IN_REACH = 2.7;
/** Lists that are measured to check that, and by what factor their mean may exceed it by chance. */
const PROBES = 8;
const CHANCE = 3;
/** Entries that fit in memory which is reused between calls. Fresh memory costs as much as several fetches. */
const CHEAP_ROOM = 1.5e6;

/** The quotas' groups, or without quotas one group of every free site. */
function groupsOf({ problem, sites }: Instance): readonly Group[] {
  const { groups, required, excluded } = problem.constraints;
  if (groups.length > 0) return groups;
  const isFixed = new Uint8Array(sites);
  for (const site of [...required, ...excluded]) isFixed[site] = 1;
  const free: number[] = [];
  for (let site = 0; site < sites; site++) if (!isFixed[site]) free.push(site);
  return [{ sites: free, min: 0, max: free.length }];
}

/** The choice of sites that the search is working on, and the lists that it sees the costs through. */
export class Workspace {
  readonly kernel: Kernel;
  readonly radii: Radii;
  readonly lists: SiteLists;
  readonly groups: readonly Group[];
  readonly swaps: Handle<Swaps>;
  /** By client: its site, or the number of sites for none; its weighted cost; and that without its site. */
  readonly first: Ints;
  readonly near: Floats;
  readonly next: Floats;
  /** By open site: what closing it adds. */
  readonly loss: Floats;
  readonly isOpen: Uint8Array;
  /** By site; -1 for required and excluded ones. */
  readonly group: Ints;
  /** About how many clients a site has within reach. */
  listLength: number;
  ceiling = 0;
  private openCount = 0;
  private readonly layout: Handle<Layout>;
  private readonly open: Ints;
  private readonly mayOpen: Ints;
  private readonly mayClose: Ints;
  private readonly found: Listing;
  private reach: ((site: number) => number) | undefined;

  constructor(
    readonly instance: Instance,
    readonly budget: Budget,
    baseline: Baseline,
  ) {
    const { backend, sites, clients, problem } = instance;
    const { kernel } = backend;
    this.kernel = kernel;
    this.radii = new Radii(instance, baseline);
    this.found = instance.createListing();
    this.listLength = clients * Math.min(1, SITES_IN_REACH / problem.p);
    const expectedEntries = Math.min(sites * this.listLength, Math.max(CHEAP_ROOM, 40 * clients));
    const shape = { radius: this.radii.radius, factor: instance.weight, expectedEntries };
    this.lists = new SiteLists(instance, budget, shape, (lists, site, stores) => {
      this.reach ??= instance.source.reach(this.radii.radius, this.found);
      const count = this.reach(site);
      kernel.loadList(lists, site, this.found.index.handle, this.found.cost.handle, 0, count, stores);
      return instance.source.reachWork(count);
    });
    this.lists.storesAll = sites * this.listLength < CHEAP_ROOM;
    this.open = ints(backend, sites);
    this.first = ints(backend, clients);
    this.near = floats(backend, clients);
    this.next = floats(backend, clients);
    this.loss = floats(backend, sites + 1);
    this.isOpen = new Uint8Array(sites);
    this.layout = kernel.createLayout(
      this.lists.handle,
      clients,
      this.radii.penalty.handle,
      this.open.handle,
      this.first.handle,
      this.near.handle,
      this.next.handle,
      this.loss.handle,
    );

    this.groups = groupsOf(instance);
    this.group = ints(backend, sites);
    this.mayOpen = ints(backend, this.groups.length);
    this.mayClose = ints(backend, this.groups.length);
    const group = this.group.view.fill(-1);
    this.groups.forEach((members, k) => {
      for (const site of members.sites) group[site] = k;
    });
    this.swaps = kernel.createSwaps(
      this.layout,
      problem.tolerance,
      this.groups.length,
      this.group.handle,
      this.mayOpen.handle,
      this.mayClose.handle,
    );
  }

  /** In no order. */
  get sites(): Int32Array {
    return this.open.view.slice(0, this.openCount);
  }

  /** Never worse than the true outcome. */
  get outcome(): Outcome {
    return { cost: this.kernel.layoutCost(this.layout), unserved: this.kernel.layoutUnserved(this.layout) };
  }

  get isFeasible(): boolean {
    const { p, constraints } = this.instance.problem;
    const hasSlack = (slack: number): boolean => slack >= 0;
    return (
      this.openCount === p &&
      constraints.required.every((site) => this.isOpen[site]) &&
      this.mayOpen.view.every(hasSlack) &&
      this.mayClose.view.every(hasSlack)
    );
  }

  /** About the work of one look at every site. */
  get passWork(): number {
    return this.instance.sites * (this.instance.source.reachWork(this.listLength) + 2 * this.listLength);
  }

  /**
   * How many times longer than expected the lists of these sites are, where that is beyond chance. They are when
   * most of p goes to islands, or to required sites in a corner.
   */
  crowding(sites: Int32Array): number {
    let total = 0;
    for (let k = 0; k < PROBES; k++)
      total += this.lists.glance(sites[Math.floor(((k + 0.5) * sites.length) / PROBES)]);
    return Math.max(1, total / PROBES / (CHANCE * this.listLength));
  }

  /** Lets every client look as far as it can be served, unless a required site serves it and so always will. */
  completeRadii(): void {
    this.first.view.forEach((site, client) => {
      if (this.group.view[site] !== -1) this.radii.widen(client, Infinity);
    });
  }

  /** Prepares for many passes over all sites. */
  storeMore(): void {
    const { sites, source } = this.instance;
    const isDear = source.reachWork(this.listLength) > 6 * this.listLength;
    this.lists.storesAll ||= isDear && sites * this.listLength < ROOM;
  }

  /** Must follow any other use of the source's `reach`. */
  resumeFetching(): void {
    this.reach = undefined;
  }

  /** Drops all lists, after the radii have changed. `start` must follow. */
  forget(): void {
    this.lists.clear();
    this.resumeFetching();
  }

  /** Starts afresh from these sites. Any cost above twice `bestCost` is as bad as any other. */
  start(sites: ArrayLike<number>, bestCost: number): void {
    this.ceiling = bestCost > 0 ? Math.min(2 * bestCost, Number.MAX_VALUE) : 1;
    this.kernel.resetLayout(this.layout, this.ceiling);
    this.isOpen.fill(0);
    this.openCount = 0;
    this.groups.forEach(({ min, max }, k) => {
      this.mayOpen.view[k] = max;
      this.mayClose.view[k] = -min;
    });
    for (let k = 0; k < sites.length; k++) this.toggle(sites[k]);
  }

  /** Opens a closed site, or closes an open one. */
  toggle(site: number): void {
    this.budget.spend(CHANGE_WORK * this.lists.load(site) + 100);
    const change = this.isOpen[site] ? -1 : 1;
    if (change > 0) this.kernel.openSite(this.layout, site);
    else this.kernel.closeSite(this.layout, site);
    this.isOpen[site] += change;
    this.openCount += change;
    const group = this.group.view[site];
    if (group < 0) return;
    this.mayOpen.view[group] -= change;
    this.mayClose.view[group] += change;
  }

  moveTo(sites: Int32Array): void {
    const leaving = this.sites;
    const stays = new Uint8Array(this.isOpen.length);
    for (const site of sites) {
      stays[site] = 1;
      if (!this.isOpen[site]) this.toggle(site);
    }
    for (const site of leaving) if (!stays[site]) this.toggle(site);
    this.budget.spend(10 * sites.length + stays.length / 8);
  }
}
