// The efforts 'fast' and 'certified' on TSPLIB matrices, beside a C implementation of FasterPAM.
import assert from 'node:assert/strict';
import { solve } from '../../dist/index.js';
import { flooredMatrix, publishedRows, tsplibPoints } from '../instances.js';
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
import { fasterPam } from '../yardsticks/fasterpam.js';

const optima = publishedRows('tsplib/optima.csv').filter(({ p }) => p <= sized(500, 10));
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

function runCase(costs, { instance, p, value }) {
  const name = `${instance}, p = ${p}`;
  const scored = (run) => ({ ...run, excess: percentAbove(run.cost, value) });
  const peer = scored(fasterPam(costs, p));
  const [fast, certified] = ['fast', 'certified'].map((effort) => {
    const { ms, result } = measureWithin(() => solve({ costs, p }, { effort }), 1);
    assert.ok(result.lowerBound <= value, `${name}: the bound ${result.lowerBound} exceeds ${value}`);
    return scored({ ms, cost: result.cost, gap: 100 * result.gap });
  });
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
report('fast: speed against FasterPAM', 1 / relativeTime('fast'), { atLeast: 2 });
report('certified: cost above the published value', meanOf('certified', 'excess'), {
  unit: '%',
  atMost: 0.05,
});
report('certified: proven gap', meanOf('certified', 'gap'), { unit: '%', atMost: 0.2 });
report("certified: time against FasterPAM's", relativeTime('certified'), { atMost: 20 });

const peerWins = (effort, figure) =>
  cases.filter((each) => each.peer[figure] < each[effort][figure]).map(({ name }) => name);
reportCases('FasterPAM is quicker than fast', peerWins('fast', 'ms'));
reportCases('FasterPAM costs less than fast', peerWins('fast', 'cost'));
reportCases('FasterPAM costs less than certified', peerWins('certified', 'cost'));
reportPeakMemory();
