import { IntList } from '../../basics/int-list';
import { Storage } from '../../field';
import { gatherValues, Window } from '../../native/window';
import { Lines } from './lines';

/** While one entry in so many is wanted, streaming a whole line beats waiting for its scattered parts. */
export const STREAMED_SPARSITY = 64;

/** Some rows and columns of a matrix, read in place. It is read by site, unless the matrix is stored by client. */
export class PartLines extends Lines {
  private lines: IntList;
  private positions: IntList;
  private picked: IntList;

  constructor(
    private whole: Lines,
    sites: IntList,
    clients: IntList,
  ) {
    super(
      whole.storage === Storage.ByClient ? clients.size : sites.size,
      whole.storage === Storage.ByClient ? sites.size : clients.size,
      whole.storage === Storage.ByClient ? Storage.ByClient : Storage.BySite,
    );
    this.lines = whole.storage === Storage.ByClient ? clients : sites;
    this.positions = whole.storage === Storage.ByClient ? sites : clients;
    this.picked = new IntList(sites.size + clients.size);
    this.wide = whole.wide;
    this.room = whole.room;
  }

  copy(line: i32, from: i32, count: i32, into: Window): i32 {
    const whole = this.whole;
    const source = this.lines.items[line];
    if (this.length === whole.length) return whole.copy(source, from, count, into);
    const picked = this.picked;
    for (picked.size = 0; picked.size < count; ) picked.push(this.positions.items[from + picked.size]);
    if (whole.storage !== Storage.Symmetric && count * STREAMED_SPARSITY > whole.length)
      gatherValues(into, whole.copy(source, 0, whole.length, into), picked.items, count);
    else whole.along(source, picked, into);
    return 0;
  }

  along(line: i32, positions: IntList, into: Window): void {
    this.whole.along(this.lines.items[line], this.pick(this.positions, positions), into);
  }

  across(position: i32, lines: IntList, into: Window): void {
    this.whole.across(this.positions.items[position], this.pick(this.lines, lines), into);
  }

  refuse(): void {
    this.whole.refuse();
  }

  private pick(from: IntList, places: IntList): IntList {
    this.picked.size = 0;
    for (let k = 0; k < places.size; k++) this.picked.push(from.items[places.items[k]]);
    return this.picked;
  }
}
