import { InputError } from '../../input-error';
import { checkIndicesAt, checkInteger, checkList, MAX_SIZE } from '../check-input';
import { fullSet } from '../sets';
import type { Comatroid } from '../types';
import { Connectivity } from './connectivity';
import { builtInComatroid, countSteps, type TryStep } from './family';

/** Keeps edges that connect every two vertices that all the edges connect. Element k is `edges[k]`. */
export function graphicComatroid(vertices: number, edges: readonly ArrayLike<number>[]): Comatroid {
  checkInteger('vertices', vertices, MAX_SIZE);
  const size = checkList('edges', edges).length;
  const ends = new Int32Array(2 * size);
  // Vertices are numbered afresh, so that those without an edge cost nothing from here on.
  const numberOf = new Int32Array(vertices);
  let touched = 0;
  for (let edge = 0; edge < size; edge++) {
    const pair = checkIndicesAt('edges', edges, edge, vertices);
    if (pair.length !== 2) {
      throw new InputError(`edges[${edge}] must be a pair [from, to], but has ${pair.length} entries`);
    }
    for (let side = 0; side < 2; side++) {
      numberOf[pair[side]] ||= ++touched;
      ends[2 * edge + side] = numberOf[pair[side]] - 1;
    }
  }
  return comatroidOfGraph(touched, ends);
}

function comatroidOfGraph(vertices: number, ends: Int32Array): Comatroid {
  const size = ends.length / 2;
  const grow = (): TryStep => growForest(vertices, ends);
  const girth = countSteps(grow(), fullSet(size));

  // Removal in a known order leaves the forest that Kruskal's algorithm builds in the opposite order.
  const lastForest = (order: ArrayLike<number>): Uint8Array => {
    const tryAdd = grow();
    const inForest = new Uint8Array(size);
    for (let k = size - 1; k >= 0; k--) if (tryAdd(order[k])) inForest[order[k]] = 1;
    return inForest;
  };
  const removeInOrder = (order: ArrayLike<number>): Int32Array => {
    const inForest = lastForest(order);
    const removed = new Int32Array(size - girth);
    for (let k = 0, count = 0; k < size; k++) if (!inForest[order[k]]) removed[count++] = order[k];
    return removed;
  };
  // A bridge lies on no cycle, so deleting one that must stay changes no later answer.
  const shrink = (likelyOrder: ArrayLike<number>): TryStep => {
    const graph = new Connectivity(vertices, ends, lastForest(likelyOrder));
    return (edge) => graph.deleteEdge(edge);
  };
  return builtInComatroid(
    { size, girth, shrink, grow, removeInOrder },
    (set) => countSteps(grow(), set) === girth,
  );
}

function growForest(vertices: number, ends: Int32Array): TryStep {
  // A root holds its tree's size, negated.
  const parent = new Int32Array(vertices).fill(-1);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (parent[vertex] >= 0) vertex = parent[vertex];
    return vertex;
  };
  return (edge) => {
    const from = rootOf(ends[2 * edge]);
    const to = rootOf(ends[2 * edge + 1]);
    if (from === to) return false;
    const larger = parent[from] < parent[to] ? from : to;
    const smaller = from + to - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  };
}
