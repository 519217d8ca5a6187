import type * as Bull from 'bullmq';
import type { Redis } from 'ioredis';

export interface Peers {
  bull: typeof Bull;
  Redis: typeof Redis;
}

/** They are optional, so they load on first use. */
export async function loadPeers(): Promise<Peers> {
  try {
    const [bull, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]);
    return { bull, Redis };
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test(String((cause as NodeJS.ErrnoException).code))) throw cause;
    throw new Error('The queue needs two more packages. Install them with: npm install bullmq ioredis', {
      cause,
    });
  }
}
