// Full matrices, built with no help from the product.

export function matrixOf(sites, clients, costOf) {
  const data = new Float32Array(sites * clients);
  for (let site = 0; site < sites; site++)
    for (let client = 0; client < clients; client++) data[site * clients + client] = costOf(site, client);
  return { type: 'matrix', data, sites, clients };
}

/** All shortest paths of an undirected graph of whole lengths, by Bellman and Ford's method with a queue. */
export function pathMatrix({ vertices, from, to, length }) {
  const arcs = Array.from({ length: vertices }, () => []);
  for (let edge = 0; edge < from.length; edge++) {
    arcs[from[edge]].push(to[edge], length[edge]);
    arcs[to[edge]].push(from[edge], length[edge]);
  }
  const data = new Float32Array(vertices * vertices).fill(Infinity);
  for (let site = 0; site < vertices; site++)
    fillPaths(arcs, site, data.subarray(site * vertices, (site + 1) * vertices));
  return { type: 'matrix', data, sites: vertices, clients: vertices };
}

/** `arcs` lists each vertex's neighbours, each followed by the length to it. */
function fillPaths(arcs, site, row) {
  const queue = [site];
  const isQueued = new Uint8Array(row.length);
  row[site] = 0;
  for (const vertex of queue) {
    isQueued[vertex] = 0;
    const own = arcs[vertex];
    for (let k = 0; k < own.length; k += 2) {
      const next = own[k];
      const distance = row[vertex] + own[k + 1];
      if (distance >= row[next]) continue;
      row[next] = distance;
      if (!isQueued[next]) queue.push(next);
      isQueued[next] = 1;
    }
  }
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
