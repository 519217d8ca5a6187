import { Floats, floats, Ints, ints } from 'native/memory';

const NOT_LOADED = -1;

/**
 * For each site, the clients that it serves for less than their radius, and each cost times the client's factor.
 * Lists are stored while there is room. After that a list lasts only until the next one is loaded.
 */
export class Lists {
  sites: i32;
  radius: Floats;
  factor: Floats;
  start: Ints;
  count: Ints;
  client: Ints;
  cost: Floats;
  size: i32 = 0;
  capacity: i32;
  room: i32;
  passing: i32 = NOT_LOADED;
  /** Whether any cost that was ever listed has a fraction. */
  fractional: boolean = false;

  constructor(sites: i32, radius: Floats, factor: Floats, capacity: i32, room: i32) {
    this.sites = sites;
    this.radius = radius;
    this.factor = factor;
    this.start = ints(sites);
    this.count = ints(sites);
    this.client = ints(capacity);
    this.cost = floats(capacity);
    this.capacity = capacity;
    this.room = room;
    clearLists(this);
  }
}

export function createLists(sites: i32, radius: Floats, factor: Floats, capacity: i32, room: i32): Lists {
  return new Lists(sites, radius, factor, capacity, room);
}

export function clearLists(lists: Lists): void {
  for (let site = 0; site < lists.sites; site++) lists.count[site] = NOT_LOADED;
  lists.size = 0;
  lists.passing = NOT_LOADED;
}

/** Whether lists are being fetched again and again for lack of room. */
export function isFull(lists: Lists): boolean {
  return lists.size > lists.room - (lists.room >> 4);
}

export function setRoom(lists: Lists, room: i32): void {
  lists.room = room;
}

/** Negative if the list is not loaded. */
export function listLength(lists: Lists, site: i32): i32 {
  return lists.count[site];
}

export function hasFractions(lists: Lists): boolean {
  return lists.fractional;
}

function grow(lists: Lists, needed: i32): void {
  let capacity = 3 * lists.capacity;
  if (capacity > lists.room) capacity = lists.room + (lists.room >> 2);
  if (capacity < needed) capacity = needed + (needed >> 2);
  const client = ints(capacity);
  const cost = floats(capacity);
  for (let at = 0; at < lists.size; at++) {
    client[at] = lists.client[at];
    cost[at] = lists.cost[at];
  }
  lists.client = client;
  lists.cost = cost;
  lists.capacity = capacity;
}

/** Loads a site's list from the `count` clients and costs at `from`. */
export function loadList(
  lists: Lists,
  site: i32,
  clients: Ints,
  costs: Floats,
  from: i32,
  count: i32,
  stores: boolean,
): void {
  if (lists.size + count > lists.capacity) grow(lists, lists.size + count);
  const radius = lists.radius;
  const factor = lists.factor;
  const keptClients = lists.client;
  const keptCosts = lists.cost;
  let end = lists.size;
  let fractions: f64 = 0;
  for (let at = from; at < from + count; at++) {
    const client = clients[at];
    const cost = costs[at] * factor[client];
    keptClients[end] = client;
    keptCosts[end] = cost;
    fractions += cost - Math.floor(cost);
    end += costs[at] < radius[client] ? 1 : 0;
  }
  // An infinite cost makes the sum NaN, so look again.
  if (fractions !== 0 && !lists.fractional) {
    for (let at = lists.size; at < end; at++)
      if (keptCosts[at] !== Math.floor(keptCosts[at])) lists.fractional = true;
  }
  if (lists.passing !== NOT_LOADED) lists.count[lists.passing] = NOT_LOADED;
  lists.passing = NOT_LOADED;
  lists.start[site] = lists.size;
  lists.count[site] = end - lists.size;
  if (stores && end <= lists.room) lists.size = end;
  else lists.passing = site;
}

/** Loads a site's list from its loaded one in wider lists. */
export function narrowList(lists: Lists, wider: Lists, site: i32): void {
  loadList(lists, site, wider.client, wider.cost, wider.start[site], wider.count[site], true);
}
