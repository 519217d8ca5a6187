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

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

const round = (value) => Number(value.toPrecision(3));

/** Prints a figure, beside its target where it has one. */
export function report(what, value, { unit = '×', atMost, atLeast } = {}) {
  let verdict = '';
  if (atMost !== undefined) verdict = `${value <= atMost ? 'met' : 'MISSED'}: at most ${atMost}${unit}`;
  if (atLeast !== undefined) verdict = `${value >= atLeast ? 'met' : 'MISSED'}: at least ${atLeast}${unit}`;
  console.log(`  ${what.padEnd(72)} ${`${round(value)}${unit}`.padStart(12)}  ${verdict}`.trimEnd());
}

export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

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
