// What users of R and of npm would otherwise run, at sizes that those finish.
import { solve } from '../../dist/index.js';
import { clusteredPoints, flooredMatrix, tsplibPoints } from '../instances.js';
import {
  geometricMean,
  mean,
  measureWithin,
  percentAbove,
  report,
  reportCases,
  reportPeakMemory,
  sized,
  table,
} from '../measure.js';
import { kMedoids } from '../yardsticks/k-medoids.js';
import { hasPam, pam } from '../yardsticks/pam.js';

/** An instance is a TSPLIB name, or a number of clustered points. */
function compare(peerName, peer, instances, ps) {
  const printRow = table(peerName, 'its ms', 'its cost', 'fast ms', 'fast cost');
  const cases = instances.flatMap((instance) => {
    const costs = flooredMatrix(
      typeof instance === 'string' ? tsplibPoints(instance) : clusteredPoints(instance),
    );
    return ps.map((p) => {
      const name = `${typeof instance === 'string' ? instance : `${instance} points`}, p = ${p}`;
      const theirs = peer(costs, p);
      const { ms, result } = measureWithin(() => solve({ costs, p }, { effort: 'fast' }), 1);
      printRow(name, theirs.ms, theirs.cost, ms, result.cost);
      return { name, speed: theirs.ms / ms, excess: percentAbove(theirs.cost, result.cost) };
    });
  });
  report(`fast: speed against ${peerName}`, geometricMean(cases.map(({ speed }) => speed)));
  report(`${peerName}: cost above fast`, mean(cases.map(({ excess }) => excess)), { unit: '%' });
  reportCases(
    `${peerName} is quicker`,
    cases.filter(({ speed }) => speed < 1).map(({ name }) => name),
  );
  reportCases(
    `${peerName} costs less`,
    cases.filter(({ excess }) => excess < 0).map(({ name }) => name),
  );
}

if (hasPam()) compare("R's pam", pam, sized(['fl1400', 'pcb3038', 'rl5934'], [400]), [10, 100]);
else console.log("  R's pam is skipped: it needs Rscript and the package cluster (Debian's r-cran-cluster).");
compare('k-medoids', kMedoids, sized([150, 300, 600], [60]), [5, 10]);
reportPeakMemory();
