const MODULUS: f64 = 2147483647;

/** Lehmer's generator. Its products stay below 2^53, so they are exact on both back ends. */
export class Random {
  private state: f64;

  constructor(seed: f64) {
    this.state = 1 + (Math.abs(seed) % 1e9) + (seed < 0 ? 1e9 : 0);
    // Small seeds start small.
    for (let k = 0; k < 4; k++) this.unit();
  }

  /** Between 0 and 1. */
  unit(): f64 {
    const product = this.state * 48271;
    this.state = product - Math.floor(product / MODULUS) * MODULUS;
    return this.state / MODULUS;
  }

  /** About exponential, with a mean near 1. Engines round logarithms differently, but not roots. */
  exponential(): f64 {
    return 8 / Math.sqrt(Math.sqrt(Math.sqrt(this.unit()))) - 8;
  }

  below(limit: i32): i32 {
    return Math.floor(this.unit() * limit) as i32;
  }
}
