import { Heap } from '../basics/heap';
import { IntList } from '../basics/int-list';
import { Metric, Places, Rounding, Space } from '../costs/points/space';
import { Tree, treeOf } from '../costs/points/tree';
import { Floats, floats, unclearedFloats } from '../native/memory';

/**
 * The weight, centroid and variances of the clients in each node of their tree. Past the nodes come the clients
 * themselves: client c is node `nodes + c`.
 */
export class Moments {
  nodes: i32;
  weight: Floats;
  centroid: Floats;
  /** Along each axis, and their sum. */
  variance: Floats;
  spread: Floats;

  constructor(
    public tree: Tree,
    public clientWeight: Floats,
  ) {
    const nodes = 2 * tree.leaves;
    this.nodes = nodes;
    this.weight = floats(nodes);
    this.centroid = floats(nodes * tree.dimensions);
    this.variance = floats(nodes * tree.dimensions);
    this.spread = floats(nodes);
    for (let node = nodes - 1; node > 0; node--) {
      for (let part = this.firstPart(node), end = this.endOfParts(node); part < end; part++)
        this.absorb(node, part);
      for (let axis = 0; axis < tree.dimensions; axis++)
        this.spread[node] += this.variance[node * tree.dimensions + axis];
    }
  }

  /** A node's parts are its two children, or a leaf's clients. */
  // @inline
  firstPart(node: i32): i32 {
    return node < this.tree.leaves ? 2 * node : this.nodes + this.tree.start[node];
  }

  // @inline
  endOfParts(node: i32): i32 {
    return node < this.tree.leaves ? 2 * node + 2 : this.nodes + this.tree.end[node];
  }

  // @inline
  weightOf(node: i32): f64 {
    return node < this.nodes ? this.weight[node] : this.clientWeight[node - this.nodes];
  }

  // @inline
  centre(node: i32, axis: i32): f64 {
    const dimensions = this.tree.dimensions;
    return node < this.nodes
      ? this.centroid[node * dimensions + axis]
      : this.tree.place[(node - this.nodes) * dimensions + axis];
  }

  /** By differences, so that nothing cancels, and equal points have no variance at all. */
  private absorb(node: i32, part: i32): void {
    const added = this.weightOf(part);
    if (added === 0) return;
    const dimensions = this.tree.dimensions;
    const kept = this.weight[node] / (this.weight[node] + added);
    this.weight[node] += added;
    const share = added / this.weight[node];
    for (let axis = 0; axis < dimensions; axis++) {
      const at = node * dimensions + axis;
      const gap = this.centre(part, axis) - this.centroid[at];
      const own = part < this.nodes ? this.variance[part * dimensions + axis] : 0;
      this.centroid[at] += share * gap;
      this.variance[at] = kept * this.variance[at] + share * own + kept * share * gap * gap;
    }
  }
}

/** Groups of neighbouring clients, each of which stands for its members as one client at their centroid. */
export class Groups {
  /** Of the centroids. */
  tree: Tree;
  /** In the order of that tree: each group's weight, and its node among the real clients'. */
  weight: Floats;
  node: IntList;

  /** Splits the group with the most weight × radius, until there are `count` or all are single places. */
  constructor(moments: Moments, count: i32) {
    const nodes = new IntList(count + 16);
    const heap = new Heap();
    for (heap.push(0, 0, 1); heap.size > 0; ) {
      heap.pop();
      const node = heap.item;
      if (node >= moments.nodes || moments.spread[node] === 0 || nodes.size + heap.size >= count)
        nodes.push(node);
      else {
        for (let part = moments.firstPart(node); part < moments.endOfParts(node); part++) {
          const radius = part < moments.nodes ? Math.sqrt(moments.spread[part]) : 0;
          if (moments.weightOf(part) > 0) heap.push(-moments.weightOf(part) * radius, part, part);
        }
      }
    }
    const space = moments.tree.space;
    const tree = treeOf(
      new Space(space.dimensions, space.metric, Rounding.None),
      centroidsOf(moments, nodes),
    );
    this.tree = tree;
    this.weight = unclearedFloats(nodes.size);
    this.node = new IntList(nodes.size);
    for (let group = 0; group < nodes.size; group++) {
      this.node.push(nodes.items[tree.id[group]]);
      this.weight[group] = moments.weightOf(this.node.items[group]);
    }
  }

  /** Gives each real client its group's value, or 0 if it is in none. */
  byClient(moments: Moments, values: Floats): Floats {
    const clients = moments.tree;
    const spread = floats(clients.count);
    for (let group = 0; group < this.node.size; group++) {
      const node = this.node.items[group];
      if (node >= moments.nodes) spread[node - moments.nodes] = values[group];
      else spread.fill(values[group], clients.start[node], clients.end[node]);
    }
    return spread;
  }
}

/** Under the metrics of the sphere they are brought back onto it. */
function centroidsOf(moments: Moments, nodes: IntList): Places {
  const dimensions = moments.tree.dimensions;
  const metric = moments.tree.space.metric;
  const values = unclearedFloats(nodes.size * dimensions);
  for (let group = 0; group < nodes.size; group++) {
    const at = group * dimensions;
    let norm: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      values[at + axis] = moments.centre(nodes.items[group], axis);
      norm += values[at + axis] * values[at + axis];
    }
    if (metric !== Metric.Cosine && metric !== Metric.Haversine) continue;
    if (norm < 1e-100) values[at] = 1;
    else for (let axis = 0; axis < dimensions; axis++) values[at + axis] /= Math.sqrt(norm);
  }
  return new Places(values, nodes.size);
}
