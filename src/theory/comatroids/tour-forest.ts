/** No node. */
const NONE = 0;

/** The mark of a vertex, and that of an edge. */
const VERTEX = 1;
const EDGE = 2;

/**
 * A forest whose trees can be linked and cut in amortized logarithmic time. Each tree is kept as its Euler
 * tour in a splay tree, with a node for each vertex and for each direction of each edge.
 */
export class TourForest {
  private readonly firstArc: number;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly parent: Int32Array;
  private readonly descendants: Int32Array;
  private readonly mark: Uint8Array;
  private readonly marksBelow: Uint8Array;

  constructor(vertices: number, edges: number) {
    this.firstArc = vertices + 1;
    const nodes = this.firstArc + 2 * edges;
    this.left = new Int32Array(nodes);
    this.right = new Int32Array(nodes);
    this.parent = new Int32Array(nodes);
    this.descendants = new Int32Array(nodes);
    this.descendants[NONE] = -1;
    this.mark = new Uint8Array(nodes);
    this.marksBelow = new Uint8Array(nodes);
  }

  link(edge: number, from: number, to: number): void {
    const arc = this.firstArc + 2 * edge;
    this.adopt(arc, this.startTourAt(from + 1), this.startTourAt(to + 1));
    this.adopt(arc + 1, arc, NONE);
  }

  cut(edge: number): void {
    const { left, right, parent } = this;
    const arc = this.firstArc + 2 * edge;
    const back = arc + 1;
    this.splay(arc);
    const before = left[arc];
    const after = right[arc];
    parent[before] = parent[after] = NONE;
    this.splay(back);
    const backComesFirst = before !== NONE && (before === back || parent[before] !== NONE);
    parent[left[back]] = parent[right[back]] = NONE;
    // What lies between the two directions is one tour; the two ends make the other.
    if (backComesFirst) this.join(left[back], after);
    else this.join(before, right[back]);
  }

  areConnected(vertex: number, other: number): boolean {
    this.splay(vertex + 1);
    this.splay(other + 1);
    return vertex === other || this.parent[vertex + 1] !== NONE;
  }

  /** Grows with the number of vertices in this vertex's tree. */
  tourLength(vertex: number): number {
    this.splay(vertex + 1);
    return this.descendants[vertex + 1];
  }

  markVertex(vertex: number, marked: boolean): void {
    this.setMark(vertex + 1, marked ? VERTEX : 0);
  }

  markEdge(edge: number, marked: boolean): void {
    this.setMark(this.firstArc + 2 * edge, marked ? EDGE : 0);
  }

  /** A marked vertex in this vertex's tree, or -1. */
  findMarkedVertex(vertex: number): number {
    return this.findMark(vertex + 1, VERTEX) - 1;
  }

  /** A marked edge in this vertex's tree, or -1. */
  findMarkedEdge(vertex: number): number {
    const arc = this.findMark(vertex + 1, EDGE);
    return arc === NONE ? -1 : (arc - this.firstArc) >> 1;
  }

  private setMark(node: number, mark: number): void {
    this.splay(node);
    this.mark[node] = mark;
    this.summarize(node);
  }

  private findMark(start: number, mark: number): number {
    const { left, right, marksBelow } = this;
    this.splay(start);
    if (!(marksBelow[start] & mark)) return NONE;
    let node = start;
    while (this.mark[node] !== mark) node = marksBelow[left[node]] & mark ? left[node] : right[node];
    this.splay(node);
    return node;
  }

  private startTourAt(node: number): number {
    this.splay(node);
    const before = this.left[node];
    this.parent[before] = NONE;
    this.adopt(node, NONE, this.right[node]);
    return this.join(node, before);
  }

  private join(first: number, second: number): number {
    if (first === NONE) return second;
    if (second === NONE) return first;
    let last = first;
    while (this.right[last] !== NONE) last = this.right[last];
    this.splay(last);
    this.adopt(last, this.left[last], second);
    return last;
  }

  private adopt(node: number, leftChild: number, rightChild: number): void {
    this.left[node] = leftChild;
    this.right[node] = rightChild;
    this.parent[leftChild] = this.parent[rightChild] = node;
    this.summarize(node);
  }

  private summarize(node: number): void {
    const { descendants, marksBelow } = this;
    const leftChild = this.left[node];
    const rightChild = this.right[node];
    descendants[node] = descendants[leftChild] + descendants[rightChild] + 2;
    marksBelow[node] = this.mark[node] | marksBelow[leftChild] | marksBelow[rightChild];
  }

  private splay(node: number): void {
    const { left, parent } = this;
    while (parent[node] !== NONE) {
      const above = parent[node];
      const top = parent[above];
      if (top !== NONE) this.rotateUp((left[top] === above) === (left[above] === node) ? above : node);
      this.rotateUp(node);
    }
  }

  private rotateUp(node: number): void {
    const { left, right, parent, descendants, marksBelow } = this;
    const above = parent[node];
    const top = parent[above];
    if (left[above] === node) {
      left[above] = right[node];
      parent[right[node]] = above;
      right[node] = above;
    } else {
      right[above] = left[node];
      parent[left[node]] = above;
      left[node] = above;
    }
    parent[above] = node;
    parent[node] = top;
    if (top !== NONE) (left[top] === above ? left : right)[top] = node;
    descendants[node] = descendants[above];
    marksBelow[node] = marksBelow[above];
    this.summarize(above);
  }
}
