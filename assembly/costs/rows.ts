import { Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Costs, Reach } from './costs';

/** Reads whole rows of any costs, with the clients in the caller's order. */
export class Rows {
  clients: i32;
  private order: Ints | null;
  private reach: Reach;
  private listed: Ints;
  private listedCost: Floats;
  private row: Floats;

  constructor(costs: Costs) {
    const clients = costs.clients;
    this.clients = clients;
    this.order = costs.order;
    this.reach = costs.reach();
    this.listed = unclearedInts(clients);
    this.listedCost = unclearedFloats(clients);
    this.row = unclearedFloats(clients);
    this.reach.setRadii(unclearedFloats(clients).fill(Infinity, 0, clients));
  }

  /** It is good until the next call. */
  read(site: i32): Floats {
    const order = this.order;
    const count = this.reach.list(site, this.listed, this.listedCost, 0);
    if (count < this.clients) this.row.fill(Infinity, 0, this.clients);
    for (let k = 0; k < count; k++)
      this.row[order ? order[this.listed[k]] : this.listed[k]] = this.listedCost[k];
    return this.row;
  }
}
