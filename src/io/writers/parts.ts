import { InputError } from '../../input-error';
import type { LocationSolution, Shares } from '../../types';
import type { ProblemFile } from '../types';
import { type Pairs, pairCosts } from './pair-costs';

/** The part of a solution that the writers need. */
export type Assigned = Pick<LocationSolution, 'sites' | 'assignment' | 'shares'>;

/**
 * Who serves whom, in order of the clients. A client has one part, unless it is shared. Its first is at its
 * `assignment`, and what is unserved of it is a part with the site -1 and the cost Infinity.
 */
export interface Parts extends Pairs {
  share: Float64Array;
  /** Before weight and share. */
  cost: Float64Array;
  /** Where each client's parts begin, and where the last one's end. */
  first: Int32Array;
}

/** Shares that fall short of 1 by no more than this do so by rounding. */
const ROUNDING = 1e-9;

function wholeClients(assignment: Int32Array): Omit<Parts, 'cost'> {
  const first = new Int32Array(assignment.length + 1).map((_, client) => client);
  const share = new Float64Array(assignment.length).fill(1);
  return { site: assignment, client: first.subarray(0, -1), share, first };
}

function sharedClients(assignment: Int32Array, shares: Shares): Omit<Parts, 'cost'> {
  const left = new Float64Array(assignment.length).fill(1);
  const parts = Array.from(shares.client, (client, k) => ({
    client,
    site: shares.site[k],
    share: shares.share[k],
  }));
  for (const { client, share } of parts) left[client] -= share;
  for (const [client, share] of left.entries()) if (share > ROUNDING) parts.push({ client, site: -1, share });
  const rank = ({ client, site }: (typeof parts)[number]): number =>
    site === assignment[client] ? -1 : site < 0 ? Number.MAX_SAFE_INTEGER : site;
  parts.sort((a, b) => a.client - b.client || rank(a) - rank(b));
  const first = new Int32Array(assignment.length + 1);
  for (const [k, { client }] of parts.entries()) first[client + 1] = k + 1;
  return {
    site: Int32Array.from(parts, ({ site }) => site),
    client: Int32Array.from(parts, ({ client }) => client),
    share: Float64Array.from(parts, ({ share }) => share),
    first,
  };
}

export function partsOf(file: ProblemFile, { sites, assignment, shares }: Assigned): Parts {
  if (assignment?.length !== file.clientIds.length) {
    throw new InputError(
      `The solution assigns ${assignment?.length ?? 'no'} clients, but the file has ${file.clientIds.length}.`,
    );
  }
  const parts = shares ? sharedClients(assignment, shares) : wholeClients(assignment);
  return { ...parts, cost: pairCosts(file, parts, sites) };
}

/** A client's parts. */
export const partsFor = ({ first }: Parts, client: number): number[] =>
  first[client + 1] === first[client] + 1
    ? [first[client]]
    : Array.from({ length: first[client + 1] - first[client] }, (_, k) => first[client] + k);
