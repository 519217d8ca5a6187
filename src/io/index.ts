export { InputError } from '../input-error';
export { readProblem } from './read-problem';
export type { Choice, Contents, Coordinates, Format, ProblemFile, ReadError, ReadOptions } from './types';
