import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, Thread, ThreadListener } from './protocol';
import { THREAD_SCRIPT } from './script.generated';

// The script is inline, so there is no file for a bundler to lose. The parent's port stands in for `self`.
function startThread(source: string, { onReply, onDeath }: ThreadListener): Thread {
  const script = `import('node:worker_threads').then(({ parentPort }) => ((self) => {\n${source}\n})(parentPort));`;
  // The parent's flags and NODE_OPTIONS may preload loaders and agents, of no use to a worker that only computes.
  const worker = new Worker(script, { eval: true, execArgv: [], env: {} });
  worker.on('message', onReply);
  worker.on('error', onDeath);
  worker.on('messageerror', onDeath);
  worker.on('exit', (code) =>
    onDeath(new Error(`The worker stopped with exit code ${code} before it answered.`)),
  );
  return {
    send: (request, transfer) => worker.postMessage(request, transfer),
    keepAlive: (busy) => (busy ? worker.ref() : worker.unref()),
    stop: () => worker.terminate(),
  };
}

export const nodeThreads = (source: string): Platform => ({
  cores: () => availableParallelism(),
  startThread: (listener) => startThread(source, listener),
});

export const NODE_THREADS: Platform = /* @__PURE__ */ nodeThreads(THREAD_SCRIPT);
