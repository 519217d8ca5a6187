// Takes the caller's costs from the host.
import { range } from '../basics/int-list';
import { readCount, readFloats, readInts } from '../basics/read';
import { SparseRows } from '../basics/sparse';
import { Field, Kind, Storage } from '../field';
import { Host } from '../native/host';
import { markMemory, releaseMemory } from '../native/memory';
import { Costs } from './costs';
import { Graph } from './graph/graph';
import { Network, Stops } from './graph/network';
import { HostLines } from './matrix/lines';
import { Matrix } from './matrix/matrix';
import { Pairs } from './pairs';
import { Points } from './points/points';
import { MOST_INDEXED_DIMENSIONS, Places, Space } from './points/space';
import { treeOf } from './points/tree';
import { Vectors } from './vectors/vectors';

function readMatrix(host: Host, sites: i32, clients: i32): Costs {
  const storage = readCount(host, Field.Storage);
  const bySite = storage === Storage.BySite;
  const lines = new HostLines(host, bySite ? sites : clients, bySite ? clients : sites, storage);
  lines.wide = host.number(Field.Wide) !== 0;
  lines.adjacent = host.number(Field.Adjacent) !== 0;
  return new Matrix(lines);
}

function readPoints(host: Host, siteCount: i32, clientCount: i32): Costs {
  const dimensions = readCount(host, Field.Dimensions);
  const space = new Space(dimensions, readCount(host, Field.Metric), readCount(host, Field.Rounding));
  const clients = new Places(readFloats(host, Field.ClientPlaces), clientCount);
  const sites =
    host.length(Field.SitePlaces) > 0 ? new Places(readFloats(host, Field.SitePlaces), siteCount) : clients;
  if (dimensions > MOST_INDEXED_DIMENSIONS) return new Vectors(space, sites, clients);
  return new Points(sites, treeOf(space, clients));
}

function readTable(host: Host, rows: i32, columns: i32): SparseRows {
  const count = host.length(Field.Length);
  const table = new SparseRows(rows, columns, count);
  const mark = markMemory();
  table.gather(readInts(host, Field.From), readInts(host, Field.To), readFloats(host, Field.Length), count);
  releaseMemory(mark);
  return table;
}

function readStops(host: Host, field: Field, count: i32, vertices: i32): Stops {
  return new Stops(host.length(field) > 0 ? readInts(host, field) : range(vertices).items, count, vertices);
}

function readGraph(host: Host, siteCount: i32, clientCount: i32): Costs {
  const vertices = readCount(host, Field.Vertices);
  const sites = readStops(host, Field.SiteVertices, siteCount, vertices);
  const clients = readStops(host, Field.ClientVertices, clientCount, vertices);
  return new Graph(
    new Network(readTable(host, vertices, vertices), host.number(Field.Directed) !== 0, sites, clients),
  );
}

export function readCosts(host: Host): Costs {
  const kind = readCount(host, Field.Kind);
  const sites = readCount(host, Field.SiteCount);
  const clients = readCount(host, Field.ClientCount);
  if (kind === Kind.Matrix) return readMatrix(host, sites, clients);
  if (kind === Kind.Points) return readPoints(host, sites, clients);
  if (kind === Kind.Graph) return readGraph(host, sites, clients);
  return new Pairs(readTable(host, sites, clients));
}
