// Gives an answer to the host, with the clients in the caller's order.
import { Buckets } from '../basics/sparse';
import { Field } from '../field';
import { Host } from '../native/host';
import { unclearedFloats, unclearedInts } from '../native/memory';
import { Allotment } from './allotment';
import { Evaluation } from './evaluation';
import { Outcome } from './outcome';
import { Problem } from './problem';

function writeShares(host: Host, problem: Problem, allotment: Allotment): void {
  const order = problem.costs.order;
  const size = allotment.size;
  const callers = unclearedInts(size);
  for (let pair = 0; pair < size; pair++)
    callers[pair] = order ? order[allotment.client[pair]] : allotment.client[pair];
  const pairs = new Buckets(callers, size, problem.clients).items;
  const sites = unclearedInts(size);
  const clients = unclearedInts(size);
  const shares = unclearedFloats(size);
  for (let k = 0; k < size; k++) {
    sites[k] = allotment.site[pairs[k]];
    clients[k] = callers[pairs[k]];
    shares[k] = allotment.share[pairs[k]];
  }
  host.writeInts(Field.ShareSites, sites, size);
  host.writeInts(Field.ShareClients, clients, size);
  host.writeFloats(Field.Shares, shares, size);
}

/** Clients go to their nearest sites, unless there is an allotment. */
export function writeAnswer(
  host: Host,
  problem: Problem,
  answer: Evaluation,
  allotment: Allotment | null,
): void {
  const outcome = allotment ? (allotment as Outcome) : (answer as Outcome);
  const serviceCost = allotment ? allotment.serviceCost : answer.serviceCost;
  if (!(outcome.cost < Infinity && serviceCost < Infinity)) host.refuseOverflow();
  host.writeInts(Field.Sites, answer.sites.items, answer.sites.size);
  host.writeNumber(Field.Cost, outcome.cost);
  host.writeNumber(Field.ServiceCost, serviceCost);
  host.writeNumber(Field.Unserved, outcome.unserved);

  const scores = host.number(Field.Scores) !== 0;
  const order = problem.costs.order;
  const nearest = answer.nearest;
  // By client: its entry in `sites` and `costs`.
  const main = allotment ? allotment.mainPairs() : nearest.site;
  const sites = allotment ? allotment.site : nearest.site;
  const costs = allotment && scores ? allotment.measure() : nearest.near;
  const assignment = unclearedInts(problem.clients);
  const clientCosts = unclearedFloats(scores ? problem.clients : 0);
  for (let client = 0; client < problem.clients; client++) {
    const entry = allotment ? main[client] : nearest.near[client] <= problem.cutoff ? client : -1;
    const caller = order ? order[client] : client;
    assignment[caller] = entry < 0 ? -1 : sites[entry];
    if (scores) clientCosts[caller] = entry < 0 ? Infinity : costs[entry];
  }
  host.writeInts(Field.Assignment, assignment, problem.clients);
  if (allotment && host.number(Field.Split) !== 0) writeShares(host, problem, allotment);
  if (!scores) return;
  host.writeFloats(Field.ClientCosts, clientCosts, problem.clients);
  host.writeNumber(Field.Silhouette, answer.silhouette(allotment));
}
