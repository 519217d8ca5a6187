// A worker's side of the protocol.
import { InputError } from '../input-error';
import type { Progress, Solution } from '../types';
import type { Reply, Request } from './protocol';

const reply = (message: Reply): void => self.postMessage(message);
export const onProgress = (best: Progress): void => reply({ type: 'progress', best });

export function serve<Asked extends Request>(answer: (request: Asked) => Solution | Promise<Solution>): void {
  self.addEventListener('message', async ({ data }: MessageEvent<Asked>) => {
    try {
      reply({ type: 'solution', solution: await answer(data) });
    } catch (error) {
      reply(
        error instanceof InputError
          ? { type: 'bad-input', message: error.message }
          : { type: 'fault', error },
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
}
