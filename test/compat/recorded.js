import { readFileSync } from 'node:fs';

export const recordingUrl = (name) => new URL(`recorded/${name}.json`, import.meta.url);

/** What the released version gave. `record.js` writes it. */
export const recorded = (name) => JSON.parse(readFileSync(recordingUrl(name), 'utf8'));
