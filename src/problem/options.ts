import { checkChoice, checkNonNegative, checkObject } from '../checks';
import { InputError, quote } from '../input-error';
import type { Effort, SolveOptions } from '../types';

export const EFFORTS: readonly Effort[] = ['fast', 'certified', 'exact'];

export interface CheckedOptions {
  effort: Effort;
  gap: number;
  timeLimit: number;
  seed: number;
  /** Checked once the number of sites is known. */
  start: unknown;
  onProgress: SolveOptions['onProgress'];
}

export function checkOptions(value: unknown = {}): CheckedOptions {
  const options = checkObject('options', value, [
    'effort',
    'gap',
    'timeLimit',
    'seed',
    'start',
    'onProgress',
  ]);
  const { gap = 0, timeLimit = Infinity, seed = 0, onProgress } = options;
  if (!Number.isInteger(seed)) throw new InputError(`seed must be a whole number, not ${quote(seed)}`);
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError(`onProgress must be a function, not ${quote(onProgress)}`);
  }
  return {
    effort: checkChoice('effort', options.effort, EFFORTS) ?? 'certified',
    gap: checkNonNegative('gap', gap),
    timeLimit: checkNonNegative('timeLimit', timeLimit),
    seed: seed as number,
    start: options.start,
    onProgress: onProgress as SolveOptions['onProgress'],
  };
}
