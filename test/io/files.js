// Builders of small files, and views of what was read from them.
import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { InputError, readProblem } from '../../src/io/index.ts';

export const lines = (...rows) => `${rows.join('\n')}\n`;

/** `costs[site][client]`, from any kind of costs that lists them. */
export function matrixOf({ problem: { costs }, siteIds, clientIds }) {
  const matrix = siteIds.map(() => clientIds.map(() => Infinity));
  let next = 0;
  for (const [site, row] of matrix.entries()) {
    for (const client of row.keys()) {
      if (costs.type === 'matrix') {
        row[client] = costs.data[costs.layout === 'client-major' ? client * costs.sites + site : next++];
      } else if (costs.type === 'condensed') {
        row[client] = client > site ? costs.data[next++] : client === site ? 0 : matrix[client][site];
      }
    }
  }
  for (const [k, cost] of costs.cost?.entries() ?? []) {
    matrix[costs.site[k]][costs.client[k]] = Math.min(cost, matrix[costs.site[k]][costs.client[k]]);
  }
  return matrix;
}

/** What was read, as plain data. */
export async function read(contents, options) {
  const file = await readProblem(contents, options);
  const { costs, weights } = file.problem;
  const common = { sites: file.siteIds, clients: file.clientIds, weights: weights && [...weights] };
  if (costs.type === 'points') return { ...common, points: [...costs.clients], metric: costs.metric };
  if (costs.type === 'graph') {
    return { ...common, edges: [...costs.length].map((length, k) => [costs.from[k], costs.to[k], length]) };
  }
  return { ...common, costs: matrixOf(file) };
}

export const notesOf = async (contents, options) => (await readProblem(contents, options)).notes.join(' ');

/** The `InputError` that reading must end in. */
export async function refusal(contents, options) {
  const error = await readProblem(contents, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error;
}

const escapeXml = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A cell is a number, a string, null, or `{ attributes, xml }`. Style 1 pads to five digits, style 2 is a date. */
export function workbook(sheets) {
  const strings = [];
  const cellXml = (cell, address) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${cell.address ?? address}" ${cell.attributes ?? ''}>${cell.xml}</c>`;
  };
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, k) => cellXml(cell, String.fromCharCode(65 + k) + (row + 1))).join('')}</row>`;
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="rel/${type}" Target="${target}"/>`;
  const titles = Object.keys(sheets);
  const parts = Object.fromEntries(
    titles.map((title, k) => [
      `xl/worksheets/${k}.xml`,
      `<worksheet><sheetData>${sheets[title].map(rowXml).join('')}</sheetData></worksheet>`,
    ]),
  );
  parts['xl/workbook.xml'] =
    `<workbook><sheets>${titles.map((title, k) => `<sheet name="${title}" r:id="s${k}"/>`).join('')}</sheets></workbook>`;
  parts['xl/_rels/workbook.xml.rels'] = `<Relationships>${[
    ...titles.map((_, k) => relation(`s${k}`, 'worksheet', `worksheets/${k}.xml`)),
    relation('t', 'sharedStrings', '/xl/sharedStrings.xml'),
    relation('u', 'styles', 'styles.xml'),
  ].join('')}</Relationships>`;
  parts['xl/sharedStrings.xml'] =
    `<sst>${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join('')}</sst>`;
  parts['xl/styles.xml'] =
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>' +
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>';
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { mtime: '2020-01-01' });
}

export function npy(values, shape, { descr = '<f8', fortran = false } = {}) {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape},), }\n`;
  const Kind =
    { f8: Float64Array, f4: Float32Array, i4: Int32Array, i8: BigInt64Array }[descr.slice(1)] ?? Uint8Array;
  const data = Buffer.from(Kind.from(values, Kind === BigInt64Array ? BigInt : Number).buffer);
  if (descr === '>f8') data.swap64();
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, 'latin1'),
    data,
  ]);
}

export const featureCollection = (points, extra = {}) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: points.map(([coordinates, properties, id]) => ({
      type: 'Feature',
      id,
      properties,
      geometry: { type: 'Point', coordinates },
    })),
    ...extra,
  });

/** Text in a legacy code page, by searching the decoder's table. */
export function encode(text, encoding) {
  const table = new Map();
  const note = (...bytes) =>
    table.set(new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true }), bytes);
  if (!encoding.startsWith('windows-')) {
    for (let lead = 0x81; lead < 0xf0; lead++)
      for (let trail = 0x40; trail < 0xff; trail++) note(lead, trail);
  }
  for (let byte = 0; byte < 256; byte++) note(byte);
  return Uint8Array.from([...text].flatMap((letter) => table.get(letter)));
}
