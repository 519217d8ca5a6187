import { InputError } from '../../input-error';
import type { ProblemFile } from '../types';
import type { Assigned } from './parts';

/** Characters in a piece, about. */
const PIECE = 2 ** 20;
/** The longest string that V8 makes. */
const STRING_LIMIT = 2 ** 29 - 24;
/** Characters that a client's numbers take, about. */
const NUMBERS = 50;

/** The clients in groups whose text is short, however long their ids and their sites' are. */
export function* clientBatches(
  { siteIds, clientIds }: ProblemFile,
  { assignment }: Assigned,
): Generator<number[]> {
  const count = clientIds.length;
  let batch: number[] = [];
  let length = 0;
  for (let index = 0; index < count; index++) {
    batch.push(index);
    length += clientIds[index].length + (siteIds[assignment[index]]?.length ?? 0) + NUMBERS;
    if (length < PIECE && index < count - 1) continue;
    yield batch;
    [batch, length] = [[], 0];
  }
}

export function joined(pieces: Iterable<string>, advice: string): string {
  let text = '';
  for (const piece of pieces) {
    if (text.length + piece.length > STRING_LIMIT)
      throw new InputError(
        `The text is past the limit of ${STRING_LIMIT} characters for a string. ${advice}`,
      );
    text += piece;
  }
  return text;
}
