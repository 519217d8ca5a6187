import type { ProblemFile } from '../../io/index';
import type { Request } from '../request';

/** What `--plot` draws. A descent's curve tells only of the plain p-median. */
export function plotKindOf(
  { command, p }: Request,
  file: ProblemFile,
): 'range' | 'map' | 'descent' | 'loads' {
  if (p?.isRange) return 'range';
  if (file.coordinates) return 'map';
  const { objective = 'median', capacities, openingCosts } = file.problem;
  const plain = objective === 'median' && (capacities ?? openingCosts ?? file.baseline) === undefined;
  return plain && command !== 'evaluate' ? 'descent' : 'loads';
}
