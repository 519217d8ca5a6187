import { InputError, quote } from '../../input-error';
import { checkList, checkRecord } from '../check-input';
import type { Comatroid } from '../types';
import { builtInComatroid } from './family';
import { Span } from './span';
import { normalized } from './vectors';

const DEFAULT_TOLERANCE = 1e-9;

/** Any less, and rounding error would count as a dimension. */
const LEAST_TOLERANCE = 1e-14;

/**
 * Keeps vectors that span what all of them span. A vector lies in a space if it is within `tolerance` times
 * its own length of it.
 */
export function linearComatroid(
  vectors: readonly ArrayLike<number>[],
  options: { tolerance?: number } = {},
): Comatroid {
  const { tolerance = DEFAULT_TOLERANCE } = checkRecord('options', options, ['tolerance']);
  if (typeof tolerance !== 'number' || !(tolerance >= 0 && tolerance < 1)) {
    throw new InputError(`tolerance must be a number of at least 0 and below 1, but is ${quote(tolerance)}`);
  }
  const span = new Span(readVectors(vectors).map(normalized), Math.max(tolerance, LEAST_TOLERANCE));
  return builtInComatroid(
    { size: vectors.length, girth: span.rank, shrink: () => span.shrink(), grow: () => span.grow() },
    (set) => span.isSpannedBy(Array.from(set)),
  );
}

function readVectors(vectors: readonly ArrayLike<number>[]): Float64Array[] {
  return Array.from(checkList('vectors', vectors), (value, element) => {
    const name = `vectors[${element}]`;
    const vector = checkList(name, value);
    if (vector.length !== vectors[0].length) {
      throw new InputError(`${name} has ${vector.length} entries, but vectors[0] has ${vectors[0].length}`);
    }
    for (let k = 0; k < vector.length; k++) {
      if (!Number.isFinite(vector[k])) {
        throw new InputError(`${name}[${k}] must be a finite number, but is ${quote(vector[k])}`);
      }
    }
    return new Float64Array(vector as ArrayLike<number>);
  });
}
