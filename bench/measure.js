import { existsSync, readFileSync } from 'node:fs';

/** The median time of several warm runs in milliseconds, and the last run's result. */
export function measure(run, { runs = 5, warmups = 1 } = {}) {
  let result;
  for (let k = 0; k < warmups; k++) result = run();
  const times = [];
  for (let k = 0; k < runs; k++) {
    const start = performance.now();
    result = run();
    times.push(performance.now() - start);
  }
  return { ms: times.sort((a, b) => a - b)[runs >> 1], result };
}

export const measureOnce = (run) => measure(run, { runs: 1, warmups: 0 });

/** As many warm runs as fit in about `seconds`, up to five. If none does, the first run stands. */
export function measureWithin(run, seconds = 3) {
  const first = measureOnce(run);
  const fitting = Math.floor((1000 * seconds) / first.ms);
  return fitting < 3 ? first : measure(run, { runs: fitting < 5 ? 3 : 5, warmups: 0 });
}

/** Picks the full size of a case, or the one for `--small`, which only shows that a suite runs. */
export const sized = (full, small) => (process.env.BENCH_SMALL ? small : full);

export const percentAbove = (value, reference) => 100 * (value / reference - 1);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

const round = (value) => Number(value.toPrecision(3));

/** Prints a figure, beside its target where it has one. */
export function report(what, value, { unit = '×', atMost, atLeast } = {}) {
  let verdict = '';
  if (atMost !== undefined) verdict = `${value <= atMost ? 'met' : 'MISSED'}: at most ${atMost}${unit}`;
  if (atLeast !== undefined) verdict = `${value >= atLeast ? 'met' : 'MISSED'}: at least ${atLeast}${unit}`;
  console.log(`  ${what.padEnd(72)} ${`${round(value)}${unit}`.padStart(12)}  ${verdict}`.trimEnd());
}

export const reportTime = (what, ms) =>
  ms < 1000 ? report(what, ms, { unit: ' ms' }) : report(what, ms / 1000, { unit: ' s' });

export const reportGap = (what, gap, atMost) => report(what, 100 * gap, { unit: '%', atMost });

export const reportExcess = (what, cost, reference, atMost) =>
  report(what, percentAbove(cost, reference), { unit: '%', atMost });

/** Prints a table's header, and returns what prints a row. The first column is a name. */
export function table(...columns) {
  const printRow = (name, ...cells) => {
    const texts = cells.map((cell) =>
      typeof cell === 'number' && !Number.isInteger(cell) ? round(cell) : cell,
    );
    const padded = texts.map((text, k) => `${text}`.padStart(Math.max(10, columns[k + 1].length)));
    console.log(`  ${name.padEnd(20)} ${padded.join('  ')}`);
  };
  printRow(...columns);
  return printRow;
}

export function reportCases(what, names) {
  console.log(`  ${what}: ${names.join('; ') || 'none'}`);
}

/** On Linux, maxRSS starts from the size of the parent process, and VmHWM does not. */
export function peakMegabytes() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(status.match(/VmHWM:\s*(\d+)/)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

export const reportPeakMemory = () => report('peak memory of this suite', peakMegabytes(), { unit: ' MB' });

/** A seeded generator of numbers in [0, 1). */
export function seededRandom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
