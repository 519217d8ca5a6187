import { greater, lesser } from '../basics/numbers';
import { copyFloats, Floats, floats } from '../native/memory';
import { Standing } from '../problem/standing';
import { Multipliers } from './multipliers';
import { Relaxation } from './relaxation';

/** How the pace changes with success and failure. */
const FASTER: f64 = 1.1;
const SLOWER: f64 = 0.66;
const PATIENCE = 10;

/** Climbs a relaxation by the volume algorithm (Barahona and Anbil 2000). Every step gives a true bound. */
export class Volume {
  /** A step, as a share of the distance to the best answer. */
  pace: f64 = 0.1;
  /** The most that one trial weighs in the averages. */
  blend: f64 = 0.1;
  /** How far beyond the best answer steps aim, so that they can pass it where the bound does. */
  overshoot: f64 = 0;
  private multipliers: Multipliers;
  private trial: Floats;
  private failures: i32 = 0;

  constructor(
    private relaxation: Relaxation,
    private standing: Standing,
    private clients: i32,
  ) {
    this.multipliers = relaxation.multipliers;
    this.trial = floats(clients);
  }

  /** Finds the bound at the present multipliers, after the states have changed. `blend` is its weight in the averages. */
  resume(blend: f64): void {
    const relaxation = this.relaxation;
    if (!relaxation.restrict()) return;
    this.propose(0);
    const bound = relaxation.evaluate(this.trial);
    this.absorb(blend);
    copyFloats(this.multipliers.value, this.trial, this.clients);
    relaxation.accept(bound);
  }

  climb(steps: i32): void {
    const relaxation = this.relaxation;
    for (let step = 0; step < steps && !relaxation.isRuledOut; step++) {
      const best = this.standing.cost;
      this.propose(this.pace * greater(best + this.overshoot - relaxation.value, 1e-10 * best));
      const bound = relaxation.evaluate(this.trial);
      const agrees = this.absorb(this.blend);
      if (bound > relaxation.value) {
        copyFloats(this.multipliers.value, this.trial, this.clients);
        this.failures = 0;
        if (agrees) this.pace = lesser(2, this.pace * FASTER);
        relaxation.accept(bound);
      } else if (++this.failures === PATIENCE) {
        this.failures = 0;
        this.pace *= SLOWER;
      }
    }
  }

  /** The client's scale, or 0 where its multiplier is held at a limit. */
  // @inline
  private freedom(client: i32): f64 {
    const multipliers = this.multipliers;
    const value = multipliers.value[client];
    if (value < multipliers.cap[client] && value > multipliers.floor[client])
      return multipliers.scale[client];
    const held =
      multipliers.direction[client] > 0
        ? value >= multipliers.cap[client]
        : value <= multipliers.floor[client];
    return held ? 0 : multipliers.scale[client];
  }

  /** Puts on trial the multipliers that would raise the bound by `rise`, were the direction its gradient. */
  private propose(rise: f64): void {
    const multipliers = this.multipliers;
    const direction = multipliers.direction;
    let norm: f64 = 0;
    for (let client = 0; client < this.clients; client++)
      norm += this.freedom(client) * direction[client] * direction[client];
    const step = rise / norm < 1e9 ? rise / norm : 0;
    for (let client = 0; client < this.clients; client++) {
      const moved = multipliers.value[client] + step * multipliers.scale[client] * direction[client];
      this.trial[client] = multipliers.clamp(client, moved);
    }
  }

  /** Blends the trial into the averages, by up to `most`, so as to shorten the direction. Says whether the two agree. */
  private absorb(most: f64): boolean {
    const direction = this.multipliers.direction;
    const shortfall = this.relaxation.shortfall;
    let old: f64 = 0;
    let mixed: f64 = 0;
    let fresh: f64 = 0;
    for (let client = 0; client < this.clients; client++) {
      const scale = this.freedom(client);
      old += scale * direction[client] * direction[client];
      mixed += scale * direction[client] * shortfall[client];
      fresh += scale * shortfall[client] * shortfall[client];
    }
    const shortest = (old - mixed) / (old - 2 * mixed + fresh);
    const blend = most === 1 ? 1.0 : shortest > 0.1 * most ? lesser(shortest, most) : 0.1 * most;
    for (let client = 0; client < this.clients; client++)
      direction[client] += blend * (shortfall[client] - direction[client]);
    const choice = this.relaxation.choice;
    const share = this.relaxation.share;
    for (let k = 0; k < choice.active.size; k++) {
      const site = choice.active.items[k];
      const chosen: f64 = choice.isChosen[site];
      share[site] += blend * (chosen - share[site]);
    }
    return mixed >= 0;
  }
}
