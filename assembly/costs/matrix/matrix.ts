import { IntList } from '../../basics/int-list';
import { Storage } from '../../field';
import { Bytes, Floats, Ints, markMemory, releaseMemory } from '../../native/memory';
import { areFiniteCosts, findBelow, findBelowLimits, setLimit, valueAt } from '../../native/window';
import { Costs, NearestTwo, Reach } from '../costs';
import { Nearest } from '../nearest';
import { ColumnSweep } from './column-sweep';
import { Lines, Scanner } from './lines';
import { RowSweep } from './row-sweep';
import { Sweep } from './sweep';

class MatrixReach extends Reach {
  constructor(private scanner: Scanner) {
    super();
  }

  override setRadii(radius: Floats): void {
    for (let client = 0; client < this.scanner.clients; client++)
      setLimit(this.scanner.window, client, radius[client]);
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const scanner = this.scanner;
    const window = scanner.window;
    const hits = scanner.hits;
    const start = scanner.copyRow(site);
    const found = findBelowLimits(window, start, scanner.clients, 0, hits);
    for (let k = 0; k < found; k++) {
      const cost = valueAt(window, start + hits[k]);
      if (!(cost >= 0)) scanner.lines.refuse();
      clients[at + k] = hits[k];
      costs[at + k] = cost;
    }
    scanner.markChecked(site);
    return found;
  }
}

/** A scan finds every cost that is negative or NaN, along with those that it seeks, so reading checks them. */
export class Matrix extends Costs {
  constructor(public lines: Lines) {
    super(
      lines.storage === Storage.BySite ? lines.count : lines.length,
      lines.storage === Storage.BySite ? lines.length : lines.count,
    );
  }

  nearest(open: Bytes): Nearest {
    let sweep: Sweep;
    if (this.lines.storage === Storage.BySite)
      sweep = new RowSweep(this.lines, this.sites, this.clients, open);
    else sweep = new ColumnSweep(this.lines, this.sites, this.clients, open);
    sweep.fill();
    return sweep;
  }

  assign(sites: IntList, into: NearestTwo): void {
    const scanner = new Scanner(this.lines);
    into.clear();
    if (this.lines.storage === Storage.BySite) this.assignByRows(scanner, sites, into);
    else this.assignByColumns(scanner, sites, into);
  }

  private assignByRows(scanner: Scanner, sites: IntList, into: NearestTwo): void {
    const window = scanner.window;
    const hits = scanner.hits;
    for (let client = 0; client < this.clients; client++) setLimit(window, client, Infinity);
    for (let k = 0; k < sites.size; k++) {
      const site = sites.items[k];
      const start = scanner.copyRow(site);
      const found = findBelowLimits(window, start, this.clients, 0, hits);
      for (let hit = 0; hit < found; hit++) {
        const client = hits[hit];
        const cost = valueAt(window, start + client);
        if (!(cost >= 0)) this.lines.refuse();
        into.offer(client, site, cost);
        setLimit(window, client, into.next[client]);
      }
    }
  }

  private assignByColumns(scanner: Scanner, sites: IntList, into: NearestTwo): void {
    for (let client = 0; client < this.clients; client++) {
      this.lines.along(client, sites, scanner.window);
      for (let k = 0; k < sites.size; k++) {
        const cost = valueAt(scanner.window, k);
        if (!(cost >= 0)) this.lines.refuse();
        into.offer(client, sites.items[k], cost);
      }
    }
  }

  reach(): Reach {
    return new MatrixReach(new Scanner(this.lines));
  }

  /** The same for every way of storing a matrix, so that `solve` gives the same answer for each. */
  reachWork(count: f64): f64 {
    return 100 + (this.clients as f64) / 3 + 3 * count;
  }

  override check(): void {
    const lines = this.lines;
    let line = 0;
    while (line < lines.count && lines.isChecked[line] !== 0) line++;
    if (line === lines.count) return;
    const mark = markMemory();
    const scanner = new Scanner(lines);
    for (; line < lines.count; line++) {
      if (lines.isChecked[line] !== 0) continue;
      const start = lines.copy(line, 0, lines.length, scanner.window);
      if (findBelow(scanner.window, start, lines.length, 0, scanner.hits) > 0) lines.refuse();
      lines.isChecked[line] = 1;
    }
    releaseMemory(mark);
  }

  override markDoubtful(marks: Bytes): void {
    const lines = this.lines;
    const window = new Scanner(lines).window;
    for (let line = 0; line < lines.count; line++) {
      const start = lines.copy(line, 0, lines.length, window);
      if (areFiniteCosts(window, start, lines.length)) continue;
      for (let position = 0; position < lines.length; position++) {
        const cost = valueAt(window, start + position);
        if (!(cost >= 0)) lines.refuse();
        if (cost === Infinity) marks[lines.storage === Storage.BySite ? line : position] = 1;
      }
    }
  }
}
