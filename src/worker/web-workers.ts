import type { Platform, Reply, Thread, ThreadListener } from './protocol';
import { THREAD_SCRIPT } from './script.generated';

let scriptUrl: string | undefined;

/** Needs no file, so it works whatever a bundler did, and from another origin. */
function startFromBlob(): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([THREAD_SCRIPT], { type: 'text/javascript' }));
  return new Worker(scriptUrl);
}

/** For a Content Security Policy that forbids blobs. Vite and webpack know this form, and emit the file. */
function startFromFile(): Worker {
  return new Worker(new URL('./worker-thread.js', import.meta.url), { type: 'module' });
}

const CANNOT_START =
  'No Web Worker could start. If the page has a Content Security Policy, add blob: to its worker-src.';

/** Settles once the worker's script runs. A blocked script shows only as a late error event. */
function whenReady(start: () => Worker): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const worker = start();
    worker.onmessage = () => resolve(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reject(event);
    };
  });
}

function startThread({ onReply, onDeath }: ThreadListener): Thread {
  const started = whenReady(startFromBlob)
    .catch(() => whenReady(startFromFile))
    .then(
      (worker) => {
        worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
        worker.onmessageerror = () => onDeath(new Error("The worker's answer could not be received."));
        worker.onerror = (event) => {
          event.preventDefault();
          onDeath(new Error(`The worker stopped before it answered: ${event.message}`));
        };
        return worker;
      },
      (cause) => {
        onDeath(new Error(CANNOT_START, { cause }));
        return undefined;
      },
    );
  return {
    send: (request, transfer) =>
      started.then((worker) => worker?.postMessage(request, transfer)).catch(onDeath),
    keepAlive: () => undefined,
    stop: () => started.then((worker) => worker?.terminate()),
  };
}

export const WEB_WORKERS: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
  startThread,
};
