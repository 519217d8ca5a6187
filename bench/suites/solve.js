// The efforts 'fast' and 'certified' on TSPLIB matrices, beside a C implementation of FasterPAM.
import { timed } from '../builds.js';
import { flooredMatrix } from '../matrices.js';
import {
  geometricMean,
  mean,
  percentAbove,
  report,
  reportCases,
  reportPeakMemory,
  sized,
  table,
} from '../measure.js';
import { checkAgainst, publishedRows, tsplibPoints } from '../published.js';
import { fasterPam } from '../yardsticks/fasterpam.js';

const optima = publishedRows('tsplib').filter(({ p }) => p <= sized(500, 10));
const printRow = table(
  '+%: above published',
  'FasterPAM ms',
  '+%',
  'fast ms',
  '+%',
  'certified ms',
  '+%',
  'gap %',
);

function runCase(costs, row) {
  const { p, answer } = row;
  const name = `${row.name}, p = ${p}`;
  const runs = ['fast', 'certified'].map((effort) => {
    const { ms, result } = timed(`${name}, ${effort}`, ({ solve }) => solve({ costs, p }, { effort }));
    checkAgainst(row, result);
    return { ...result, ms, gap: 100 * result.gap };
  });
  // A stand-in has no published value, so its costs are set against the proven bound.
  const value = answer ?? runs[1].lowerBound;
  const [peer, fast, certified] = [fasterPam(costs, p), ...runs].map((run) => ({
    ...run,
    excess: percentAbove(run.cost, value),
  }));
  printRow(name, ...[peer, fast, certified].flatMap(({ ms, excess }) => [ms, excess]), certified.gap);
  return { name, peer, fast, certified };
}

const cases = sized(['rl1304', 'fl1400', 'pcb3038', 'rl5934'], ['rl1304']).flatMap((name) => {
  const costs = flooredMatrix(tsplibPoints(name));
  return optima.filter(({ instance }) => instance === name).map((row) => runCase(costs, row));
});

const meanOf = (solver, figure) => mean(cases.map((each) => each[solver][figure]));
const relativeTime = (effort) => geometricMean(cases.map((each) => each[effort].ms / each.peer.ms));
const peerExcess = Number(meanOf('peer', 'excess').toPrecision(3));
report('FasterPAM: cost above the published value', peerExcess, { unit: '%' });
report('fast: cost above the published value', meanOf('fast', 'excess'), { unit: '%', atMost: peerExcess });
report('fast: speed against FasterPAM', 1 / relativeTime('fast'), { atLeast: 2.5 });
report('  in the worst case', Math.min(...cases.map(({ peer, fast }) => peer.ms / fast.ms)), { atLeast: 1 });
report('certified: cost above the published value', meanOf('certified', 'excess'), {
  unit: '%',
  atMost: 0.03,
});
report('certified: proven gap', meanOf('certified', 'gap'), { unit: '%', atMost: 0.1 });
report("certified: time against FasterPAM's", relativeTime('certified'), { atMost: 6 });

const peerWins = (effort, figure) =>
  cases.filter((each) => each.peer[figure] < each[effort][figure]).map(({ name }) => name);
reportCases('FasterPAM is quicker than fast', peerWins('fast', 'ms'));
reportCases('FasterPAM costs less than fast', peerWins('fast', 'cost'));
reportCases('FasterPAM costs less than certified', peerWins('certified', 'cost'));
reportPeakMemory();
