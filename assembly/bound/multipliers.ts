import { range } from '../basics/int-list';
import { greater, lesser } from '../basics/numbers';
import { selectLeast } from '../basics/order';
import { Floats, floats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Layout } from '../search/layout';
import { Radii } from '../search/radii';

/**
 * At the top, open sites have about one price. So where a site would lose more than this many times the median, as
 * one in a crowd does, its clients' multipliers start lower and move less.
 */
const USUAL_LOSS: f64 = 1.5;
/** A multiplier at its cap presses on it if its client goes unserved this often. */
const PRESSURE: f64 = 0.02;

/** A client that has gone short by this much, lately, takes steps so many times as long; and others ease off as fast. */
const SHORTAGE: f64 = 0.2;
const GROWTH: f64 = 2;
/** A step that has grown stays between these shares of how far the multiplier is above its floor. */
const LEAST_STRIDE: f64 = 0.5;
const MOST_STRIDE: f64 = 30;

/** What each client is paid for being served, with the limits and the size of its steps. */
export class Multipliers {
  value: Floats;
  floor: Floats;
  cap: Floats;
  scale: Floats;
  /** 1 less how often the client is served, on average. It is the way to climb. */
  direction: Floats;
  /** How many multipliers press on a cap that could be raised: at once, or after widening a radius. */
  onCaps: i32 = 0;
  onRadii: i32 = 0;
  clients: i32;
  private leastCost: Floats;
  private firstScale: Floats;

  /** They start between each client's two nearest sites in the layout. */
  constructor(
    problem: Problem,
    private layout: Layout,
    private radii: Radii,
    allowance: f64,
  ) {
    const clients = problem.clients;
    const weight = problem.weight;
    this.clients = clients;
    this.leastCost = problem.leastCosts();
    this.value = floats(clients);
    this.floor = floats(clients);
    this.cap = floats(clients);
    this.scale = floats(clients);
    this.direction = floats(clients);
    this.firstScale = floats(clients);
    let totalWeight: f64 = 0;
    for (let client = 0; client < clients; client++) totalWeight += weight[client];
    const usual = USUAL_LOSS * this.medianLoss();
    for (let client = 0; client < clients; client++) {
      if (weight[client] === 0 || this.leastCost[client] === Infinity) continue;
      const least = lesser(weight[client] * this.leastCost[client], layout.ceiling);
      const typical = weight[client] * (layout.cost / totalWeight);
      const near = layout.near[client] < Infinity ? layout.near[client] : least + typical;
      const next = layout.next[client] < layout.ceiling ? layout.next[client] : near + typical;
      const damping = usual > 0 ? usual / greater(usual, layout.loss[layout.first[client]]) : 1;
      this.floor[client] = weight[client] <= allowance || (problem.isSplit && allowance > 0) ? 0 : least;
      this.value[client] = near + 0.3 * damping * (next - near);
      this.scale[client] = greater(0, near - least) + damping * ((next - near) / 2 + 0.1 * typical);
      this.firstScale[client] = this.scale[client];
    }
  }

  private medianLoss(): f64 {
    const open = this.layout.open;
    const sites = range(open.size).copy(open).items;
    selectLeast(sites, this.layout.loss, 0, open.size, open.size >> 1);
    return this.layout.loss[sites[open.size >> 1]];
  }

  /** Keeps a multiplier within its limits. NaN, from costs near overflow, lands on the floor. */
  // @inline
  clamp(client: i32, value: f64): f64 {
    return lesser(greater(value, this.floor[client]), this.cap[client]);
  }

  /** What it costs a client to have no site in its list. Its multiplier stays below. */
  // @inline
  private penalty(client: i32): f64 {
    return this.leastCost[client] === Infinity ? 0 : lesser(this.radii.penalty[client], this.layout.ceiling);
  }

  /** Lets each multiplier rise by `leeway` times its scale. */
  setCaps(leeway: f64): void {
    for (let client = 0; client < this.clients; client++) {
      const reach = leeway < Infinity ? this.value[client] + leeway * this.scale[client] : leeway;
      this.cap[client] = lesser(reach, this.penalty(client));
      this.floor[client] = lesser(this.floor[client], this.cap[client]);
      this.value[client] = this.clamp(client, this.value[client]);
    }
  }

  /**
   * A light, remote client that forces a site open needs a multiplier far above its weight's scale. So a step grows
   * while its client stays unserved. `shortfall` is by client, on average. Says whether any step has grown by much.
   */
  adaptScales(shortfall: Floats): boolean {
    let hasGrown = false;
    for (let client = 0; client < this.clients; client++) {
      const first = this.firstScale[client];
      const height = this.value[client] - this.floor[client];
      const scale = this.scale[client];
      const isShort = shortfall[client] > SHORTAGE && this.value[client] < this.cap[client];
      const next = isShort
        ? lesser(GROWTH * scale, MOST_STRIDE * (height + first))
        : greater(scale / GROWTH, LEAST_STRIDE * height);
      if (first > 0) this.scale[client] = greater(first, lesser(next, this.layout.ceiling));
      if (this.scale[client] > GROWTH * first) hasGrown = true;
    }
    return hasGrown;
  }

  raiseScales(least: f64): void {
    for (let client = 0; client < this.clients; client++) {
      if (this.scale[client] === 0) continue;
      this.firstScale[client] = greater(this.firstScale[client], least);
      this.scale[client] = greater(this.scale[client], least);
    }
  }

  countPressure(): void {
    this.onCaps = 0;
    this.onRadii = 0;
    for (let client = 0; client < this.clients; client++) {
      const cap = this.cap[client];
      if (this.value[client] < cap || this.direction[client] < PRESSURE || this.scale[client] === 0) continue;
      if (cap < this.penalty(client)) this.onCaps++;
      else if (cap === this.radii.penalty[client] && this.radii.mayWiden(client)) this.onRadii++;
    }
  }

  /** Widens the radii that multipliers have come near. */
  widenRadii(): void {
    for (let client = 0; client < this.clients; client++) {
      if (this.value[client] + 0.25 * this.scale[client] >= this.radii.penalty[client])
        this.radii.double(client, this.leastCost[client]);
    }
  }
}
