// A problem's numbers for one site or one client, where a single number may stand for all.
import type { ProblemFile } from '../types';

export const amountAt = (amounts: number | ArrayLike<number>, index: number): number =>
  typeof amounts === 'number' ? amounts : amounts[index];

/** As the file has it, whatever the rate. */
export const weightOf = ({ unrated, problem }: ProblemFile, client: number): number =>
  (unrated ?? problem).weights?.[client] ?? 1;

export const loadOf = (file: ProblemFile, client: number): number =>
  file.problem.loads === undefined ? weightOf(file, client) : amountAt(file.problem.loads, client);
