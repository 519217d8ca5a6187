import { InputError } from '../input-error';
import type { Solution } from '../types';
import { copyOf, isRecord } from '../worker/snapshot';
import { damaged, decode, encode } from './encoding';

/** How a job ended. An error travels as its message. */
export type Outcome =
  { type: 'solution'; solution: Solution } | { type: 'bad-input' | 'failure'; message: string };

export const encodeOutcome = (outcome: Outcome): Buffer => Buffer.concat(encode(outcome, 'outcome'));

/** The solution, whose arrays own their buffers as a local one's do. Any other outcome is thrown. */
export function solutionIn(bytes: Buffer): Solution {
  const outcome = decode(bytes, 'The answer');
  if (!isRecord(outcome)) throw damaged('The answer');
  const { type, solution, message } = outcome;
  if (type === 'solution' && isRecord(solution)) return copyOf(solution, 'solution') as unknown as Solution;
  if (typeof message !== 'string') throw damaged('The answer');
  throw type === 'bad-input' ? new InputError(message) : new Error(message);
}
