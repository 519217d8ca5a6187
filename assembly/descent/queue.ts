import { compareUnserved } from '../basics/numbers';
import { Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';

/** The place of the two that comes first, by key and then site, with no branch to mispredict. */
// @inline
function firstOf(keys: Floats, sites: Ints, a: i32, b: i32): i32 {
  const less: i32 = keys[b] < keys[a] ? 1 : 0;
  const noMore: i32 = keys[b] <= keys[a] ? 1 : 0;
  const lower: i32 = sites[b] < sites[a] ? 1 : 0;
  return a + ((b - a) & -(less | (noMore & lower)));
}

/** A four-way heap of sites, by the weight that closing them strands, then by loss, then by index. */
export class Queue {
  size: i32 = 0;
  private site: Ints;
  /** The loss, or Infinity for a site that strands weight: one comparison settles nearly all orders. */
  private key: Floats;
  /** By site, and kept only where the key is Infinity. */
  private stranded: Floats;
  private loss: Floats;

  constructor(
    sites: i32,
    private tolerance: f64,
  ) {
    this.site = unclearedInts(sites);
    this.key = unclearedFloats(sites);
    this.stranded = unclearedFloats(sites);
    this.loss = unclearedFloats(sites);
  }

  get first(): i32 {
    return this.site[0];
  }

  keyOf(site: i32, stranded: f64, loss: f64): f64 {
    if (stranded === 0 && loss < Infinity) return loss;
    this.stranded[site] = stranded;
    this.loss[site] = loss;
    return Infinity;
  }

  /** Adds a site out of order; `arrange` must follow. */
  append(site: i32, key: f64): void {
    this.key[this.size] = key;
    this.site[this.size] = site;
    this.size++;
  }

  arrange(): void {
    for (let at = (this.size - 2) >> 2; at >= 0; at--) this.sink(at, this.site[at], this.key[at]);
  }

  updateFirst(key: f64): void {
    this.sink(0, this.site[0], key);
  }

  removeFirst(): void {
    this.size--;
    this.sink(0, this.site[this.size], this.key[this.size]);
  }

  /** Whether a site with this key comes before the one at a place. */
  // @inline
  private precedes(key: f64, site: i32, place: i32): boolean {
    if (key !== this.key[place]) return key < this.key[place];
    const other = this.site[place];
    if (key === Infinity) {
      const order = compareUnserved(this.stranded[site], this.stranded[other], this.tolerance);
      if (order !== 0) return order < 0;
      if (this.loss[site] !== this.loss[other]) return this.loss[site] < this.loss[other];
    }
    return site < other;
  }

  private firstChild(child: i32): i32 {
    const keys = this.key;
    const sites = this.site;
    if (child + 4 <= this.size) {
      const left = firstOf(keys, sites, child, child + 1);
      const first = firstOf(keys, sites, left, firstOf(keys, sites, child + 2, child + 3));
      if (keys[first] < Infinity) return first;
    }
    let first = child;
    for (let other = child + 1; other < child + 4 && other < this.size; other++)
      if (this.precedes(keys[other], sites[other], first)) first = other;
    return first;
  }

  private sink(from: i32, site: i32, key: f64): void {
    let at = from;
    while (4 * at + 1 < this.size) {
      const child = this.firstChild(4 * at + 1);
      if (this.precedes(key, site, child)) break;
      this.key[at] = this.key[child];
      this.site[at] = this.site[child];
      at = child;
    }
    this.key[at] = key;
    this.site[at] = site;
  }
}
