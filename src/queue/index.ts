export { InputError } from '../input-error';
export type * from '../types';
export type { JobOptions } from '../worker/types';
export { createQueue } from './queue';
export type * from './types';
