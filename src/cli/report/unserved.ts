// Who is unserved, and why.
import type { ProblemFile } from '../../io/index';
import { counted } from '../../io/wording';
import { amountAt, loadOf } from '../../io/writers/amounts';
import type { Network } from '../network';
import { figure } from '../text';
import { named, namedClients, unitOf } from './words';

/** The sites that may open. */
export function allowedSites({ siteIds, problem }: ProblemFile): number[] {
  const excluded = new Set(problem.excluded);
  return [...siteIds.keys()].filter((site) => !excluded.has(site));
}

/** Names the clients that an answer leaves out, and says so if its sites cannot hold them all. */
export function unservedWarnings(network: Network): string[] {
  const { file, answer } = network;
  const clients = network.unservedClients();
  if (clients.length === 0) return [];
  const partly = clients.some((client) => answer.assignment[client] >= 0) ? ', wholly or in part' : '';
  const warning =
    `UNSERVED at p = ${answer.sites.length}: ${clients.length} of ${counted(file.clientIds.length, 'client')}${partly}, of total weight ` +
    `${figure(answer.unserved)}, left out of the cost: ${namedClients(file, clients)}`;
  const { capacities = Infinity } = file.problem;
  const room = answer.sites.reduce((sum, site) => sum + amountAt(capacities, site), 0);
  const load = file.clientIds.reduce((sum, _, client) => sum + loadOf(file, client), 0);
  const shortage = `The open sites have room for ${figure(room, 2)}, and the loads add up to ${figure(load, 2)}.`;
  return room < load ? [warning, shortage] : [warning];
}

function tooLarge(file: ProblemFile): string[] {
  const { capacities, split } = file.problem;
  if (capacities === undefined || split) return [];
  const most = allowedSites(file).reduce((room, site) => Math.max(room, amountAt(capacities, site)), 0);
  const clients = [...file.clientIds.keys()].filter((client) => loadOf(file, client) > most);
  if (clients.length === 0) return [];
  const loads = named(clients, (client) => `${file.clientIds[client]} (${figure(loadOf(file, client), 2)})`);
  return [
    `${counted(clients.length, 'client is', 'clients are')} too large for any site, since none holds more than ${figure(most, 2)}: ${loads}. ` +
      '--split lets sites share a client.',
  ];
}

/** Names the clients that no choice of sites would serve. */
export function hopelessWarnings(file: ProblemFile, unreachable: number[]): string[] {
  const { cutoff } = file.problem;
  const within = cutoff === undefined ? '' : ` within ${cutoff}${unitOf(file)}`;
  const far = `No site can reach ${counted(unreachable.length, 'client')}${within}: ${namedClients(file, unreachable)}`;
  return [...(unreachable.length > 0 ? [far] : []), ...tooLarge(file)];
}
