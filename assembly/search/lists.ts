import { Floats, Ints, ints, unclearedFloats, unclearedInts } from 'native/memory';

const NOT_LOADED = -1;

/**
 * For each site, the clients that it serves for less than their radius, and each cost times the client's factor.
 * Lists are stored while there is room. After that a list lasts only until the next one is loaded.
 */
export class Lists {
  start: Ints;
  count: Ints;
  client: Ints;
  cost: Floats;
  size: i32 = 0;
  passing: i32 = NOT_LOADED;
  /** Whether any cost has a fraction, in the lists that were ever narrowed. A bound reads no others. */
  fractional: boolean = false;

  constructor(
    public sites: i32,
    public radius: Floats,
    public factor: Floats,
    public capacity: i32,
    public room: i32,
  ) {
    this.start = ints(sites);
    this.count = ints(sites);
    this.client = unclearedInts(capacity);
    this.cost = unclearedFloats(capacity);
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
  const client = unclearedInts(capacity);
  const cost = unclearedFloats(capacity);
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
  for (let at = from; at < from + count; at++) {
    const client = clients[at];
    keptClients[end] = client;
    keptCosts[end] = costs[at] * factor[client];
    end += costs[at] < radius[client] ? 1 : 0;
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
  const end = wider.start[site] + wider.count[site];
  for (let at = wider.start[site]; at < end && !wider.fractional; at++) {
    if (wider.cost[at] !== Math.floor(wider.cost[at])) wider.fractional = true;
  }
  loadList(lists, site, wider.client, wider.cost, wider.start[site], wider.count[site], true);
}
