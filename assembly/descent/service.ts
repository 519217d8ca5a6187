// Who serves whom while sites close, and what closing a site would lose.
import { Floats, floats, Ints, ints } from 'native/memory';
import { corrected, greater, Sum, sumError } from '../numbers';
import { Nearest } from './nearest';

const NONE = -1;
/** The running cost is summed afresh once it falls this far below its peak, whose rounding errors it still holds. */
const DRIFT_RATIO: f64 = 1e-6;

export class Service {
  clients: i32;
  nearest: Nearest;
  weight: Floats;
  /** The greatest cost that can be used. Finite. */
  cutoff: f64;
  /** Each site's first client and each client's next, as linked lists. Clients of weight 0 are in none. */
  head: Ints;
  link: Ints;
  /** Each client's cost at its nearest open site; Infinity if unserved. */
  near: Floats;
  cost: Sum = new Sum();
  peakCost: f64 = 0;
  unserved: Sum = new Sum();

  // What `evaluate` found.
  loss: f64 = 0;
  stranded: f64 = 0;
  staleCount: i32 = 0;

  constructor(sites: i32, clients: i32, nearest: Nearest, weight: Floats, cutoff: f64) {
    this.clients = clients;
    this.nearest = nearest;
    this.weight = weight;
    this.cutoff = cutoff;
    this.head = ints(sites);
    this.link = ints(clients);
    this.near = floats(clients);
    for (let site = 0; site < sites; site++) this.head[site] = NONE;
    for (let client = clients - 1; client >= 0; client--) serve(this, client, client * nearest.depth);
    this.peakCost = this.cost.sum;
  }
}

/** Gives a client to the site at one of its cached places. */
function serve(service: Service, client: i32, place: i32): void {
  const cost = service.nearest.cost[place];
  const weight = service.weight[client];
  if (cost > service.cutoff || weight === 0) {
    service.near[client] = Infinity;
    service.unserved.add(weight);
    return;
  }
  const site = service.nearest.site[place];
  service.near[client] = cost;
  service.link[client] = service.head[site];
  service.head[site] = client;
  service.cost.add(weight * cost);
}

/**
 * Finds f(D \ site) - f(D) from the second-nearest open site of each of the site's clients. It is summed afresh,
 * so that it cannot drift. A client whose cache has run out is listed as stale, and makes it a lower bound.
 */
export function evaluate(service: Service, site: i32): void {
  const nearest = service.nearest;
  const depth = nearest.depth;
  const costs = nearest.cost;
  const sites = nearest.site;
  const open = nearest.open;
  const used = nearest.used;
  const cutoff = service.cutoff;
  let loss: f64 = 0;
  let lossErrors: f64 = 0;
  let stranded: f64 = 0;
  let staleCount = 0;
  for (let client = service.head[site]; client !== NONE; client = service.link[client]) {
    const first = client * depth;
    let rank = used[client];
    for (; rank < depth && costs[first + rank] <= cutoff; rank++) {
      const other = sites[first + rank];
      if (other !== site && open[other] !== 0) break;
    }
    used[client] = rank;
    if (rank === depth) {
      nearest.stale[staleCount++] = client;
      rank--;
    }
    let next = costs[first + rank];
    if (next > cutoff) {
      stranded += service.weight[client];
      next = 0;
    }
    const term = service.weight[client] * (next - service.near[client]);
    const sum = loss + term;
    lossErrors += sumError(loss, term, sum);
    loss = sum;
  }
  service.loss = corrected(loss, lossErrors);
  service.stranded = stranded;
  service.staleCount = staleCount;
}

/** Closes the site that was evaluated last, with no stale client. */
export function close(service: Service, site: i32): void {
  const nearest = service.nearest;
  nearest.open[site] = 0;
  for (let client = service.head[site]; client !== NONE; ) {
    const following = service.link[client];
    service.cost.add(-service.weight[client] * service.near[client]);
    serve(service, client, client * nearest.depth + nearest.used[client]);
    client = following;
  }
  service.peakCost = greater(service.peakCost, service.cost.sum);
  if (!(service.cost.sum >= service.peakCost * DRIFT_RATIO && service.peakCost < Infinity))
    sumCostAfresh(service);
}

function sumCostAfresh(service: Service): void {
  service.cost.clear();
  for (let client = 0; client < service.clients; client++) {
    if (service.near[client] < Infinity) service.cost.add(service.weight[client] * service.near[client]);
  }
  service.peakCost = service.cost.sum;
}
