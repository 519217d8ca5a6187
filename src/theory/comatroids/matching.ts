import type { IndexLists } from '../index-lists';

/** What an option holds in place of its seeker. */
const FREE = -1;
const WITHDRAWN = -2;

/** Stands in `seenAt` for an option from which no path will ever reach a free one. */
const STUCK = 0x7fffffff;

/** A bipartite matching of seekers, who each have a list, to the options in the lists. */
export class Matching {
  private readonly seekerOf: Int32Array;
  private readonly optionOf: Int32Array;
  /** No option ever becomes free again, so each list is searched for free ones just once. */
  private readonly nextUntried: Int32Array;
  private readonly seenAt: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly queue: Int32Array;
  private searches = 0;

  constructor(private readonly lists: IndexLists) {
    this.seekerOf = new Int32Array(lists.bound).fill(FREE);
    this.seenAt = new Int32Array(lists.bound);
    this.optionOf = new Int32Array(lists.count);
    this.nextUntried = lists.starts.slice();
    this.reachedFrom = new Int32Array(lists.count);
    this.queue = new Int32Array(lists.count);
  }

  /** Matches one more seeker, moving others along the shortest path that ends at a free option. */
  tryMatch(root: number): boolean {
    const { seekerOf, seenAt, queue } = this;
    const { starts, entries } = this.lists;
    if (this.tryFreeOption(root, root)) return true;
    const search = ++this.searches;
    let queued = 0;
    queue[queued++] = root;
    for (let head = 0; head < queued; head++) {
      const seeker = queue[head];
      for (let k = starts[seeker]; k < starts[seeker + 1]; k++) {
        const option = entries[k];
        const rival = seekerOf[option];
        if (rival === WITHDRAWN || seenAt[option] >= search) continue;
        seenAt[option] = search;
        this.reachedFrom[rival] = seeker;
        if (this.tryFreeOption(rival, root)) return true;
        queue[queued++] = rival;
      }
    }
    for (let k = 1; k < queued; k++) seenAt[this.optionOf[queue[k]]] = STUCK;
    return false;
  }

  /** Takes an option away, unless fewer seekers could then be matched. */
  tryWithdraw(option: number): boolean {
    if (this.seenAt[option] === STUCK) return false;
    const seeker = this.seekerOf[option];
    this.seekerOf[option] = WITHDRAWN;
    if (seeker === FREE || this.tryMatch(seeker)) return true;
    this.seekerOf[option] = seeker;
    this.seenAt[option] = STUCK;
    return false;
  }

  private tryFreeOption(last: number, root: number): boolean {
    const { seekerOf, optionOf, nextUntried } = this;
    const { starts, entries } = this.lists;
    const end = starts[last + 1];
    while (nextUntried[last] < end && seekerOf[entries[nextUntried[last]]] !== FREE) nextUntried[last]++;
    if (nextUntried[last] === end) return false;
    let option = entries[nextUntried[last]];
    for (let seeker = last; ; seeker = this.reachedFrom[seeker]) {
      const released = optionOf[seeker];
      optionOf[seeker] = option;
      seekerOf[option] = seeker;
      if (seeker === root) return true;
      option = released;
    }
  }
}
