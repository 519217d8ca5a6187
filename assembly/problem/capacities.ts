import { isWhole } from '../basics/numbers';
import { Floats } from '../native/memory';

/** Whole clients with fractional loads get this much more room, so that 0.1 and 0.2 fit in 0.3. */
const LEEWAY: f64 = 1 + 1e-12;

export class Capacities {
  /** `room` is by site, and `load` by client. */
  constructor(
    public room: Floats,
    public load: Floats,
    public isSplit: boolean,
  ) {}

  /** Makes each room just what whole clients may fill, so that answers and bounds agree on it. */
  roundRooms(sites: i32, clients: i32): void {
    let areWhole = true;
    for (let client = 0; client < clients; client++) if (!isWhole(this.load[client])) areWhole = false;
    for (let site = 0; site < sites; site++)
      this.room[site] = areWhole ? Math.floor(this.room[site]) : this.room[site] * LEEWAY;
  }

  /** Whether a site with this much room can take a client, or a share of it. */
  // @inline
  fits(client: i32, room: f64): boolean {
    return this.load[client] <= room || (this.isSplit && room > 0);
  }
}
