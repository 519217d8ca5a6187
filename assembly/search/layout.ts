// A choice of open sites that can change one site at a time, with each client's two nearest and each site's loss.
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from 'native/memory';
import { greater, lesser, Sum } from '../numbers';
import { Lists } from './lists';

const END = 0;

/**
 * Costs here are weighted, and cut off from above, so they never exceed true costs. A client costs at most its penalty,
 * which stands for all sites beyond its radius, and at most the ceiling, which keeps 1e18 from drowning costs near 1.
 */
export class Layout {
  sites: i32;
  weight: Floats;
  ceiling: f64 = 0;

  openCount: i32 = 0;
  /** By site: its place among the open ones, or -1. */
  place: Ints;

  /** The open sites within each client's radius, as linked lists of nodes. */
  head: Ints;
  nodeSite: Ints;
  nodeCost: Floats;
  nodeLink: Ints;
  nodeCapacity: i32;
  nodesUsed: i32 = 1;
  freeNode: i32 = END;

  /** By site: the weight that closing it leaves unserved, and when that or its loss last changed. */
  stranded: Floats;
  changedAt: Floats;
  clock: f64 = 1;
  resetAt: f64 = 0;
  /** The sites that have changed since `reportedAt`, each once. */
  changed: Ints;
  changedCount: i32 = 0;
  reportedAt: f64 = 0;

  cost: Sum = new Sum();
  unserved: Sum = new Sum();
  unservedCount: i32 = 0;

  constructor(
    public lists: Lists,
    public clients: i32,
    /** Infinity where the lists hold every site that can serve the client. */
    public penalty: Floats,
    /** The open sites, in no order. */
    public open: Ints,
    /** By client: its site, or `sites` for none; its cost; and its cost without that site. Infinity is unserved. */
    public first: Ints,
    public near: Floats,
    public next: Floats,
    /** By site: what closing it adds to the cost. */
    public loss: Floats,
  ) {
    const sites = lists.sites;
    this.sites = sites;
    this.weight = lists.factor;
    this.place = ints(sites);
    this.head = ints(clients);
    this.nodeCapacity = 5 * clients;
    this.nodeSite = unclearedInts(5 * clients);
    this.nodeCost = unclearedFloats(5 * clients);
    this.nodeLink = unclearedInts(5 * clients);
    this.stranded = floats(sites + 1);
    this.changedAt = floats(sites + 1);
    this.changed = ints(sites + 1);
  }
}

export function createLayout(
  lists: Lists,
  clients: i32,
  penalty: Floats,
  open: Ints,
  first: Ints,
  near: Floats,
  next: Floats,
  loss: Floats,
): Layout {
  return new Layout(lists, clients, penalty, open, first, near, next, loss);
}

// @inline
function markChanged(layout: Layout, site: i32): void {
  if (layout.changedAt[site] <= layout.reportedAt) layout.changed[layout.changedCount++] = site;
  layout.changedAt[site] = layout.clock;
}

/** Closes every site. */
export function resetLayout(layout: Layout, ceiling: f64): void {
  layout.clock++;
  for (let k = 0; k < layout.openCount; k++) markChanged(layout, layout.open[k]);
  layout.resetAt = layout.clock;
  layout.ceiling = ceiling;
  layout.openCount = 0;
  layout.nodesUsed = 1;
  layout.freeNode = END;
  layout.cost.clear();
  layout.unserved.clear();
  layout.unservedCount = 0;
  for (let site = 0; site < layout.sites; site++) {
    layout.place[site] = -1;
    layout.loss[site] = 0;
    layout.stranded[site] = 0;
  }
  for (let client = 0; client < layout.clients; client++) {
    layout.head[client] = END;
    layout.first[client] = layout.sites;
    layout.near[client] = 0;
    layout.next[client] = 0;
    rank(layout, client);
  }
}

/** Adds a client's share to the losses, or with a sign of -1 takes it out. */
// @inline
function account(layout: Layout, client: i32, sign: f64): void {
  const site = layout.first[client];
  const near = layout.near[client];
  const next = layout.next[client];
  markChanged(layout, site);
  if (next < Infinity) layout.loss[site] += sign * (next - near);
  else if (near < Infinity) {
    layout.loss[site] -= sign * near;
    layout.stranded[site] += sign * layout.weight[client];
  } else {
    layout.unserved.add(sign * layout.weight[client]);
    layout.unservedCount += sign > 0 ? 1 : -1;
  }
}

function reassign(layout: Layout, client: i32, first: i32, near: f64, next: f64): void {
  account(layout, client, -1);
  const before = layout.near[client];
  if (near !== before) {
    if (before < Infinity) layout.cost.add(-before);
    if (near < Infinity) layout.cost.add(near);
  }
  layout.first[client] = first;
  layout.near[client] = near;
  layout.next[client] = next;
  account(layout, client, 1);
}

function rank(layout: Layout, client: i32): void {
  const penalty = layout.penalty[client];
  let first = layout.sites;
  let near = penalty < Infinity ? lesser(penalty, layout.ceiling) : penalty;
  let next = near;
  for (let node = layout.head[client]; node !== END; node = layout.nodeLink[node]) {
    const cost = layout.nodeCost[node];
    if (cost < near) {
      next = near;
      near = cost;
      first = layout.nodeSite[node];
    } else if (cost < next) next = cost;
  }
  reassign(layout, client, first, near, next);
}

function reserveNodes(layout: Layout, count: i32): void {
  if (layout.nodesUsed + count <= layout.nodeCapacity) return;
  layout.nodeCapacity = 2 * (layout.nodesUsed + count);
  const site = unclearedInts(layout.nodeCapacity);
  const cost = unclearedFloats(layout.nodeCapacity);
  const link = unclearedInts(layout.nodeCapacity);
  for (let node = 0; node < layout.nodesUsed; node++) {
    site[node] = layout.nodeSite[node];
    cost[node] = layout.nodeCost[node];
    link[node] = layout.nodeLink[node];
  }
  layout.nodeSite = site;
  layout.nodeCost = cost;
  layout.nodeLink = link;
}

/** The site's list must be loaded. */
export function openSite(layout: Layout, site: i32): void {
  const lists = layout.lists;
  reserveNodes(layout, lists.count[site]);
  layout.clock++;
  markChanged(layout, site);
  layout.place[site] = layout.openCount;
  layout.open[layout.openCount] = site;
  layout.openCount++;
  const end = lists.start[site] + lists.count[site];
  for (let at = lists.start[site]; at < end; at++) {
    const client = lists.client[at];
    const cost = lesser(lists.cost[at], layout.ceiling);
    let node = layout.freeNode;
    if (node === END) node = layout.nodesUsed++;
    else layout.freeNode = layout.nodeLink[node];
    layout.nodeSite[node] = site;
    layout.nodeCost[node] = cost;
    layout.nodeLink[node] = layout.head[client];
    layout.head[client] = node;
    if (cost >= layout.next[client]) continue;
    const near = layout.near[client];
    if (cost < near) reassign(layout, client, site, cost, near);
    else reassign(layout, client, layout.first[client], near, cost);
  }
}

/** The site's list must be loaded. */
export function closeSite(layout: Layout, site: i32): void {
  const lists = layout.lists;
  const link = layout.nodeLink;
  layout.clock++;
  markChanged(layout, site);
  layout.openCount--;
  const moved = layout.open[layout.openCount];
  layout.open[layout.place[site]] = moved;
  layout.place[moved] = layout.place[site];
  layout.place[site] = -1;
  const end = lists.start[site] + lists.count[site];
  for (let at = lists.start[site]; at < end; at++) {
    const client = lists.client[at];
    let before = END;
    let node = layout.head[client];
    for (; layout.nodeSite[node] !== site; node = link[node]) before = node;
    if (before === END) layout.head[client] = link[node];
    else link[before] = link[node];
    link[node] = layout.freeNode;
    layout.freeNode = node;
    if (layout.nodeCost[node] <= layout.next[client]) rank(layout, client);
  }
  layout.loss[site] = 0;
  layout.stranded[site] = 0;
}

export function layoutCost(layout: Layout): f64 {
  return greater(layout.cost.value(), 0);
}

/** A running sum can lose a light client altogether, so the count decides whether there is any. */
export function layoutUnserved(layout: Layout): f64 {
  return layout.unservedCount === 0 ? 0 : greater(layout.unserved.value(), 5e-324);
}
