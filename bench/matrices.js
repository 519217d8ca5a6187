// Full matrices, built with no help from the product.

export function matrixOf(sites, clients, costOf) {
  const data = new Float32Array(sites * clients);
  for (let site = 0; site < sites; site++)
    for (let client = 0; client < clients; client++) data[site * clients + client] = costOf(site, client);
  return { type: 'matrix', data, sites, clients };
}

/** Shortens the paths between `a` and the vertices before it. `via` holds the distances from one vertex. */
function shortenPaths(rows, a, via) {
  const row = rows[a];
  const toVia = via[a];
  if (toVia === Infinity) return;
  for (let b = 0; b < a; b++) if (toVia + via[b] < row[b]) row[b] = rows[b][a] = toVia + via[b];
}

/** All shortest paths of an undirected graph, by Floyd and Warshall's method. */
export function pathMatrix({ vertices, from, to, length }) {
  const matrix = matrixOf(vertices, vertices, (site, client) => (site === client ? 0 : Infinity));
  const rows = Array.from({ length: vertices }, (_, a) =>
    matrix.data.subarray(a * vertices, (a + 1) * vertices),
  );
  for (let edge = 0; edge < from.length; edge++) {
    const [a, b] = [from[edge], to[edge]];
    rows[a][b] = rows[b][a] = Math.min(rows[a][b], length[edge]);
  }
  for (const via of rows) for (let a = 0; a < vertices; a++) shortenPaths(rows, a, via);
  return matrix;
}

/** Euclidean distances rounded down, as the p-median literature has them. */
export function flooredMatrix(sitePoints, clientPoints = sitePoints, Type = Float32Array) {
  const sites = sitePoints.length / 2;
  const clients = clientPoints.length / 2;
  const data = new Type(sites * clients);
  for (let site = 0; site < sites; site++) {
    for (let client = 0; client < clients; client++) {
      const dx = sitePoints[2 * site] - clientPoints[2 * client];
      const dy = sitePoints[2 * site + 1] - clientPoints[2 * client + 1];
      data[site * clients + client] = Math.floor(Math.sqrt(dx * dx + dy * dy));
    }
  }
  return { type: 'matrix', data, sites, clients };
}
