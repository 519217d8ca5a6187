import { IntList, range } from '../../basics/int-list';
import { sortByKey } from '../../basics/order';
import { Random } from '../../basics/random';
import { blockSums, GAPS, PRODUCTS, SQUARED_GAPS } from '../../native/block';
import { Grid } from '../../native/grid';
import { Bytes, bytes, Floats, floats, Ints, unclearedInts } from '../../native/memory';
import { cosineCost, Metric, Places, Space } from '../points/space';

/** The sites or the clients: their exact coordinates, and their places on the sketch's grid. */
export class Cloud {
  values: Floats;
  count: i32;
  grid: Grid;
  /** Squared, under cosine. */
  norm: Floats;
  /** By point: whether it lies too far out for the grid, which then understates its distances. */
  isDrawnIn: Bytes;

  constructor(
    private space: Space,
    places: Places,
  ) {
    const isCosine = space.metric === Metric.Cosine;
    const values = places.values;
    const norm = floats(isCosine ? places.count : 0);
    this.values = values;
    this.count = places.count;
    this.grid = new Grid(places.count, (space.dimensions + 7) & ~7, space.metric === Metric.Manhattan);
    this.norm = norm;
    this.isDrawnIn = bytes(places.count);
    const self = new IntList(1).items;
    const sums = floats(4);
    // By the very sums that give products, so that identical vectors cost 0.
    for (let point = 0; isCosine && point < places.count; point++) {
      blockSums(PRODUCTS, space.dimensions, values, point, values, self.fill(point, 0, 1), 1, sums);
      norm[point] = sums[0];
    }
  }

  /** By point: itself, or one that coincides with it. A random projection brings those together. */
  findTwins(random: Random): Ints {
    const dimensions = this.space.dimensions;
    const direction = floats(dimensions);
    const order = range(this.count).items;
    const height = floats(this.count + 3);
    const twin = unclearedInts(this.count);
    for (let axis = 0; axis < dimensions; axis++) direction[axis] = random.unit();
    blockSums(PRODUCTS, dimensions, direction, 0, this.values, order, this.count, height);
    sortByKey(order, height, 0, this.count);
    for (let k = 0, first = order[0]; k < this.count; k++) {
      const point = order[k];
      for (let axis = 0; axis < dimensions && first !== point; axis++)
        if (this.values[point * dimensions + axis] !== this.values[first * dimensions + axis]) first = point;
      twin[point] = first;
    }
    return twin;
  }

  /** The exact costs between a point and some of another cloud. `costs` needs room for three more. */
  measure(point: i32, other: Cloud, others: Ints, count: i32, costs: Floats): void {
    const space = this.space;
    const isCosine = space.metric === Metric.Cosine;
    const kind = isCosine ? PRODUCTS : space.metric === Metric.Manhattan ? GAPS : SQUARED_GAPS;
    blockSums(kind, space.dimensions, this.values, point, other.values, others, count, costs);
    for (let k = 0; k < count; k++)
      costs[k] = space.costOfKey(
        isCosine ? cosineCost(costs[k], this.norm[point] * other.norm[others[k]]) : costs[k],
      );
  }
}
