// Reads long-form CSV of one and of ten million rows, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadEntry, onBuilds } from '../builds.js';
import { peakMegabytes, report, seededRandom, sized } from '../measure.js';

const SITES = 1000;

/** Every site serves every client, or only 50 sites serve each. */
const SHAPES = { dense: SITES, sparse: 50 };

function writeLongForm(path, rows, sitesPerClient) {
  const random = seededRandom(6);
  writeFileSync(path, 'from_id,to_id,travel_time\n');
  let text = '';
  for (let client = 0; client < rows / sitesPerClient; client++) {
    const first = Math.floor(random() * SITES);
    for (let k = 0; k < sitesPerClient; k++) {
      text += `Store_${(first + k) % SITES},${String(client).padStart(9, '0')},${(random() * 120).toFixed(2)}\n`;
    }
    if (text.length > 2 ** 20) {
      appendFileSync(path, text);
      text = '';
    }
  }
  appendFileSync(path, text);
}

async function timeReading(path, build) {
  const { readProblem } = await loadEntry(build, 'io');
  // A small file first, so that compiling counts against neither size.
  await readProblem(`from_id,to_id,travel_time\n${'a,b,1.5\n'.repeat(50_000)}`);
  const start = performance.now();
  const { clientIds } = await readProblem(readFileSync(path));
  return { ms: performance.now() - start, megabytes: peakMegabytes(), clients: clientIds.length };
}

function measureFile(path, rows, sitesPerClient, runs) {
  writeLongForm(path, rows, sitesPerClient);
  const result = onBuilds(`${rows} rows, ${sitesPerClient} for each client`, (build) => {
    const read = () =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), path, build]));
    return Array.from({ length: runs }, read).sort((a, b) => a.ms - b.ms)[runs >> 1];
  });
  if (result.clients !== rows / sitesPerClient)
    throw new Error(`Read ${result.clients} clients from ${rows} rows`);
  return { ...result, size: statSync(path).size / 2 ** 20 };
}

if (process.argv[2]) console.log(JSON.stringify(await timeReading(...process.argv.slice(2))));
else {
  const folder = mkdtempSync(join(tmpdir(), 'comatroid-'));
  try {
    for (const [shape, sitesPerClient] of Object.entries(SHAPES)) {
      const path = join(folder, 'long.csv');
      const small = measureFile(path, sized(1e6, 1e4), sitesPerClient, 3);
      const large = measureFile(path, sized(1e7, 1e5), sitesPerClient, 1);
      const what = `${shape} long form, 10 million rows`;
      report(`${what} (${Math.round(large.size)} MB)`, large.ms / 1000, { unit: ' s' });
      report(`${what}: time against 1 million`, large.ms / small.ms, { atMost: 12 });
      report(`${what}: peak memory`, large.megabytes, { unit: ' MB', atMost: 1000 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
