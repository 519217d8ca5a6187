import { Clock } from '../basics/budget';
import { greater, lesser, positivePart } from '../basics/numbers';
import { EARTH_RADIUS_KM, Metric, Rounding, Space } from '../costs/points/space';
import { COSINE_MARGIN, Tree } from '../costs/points/tree';
import { Floats, floats, Ints, ints } from '../native/memory';
import { Groups, Moments } from './groups';
import { Worth } from './worth';

/** What taking clients node by node may give away, against the loss to grouping. Less means more, smaller nodes. */
const RESOLUTION: f64 = 0.2;
/** As a share of the greatest coordinate: far more than rounding can have moved a centroid or a box's centre. */
const PLACE_MARGIN: f64 = 1e-13;
const NODE_WORK: f64 = 25;

/**
 * Bounds from above what any site in a box is worth: the sum of weight × max(0, rate - cost) over the real clients,
 * each at its group's rate. A cost is convex in site - client, so it lies above its tangent at the box's centre and a
 * node's centroid. That makes the node's worth convex along the tangent's slope, and so at most a straight line. The
 * lines add up to one, whose greatest value over the box is plain. The error shrinks with the square of the sizes.
 */
export class BoxPricing extends Worth {
  private clients: Tree;
  private space: Space;
  /** By node: its group, plus 1; and the greatest key at which any of its clients gains. */
  private groupAt: Ints;
  private keyLimit: Floats;
  /** How far rounding can lower a cost. */
  private slack: f64;
  private placeError: f64 = 0;

  // The box in hand, and the line so far.
  private centre: Floats;
  private half: Floats;
  private squaredSize: f64 = 0;
  private sites: Tree;
  /** Its place in the sites' tree, if the box is one site. */
  private site: i32 = -1;
  private height: f64 = 0;
  private slope: Floats;
  private gradient: Floats;

  constructor(
    private moments: Moments,
    private groups: Groups,
    rate: Floats,
    private cutoff: f64,
    private loss: f64,
    private clock: Clock,
  ) {
    super(groups.node.size, groups.weight, rate);
    const clients = moments.tree;
    const rounding = clients.space.rounding;
    this.clients = clients;
    this.sites = clients;
    this.space = clients.space;
    this.groupAt = ints(moments.nodes + clients.count);
    this.keyLimit = floats(moments.nodes);
    this.slack = rounding === Rounding.Floor ? 1.0 : rounding === Rounding.Nearest ? 0.5 : 0.0;
    this.centre = floats(clients.dimensions);
    this.half = floats(clients.dimensions);
    this.slope = floats(clients.dimensions);
    this.gradient = floats(clients.dimensions);
    for (let group = 0; group < groups.node.size; group++) {
      const node = groups.node.items[group];
      const limit = this.limitOf(group);
      this.groupAt[node] = group + 1;
      for (
        let above = node < moments.nodes ? node : clients.leafOf(node - moments.nodes);
        above > 0;
        above >>= 1
      )
        this.keyLimit[above] = greater(this.keyLimit[above], limit);
    }
  }

  of(sites: Tree, box: i32): f64 {
    const dimensions = sites.dimensions;
    let largest: f64 = 0;
    this.sites = sites;
    this.site = box - 2 * sites.leaves;
    this.squaredSize = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const low =
        this.site < 0 ? sites.box[2 * box * dimensions + axis] : sites.place[this.site * dimensions + axis];
      const high = this.site < 0 ? sites.box[(2 * box + 1) * dimensions + axis] : low;
      this.centre[axis] = 0.5 * low + 0.5 * high;
      this.half[axis] = 0.5 * high - 0.5 * low;
      this.squaredSize += this.half[axis] * this.half[axis];
      this.slope[axis] = 0;
      const root = greater(-this.clients.box[2 * dimensions + axis], this.clients.box[3 * dimensions + axis]);
      largest = greater(largest, greater(root, greater(-low, high)));
    }
    this.placeError = PLACE_MARGIN * largest;
    this.height = 0;
    this.inner.size = 0;
    this.outer.size = 0;
    this.findGroups(1);
    for (let axis = 0; axis < dimensions; axis++) this.height += Math.abs(this.slope[axis]) * this.half[axis];
    return this.height;
  }

  private limitOf(group: i32): f64 {
    return this.space.keyCeiling(lesser(this.rate[group], this.cutoff));
  }

  /** A lower bound on the key between the box and a node. */
  private keyTo(node: i32): f64 {
    const dimensions = this.clients.dimensions;
    const metric = this.space.metric;
    const box = this.clients.box;
    let key: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const below = box[2 * node * dimensions + axis] - this.centre[axis];
      const above = this.centre[axis] - box[(2 * node + 1) * dimensions + axis];
      const gap = positivePart(greater(below, above) - this.half[axis] - this.placeError);
      key += metric === Metric.Manhattan ? gap : gap * gap;
    }
    return metric === Metric.Cosine ? 0.5 * key - COSINE_MARGIN : key;
  }

  private findGroups(node: i32): void {
    const moments = this.moments;
    const group = this.groupAt[node] - 1;
    if (node < moments.nodes && (moments.weight[node] === 0 || this.keyTo(node) > this.keyLimit[node]))
      return;
    this.clock.spend(NODE_WORK);
    if (group >= 0) {
      const limit = this.limitOf(group);
      const squaredReach =
        this.space.metric === Metric.Manhattan
          ? limit * limit
          : this.space.metric === Metric.Cosine
            ? 2 * limit
            : limit;
      const served = this.add(node, this.rate[group], limit, squaredReach);
      if (served >= 0.999 * this.groups.weight[group]) this.inner.push(group);
      else if (served > 0) this.outer.push(group);
    } else if (node < moments.nodes)
      for (let part = moments.firstPart(node); part < moments.endOfParts(node); part++) this.findGroups(part);
  }

  /** Adds a node within a group to the line, and returns about how much of its weight gains. */
  private add(node: i32, rate: f64, limit: f64, squaredReach: f64): f64 {
    const moments = this.moments;
    const weight = moments.weightOf(node);
    if (weight === 0) return 0;
    if (node >= moments.nodes && this.site >= 0) {
      const cost = this.space.costOfKey(this.sites.key(this.site, this.clients, node - moments.nodes));
      if (cost >= rate || cost > this.cutoff) return 0;
      this.height += weight * (rate - cost);
      return weight;
    }
    let squared: f64 = 0;
    for (let axis = 0; axis < this.clients.dimensions; axis++) {
      this.gradient[axis] = this.centre[axis] - moments.centre(node, axis);
      squared += this.gradient[axis] * this.gradient[axis];
    }
    // A tangent misses about variance / (4 × distance). There is no use in missing much less than the box does.
    const spread = node < moments.nodes ? moments.spread[node] : 0;
    const excess = spread - 0.5 * this.squaredSize;
    const allowed = 4 * RESOLUTION * this.loss;
    if (excess <= 0 || excess * excess <= allowed * allowed * squaredReach * squared)
      return this.addTangent(node, weight, rate, squared);
    let served: f64 = 0;
    for (let part = moments.firstPart(node); part < moments.endOfParts(node); part++)
      if (part >= moments.nodes || this.keyTo(part) <= limit)
        served += this.add(part, rate, limit, squaredReach);
    this.clock.spend(NODE_WORK * (moments.endOfParts(node) - moments.firstPart(node)));
    return served;
  }

  /** Turns `gradient` from the difference of the two centres into the tangent's slope, and returns its height. */
  private tangent(squared: f64): f64 {
    const metric = this.space.metric;
    const gradient = this.gradient;
    const dimensions = this.clients.dimensions;
    let cost: f64 = 0;
    if (metric === Metric.Manhattan) {
      for (let axis = 0; axis < dimensions; axis++) {
        cost += Math.abs(gradient[axis]);
        gradient[axis] = gradient[axis] > 0 ? 1.0 : -1.0;
      }
      return cost;
    }
    let factor: f64 = metric === Metric.Squared ? 2 : 1;
    if (metric === Metric.Squared) cost = squared;
    else if (metric === Metric.Cosine) cost = 0.5 * squared - COSINE_MARGIN;
    else if (squared > 1e-280) {
      cost = Math.sqrt(squared);
      factor = 1 / cost;
    } else factor = 0;
    if (metric === Metric.Haversine) {
      // The start of the arc's series in the chord is convex too, and lies below it.
      const s = squared;
      cost *=
        EARTH_RADIUS_KM * (1 + s * (1.0 / 24 + s * (3.0 / 640 + s * (5.0 / 7168 + s * (35.0 / 294912)))));
      factor *=
        EARTH_RADIUS_KM * (1 + s * (1.0 / 8 + s * (3.0 / 128 + s * (5.0 / 1024 + s * (35.0 / 32768)))));
    }
    for (let axis = 0; axis < dimensions; axis++) gradient[axis] *= factor;
    return cost;
  }

  private addTangent(node: i32, weight: f64, rate: f64, squared: f64): f64 {
    const moments = this.moments;
    const dimensions = this.clients.dimensions;
    const box = this.clients.box;
    const cost = this.tangent(squared) - this.slack;
    let gain = rate - cost;
    // How far the site can move the tangent; and how far up and down, and by what deviation, the clients do.
    let swing: f64 = 0;
    let up: f64 = 0;
    let down: f64 = 0;
    let deviation: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const slope = this.gradient[axis];
      gain += Math.abs(slope) * this.placeError;
      swing += Math.abs(slope) * this.half[axis];
      if (node >= moments.nodes) continue;
      const low = slope * (box[2 * node * dimensions + axis] - moments.centroid[node * dimensions + axis]);
      const high =
        slope * (box[(2 * node + 1) * dimensions + axis] - moments.centroid[node * dimensions + axis]);
      up += Math.max(low, high);
      down -= Math.min(low, high);
    }
    if (gain + swing + up <= 0 || rate - gain - swing - up > this.cutoff) return 0;
    let rise: f64 = 1;
    if (gain - swing - down < 0) {
      for (let axis = 0; axis < dimensions && node < moments.nodes; axis++)
        deviation += Math.abs(this.gradient[axis]) * Math.sqrt(moments.variance[node * dimensions + axis]);
      const least = meanGain(gain - swing, up, down, deviation);
      const most = meanGain(gain + swing, up, down, deviation);
      rise = swing > 0 ? (most - least) / (2 * swing) : gain > 0 ? 0.5 : 0.0;
      gain = 0.5 * least + 0.5 * most;
    }
    this.height += weight * gain;
    for (let axis = 0; axis < dimensions; axis++) this.slope[axis] += weight * rise * this.gradient[axis];
    return weight * rise;
  }
}

/** At least the mean of max(0, gain + e), for any e of mean 0 within -down..up and of at most this deviation. */
function meanGain(gain: f64, up: f64, down: f64, deviation: f64): f64 {
  if (gain >= down) return gain;
  if (gain <= -up) return 0;
  return lesser(
    ((gain + up) * down) / (up + down),
    0.5 * (gain + Math.sqrt(gain * gain + deviation * deviation)),
  );
}
