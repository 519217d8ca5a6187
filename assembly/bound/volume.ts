// The Lagrangian relaxation of "every client is served once", climbed by the volume algorithm (Barahona and Anbil 2000).
import { Floats, floats } from 'native/memory';
import { corrected, greater, lesser, sumError } from '../numbers';
import { Lists } from '../search/lists';
import { Allowance, dropClients, setAllowance } from './allowance';
import { activeCount, Choice, choose } from './choice';
import { priceOf, serve } from './pricing';

/** Twice the relative error of one operation. */
const EPSILON: f64 = 2.3e-16;

export class Volume {
  allowance: Allowance;
  /** By client: the multiplier on trial. */
  trial: Floats;
  /** By client: 1 less the times that it is served on trial. */
  shortfall: Floats;

  multiplierSum: f64 = 0;
  longestList: f64 = 0;
  /** How far rounding may have raised the last value. */
  error: f64 = 0;
  work: f64 = 0;

  constructor(
    public clients: i32,
    public lists: Lists,
    public choice: Choice,
    weight: Floats,
    /** By client: the best multiplier so far, its limits, and the size of a fitting step. */
    public best: Floats,
    public floor: Floats,
    public cap: Floats,
    public scale: Floats,
    /** The average shortfall, which is the way to climb. */
    public direction: Floats,
    /** By site: how often it was chosen, on average. */
    public share: Floats,
  ) {
    this.allowance = new Allowance(clients, weight);
    this.trial = floats(clients);
    this.shortfall = floats(clients);
  }
}

export function createVolume(
  clients: i32,
  lists: Lists,
  choice: Choice,
  weight: Floats,
  best: Floats,
  floor: Floats,
  cap: Floats,
  scale: Floats,
  direction: Floats,
  share: Floats,
): Volume {
  return new Volume(clients, lists, choice, weight, best, floor, cap, scale, direction, share);
}

export function allowUnserved(volume: Volume, weight: f64): void {
  setAllowance(volume.allowance, volume.clients, weight, volume.cap);
}

/** The client's scale, or 0 where its multiplier is held at a limit. */
// @inline
function freedom(volume: Volume, client: i32): f64 {
  const best = volume.best[client];
  if (best < volume.cap[client] && best > volume.floor[client]) return volume.scale[client];
  const held = volume.direction[client] > 0 ? best >= volume.cap[client] : best <= volume.floor[client];
  return held ? 0 : volume.scale[client];
}

/** Puts on trial the multipliers that would raise the bound by `rise`, were the direction its gradient. */
export function propose(volume: Volume, rise: f64): void {
  const direction = volume.direction;
  let norm: f64 = 0;
  for (let client = 0; client < volume.clients; client++)
    norm += freedom(volume, client) * direction[client] * direction[client];
  const step = rise / norm < 1e9 ? rise / norm : 0;
  let sum: f64 = 0;
  let errors: f64 = 0;
  for (let client = 0; client < volume.clients; client++) {
    const moved = volume.best[client] + step * volume.scale[client] * direction[client];
    const multiplier = lesser(greater(moved, volume.floor[client]), volume.cap[client]);
    volume.trial[client] = multiplier;
    volume.shortfall[client] = 1;
    const next = sum + multiplier;
    errors += sumError(sum, multiplier, next);
    sum = next;
  }
  volume.multiplierSum = corrected(sum, errors);
  volume.work += 6 * volume.clients;
}

/** Prices the active sites from this place on. Returns the place of the first whose list is not loaded, or -1. */
export function priceSites(volume: Volume, from: i32, workLimit: f64): i32 {
  const lists = volume.lists;
  const choice = volume.choice;
  const count = activeCount(choice);
  for (let place = from; place < count; place++) {
    const site = choice.active[place];
    const length = lists.count[site];
    if (length < 0 || volume.work > workLimit) return place;
    choice.price[site] = priceOf(lists, site, volume.trial);
    if (length > volume.longestList) volume.longestList = length;
    volume.work += length + 24;
  }
  return -1;
}

export function activeSite(volume: Volume, place: i32): i32 {
  return volume.choice.active[place];
}

/** The bound that the priced trial gives, less what rounding may have added. */
export function trialBound(volume: Volume): f64 {
  const prices = choose(volume.choice);
  const saving =
    volume.allowance.count > 0 ? dropClients(volume.allowance, volume.trial, volume.shortfall) : 0;
  volume.work += 20 * volume.allowance.count;
  volume.error = EPSILON * (3 * (volume.multiplierSum + saving) - (0.25 * volume.longestList + 4) * prices);
  const bound = volume.multiplierSum + prices - saving - volume.error;
  return bound < Infinity ? bound : -Infinity;
}

/** Counts how often the chosen sites from this place on serve each client. Returns as `priceSites` does. */
export function countService(volume: Volume, from: i32): i32 {
  const lists = volume.lists;
  const choice = volume.choice;
  for (let place = from; place < choice.p; place++) {
    const site = choice.chosen[place];
    if (lists.count[site] < 0) return place;
    serve(lists, site, volume.trial, 1, volume.shortfall);
    volume.work += lists.count[site];
  }
  return -1;
}

/** Blends the trial into the averages, by up to `most`, so as to shorten the direction. Keeps it if it `improves`. */
export function absorb(volume: Volume, most: f64, improves: boolean): boolean {
  const direction = volume.direction;
  const shortfall = volume.shortfall;
  let old: f64 = 0;
  let mixed: f64 = 0;
  let fresh: f64 = 0;
  for (let client = 0; client < volume.clients; client++) {
    const scale = freedom(volume, client);
    old += scale * direction[client] * direction[client];
    mixed += scale * direction[client] * shortfall[client];
    fresh += scale * shortfall[client] * shortfall[client];
  }
  const shortest = (old - mixed) / (old - 2 * mixed + fresh);
  const blend = most === 1 ? 1 : shortest > 0.1 * most ? lesser(shortest, most) : 0.1 * most;
  for (let client = 0; client < volume.clients; client++)
    direction[client] += blend * (shortfall[client] - direction[client]);
  if (improves)
    for (let client = 0; client < volume.clients; client++) volume.best[client] = volume.trial[client];
  const choice = volume.choice;
  for (let place = 0; place < activeCount(choice); place++) {
    const site = choice.active[place];
    const chosen: f64 = choice.isChosen[site];
    volume.share[site] += blend * (chosen - volume.share[site]);
  }
  return mixed >= 0;
}

/** Makes `chosen` the feasible choice with the greatest shares. */
export function chooseByShare(volume: Volume): void {
  for (let site = 0; site < volume.choice.sites; site++) volume.choice.price[site] = -volume.share[site];
  choose(volume.choice);
}

export function roundingError(volume: Volume): f64 {
  return volume.error;
}

/** The work since the last call. */
export function takeWork(volume: Volume): f64 {
  const work = volume.work;
  volume.work = 0;
  return work;
}
