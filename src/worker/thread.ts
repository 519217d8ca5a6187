// The script that every worker runs.
import { descend, solve } from '../index';
import { InputError } from '../input-error';
import { descend as descendInJs, solve as solveInJs } from '../js';
import type { Progress, Solution } from '../types';
import type { Reply, Request } from './protocol';

const BACKENDS = {
  wasm: { descend, solve },
  js: { descend: descendInJs, solve: solveInJs },
};

const reply = (message: Reply): void => self.postMessage(message);
const onProgress = (best: Progress): void => reply({ type: 'progress', best });

function answer({ method, backend, problem, options, reportsProgress }: Request): Solution {
  if (method === 'descend') return BACKENDS[backend].descend(problem);
  return BACKENDS[backend].solve(problem, reportsProgress ? { ...options, onProgress } : options);
}

self.addEventListener('message', ({ data }: MessageEvent<Request>) => {
  try {
    reply({ type: 'solution', solution: answer(data) });
  } catch (error) {
    reply(
      error instanceof InputError ? { type: 'bad-input', message: error.message } : { type: 'fault', error },
    );
  }
});
self.addEventListener('messageerror', () => {
  reply({
    type: 'fault',
    error: new Error('The worker could not receive the problem. It may be out of memory.'),
  });
});
reply({ type: 'ready' });
