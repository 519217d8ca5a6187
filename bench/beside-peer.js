import { timed } from './builds.js';
import { clusteredPoints } from './instances.js';
import { flooredMatrix } from './matrices.js';
import { geometricMean, mean, percentAbove, report, reportCases, table } from './measure.js';
import { nameOf, tsplibPoints } from './published.js';

/** Prints `solve` beside `peer(matrix, p)`, which gives `ms` and `cost`. An instance is a TSPLIB name, or a number of clustered points. */
export function besidePeer(peerName, peer, instances, ps, effort = 'fast') {
  const printRow = table(peerName, 'its ms', 'its cost', `${effort} ms`, `${effort} cost`);
  const cases = instances.flatMap((instance) => {
    const costs = flooredMatrix(
      typeof instance === 'string' ? tsplibPoints(instance) : clusteredPoints(instance),
    );
    return ps.map((p) => {
      const name = `${typeof instance === 'string' ? nameOf('tsplib', instance) : `${instance} points`}, p = ${p}`;
      const theirs = peer(costs, p);
      const { ms, result } = timed(`${name}, ${effort}`, ({ solve }) => solve({ costs, p }, { effort }));
      printRow(name, theirs.ms, theirs.cost, ms, result.cost);
      return { name, speed: theirs.ms / ms, excess: percentAbove(theirs.cost, result.cost) };
    });
  });
  report(`${effort}: speed against ${peerName}`, geometricMean(cases.map(({ speed }) => speed)));
  report(`${peerName}: cost above ${effort}`, mean(cases.map(({ excess }) => excess)), { unit: '%' });
  reportCases(
    `${peerName} is quicker`,
    cases.filter(({ speed }) => speed < 1).map(({ name }) => name),
  );
  reportCases(
    `${peerName} costs less`,
    cases.filter(({ excess }) => excess < 0).map(({ name }) => name),
  );
}
