import { checkInteger, MAX_SIZE } from '../check-input';
import type { Comatroid } from '../types';
import { builtInComatroid, type TryStep } from './family';

/** Keeps at least `p` of `size` elements. */
export function uniformComatroid(size: number, p: number): Comatroid {
  checkInteger('size', size, MAX_SIZE);
  checkInteger('p', p, size);
  return builtInComatroid(
    { size, girth: p, isUniform: true, shrink: () => allow(size - p), grow: () => allow(p) },
    (set) => set.length >= p,
  );
}

function allow(steps: number): TryStep {
  let left = steps;
  return () => left-- > 0;
}
