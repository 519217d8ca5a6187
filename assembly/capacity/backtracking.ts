import { Budget } from '../basics/budget';
import { IntList, range } from '../basics/int-list';
import { compareUnserved, greater, lesser } from '../basics/numbers';
import { sortByKey } from '../basics/order';
import { copyFloats, Floats, floats, Ints, ints, markMemory, releaseMemory } from '../native/memory';
import { Capacities } from '../problem/capacities';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { END, Layout } from '../search/layout';
import { roomOf } from './totals';

const MOST_CLIENTS = 20;
const MOST_WORK: f64 = 3e6;

/** Tries the assignments of a few whole clients one by one. Tight packings lie too far apart for annealing to find all. */
class Backtracking {
  /** By ascending load. They are placed from the last one down. */
  private order: IntList;
  private load: Floats;
  private spare: Floats;
  /** By client: its node in the layout, or END. */
  private node: Ints;
  /** The least weight for a unit of load. */
  private leastRate: f64 = Number.MAX_VALUE;

  constructor(
    private problem: Problem,
    private layout: Layout,
    private standing: Standing,
    private budget: Budget,
  ) {
    const capacities = problem.capacities as Capacities;
    this.order = range(problem.clients);
    this.load = capacities.load;
    this.spare = copyFloats(floats(problem.sites), capacities.room, problem.sites);
    this.node = ints(problem.clients);
  }

  run(): void {
    const problem = this.problem;
    const open = this.layout.open;
    let opening: f64 = 0;
    let load: f64 = 0;
    sortByKey(this.order.items, this.load, 0, problem.clients);
    for (let k = 0; k < open.size; k++) opening += problem.openingCost(open.items[k]);
    for (let client = 0; client < problem.clients; client++) {
      load += this.load[client];
      if (this.load[client] > 0)
        this.leastRate = lesser(this.leastRate, problem.weight[client] / this.load[client]);
    }
    this.place(problem.clients - 1, opening, 0, load - roomOf(problem, open));
  }

  /** `excess` is the load that is still to be left out. */
  private place(k: i32, cost: f64, unserved: f64, excess: f64): void {
    const layout = this.layout;
    const standing = this.standing;
    const atLeast = unserved + greater(0, excess) * this.leastRate * (1 - 1e-12);
    const order = compareUnserved(atLeast, standing.leastUnserved, this.problem.tolerance);
    this.budget.spend(20);
    if (order > 0 || (order === 0 && cost >= standing.cost) || !this.budget.lasts()) return;
    if (k < 0) {
      this.offer();
      return;
    }
    const client = this.order.items[k];
    const load = this.load[client];
    for (let node = layout.head[client]; node !== END; node = layout.nodeLink[node]) {
      const spare = this.spare[layout.nodeSite[node]];
      if (load > spare) continue;
      this.node[client] = node;
      this.spare[layout.nodeSite[node]] = spare - load;
      this.place(k - 1, cost + layout.nodeCost[node], unserved, excess);
      this.spare[layout.nodeSite[node]] = spare;
    }
    this.node[client] = END;
    this.place(k - 1, cost, unserved + this.problem.weight[client], excess - load);
  }

  private offer(): void {
    const layout = this.layout;
    const draft = this.standing.draft.begin(layout.open);
    for (let client = 0; client < this.problem.clients; client++) {
      const node = this.node[client];
      if (node !== END) draft.add(layout.nodeSite[node], client, 1, layout.nodeCost[node]);
    }
    this.standing.allot(draft);
  }
}

export function backtrack(problem: Problem, layout: Layout, standing: Standing, budget: Budget): void {
  // Where going unserved has a cost, an outcome says nothing of the weight left out.
  if (problem.isSplit || problem.clients > MOST_CLIENTS || problem.costs.greatest <= problem.cutoff) return;
  const mark = markMemory();
  new Backtracking(problem, layout, standing, budget.part(MOST_WORK)).run();
  releaseMemory(mark);
}
