export function dot(vector: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += vector[k] * other[k];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

/** Subtracts `direction` from `target`, as many times as the product of `target` and `gauge`. */
export function eliminate(target: Float64Array, gauge: Float64Array, direction: Float64Array): void {
  const factor = dot(target, gauge);
  if (factor !== 0) for (let k = 0; k < target.length; k++) target[k] -= factor * direction[k];
}

export function divided(vector: Float64Array, divisor: number): Float64Array {
  const quotient = new Float64Array(vector.length);
  for (let k = 0; k < vector.length; k++) quotient[k] = vector[k] / divisor;
  return quotient;
}

/** The vector at length 1, or still 0. */
export function normalized(vector: Float64Array): Float64Array {
  // Scaled first, so that no square overflows or vanishes.
  const largest = vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  if (largest === 0) return vector;
  const scaled = divided(vector, largest);
  return divided(scaled, norm(scaled));
}
