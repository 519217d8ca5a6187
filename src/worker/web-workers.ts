import type { Platform, Reply, Thread, ThreadListener } from './protocol';
import { THREAD_SCRIPT } from './script.generated';

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(url: string): string };
}

let scriptUrl: string | undefined;
let policyRefused = false;

/** Under Trusted Types a worker's URL must come from a policy. This one vouches for no other URL. */
function trusted(url: string): string {
  const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
  try {
    return (
      trustedTypes?.createPolicy('comatroid', { createScriptURL: () => url }).createScriptURL(url) ?? url
    );
  } catch {
    // The page lists the policies that it allows. Its default one may still pass the plain URL.
    policyRefused = true;
    return url;
  }
}

/** Needs no file, so it works whatever a bundler did, and from another origin. */
function startFromBlob(): Worker {
  scriptUrl ??= trusted(URL.createObjectURL(new Blob([THREAD_SCRIPT], { type: 'text/javascript' })));
  return new Worker(scriptUrl);
}

/** For a Content Security Policy that forbids blobs. Vite and webpack know this form, and emit the file. */
function startFromFile(): Worker {
  return new Worker(new URL('./worker-thread.js', import.meta.url), { type: 'module' });
}

function whyNoneStarts(): string {
  const policy = policyRefused ? ', and comatroid to its trusted-types' : '';
  return `No Web Worker could start. If the page has a Content Security Policy, add blob: to its worker-src${policy}.`;
}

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
  if (typeof Worker === 'undefined') {
    throw new Error(
      "This runtime has no Web Workers. Import from 'comatroid' in place of 'comatroid/worker', to solve on this thread.",
    );
  }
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
        onDeath(new Error(whyNoneStarts(), { cause }));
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
