export const INTERRUPTED = 130;

const controller = new AbortController();
let searching = false;

function onInterrupt(): void {
  if (!searching || controller.signal.aborted) process.exit(INTERRUPTED);
  controller.abort();
}

export const exitOnInterrupt = (): void => void process.on('SIGINT', onInterrupt);

/** Before long work on this thread, during which no handler would run. The system then ends the process. */
export const leaveInterruptToSystem = (): void => void process.off('SIGINT', onInterrupt);

/** From here on the first Ctrl-C aborts the signal, and only a second one exits. */
export function abortOnInterrupt(): AbortSignal {
  searching = true;
  if (!process.listeners('SIGINT').includes(onInterrupt)) exitOnInterrupt();
  return controller.signal;
}
