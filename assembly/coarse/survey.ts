import { Budget } from '../basics/budget';
import { Heap } from '../basics/heap';
import { IntList, range } from '../basics/int-list';
import { fewer, greater, lesser } from '../basics/numbers';
import { sortByKey } from '../basics/order';
import { Tree } from '../costs/points/tree';
import { Bytes, Floats, floats, ints, unclearedFloats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Rules } from '../problem/rules';
import { Standing } from '../problem/standing';
import { Worth } from './worth';

/** Far more than rounding can add to a sum over the most clients that there can be. */
const ROUNDING_MARGIN: f64 = 1e-8;
/** The least by which a peak is lowered, against a site's part of the loss to grouping. Less needs smaller boxes. */
const LEAST_STEP: f64 = 0.5;
/** So many steps above the open sites' worth, little is left to gain. */
const LAST_STEPS: f64 = 1;

/**
 * A true bound from a stand-in's multipliers: what all clients pay, less the most that the open sites can be worth.
 * The box of sites that may be worth most is split until it is one site. The bound takes every open site to be worth
 * as much as that peak, so it gains by lowering the rates around it, as long as there are fewer such peaks than sites.
 */
export class Survey {
  private boxes: Heap = new Heap();
  /** By quota: how much more its sites are worth than others, since it binds. By box: the least of that. */
  private offset: Floats;
  private boxOffset: Floats;
  /** The most that the offsets of a feasible choice add up to. */
  private offsets: f64 = 0;
  /** About what the open sites are worth. */
  private level: f64 = 0;
  private probe: Tree;
  private rules: Rules;
  /** The most free sites in a choice that is no dearer than the standing's. */
  private mostChosen: f64 = 0;

  /** `sites` is the tree of the free ones. */
  constructor(
    private pricing: Worth,
    private sites: Tree,
    private problem: Problem,
  ) {
    const rules = problem.rules;
    this.rules = rules;
    this.offset = floats(rules.groups);
    this.boxOffset = unclearedFloats(2 * sites.leaves);
    this.probe = new Tree(sites.space, sites.given, 1);
  }

  /** Raises the standing's bound, and marks the peaks. `open` is the stand-in's answer. */
  run(standing: Standing, open: IntList, tolerance: f64, loss: f64, budget: Budget, peaks: Bytes): void {
    const boxes = this.boxes;
    const nodes = 2 * this.sites.leaves;
    const step = (LEAST_STEP * loss * standing.cost) / this.rules.p;
    const dropped = standing.unserved > 0 ? standing.unserved + tolerance : 0;
    if (this.rules.fixesCount) this.findLevels(open);
    this.findBoxOffsets();
    let cheapest: f64 = Infinity;
    for (let k = 0; k < this.rules.free.size; k++)
      cheapest = lesser(cheapest, this.problem.openingCost(this.rules.free.items[k]));
    this.mostChosen = lesser(Math.ceil(standing.cost / cheapest), this.rules.most - this.rules.required.size);
    boxes.push(-this.keyOf(1), 0, 1);
    let best: f64 = -Infinity;
    let topAtBest: f64 = Infinity;
    let lastLook: f64 = Infinity;
    while (!standing.isSettled()) {
      const top = -boxes.leastKey;
      if (!(Math.abs(top) < Infinity)) return;
      if (!budget.lasts() || top < lastLook - greater(0.25 * step, 0.1 * (top - this.level))) {
        const bound = this.boundAt(top, dropped);
        standing.raiseBound(bound);
        lastLook = top;
        if (bound > best + 0.1 * (topAtBest - top) * this.mostChosen || best === -Infinity) topAtBest = top;
        best = greater(best, bound);
        if (!budget.lasts() || (top < topAtBest - step && top < this.level + 10 * step)) return;
        if (top <= 0 && !this.problem.hasOpeningCosts) return;
        if (top < this.level + LAST_STEPS * step) return;
      }
      boxes.pop();
      const box = boxes.item;
      const key = box < this.sites.leaves ? top : this.keyOf(box);
      if (!(key < Infinity)) return;
      if (key < top - 0.1 * step) boxes.push(-key, 0, box);
      else if (box < nodes) this.split(box, key);
      else {
        peaks[this.sites.id[box - nodes]] = 1;
        if (!this.lower(greater(step, 0.5 * (key - this.level)))) lastLook = Infinity;
        if (lastLook === Infinity) budget = budget.part(0);
        boxes.push(-key, 0, box);
      }
    }
  }

  private keyOf(box: i32): f64 {
    const nodes = 2 * this.sites.leaves;
    const offset = box < nodes ? this.boxOffset[box] : this.offsetOf(this.sites.id[box - nodes]);
    return this.pricing.of(this.sites, box) - offset;
  }

  private offsetOf(site: i32): f64 {
    return this.offset[this.rules.group[site]] + this.problem.openingCost(site);
  }

  private split(box: i32, key: f64): void {
    const sites = this.sites;
    const nodes = 2 * sites.leaves;
    const first = box < sites.leaves ? 2 * box : nodes + sites.start[box];
    let end = box < sites.leaves ? 2 * box + 2 : nodes + sites.end[box];
    // Of sites at one place and in one quota, one stands for all.
    if (this.rules.groups === 1 && !this.problem.hasOpeningCosts && sites.isOnePlace(box)) end = first + 1;
    for (let part = first; part < end; part++) this.boxes.push(-lesser(this.keyOf(part), key), part, part);
  }

  /** Lowers the rates of the groups that the last site served, to take about this much off its worth. */
  private lower(amount: f64): boolean {
    const pricing = this.pricing;
    const groups = pricing.inner.size > 0 ? pricing.inner : pricing.outer;
    let paid: f64 = 0;
    for (let k = 0; k < groups.size; k++)
      paid += pricing.weight[groups.items[k]] * pricing.rate[groups.items[k]];
    for (let k = 0; k < groups.size; k++) pricing.rate[groups.items[k]] *= greater(0.5, 1 - amount / paid);
    return paid > amount * 1e-3;
  }

  /** With `dropped` weight free to go unserved, and no free site worth more than `top` above its offset and opening cost. */
  private boundAt(top: f64, dropped: f64): f64 {
    const required = this.rules.required;
    let paid: f64 = 0;
    let greatestRate: f64 = 0;
    for (let group = 0; group < this.pricing.payers; group++) {
      paid += this.pricing.weight[group] * this.pricing.rate[group];
      greatestRate = greater(greatestRate, this.pricing.rate[group]);
    }
    const free = top * (top > 0 ? this.mostChosen : this.rules.toChoose);
    let worth = free + this.offsets + dropped * greatestRate;
    for (let k = 0; k < required.size; k++) worth += this.worthOf(required.items[k]);
    return (
      paid - worth - ROUNDING_MARGIN * (paid + Math.abs(worth) + Math.abs(free) + Math.abs(this.offsets))
    );
  }

  private worthOf(site: i32): f64 {
    this.probe.count = 0;
    this.probe.add(site);
    return this.pricing.of(this.probe, 2) - this.problem.openingCost(site);
  }

  /** Any offsets give a true bound. These are read off the least worth of the open sites in each quota. */
  private findLevels(open: IntList): void {
    const rules = this.rules;
    const count = ints(rules.groups);
    const least = unclearedFloats(rules.groups).fill(Infinity, 0, rules.groups);
    const worth = floats(open.size);
    const order = new IntList(open.size);
    for (let k = 0; k < open.size; k++) {
      const group = rules.group[open.items[k]];
      if (group < 0) continue;
      worth[k] = this.worthOf(open.items[k]);
      count[group] += 1;
      order.push(k);
    }
    // A group's level is that of its site a third of the way up: the lowest may be poorly placed, the highest forced.
    sortByKey(order.items, worth, 0, order.size);
    const seen = ints(rules.groups);
    let largest = 0;
    for (let k = 0; k < order.size; k++) {
      const group = rules.group[open.items[order.items[k]]];
      if (3 * seen[group] < count[group]) least[group] = worth[order.items[k]];
      seen[group] += 1;
      if (count[group] > count[largest]) largest = group;
    }
    this.level = least[largest];
    for (let group = 0; group < rules.groups; group++)
      this.offset[group] =
        rules.max[group] === 0 ? Infinity : count[group] > 0 ? least[group] - this.level : 0;

    const groups = range(rules.groups).items;
    sortByKey(groups, this.offset, 0, rules.groups);
    let spare = rules.toChoose;
    for (let group = 0; group < rules.groups; group++) spare -= rules.min[group];
    for (let k = rules.groups - 1; k >= 0; k--) {
      const extra = fewer(spare, rules.max[groups[k]] - rules.min[groups[k]]);
      spare -= extra;
      if (rules.max[groups[k]] > 0) this.offsets += this.offset[groups[k]] * (rules.min[groups[k]] + extra);
    }
  }

  private findBoxOffsets(): void {
    const sites = this.sites;
    for (let box = 2 * sites.leaves - 1; box > 0; box--) {
      let offset =
        box < sites.leaves ? lesser(this.boxOffset[2 * box], this.boxOffset[2 * box + 1]) : Infinity;
      for (let at = sites.start[box]; box >= sites.leaves && at < sites.end[box]; at++)
        offset = lesser(offset, this.offsetOf(sites.id[at]));
      this.boxOffset[box] = offset;
    }
  }
}
