import type { Coordinates, ProblemFile } from '../../io/index';
import { counted } from '../../io/wording';
import type { Answer } from '../answer';
import { figure, percent, printable, widthOf } from '../text';
import { ALARM, element, escaped, INK, picture, pixel, text } from './svg';
import { type Pixel, View } from './view';

const COLOURS = ['#1f6fc5', '#e58a00', '#169873', '#9b51c9', '#00a3c4', '#d2569a', '#8a6d3b', '#7aa318'];
/** Past these numbers, lines to the clients and the sites' names would hide the map. */
const MOST_SPOKES = 3000;
const MOST_LABELS = 60;
/** Earlier sites that a site's colour is told apart from. It bounds the work for a huge p. */
const COLOUR_MEMORY = 1000;
const LONGEST_LABEL = 28;

/** Gives each site the colour whose nearest use is farthest away, so that neighbours differ. */
function colourSites(sites: Pixel[]): number[] {
  const colours: number[] = [];
  for (const [site, [x, y]] of sites.entries()) {
    const nearest = COLOURS.map(() => Number.POSITIVE_INFINITY);
    for (let other = Math.max(0, site - COLOUR_MEMORY); other < site; other++) {
      const distance = (sites[other][0] - x) ** 2 + (sites[other][1] - y) ** 2;
      nearest[colours[other]] = Math.min(nearest[colours[other]], distance);
    }
    colours.push(Math.max(0, nearest.indexOf(Math.max(...nearest))));
  }
  return colours;
}

const at = ([x, y]: Pixel): string => `${pixel(x)} ${pixel(y)}`;

/** The short way from a site to a client, which may leave by one edge of the map and enter by the other. */
function spoke(site: Pixel, client: Pixel, turn: number): string {
  const across = client[0] - site[0];
  if (Math.abs(across) <= turn / 2) return `M${at(site)}L${at(client)}`;
  const shift = Math.sign(across) * turn;
  return `M${at(site)}L${at([client[0] - shift, client[1]])}M${at([site[0] + shift, site[1]])}L${at(client)}`;
}

function drawClients(
  file: ProblemFile,
  places: Float64Array,
  answer: Answer,
  view: View,
  sites: Pixel[],
  colours: number[],
): string[] {
  const { assignment } = answer;
  const { weights } = file.problem;
  const ranks = new Map(answer.sites.map((site, rank) => [site, rank]));
  const heaviest = assignment.reduce((most, _, client) => Math.max(most, weights?.[client] ?? 1), 0) || 1;
  const base = Math.min(3.5, Math.max(0.8, 110 / Math.sqrt(assignment.length)));
  const spokes = COLOURS.map(() => '');
  const dots = COLOURS.map((): string[] => []);
  const drawn = new Set<string>();
  let crosses = '';
  for (const [client, site] of assignment.entries()) {
    const place = view.pixelOf(places, client);
    const rank = ranks.get(site);
    const r = weights ? base * (0.6 + 1.8 * Math.sqrt(weights[client] / heaviest)) : base;
    // Of a million clients most would land on a dot that is already there.
    const spot = `${Math.round(place[0] / 2)} ${Math.round(place[1] / 2)} ${Math.round(r)} ${site < 0}`;
    if (assignment.length > MOST_SPOKES && drawn.has(spot)) continue;
    drawn.add(spot);
    if (rank === undefined) crosses += `M${at(place)}m-3-3l6 6m0-6l-6 6`;
    else {
      if (assignment.length <= MOST_SPOKES) spokes[colours[rank]] += spoke(sites[rank], place, view.turn);
      dots[colours[rank]].push(element('circle', { cx: place[0], cy: place[1], r }));
    }
  }
  return [
    ...COLOURS.flatMap((stroke, k) =>
      spokes[k] ? element('path', { d: spokes[k], stroke, 'stroke-opacity': 0.3, fill: 'none' }) : [],
    ),
    ...COLOURS.flatMap((fill, k) =>
      dots[k].length > 0 ? element('g', { fill, 'fill-opacity': 0.8 }, dots[k].join('')) : [],
    ),
    ...(crosses ? [element('path', { d: crosses, stroke: ALARM, 'stroke-width': 1.5, fill: 'none' })] : []),
  ];
}

/** Names each site on the first side of it that is free. A name with no room is left to the marker's tooltip. */
function drawLabels(ids: string[], sites: Pixel[], { box }: View): string[] {
  if (sites.length > MOST_LABELS) return [];
  const taken = sites.map(([x, y]) => ({ left: x - 7, right: x + 7, y }));
  return sites.flatMap(([x, y], rank) => {
    const letters = [...printable(ids[rank])];
    const words =
      letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : letters.join('');
    const width = 7.8 * widthOf(words);
    const sides = [
      [11, 0],
      [-11 - width, 0],
      [-width / 2, -17],
      [-width / 2, 17],
    ];
    const room = sides
      .map(([across, down]) => ({ left: x + across, right: x + across + width, y: y + down }))
      .find(
        ({ left, right, y: middle }) =>
          left > box.x &&
          right < box.x + box.width &&
          taken.every((other) => right < other.left || left > other.right || Math.abs(middle - other.y) > 14),
      );
    if (!room) return [];
    taken.push(room);
    const [anchor, from] =
      room.left > x ? ['start', room.left] : room.right < x ? ['end', room.right] : ['middle', x];
    const style = { 'font-weight': 'bold', 'text-anchor': anchor };
    const halo = {
      ...style,
      stroke: '#fff',
      'stroke-width': 4,
      'stroke-linejoin': 'round',
      'aria-hidden': 'true',
    };
    return [text(from, room.y + 4.5, words, halo), text(from, room.y + 4.5, words, style)];
  });
}

function subtitleOf({ problem }: ProblemFile, { cost, assignment, proof }: Answer): string {
  const unserved = assignment.filter((site) => site < 0).length;
  const parts = [`Total cost ${figure(cost, 2)}`];
  if (proof) parts.push(proof.status === 'optimal' ? 'Proven optimal' : `Proven gap ${percent(proof.gap)}`);
  parts.push(`Squares are sites, dots are clients${problem.weights ? ', sized by weight' : ''}`);
  if (unserved > 0) parts.push(`Red crosses: ${unserved} UNSERVED`);
  return parts.join('  ·  ');
}

/** The open sites, and the clients in their sites' colours. */
export function mapPlot(file: ProblemFile, coordinates: Coordinates, answer: Answer): string {
  const view = new View(coordinates);
  const sites = answer.sites.map((site) => view.pixelOf(coordinates.sites, site));
  const ids = answer.sites.map((site) => file.siteIds[site]);
  const colours = colourSites(sites);
  const size = Math.min(12, Math.max(2, 70 / Math.sqrt(sites.length)));
  const markers = sites.map(([x, y], rank) => {
    const square = {
      x: x - size / 2,
      y: y - size / 2,
      width: size,
      height: size,
      fill: COLOURS[colours[rank]],
    };
    return element('rect', square, element('title', {}, escaped(ids[rank])));
  });
  const clients = drawClients(file, coordinates.clients, answer, view, sites, colours);
  const title = `${counted(sites.length, 'site')} for ${counted(answer.assignment.length, 'client')}`;
  return picture(view.box.y + view.box.height + 32, title, subtitleOf(file, answer), [
    ...view.grid(),
    element('clipPath', { id: 'frame' }, element('rect', view.box)),
    element('g', { 'clip-path': 'url(#frame)' }, clients.join('\n')),
    element('g', { stroke: INK, 'stroke-width': size / 6 }, markers.join('\n')),
    ...drawLabels(ids, sites, view),
  ]);
}
