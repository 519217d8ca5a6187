import { Host } from '../native/host';
import { copyInts, Ints, ints } from '../native/memory';
import { Rules } from '../problem/rules';

/** Decides whether the site of least loss closes now. If not, it never does. */
export abstract class Gate {
  abstract lets(site: i32): boolean;
}

/** Lets a site close if the sites left still contain a feasible choice. */
export class QuotaGate extends Gate {
  private open: Ints;
  /** How far the largest choice within every max exceeds p. */
  private spare: i32;

  constructor(private rules: Rules) {
    super();
    this.open = copyInts(ints(rules.groups), rules.size, rules.groups);
    this.spare = -rules.toChoose;
    for (let group = 0; group < rules.groups; group++) this.spare += rules.max[group];
  }

  lets(site: i32): boolean {
    const group = this.rules.group[site];
    if (this.open[group] <= this.rules.max[group]) {
      if (this.open[group] === this.rules.min[group] || this.spare === 0) return false;
      this.spare--;
    }
    this.open[group] -= 1;
    return true;
  }
}

/** For the general theory, whose comatroids live with the host. */
export class HostGate extends Gate {
  constructor(private host: Host) {
    super();
  }

  lets(site: i32): boolean {
    return this.host.mayClose(site);
  }
}
