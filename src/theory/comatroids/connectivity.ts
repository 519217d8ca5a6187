import { TourForest } from './tour-forest';

/** Up to this many useless edges are put back unpaid for, since promoting a tree costs far more. */
const FORGIVEN_MISSES = 16;

interface Level {
  /** The forest edges of this level or above. Marked: those of just this level, and vertices with spares. */
  forest: TourForest;
  /** For each vertex, the first end of a spare edge of this level, or -1. */
  firstSpare: Int32Array;
}

/**
 * Connectivity under deletion in amortized O(log² n), after Holm, de Lichtenberg and Thorup (2001). When an
 * edge of the spanning forest goes, the smaller side is searched for a spare edge to take its place. Spares
 * searched in vain rise a level, and a level's trees are at most half the size of those below.
 *
 * The ends of edge k are numbered 2k and 2k + 1; `ends` gives their vertices.
 */
export class Connectivity {
  private readonly levels: Level[] = [];
  private readonly levelOf: Uint8Array;
  private readonly nextSpare: Int32Array;
  private readonly previousSpare: Int32Array;

  constructor(
    private readonly vertices: number,
    private readonly ends: Int32Array,
    private readonly inForest: Uint8Array,
  ) {
    this.levelOf = new Uint8Array(inForest.length);
    this.nextSpare = new Int32Array(ends.length);
    this.previousSpare = new Int32Array(ends.length);
    this.addLevel();
    // Spares first, while marking a vertex is still free of splaying.
    for (let edge = 0; edge < inForest.length; edge++) if (!inForest[edge]) this.listSpare(edge, 0);
    for (let edge = 0; edge < inForest.length; edge++) if (inForest[edge]) this.plant(edge, 0, 0);
  }

  /** Deletes an edge, and says whether its ends are still connected. */
  deleteEdge(edge: number): boolean {
    if (!this.inForest[edge]) {
      this.unlistSpare(edge);
      return true;
    }
    for (let level = this.levelOf[edge]; level >= 0; level--) {
      this.levels[level].forest.cut(edge);
    }
    for (let level = this.levelOf[edge]; level >= 0; level--) {
      if (this.reconnect(this.ends[2 * edge], this.ends[2 * edge + 1], level)) return true;
    }
    return false;
  }

  private reconnect(from: number, to: number, level: number): boolean {
    const { forest, firstSpare } = this.levels[level];
    const smaller = forest.tourLength(from) <= forest.tourLength(to) ? from : to;
    const misses: number[] = [];
    let replacement = -1;
    while (replacement < 0) {
      const vertex = forest.findMarkedVertex(smaller);
      if (vertex < 0) break;
      const end = firstSpare[vertex];
      this.unlistSpare(end >> 1);
      if (forest.areConnected(vertex, this.ends[end ^ 1])) misses.push(end >> 1);
      else replacement = end >> 1;
    }
    const promote = misses.length > FORGIVEN_MISSES;
    if (promote) this.promoteTree(smaller, level);
    for (const edge of misses) this.listSpare(edge, promote ? level + 1 : level);
    if (replacement >= 0) this.plant(replacement, 0, level);
    return replacement >= 0;
  }

  private promoteTree(vertex: number, level: number): void {
    if (level + 1 === this.levels.length) this.addLevel();
    const { forest } = this.levels[level];
    for (let edge = forest.findMarkedEdge(vertex); edge >= 0; edge = forest.findMarkedEdge(vertex)) {
      forest.markEdge(edge, false);
      this.plant(edge, level + 1, level + 1);
    }
  }

  private addLevel(): void {
    this.levels.push({
      forest: new TourForest(this.vertices, this.inForest.length),
      firstSpare: new Int32Array(this.vertices).fill(-1),
    });
  }

  /** Makes it a forest edge of `level`. The forests below `lowest` hold it already. */
  private plant(edge: number, lowest: number, level: number): void {
    this.inForest[edge] = 1;
    this.levelOf[edge] = level;
    this.levels[level].forest.markEdge(edge, true);
    for (let below = lowest; below <= level; below++) {
      this.levels[below].forest.link(edge, this.ends[2 * edge], this.ends[2 * edge + 1]);
    }
  }

  private listSpare(edge: number, level: number): void {
    const { forest, firstSpare } = this.levels[level];
    this.levelOf[edge] = level;
    for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
      const vertex = this.ends[end];
      const next = firstSpare[vertex];
      this.nextSpare[end] = next;
      this.previousSpare[end] = -1;
      firstSpare[vertex] = end;
      if (next < 0) forest.markVertex(vertex, true);
      else this.previousSpare[next] = end;
    }
  }

  private unlistSpare(edge: number): void {
    const { forest, firstSpare } = this.levels[this.levelOf[edge]];
    for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
      const vertex = this.ends[end];
      const next = this.nextSpare[end];
      const previous = this.previousSpare[end];
      if (next >= 0) this.previousSpare[next] = previous;
      if (previous >= 0) this.nextSpare[previous] = next;
      else firstSpare[vertex] = next;
      if (firstSpare[vertex] < 0) forest.markVertex(vertex, false);
    }
  }
}
