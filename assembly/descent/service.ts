// Who serves whom while sites close, and what closing a site would lose.
import { Floats, floats, Ints, ints } from 'native/memory';
import { corrected, greater, Sum, sumError } from '../numbers';
import { Nearest } from './nearest';

const NONE = -1;
/** The running cost is summed afresh once it falls this far below its peak, whose rounding errors it still holds. */
const DRIFT_RATIO: f64 = 1e-6;

export class Service {
  /** Each site's first client and each client's next, as linked lists. Clients of weight 0 are in none. */
  head: Ints;
  link: Ints;
  /** Each client's cost at its nearest open site; Infinity if unserved. */
  near: Floats;
  /** Its second-nearest open site when last looked up, or NONE; its cost there; and its part of its site's loss. */
  second: Ints;
  next: Floats;
  term: Floats;
  cost: Sum = new Sum();
  peakCost: f64 = 0;
  unserved: Sum = new Sum();

  // What `evaluate` found.
  loss: f64 = 0;
  stranded: f64 = 0;
  staleCount: i32 = 0;

  constructor(
    sites: i32,
    public clients: i32,
    public nearest: Nearest,
    public weight: Floats,
    /** The greatest cost that can be used. Finite. */
    public cutoff: f64,
  ) {
    this.head = ints(sites);
    this.link = ints(clients);
    this.near = floats(clients);
    this.second = ints(clients);
    this.next = floats(clients);
    this.term = floats(clients);
    for (let site = 0; site < sites; site++) this.head[site] = NONE;
    for (let client = clients - 1; client >= 0; client--) {
      serve(this, client, nearest.site[client * nearest.depth], nearest.cost[client * nearest.depth]);
      // The second place is right for now, and is near the processor.
      if (this.near[client] < Infinity) setSecond(this, client, client * nearest.depth + 1);
    }
    this.peakCost = this.cost.sum;
  }
}

function serve(service: Service, client: i32, site: i32, cost: f64): void {
  const weight = service.weight[client];
  if (cost > service.cutoff || weight === 0) {
    service.near[client] = Infinity;
    service.unserved.add(weight);
    return;
  }
  service.second[client] = NONE;
  service.near[client] = cost;
  service.link[client] = service.head[site];
  service.head[site] = client;
  service.cost.add(weight * cost);
}

// @inline
function setSecond(service: Service, client: i32, place: i32): void {
  const next = service.nearest.cost[place];
  const usable = next <= service.cutoff;
  service.second[client] = usable ? service.nearest.site[place] : NONE;
  service.next[client] = next;
  service.term[client] = service.weight[client] * ((usable ? next : 0) - service.near[client]);
}

/** Looks a client's second site up in its cache. If that has run out, the last place gives a lower bound. */
function findSecond(service: Service, client: i32, site: i32): void {
  const nearest = service.nearest;
  const end = (client + 1) * nearest.depth;
  let at = end - nearest.depth;
  for (; at < end && nearest.cost[at] <= service.cutoff; at++) {
    if (nearest.site[at] !== site && nearest.open[nearest.site[at]] !== 0) break;
  }
  setSecond(service, client, at < end ? at : end - 1);
  if (at === end) {
    service.second[client] = NONE;
    nearest.stale[service.staleCount++] = client;
  } else if (service.second[client] === NONE) service.stranded += service.weight[client];
}

/**
 * Finds f(D \ site) - f(D) from the second-nearest open site of each of the site's clients. It is summed afresh,
 * so that it cannot drift. A client whose cache has run out is listed as stale, and makes it a lower bound.
 */
export function evaluate(service: Service, site: i32): void {
  const open = service.nearest.open;
  const link = service.link;
  const seconds = service.second;
  const terms = service.term;
  let loss: f64 = 0;
  let errors: f64 = 0;
  service.stranded = 0;
  service.staleCount = 0;
  for (let client = service.head[site]; client !== NONE; client = link[client]) {
    const second = seconds[client];
    if (second === NONE || open[second] === 0) findSecond(service, client, site);
    const sum = loss + terms[client];
    errors += sumError(loss, terms[client], sum);
    loss = sum;
  }
  service.loss = corrected(loss, errors);
}

/** Closes the site that was evaluated last, with no stale client. */
export function close(service: Service, site: i32): void {
  service.nearest.open[site] = 0;
  for (let client = service.head[site]; client !== NONE; ) {
    const following = service.link[client];
    service.cost.add(-service.weight[client] * service.near[client]);
    serve(service, client, service.second[client], service.next[client]);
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
