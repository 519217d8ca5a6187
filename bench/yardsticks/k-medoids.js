import { Clusterer } from 'k-medoids';
import { measureWithin } from '../measure.js';

/** The `ms` and `cost` of npm's `k-medoids` on a symmetric matrix. It starts at random, with no seed. */
export function kMedoids({ data, sites }, p) {
  const points = Array.from({ length: sites }, (_, index) => ({ index }));
  const distance = (a, b) => data[a.index * sites + b.index];
  const { ms, result } = measureWithin(() => Clusterer.getInstance(points, p, distance).getClusteredData());
  // It returns only the clusters, so each is credited with its best medoid.
  const costAround = (medoid, cluster) => cluster.reduce((sum, point) => sum + distance(medoid, point), 0);
  const costs = result
    .filter((cluster) => cluster.length > 0)
    .map((cluster) => Math.min(...cluster.map((medoid) => costAround(medoid, cluster))));
  return { ms, cost: costs.reduce((sum, cost) => sum + cost, 0) };
}
