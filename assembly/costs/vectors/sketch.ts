// Every point gets a place on a grid of 16-bit coordinates, where distances are several times quicker to find.
// Far points are first drawn in to a box and a ball, which brings no two points further apart. So a true distance is
// at least the grid's, less the two points' rounding errors.
import { range } from '../../basics/int-list';
import { countOf, fewer, greater, lesser } from '../../basics/numbers';
import { selectLeast } from '../../basics/order';
import { Grid, setCoordinate } from '../../native/grid';
import { Floats, floats } from '../../native/memory';
import { Metric, Places, Rounding, Space } from '../points/space';
import { Cloud } from './cloud';

/** Above every key. */
export const NO_LIMIT = 0x7fffffff;
/** Points that set the centre and the scale, and the share of them that must fit, with so much room to spare. */
const SAMPLE = 64;
const FITTING: f64 = 0.95;
const HEADROOM: f64 = 1.4;
/** Adding and subtracting this rounds to a whole number. */
const ROUNDER: f64 = 6755399441055744;

export class Sketch {
  sites: Cloud;
  clients: Cloud;
  /** The greatest coordinate, and unless the metric is Manhattan the greatest norm, at which keys fit 31 bits. */
  private radius: f64;
  /** Below this distance, exact costs may underflow. */
  private tiny: f64;
  /** The grid's steps in a length of 1, and the length of a step. */
  private scale: f64 = 1;
  unit: f64 = 1;
  /** The farthest that rounding has moved a point, in the grid's units. */
  private error: f64 = 0;
  private centre: Floats;
  private point: Floats;

  constructor(
    public space: Space,
    sitePlaces: Places,
    clientPlaces: Places,
  ) {
    const clients = new Cloud(space, clientPlaces);
    const manhattan = space.metric === Metric.Manhattan;
    const dimensions: f64 = space.dimensions;
    this.clients = clients;
    this.sites = sitePlaces === clientPlaces ? clients : new Cloud(space, sitePlaces);
    this.radius = manhattan ? Math.floor(lesser(32767, 1e9 / dimensions)) : 23000 - Math.sqrt(dimensions);
    this.tiny = manhattan ? 1e-300 : space.metric === Metric.Cosine ? 1e-15 * dimensions : 1e-150;
    this.centre = floats(space.dimensions);
    this.point = floats(space.dimensions);
    this.findFrame();
    this.draw(clients);
    if (this.sites !== clients) this.draw(this.sites);
  }

  /** About the work of finding one key. An exact cost takes several times as much. */
  get keyWork(): f64 {
    return 1 + 0.04 * this.space.dimensions;
  }

  /** A pair whose key is this or more costs at least `cost`. */
  limitOf(cost: f64): i32 {
    if (cost <= 0) return 0;
    const space = this.space;
    let distance = cost;
    if (space.rounding !== Rounding.None)
      distance =
        Math.ceil(cost) -
        (space.rounding === Rounding.Floor ? 0 : space.rounding === Rounding.Ceil ? 1 : 0.5);
    if (space.metric === Metric.Cosine) distance = Math.sqrt(2 * (distance + this.tiny));
    if (space.metric === Metric.Squared) distance = Math.sqrt(distance);
    // The margins cover floating point, in the exact cost and in the drawing.
    const span = (distance + this.tiny) * this.scale * (1 + 1e-7) + 2 * this.error + 0.5;
    return countOf(space.metric === Metric.Manhattan ? span : span * span, NO_LIMIT);
  }

  /** A pair with this key costs at least so much. */
  // @inline
  floorOf(key: i32): f64 {
    const space = this.space;
    const span = (space.metric === Metric.Manhattan ? (key as f64) : Math.sqrt(key)) - 2 * this.error - 0.5;
    const distance = greater(0, span * this.unit * (1 - 1e-7) - this.tiny);
    if (space.metric === Metric.Manhattan) return space.costOfKey(distance);
    const square = distance * distance;
    return space.costOfKey(space.metric === Metric.Cosine ? greater(0, 0.5 * square - this.tiny) : square);
  }

  /** About what a pair with this key costs, unless it is only a few errors apart or a point was drawn in. */
  // @inline
  estimateOf(key: i32): f64 {
    const space = this.space;
    if (space.metric === Metric.Manhattan) return space.costOfKey(key * this.unit);
    return space.costOfKey(key * this.unit * this.unit * (space.metric === Metric.Cosine ? 0.5 : 1.0));
  }

  /** Up to this key a pair costs at most `cost`, unless a point was drawn in. */
  surelyWithin(cost: f64): f64 {
    const limit: f64 = this.limitOf(this.space.rounding === Rounding.None ? cost : cost - 1);
    const isManhattan = this.space.metric === Metric.Manhattan;
    const span = (isManhattan ? limit : Math.sqrt(limit)) - 4 * this.error - 2;
    return isManhattan ? span : span * Math.abs(span);
  }

  /** The key of two points that are so many rounding errors apart. */
  keyOfErrors(errors: f64): i32 {
    const span = errors * this.error + 1;
    return countOf(this.space.metric === Metric.Manhattan ? span : span * span, NO_LIMIT);
  }

  /** Puts a point on a grid, at `factor` times these coordinates. Returns how far rounding moved it. */
  private place(grid: Grid, point: i32, coordinates: Floats, factor: f64): f64 {
    const dimensions = this.space.dimensions;
    const start = point * grid.width;
    const manhattan = grid.manhattan;
    let own = 0;
    let error: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const exact = factor * coordinates[axis];
      const rounded = exact + ROUNDER - ROUNDER;
      const whole = rounded as i32;
      setCoordinate(grid, start + axis, whole);
      own += manhattan ? whole : whole * whole;
      error += manhattan ? Math.abs(exact - rounded) : (exact - rounded) * (exact - rounded);
    }
    for (let axis = dimensions; axis < grid.width; axis++) setCoordinate(grid, start + axis, 0);
    grid.own[point] = own;
    return manhattan ? error : Math.sqrt(error);
  }

  /** Under cosine, points are taken at length 1. */
  private shrinkOf(cloud: Cloud, point: i32): f64 {
    return this.space.metric === Metric.Cosine ? 1 / Math.sqrt(cloud.norm[point]) : 1;
  }

  /** Medians and a quantile, so that a few far points do not blur all the others. */
  private findFrame(): void {
    const dimensions = this.space.dimensions;
    const clients = this.clients;
    const manhattan = clients.grid.manhattan;
    const points = range(clients.count).scattered().items;
    const count = fewer(clients.count, SAMPLE);
    const order = range(count).items;
    const values = floats(count);
    for (let axis = 0; axis < dimensions; axis++) {
      for (let k = 0; k < count; k++)
        values[k] = clients.values[points[k] * dimensions + axis] * this.shrinkOf(clients, points[k]);
      selectLeast(order, values, 0, count, count >> 1);
      this.centre[axis] = values[order[count >> 1]];
    }
    // Points on the centre tell nothing of the scale, however many they are.
    let found = 0;
    for (let k = 0; k < clients.count && found < count; k++) {
      const shrink = this.shrinkOf(clients, points[k]);
      let size: f64 = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const gap = clients.values[points[k] * dimensions + axis] * shrink - this.centre[axis];
        size = manhattan ? greater(size, Math.abs(gap)) : size + gap * gap;
      }
      values[found] = manhattan ? size : Math.sqrt(size);
      order[found] = found;
      if (values[found] > this.tiny) found++;
    }
    const rank = Math.floor(FITTING * found) as i32;
    selectLeast(order, values, 0, found, rank);
    this.scale = this.radius / (found > 0 ? HEADROOM * values[order[rank]] : 1.0);
    this.unit = 1 / this.scale;
  }

  private draw(cloud: Cloud): void {
    const dimensions = this.space.dimensions;
    const values = cloud.values;
    const centre = this.centre;
    const drawn = this.point;
    const radius = this.radius;
    const scale = this.scale;
    for (let point = 0; point < cloud.count; point++) {
      const shrink = this.shrinkOf(cloud, point);
      let square: f64 = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        let value = (values[point * dimensions + axis] * shrink - centre[axis]) * scale;
        if (Math.abs(value) > radius) {
          value = value > 0 ? radius : -radius;
          cloud.isDrawnIn[point] = 1;
        }
        drawn[axis] = value;
        square += value * value;
      }
      const factor = cloud.grid.manhattan ? 1 : lesser(1, radius / Math.sqrt(square));
      if (factor < 1) cloud.isDrawnIn[point] = 1;
      this.error = greater(this.error, this.place(cloud.grid, point, drawn, factor));
    }
  }
}
