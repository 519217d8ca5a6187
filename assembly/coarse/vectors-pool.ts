import { Budget } from '../basics/budget';
import { IntList, marked } from '../basics/int-list';
import { above, lesser } from '../basics/numbers';
import { Lines } from '../costs/matrix/lines';
import { Matrix } from '../costs/matrix/matrix';
import { Sieve } from '../costs/vectors/sieve';
import { NO_LIMIT, Sketch } from '../costs/vectors/sketch';
import { KEYS_PER_COST } from '../costs/vectors/vectors';
import { Storage } from '../field';
import { MOST_COLUMNS } from '../native/grid';
import { Bytes, bytes, Floats, Ints, markMemory, releaseMemory, unclearedInts } from '../native/memory';
import { copyValues, setValue, valueAt, Window } from '../native/window';
import { Problem } from '../problem/problem';
import { StandIn } from '../problem/stand-in';

/** Costs are kept as float32 where the grid's step is within this factor of 1, and are then cut off before overflow. */
const NARROW_RANGE: f64 = 1e12;
const NARROW_CEILING: f64 = 1e38;
/** Rounding errors mostly cancel. At a distance of so many of them, they move it by about a thousandth. */
const SHARPNESS: f64 = 32;

class PoolLines extends Lines {
  constructor(
    private store: Window,
    private start: Ints,
    private sites: IntList,
    clients: i32,
  ) {
    super(sites.size, clients, Storage.BySite);
  }

  copy(line: i32, from: i32, count: i32, into: Window): i32 {
    copyValues(this.store, this.start[this.sites.items[line]] + from, count, into);
    return 0;
  }

  along(line: i32, positions: IntList, into: Window): void {
    const start = this.start[this.sites.items[line]];
    for (let k = 0; k < positions.size; k++)
      setValue(into, k, valueAt(this.store, start + positions.items[k]));
  }

  across(position: i32, lines: IntList, into: Window): void {
    for (let k = 0; k < lines.size; k++)
      setValue(into, k, valueAt(this.store, this.start[this.sites.items[lines.items[k]]] + position));
  }

  refuse(): void {}
}

/**
 * A growing set of sites, with their costs to some clients as the sketch estimates them. Where it cannot tell a cost,
 * or whether that is within the cutoff, the pair is measured.
 */
export class Pool {
  /** By site. */
  has: Bytes;
  private size: i32 = 0;
  private wide: boolean;
  private store: Window;
  /** By site: where its row starts in the store. By client: its place in a row. */
  private start: Ints;
  private place: Ints;

  /** `weight` is by place among the `clients`. */
  constructor(
    private problem: Problem,
    private sketch: Sketch,
    public clients: IntList,
    public weight: Floats,
    private capacity: i32,
  ) {
    const wide = sketch.unit > NARROW_RANGE || sketch.unit < 1 / NARROW_RANGE;
    this.has = bytes(problem.sites);
    this.wide = wide;
    this.store = new Window(capacity * clients.size, 0, wide);
    this.start = unclearedInts(problem.sites);
    this.place = unclearedInts(problem.clients);
    for (let k = 0; k < clients.size; k++) this.place[clients.items[k]] = k;
  }

  /** Adds the first of these sites that are new and fit, or none if the budget ends first. Says whether it added any. */
  add(sites: IntList, budget: Budget): boolean {
    const mark = markMemory();
    const fresh = new IntList(sites.size);
    for (let k = 0; k < sites.size && this.size + fresh.size < this.capacity; k++) {
      const site = sites.items[k];
      if (this.has[site] !== 0) continue;
      this.has[site] = 1;
      this.start[site] = (this.size + fresh.size) * this.clients.size;
      fresh.push(site);
    }
    const isFilled = this.fill(fresh, budget);
    for (let k = 0; k < fresh.size && !isFilled; k++) this.has[fresh.items[k]] = 0;
    const added = isFilled ? fresh.size : 0;
    this.size += added;
    releaseMemory(mark);
    return added > 0;
  }

  /** The costs of some of its sites. Those beyond the cutoff are Infinity. */
  costsOf(sites: IntList): Matrix {
    const lines = new PoolLines(this.store, this.start, sites, this.clients.size);
    lines.wide = this.wide;
    return new Matrix(lines);
  }

  /** The problem on its sites, with an answer to start from unless that is empty. */
  standIn(answer: IntList, budget: Budget): StandIn {
    const sites = marked(this.has, this.problem.sites);
    const small = new StandIn(this.problem, sites, this.costsOf(sites), this.weight, budget.clock);
    small.problem.cutoff = Number.MAX_VALUE;
    if (answer.size > 0) small.startFrom(answer);
    return small;
  }

  private fill(sites: IntList, budget: Budget): boolean {
    const sketch = this.sketch;
    const store = this.store;
    const place = this.place;
    const isDrawnIn = sketch.clients.isDrawnIn;
    const cutoff = this.problem.cutoff;
    const ceiling = this.wide ? Number.MAX_VALUE : NARROW_CEILING;
    const beyond = sketch.limitOf(above(cutoff));
    const within = sketch.surelyWithin(cutoff);
    const limit = unclearedInts(this.problem.sites).fill(NO_LIMIT, 0, this.problem.sites);
    const sieve = new Sieve(sketch.sites.grid, sketch.clients.grid, limit, true);
    const doubtful = unclearedInts(MOST_COLUMNS);
    sieve.start(sites, this.clients);
    while (sieve.next()) {
      if (!budget.lasts()) return false;
      const start = this.start[sieve.row];
      const sharp = sketch.sites.isDrawnIn[sieve.row] === 0 ? sketch.keyOfErrors(SHARPNESS) : NO_LIMIT;
      let count = 0;
      for (let k = 0; k < sieve.count; k++) {
        const client = sieve.column[k];
        const key = sieve.key[k];
        if (key >= beyond) setValue(store, start + place[client], Infinity);
        else if (key < sharp || key > within || isDrawnIn[client] !== 0) doubtful[count++] = client;
        else setValue(store, start + place[client], sketch.estimateOf(key));
      }
      sketch.sites.measure(sieve.row, sketch.clients, doubtful, count, sieve.cost);
      for (let k = 0; k < count; k++)
        setValue(
          store,
          start + place[doubtful[k]],
          sieve.cost[k] > cutoff ? Infinity : lesser(sieve.cost[k], ceiling),
        );
      budget.spend(sketch.keyWork * (sieve.width + KEYS_PER_COST * count));
    }
    return true;
  }
}
