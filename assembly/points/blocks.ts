// In many dimensions no index prunes, so every pair is measured, a small block at a time.
import { blockSums, GAPS, PRODUCTS, SQUARED_GAPS } from 'native/block';
import { Floats, floats, Ints, ints } from 'native/memory';
import { Nearest, offer } from '../descent/nearest';
import { COSINE, cosineCost, costOfKey, MANHATTAN, Space } from './metric';

export class Blocks {
  /** Squared, under cosine. */
  siteNorm: Floats;
  clientNorm: Floats;
  /** Two sites, then four clients. */
  picks: Ints = ints(6);
  sums: Floats = floats(8);

  constructor(
    public space: Space,
    sites: i32,
    clients: i32,
  ) {
    this.siteNorm = floats(sites);
    this.clientNorm = floats(clients);
    if (space.metric === COSINE) {
      findNorms(this, space.sites, sites, this.siteNorm);
      findNorms(this, space.clients, clients, this.clientNorm);
    }
  }
}

export function createBlocks(space: Space, sites: i32, clients: i32): Blocks {
  return new Blocks(space, sites, clients);
}

/** By the very sums that give products, so that identical vectors cost 0. */
function findNorms(blocks: Blocks, points: Floats, count: i32, norms: Floats): void {
  for (let point = 0; point < count; point++) {
    for (let k = 0; k < 6; k++) blocks.picks[k] = point;
    blockSums(PRODUCTS, blocks.space.dimensions, points, points, blocks.picks, blocks.sums);
    norms[point] = blocks.sums[0];
  }
}

function measure(blocks: Blocks): void {
  const space = blocks.space;
  const kind = space.metric === COSINE ? PRODUCTS : space.metric === MANHATTAN ? GAPS : SQUARED_GAPS;
  blockSums(kind, space.dimensions, space.sites, space.clients, blocks.picks, blocks.sums);
}

function costAt(blocks: Blocks, row: i32, column: i32): f64 {
  const sum = blocks.sums[4 * row + column];
  if (blocks.space.metric !== COSINE) return costOfKey(blocks.space, sum);
  const norms = blocks.siteNorm[blocks.picks[row]] * blocks.clientNorm[blocks.picks[2 + column]];
  return costOfKey(blocks.space, cosineCost(sum, norms));
}

/**
 * Offers the first `siteCount` sites, from the last, to the stale clients from..to-1. If `mirrored`, sites are
 * clients: only pairs with the site at or below the client are measured, and each is offered both ways.
 */
export function offerBlocks(
  blocks: Blocks,
  nearest: Nearest,
  sites: Ints,
  siteCount: i32,
  from: i32,
  to: i32,
  mirrored: boolean,
): void {
  const picks = blocks.picks;
  for (let top = siteCount - 1; top >= 0; top -= 2) {
    const rows = top > 0 ? 2 : 1;
    picks[0] = sites[top];
    picks[1] = sites[top - rows + 1];
    for (let first = from; first < to; first += 4) {
      const columns = to - first < 4 ? to - first : 4;
      for (let k = 0; k < 4; k++) picks[2 + k] = nearest.stale[first + (k < columns ? k : 0)];
      measure(blocks);
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const site = picks[row];
          const client = picks[2 + column];
          if (mirrored && site > client) continue;
          const cost = costAt(blocks, row, column);
          offer(nearest, client, cost, site);
          if (mirrored && site < client) offer(nearest, site, cost, client);
        }
      }
    }
  }
}

/** Writes a site's cost for every client. */
export function measureRow(blocks: Blocks, site: i32, clients: i32, costs: Floats): void {
  const picks = blocks.picks;
  picks[0] = site;
  picks[1] = site;
  for (let first = 0; first < clients; first += 4) {
    const columns = clients - first < 4 ? clients - first : 4;
    for (let k = 0; k < 4; k++) picks[2 + k] = first + (k < columns ? k : 0);
    measure(blocks);
    for (let column = 0; column < columns; column++) costs[first + column] = costAt(blocks, 0, column);
  }
}
