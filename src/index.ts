export { InputError } from './input-error';
export type * from './types';
