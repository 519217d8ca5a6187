// The script that every worker with HiGHS runs.
import loadHighs, { type Highs, type InitOptions } from 'highs';
import { loadFastest } from '../kernels/wasm';
import { solveOn } from '../median/solve';
import { onProgress, serve } from '../worker/serve';
import type { HighsRequest, StandbyReply } from './protocol';
import { solveWithHighs } from './solve';

/** Each job gets an instance of its own, as one that has run out of memory is of no more use. */
async function instantiate(binary?: WebAssembly.Module): Promise<Highs | undefined> {
  if (!binary) return undefined;
  const instantiateWasm = (imports: WebAssembly.Imports, take: (made: WebAssembly.Instance) => void): void =>
    take(new WebAssembly.Instance(binary, imports));
  return loadHighs({ instantiateWasm } as InitOptions).catch(() => undefined);
}

serve(async ({ problem, options, reportsProgress, binary, startedAt }: HighsRequest) => {
  const highs = await instantiate(binary);
  const own = reportsProgress ? { ...options, onProgress } : { ...options };
  // A limit that is not valid stays as it is, to be refused.
  if (typeof own.timeLimit === 'number' && own.timeLimit > 0)
    own.timeLimit = Math.max(0, own.timeLimit - Math.max(0, Date.now() - startedAt) / 1000);
  // Capacities are refused at 'exact' without a solver. With one that does nothing, the search goes as far as it can.
  if (!highs) return solveOn(loadFastest, problem, own, own.effort === 'exact' ? (): void => {} : undefined);
  return solveWithHighs(highs, loadFastest, problem, own, (standby) =>
    self.postMessage({ type: 'standby', standby } satisfies StandbyReply),
  );
});
