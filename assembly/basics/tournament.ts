import { Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';

/** Knows the item of least key. Node n has the children 2n and 2n + 1, and item k is node `count + k`. */
export class Tournament {
  private key: Floats;
  private winner: Ints;

  constructor(private count: i32) {
    const winner = unclearedInts(2 * count);
    for (let item = 0; item < count; item++) winner[count + item] = item;
    for (let node = count - 1; node > 0; node--) winner[node] = winner[2 * node];
    this.key = unclearedFloats(count).fill(Infinity, 0, count);
    this.winner = winner;
  }

  get least(): i32 {
    return this.winner[1];
  }

  get leastKey(): f64 {
    return this.key[this.winner[1]];
  }

  set(item: i32, key: f64): void {
    const winner = this.winner;
    this.key[item] = key;
    for (let node = (this.count + item) >> 1; node > 0; node >>= 1) {
      const left = winner[2 * node];
      const right = winner[2 * node + 1];
      const best = this.key[right] < this.key[left] ? right : left;
      if (best === winner[node] && best !== item) return;
      winner[node] = best;
    }
  }
}
