// A matrix is never copied: that would take longer than solving. Its stored lines stream through a small window.
import { IntList, range } from '../../basics/int-list';
import { Storage } from '../../field';
import { Host } from '../../native/host';
import { Bytes, bytes, Ints, unclearedInts } from '../../native/memory';
import { Window } from '../../native/window';

/** Short lines are copied this many entries at a time, since a copy has a fixed cost too. */
export const BATCH = 4096;
/** A copy may start this far into the window. */
const MOST_SHIFT = 15;

/** The lines in which a matrix is stored: its rows, or its columns. */
export abstract class Lines {
  /** Whether float32 could lose some of an entry. */
  wide: boolean = true;
  /** Whether one line follows another in memory, so that `copy` may run on past a line's end. */
  adjacent: boolean = false;
  /** By line: whether all its entries are known to be costs. */
  isChecked: Bytes;
  /** The entries that a window must hold. */
  room: i32;

  constructor(
    public count: i32,
    public length: i32,
    public storage: Storage,
  ) {
    const longest = count > length ? count : length;
    this.isChecked = bytes(count);
    this.room = MOST_SHIFT + (longest > BATCH ? longest : longest > 64 ? BATCH : count * length);
  }

  /** Returns where in the window the entries start. */
  abstract copy(line: i32, from: i32, count: i32, into: Window): i32;
  abstract along(line: i32, positions: IntList, into: Window): void;
  abstract across(position: i32, lines: IntList, into: Window): void;
  /** Throws, after an entry was found to be negative or NaN. */
  abstract refuse(): void;
}

/** The caller's own matrix. */
export class HostLines extends Lines {
  constructor(
    private host: Host,
    count: i32,
    length: i32,
    storage: Storage,
  ) {
    super(count, length, storage);
  }

  copy(line: i32, from: i32, count: i32, into: Window): i32 {
    return this.host.copyLine(line, from, count, into.values);
  }

  along(line: i32, positions: IntList, into: Window): void {
    this.host.copyAlong(line, positions.items, positions.size, into.values);
  }

  across(position: i32, lines: IntList, into: Window): void {
    this.host.copyAcross(position, lines.items, lines.size, into.values);
  }

  refuse(): void {
    this.host.refuseCosts();
  }
}

/** A window on a matrix, with room for what its scans find. */
export class Scanner {
  window: Window;
  hits: Ints;
  clients: i32;
  private everyClient: IntList;

  constructor(public lines: Lines) {
    const clients = lines.storage === Storage.BySite ? lines.length : lines.count;
    this.clients = clients;
    this.window = new Window(lines.room, clients, lines.wide);
    this.hits = unclearedInts(lines.room + 33);
    this.everyClient = range(lines.storage === Storage.ByClient ? clients : 0);
  }

  /** Copies a site's costs, and returns where in the window they start. */
  copyRow(site: i32): i32 {
    if (this.lines.storage !== Storage.ByClient) return this.lines.copy(site, 0, this.clients, this.window);
    this.lines.across(site, this.everyClient, this.window);
    return 0;
  }

  /** Notes that a site's whole row has been scanned, and every hit checked. */
  markChecked(site: i32): void {
    if (this.lines.storage !== Storage.ByClient) this.lines.isChecked[site] = 1;
  }
}
