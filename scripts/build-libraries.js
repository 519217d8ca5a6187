// The formats' libraries are heavy packages of which little is needed. That part is bundled into dist/libraries/,
// where both module systems load it, and only when a file calls for it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const SOURCE = 'src/io/libraries';

/** Leads the reader's imports of src/io/libraries/ to those bundles, by way of `imports` in package.json. */
export const leaveLibrariesOut = {
  name: 'leave-libraries-out',
  setup({ onResolve }) {
    onResolve({ filter: /\/libraries\/\w+$/ }, ({ path }) => ({
      path: `#libraries/${basename(path)}`,
      external: true,
    }));
  },
};

function embed(name, bytes) {
  const packed = JSON.stringify(gzipSync(bytes, { level: 9 }).toString('base64'));
  writeFileSync(`${SOURCE}/${name}.generated.ts`, `export const PACKED: string = ${packed};\n`);
}

/** A line for each system: its codes, the box in which it is used, and its definition. */
function systemsTable() {
  const lines = new Map();
  for (const kind of ['geogcs', 'projcs']) {
    const list = readFileSync(`node_modules/@esri/proj-codes/pe_list_${kind}.json`, 'utf8');
    for (const { wkid, latestWkid, authority, extent, wkt } of Object.values(JSON.parse(list))[0]) {
      const [{ llon, slat, rlon, nlat } = {}, second] = extent ?? [];
      const box = llon === undefined || second ? '' : [llon, slat, rlon, nlat].map(Math.round);
      const codes = lines.get(latestWkid)?.codes ?? new Set([latestWkid]);
      // An older code of Esri's own may stand for one of EPSG's.
      const owner = lines.get(latestWkid)?.authority === 'EPSG' ? 'EPSG' : authority.toUpperCase();
      lines.set(latestWkid, { codes: codes.add(wkid), authority: owner, box, wkt });
    }
  }
  return [...lines.values()]
    .map(({ codes, authority, box, wkt }) => `${authority}\t${[...codes]}\t${box}\t${wkt}`)
    .join('\n');
}

function noticeOf(name) {
  const folder = `node_modules/${name}`;
  const files = readdirSync(folder);
  const licence = files.find((file) => /^licen[cs]e/i.test(file));
  // Esri states the Apache licence in its README. Its full text is among these notices, as AssemblyScript's.
  const text = readFileSync(`${folder}/${licence ?? 'README.md'}`, 'utf8');
  return `== ${name} ==\n\n${licence ? text : text.slice(text.search(/^#+ Licens/im))}`;
}

/** Gives the terms of the packages that it compiled in. */
export async function buildLibraries() {
  embed('systems', systemsTable());
  embed('sqlite', readFileSync('node_modules/sql.js/dist/sql-wasm-browser.wasm'));
  const { metafile } = await build({
    entryPoints: readdirSync(SOURCE)
      .filter((file) => /^\w+\.ts$/.test(file) && file !== 'unpack.ts')
      .map((file) => `${SOURCE}/${file}`),
    outdir: 'dist/libraries',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['fflate'],
    metafile: true,
    logLevel: 'warning',
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? [],
  );
  return [...new Set(packages), '@esri/proj-codes'].map(noticeOf);
}
