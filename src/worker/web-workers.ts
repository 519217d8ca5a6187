import type { Platform, Reply, Thread, ThreadListener } from './protocol';

interface Policy {
  createScriptURL(url: string): string;
}

interface TrustedTypes {
  createPolicy(name: string, rules: Policy): Policy;
}

/** By script. */
const blobUrls = new Map<string, string>();
let policy: Policy | undefined;
let policyRefused = false;

/** Under Trusted Types a worker's URL must come from a policy. This one is given no URLs but those of our scripts. */
function trusted(url: string): string {
  const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
  try {
    policy ??= trustedTypes?.createPolicy('comatroid', { createScriptURL: (ours) => ours });
    return policy?.createScriptURL(url) ?? url;
  } catch {
    // The page lists the policies that it allows. Its default one may still pass the plain URL.
    policyRefused = true;
    return url;
  }
}

/** Needs no file, so it works whatever a bundler did, and from another origin. */
function startFromBlob(script: string): Worker {
  const url =
    blobUrls.get(script) ?? trusted(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
  blobUrls.set(script, url);
  return new Worker(url);
}

function whyNoneStarts(): string {
  const advice = policyRefused ? ', and comatroid to its trusted-types' : '';
  return `No Web Worker could start. If the page has a Content Security Policy, add blob: to its worker-src${advice}.`;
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

function startThread(
  script: string,
  startFromFile: () => Worker,
  { onReply, onDeath }: ThreadListener,
): Thread {
  if (typeof Worker === 'undefined') {
    throw new Error(
      "This runtime has no Web Workers. Import from 'comatroid' in place of 'comatroid/worker' or 'comatroid/highs', to solve on this thread.",
    );
  }
  const started = whenReady(() => startFromBlob(script))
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

/**
 * `startFromFile` is for a Content Security Policy that forbids blobs. Each entry has its own, as the file's path is
 * from the entry. Vite and webpack know `new Worker(new URL(…))`, and emit the file.
 */
export const webWorkers = (script: string, startFromFile: () => Worker): Platform => ({
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
  startThread: (listener) => startThread(script, startFromFile, listener),
});
