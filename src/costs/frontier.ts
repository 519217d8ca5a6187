/** Dijkstra's queue: a binary heap of vertices by distance, then by rank. */
export class Frontier {
  size = 0;
  // What `pop` took.
  distance = 0.5;
  rank = 0;
  vertex = 0;
  /** Distance, rank and vertex side by side, so that an entry costs one cache line. */
  private entries = new Float64Array(3 * 64);

  push(distance: number, rank: number, vertex: number): void {
    if (3 * this.size === this.entries.length) {
      const larger = new Float64Array(2 * this.entries.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.raise(this.size++, distance, rank, vertex);
  }

  /** Moves the hole at the top down to a leaf, and raises the last entry from there: it rarely gets far. */
  pop(): void {
    const { entries } = this;
    this.distance = entries[0];
    this.rank = entries[1] | 0;
    this.vertex = entries[2] | 0;
    const size = --this.size;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const at = 3 * child;
      child +=
        entries[at + 3] === entries[at]
          ? +(entries[at + 4] < entries[at + 1])
          : +(entries[at + 3] < entries[at]);
      entries[3 * hole] = entries[3 * child];
      entries[3 * hole + 1] = entries[3 * child + 1];
      entries[3 * hole + 2] = entries[3 * child + 2];
      hole = child;
    }
    if (hole < size) this.raise(hole, entries[3 * size], entries[3 * size + 1], entries[3 * size + 2]);
  }

  private raise(from: number, distance: number, rank: number, vertex: number): void {
    const { entries } = this;
    let hole = from;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      const above = entries[3 * parent];
      if (above < distance || (above === distance && entries[3 * parent + 1] <= rank)) break;
      entries[3 * hole] = above;
      entries[3 * hole + 1] = entries[3 * parent + 1];
      entries[3 * hole + 2] = entries[3 * parent + 2];
      hole = parent;
    }
    entries[3 * hole] = distance;
    entries[3 * hole + 1] = rank;
    entries[3 * hole + 2] = vertex;
  }
}
