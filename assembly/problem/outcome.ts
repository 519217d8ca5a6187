import { compareUnserved } from '../basics/numbers';

/** What answers are ranked by: less unserved weight first, then less cost. */
export class Outcome {
  cost: f64 = Infinity;
  unserved: f64 = Infinity;

  take(other: Outcome): void {
    this.cost = other.cost;
    this.unserved = other.unserved;
  }

  beats(cost: f64, unserved: f64, tolerance: f64): boolean {
    const order = compareUnserved(this.unserved, unserved, tolerance);
    return order < 0 || (order === 0 && this.cost < cost);
  }
}
