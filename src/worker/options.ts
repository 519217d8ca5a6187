import { InputError, quote } from '../input-error';
import type { SolveOptions } from '../types';
import type { Request } from './protocol';
import { copyOf, isRecord } from './snapshot';
import type { JobOptions, PoolOptions } from './types';

export function checkRecord(options: unknown, caller: string, example: string): void {
  if (!isRecord(options)) {
    throw new InputError(
      `The options of ${caller} must be an object such as ${example}, not ${quote(options)}.`,
    );
  }
}

export function refuseRest(rest: object, caller: string, known: string): void {
  const [key] = Object.keys(rest);
  if (key !== undefined) throw new InputError(`${caller} has no option ${quote(key)}. It takes ${known}.`);
}

export function checkPoolOptions(options: PoolOptions): PoolOptions {
  checkRecord(options, 'createPool', '{ size: 2 }');
  const { size, backend, ...rest } = options;
  refuseRest(rest, 'createPool', 'size and backend');
  if (size !== undefined && !(Number.isInteger(size) && size >= 1)) {
    throw new InputError(`size must be a whole number of workers, at least 1, not ${quote(size)}.`);
  }
  if (backend !== undefined && backend !== 'wasm' && backend !== 'js') {
    throw new InputError(`backend must be "wasm" or "js", not ${quote(backend)}.`);
  }
  return { size, backend };
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw new InputError(`signal must be an AbortSignal, such as controller.signal, not ${quote(signal)}.`);
  }
}

export interface CallOptions extends JobOptions, Pick<SolveOptions, 'onProgress'>, Pick<Request, 'sites'> {
  /** What is left for `solve` itself to check, in the worker. */
  forWorker: SolveOptions;
}

export function checkCallOptions(
  method: Request['method'],
  options: SolveOptions & JobOptions,
  sites?: Request['sites'],
): CallOptions {
  checkRecord(options, method, '{ signal }');
  const { signal, transfer, ...solveOptions } = options;
  if (method !== 'solve') refuseRest(solveOptions, method, 'signal and transfer');
  checkSignal(signal);
  if (transfer !== undefined && typeof transfer !== 'boolean') {
    throw new InputError(`transfer must be true or false, not ${quote(transfer)}.`);
  }
  const { onProgress, ...rest } = solveOptions;
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError(`onProgress must be a function, not ${quote(onProgress)}.`);
  }
  return { signal, transfer, onProgress, forWorker: copyOf(rest, 'options'), sites: copyOf(sites, 'sites') };
}
