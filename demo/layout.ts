// Where everything goes on the map. Projecting is slow, so this runs in the file's worker.
import type { ProblemFile } from 'comatroid/io';
import {
  type GeoProjection,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoEqualEarth,
  geoPath,
} from 'd3-geo';
import { feature, mesh } from 'topojson-client';
import atlas from 'world-atlas/countries-50m.json';

/** Positions are x, y pairs in a box of `width` by `height`, with y downwards. */
export interface Layout {
  width: number;
  height: number;
  sites: Float32Array;
  /** Missing where the file has no coordinates. The sites then stand in a grid. */
  clients?: Float32Array;
  /** SVG paths. */
  geography?: { land: string; borders: string };
}

type Place = [number, number];
type Project = (place: Place) => Place | null;

const WIDTH = 1000;
const MARGIN = 25;
/** Puts the edge of the world map through the Bering Strait, where it cuts no continent. */
const CENTRAL_MERIDIAN = 11;
/** In radians from the middle of the data. Wider data gets a world map. */
const WIDEST_REGION = 0.9;
/** Narrower data gets no coasts, which at this atlas's scale would only mislead. */
const NARROWEST_REGION = 0.01;

const placesOf = (coordinates: Float64Array): Place[] =>
  Array.from({ length: coordinates.length / 2 }, (_, k) => [coordinates[2 * k], coordinates[2 * k + 1]]);

function positions(places: Place[], project: Project): Float32Array {
  const result = new Float32Array(2 * places.length);
  for (let k = 0; k < places.length; k++) result.set(project(places[k]) ?? [0, 0], 2 * k);
  return result;
}

/** Where the sites are the clients, they share one array, which tells the map to draw them once. */
function projectBoth(sites: Place[], clients: Place[], project: Project): Pick<Layout, 'sites' | 'clients'> {
  const projected = positions(clients, project);
  return { sites: sites === clients ? projected : positions(sites, project), clients: projected };
}

/** The scale and shift that fit places into a box of at most WIDTH a side. */
function fit(places: Place[]): { width: number; height: number; scale: number; shift: Place } {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of places) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  const scale = (WIDTH - 2 * MARGIN) / (Math.max(right - left, bottom - top) || 1);
  const [width, height] = [right - left, bottom - top].map((extent) => extent * scale + 2 * MARGIN);
  return { width, height, scale, shift: [MARGIN - left * scale, MARGIN - top * scale] };
}

function onPlane(sites: Place[], clients: Place[]): Layout {
  const { width, height, scale, shift } = fit(sites.concat(clients));
  const project = ([x, y]: Place): Place => [x * scale + shift[0], height - (y * scale + shift[1])];
  return { width, height, ...projectBoth(sites, clients, project) };
}

function geographyOf(projection: GeoProjection): Layout['geography'] {
  const topology = atlas as unknown as Parameters<typeof mesh>[0];
  const { land, countries } = topology.objects as Record<string, NonNullable<Parameters<typeof mesh>[1]>>;
  const path = geoPath(projection).digits(2);
  return {
    land: path(feature(topology as Parameters<typeof feature>[0], land)) ?? '',
    borders: path(mesh(topology, countries, (one, other) => one !== other)) ?? '',
  };
}

function onEarth(sites: Place[], clients: Place[]): Layout {
  const all = sites === clients ? sites : sites.concat(clients);
  const middle = geoCentroid({ type: 'MultiPoint', coordinates: all });
  const radius = all.reduce((widest, place) => Math.max(widest, geoDistance(middle, place)), 0);
  const projection =
    radius <= WIDEST_REGION
      ? geoAzimuthalEqualArea().rotate([-middle[0], -middle[1]]).clipAngle(90)
      : geoEqualEarth().rotate([-CENTRAL_MERIDIAN, 0]);
  projection.scale(1).translate([0, 0]);
  const { width, height, scale, shift } = fit(all.map((place) => projection(place) ?? [0, 0]));
  projection.scale(scale).translate(shift);
  const geography = radius < NARROWEST_REGION ? undefined : geographyOf(projection);
  return { width, height, geography, ...projectBoth(sites, clients, projection) };
}

function inGrid(count: number): Layout {
  const columns = Math.min(count, Math.ceil(Math.sqrt(2 * count)));
  const step = WIDTH / (columns + 1);
  const places = Array.from({ length: count }, (_, k): Place => [k % columns, Math.floor(k / columns)]);
  return {
    width: WIDTH,
    height: step * (Math.ceil(count / columns) + 1),
    sites: positions(places, ([column, row]) => [step * (column + 1), step * (row + 1)]),
  };
}

export function layOut({ coordinates, siteIds }: ProblemFile): Layout {
  if (!coordinates) return inGrid(siteIds.length);
  const { degrees } = coordinates;
  const places = degrees ?? coordinates;
  const clients = placesOf(places.clients);
  const sites = places.sites === places.clients ? clients : placesOf(places.sites);
  return (degrees || coordinates.geographic ? onEarth : onPlane)(sites, clients);
}
