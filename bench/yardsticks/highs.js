import loadHighs from 'highs';
import { measureOnce } from '../measure.js';

/** The classic model in LP format: y opens a site, and x assigns a client to it. */
function classicModel({ data, sites, clients }, p) {
  const eachSite = (term) => Array.from({ length: sites }, (_, site) => term(site));
  const eachClient = (term) => Array.from({ length: clients }, (_, client) => term(client));
  const eachPair = (term) => eachSite((site) => eachClient((client) => term(site, client))).flat();
  const sum = (terms) => terms.join('\n + ');
  return [
    'Minimize',
    sum(eachPair((site, client) => `${data[site * clients + client]} x${site}_${client}`)),
    'Subject To',
    `${sum(eachSite((site) => `y${site}`))} = ${p}`,
    ...eachClient((client) => `${sum(eachSite((site) => `x${site}_${client}`))} = 1`),
    ...eachPair((site, client) => `x${site}_${client} - y${site} <= 0`),
    'Binary',
    ...eachSite((site) => `y${site}`),
    'End',
  ].join('\n');
}

/** Times HiGHS on a matrix of whole costs. Writing the model is not counted. */
export async function highs(matrix, p, timeLimit) {
  const solver = await loadHighs();
  const model = classicModel(matrix, p);
  const { ms, result } = measureOnce(() => solver.solve(model, { time_limit: timeLimit }));
  return { ms, cost: Math.round(result.ObjectiveValue), proven: result.Status === 'Optimal' };
}
