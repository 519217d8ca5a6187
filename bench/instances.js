// Seeded instances.
import { seededRandom } from './measure.js';

/** Points in 50 Gaussian clusters of unequal spread, in a cube of side 100,000. */
export function clusteredPoints(count, { seed = 1, dimensions = 2 } = {}) {
  const random = seededRandom(seed);
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const clusters = Array.from({ length: 50 }, () => ({
    centre: Array.from({ length: dimensions }, () => 100_000 * (random() - 0.5)),
    spread: 500 + 4000 * random(),
  }));
  const points = new Float64Array(count * dimensions);
  for (let k = 0; k < count; k++) {
    const { centre, spread } = clusters[Math.floor(random() * clusters.length)];
    for (let axis = 0; axis < dimensions; axis++)
      points[k * dimensions + axis] = centre[axis] + spread * gaussian();
  }
  return points;
}

/** Clustered points, of which nine in ten lie on the first. */
export function coincidingPoints(count) {
  const points = clusteredPoints(count);
  for (let k = 0; k < count; k++) if (k % 10 !== 0) points.copyWithin(2 * k, 0, 2);
  return points;
}

/** A grid of streets with a fifth of the cross streets missing, and uneven lengths. */
export function roadGraph(vertices, seed = 1) {
  const random = seededRandom(seed);
  const side = Math.round(Math.sqrt(vertices));
  const graph = { type: 'graph', vertices, from: [], to: [], length: [] };
  const join = (from, to) => {
    graph.from.push(from);
    graph.to.push(to);
    graph.length.push(50 + Math.floor(random() * 200));
  };
  for (let vertex = 0; vertex < vertices; vertex++) {
    if ((vertex + 1) % side !== 0 && vertex + 1 < vertices) join(vertex, vertex + 1);
    if (vertex + side < vertices && (vertex % side === 0 || random() < 0.8)) join(vertex, vertex + side);
  }
  return graph;
}
