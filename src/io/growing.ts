const BLOCK = 2 ** 14;

/** A list of numbers of unknown length. It grows by blocks, so it never copies or doubles on the way. */
export class Growing<Numbers extends Int32Array | Float64Array> {
  length = 0;
  private blocks: Numbers[] = [];

  constructor(private readonly Kind: new (length: number) => Numbers) {}

  push(value: number): void {
    if (this.length % BLOCK === 0) this.blocks.push(new this.Kind(BLOCK));
    this.blocks[this.blocks.length - 1][this.length++ % BLOCK] = value;
  }

  at(index: number): number {
    return this.blocks[Math.floor(index / BLOCK)][index % BLOCK];
  }

  /** The numbers in one array. The list is of no use afterwards. */
  finish(): Numbers {
    const all = new this.Kind(this.length);
    for (const [k, block] of this.blocks.entries())
      all.set(block.subarray(0, this.length - k * BLOCK), k * BLOCK);
    this.blocks = [];
    return all;
  }
}

/** The entries of a list of pairs or edges. */
export class Triples {
  readonly from = new Growing(Int32Array);
  readonly to = new Growing(Int32Array);
  readonly cost = new Growing(Float64Array);

  get length(): number {
    return this.cost.length;
  }

  push(from: number, to: number, cost: number): void {
    this.from.push(from);
    this.to.push(to);
    this.cost.push(cost);
  }
}
