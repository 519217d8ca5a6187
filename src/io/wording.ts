import { InputError, quote } from '../input-error';
import type { ReadError, ReadOptions, SideFile } from './types';

const MOST_LISTED = 12;

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** Users' names in quotes, the first few only. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map(quote).join(', ');
  return names.length > MOST_LISTED ? `${shown} and ${names.length - MOST_LISTED} more` : shown;
}

/** An error that a person, or a program, can answer by setting one option. */
export function openChoice(question: string, option: keyof ReadOptions, candidates: string[]): ReadError {
  if (candidates.length === 0) return new InputError(question);
  const error = new InputError(`${question} Choose with ${flagOf(option)}: ${listed(candidates)}.`);
  return Object.assign(error, { choice: { option, candidates } });
}

export const unusableRemark = (count: number): string =>
  `${counted(count, 'cost is', 'costs are')} empty, NA, null or Inf: ${count === 1 ? 'that pair' : 'those pairs'} cannot be used.`;

/** A word as a shell needs it. */
export const shellWord = (word: string): string =>
  /^[\p{L}\p{N}_./:=,%+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** Runs `read`, and changes the message of bad input. */
export async function explained<Result>(
  read: () => Result | Promise<Result>,
  explain: (message: string) => string,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) error.message = explain(error.message);
    throw error;
  }
}

/** Runs `read` on a file other than the main one, so that an error says which. */
export const inFile = <Result>(
  file: SideFile | undefined,
  read: () => Result | Promise<Result>,
): Promise<Result> => explained(read, (message) => (file ? `In the ${file} file: ${message}` : message));

export const mirroredRemark = (count: number): string =>
  `${counted(count, 'cost that is', 'costs that are')} given one way ${count === 1 ? 'holds' : 'hold'} both ways.`;
