// Reads one file, and keeps it for measuring and writing answers. These take too long for the page's own thread.
import {
  assignmentPieces,
  type Choice,
  type ProblemFile,
  type ReadError,
  type ReadOptions,
  readProblem,
  type SideFile,
  siteLoads,
  worstCost,
} from 'comatroid/io';
import type { LocationProblem } from 'comatroid/worker';
import { layOut } from './layout';
import type { Dataset } from './model';
import { type Picked, partsOf } from './picked-files';
import type { Measures, Network } from './plan';

/** `ReadOptions`, with files that are not read yet. */
export type FileOptions = Omit<ReadOptions, SideFile> & Partial<Record<SideFile, Picked>>;

/** An answer, with what its model has beyond the file's problem that bears on who goes where. */
export interface Answered {
  network: Network;
  limits: Pick<LocationProblem, 'capacities' | 'loads' | 'split'>;
}

export type FileRequest =
  { file: Picked; options: FileOptions } | (Answered & { wanted: 'assignments' | 'measures' });
export type FileReply = { value: Dataset | Blob | Measures } | { message: string; choice?: Choice };

let read: ProblemFile;

async function answer(request: FileRequest): Promise<Dataset | Blob | Measures> {
  if ('wanted' in request) {
    const { wanted, network, limits } = request;
    const file = { ...read, problem: { ...read.problem, ...limits } };
    if (wanted === 'measures') return { loads: siteLoads(file, network), longest: worstCost(file, network) };
    return new Blob([...assignmentPieces(file, network)], { type: 'text/csv;charset=utf-8' });
  }
  const { sites, clients, existing, weights, ...options } = request.options;
  const others = Object.entries({ sites, clients, existing, weights }).map(async ([option, picked]) => [
    option,
    picked && (await partsOf(picked)),
  ]);
  read = await readProblem(await partsOf(request.file), {
    ...options,
    ...Object.fromEntries(await Promise.all(others)),
  });
  const { problem, siteIds, clientIds, notes, baseline = [] } = read;
  return { problem, siteIds, clientCount: clientIds.length, existing: baseline, notes, layout: layOut(read) };
}

self.addEventListener('message', async ({ data, ports: [port] }: MessageEvent<FileRequest>) => {
  try {
    port.postMessage({ value: await answer(data) } satisfies FileReply);
  } catch (error) {
    const { message, choice } = error as ReadError;
    port.postMessage({ message, choice } satisfies FileReply);
  }
});
