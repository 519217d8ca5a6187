import { IntList } from '../basics/int-list';
import { Floats, unclearedFloats } from '../native/memory';
import { Knapsack } from './knapsack';

/** Where some weight may go unserved, the relaxation drops the clients with the highest multiplier per weight. */
export class Allowance {
  /** The clients light enough to fit. */
  droppable: IntList;
  /** The most weight that may go unserved. */
  private total: f64 = 0;
  private saving: Floats;
  private knapsack: Knapsack;

  /** With `isSplit`, a part of any client may go unserved. */
  constructor(
    private clients: i32,
    private weight: Floats,
    private isSplit: boolean = false,
  ) {
    const saving = unclearedFloats(clients);
    const knapsack = new Knapsack(clients, saving, weight);
    this.saving = saving;
    this.knapsack = knapsack;
    this.droppable = knapsack.items;
  }

  set(total: f64, cap: Floats): void {
    this.total = total;
    this.droppable.size = 0;
    for (let client = 0; client < this.clients && total > 0; client++)
      if (cap[client] > 0 && (this.weight[client] <= total || this.isSplit)) this.droppable.push(client);
  }

  /** Takes what it drops off `shortfall`, and returns at least what that saves. */
  drop(multiplier: Floats, shortfall: Floats): f64 {
    const droppable = this.droppable.items;
    for (let k = 0; k < this.droppable.size; k++) this.saving[droppable[k]] = multiplier[droppable[k]];
    const saving = this.knapsack.pack(this.total);
    this.knapsack.serve(1, shortfall);
    return saving;
  }
}
