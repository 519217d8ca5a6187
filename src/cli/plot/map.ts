import type { Coordinates } from '../../io/index';
import { weightOf } from '../../io/writers/amounts';
import { type Context, changesBetween, type Network } from '../network';
import { figure, portion } from '../text';
import { subtitleOf, titleOf } from './caption';
import { drawLabels, type Label } from './labels';
import { arc, at, crosses, gauge, square, star, struckSquare } from './marks';
import { ALARM, BLUE, element, FAINT, GREY, INK, type Key, labelOf, legend, ORANGE, picture } from './svg';
import { type Pixel, View } from './view';

const COLOURS = [BLUE, ORANGE, '#169873', '#9b51c9', '#00a3c4', '#d2569a', '#8a6d3b', '#7aa318'];
/** Past these numbers, lines to the clients, the sites' names and those of the unserved would hide the map. */
const MOST_SPOKES = 3000;
const MOST_LABELS = 60;
const MOST_UNSERVED_LABELS = 20;
/** Earlier sites that a site's colour is told apart from. It bounds the work for a huge p. */
const COLOUR_MEMORY = 1000;
const SPOKE = { 'stroke-opacity': 0.3, fill: 'none' };
const MOVED = { 'stroke-opacity': 0.8, 'stroke-width': 1.6, fill: 'none' };
const FARTHEST = { stroke: INK, 'stroke-width': 1.5, 'stroke-dasharray': '5 3', fill: 'none' };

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

/** The short way from a site to a client, which may leave by one edge of the map and enter by the other. */
function spoke(site: Pixel, client: Pixel, turn: number): string {
  const across = client[0] - site[0];
  if (Math.abs(across) <= turn / 2) return `M${at(site)}L${at(client)}`;
  const shift = Math.sign(across) * turn;
  return `M${at(site)}L${at([client[0] - shift, client[1]])}M${at([site[0] + shift, site[1]])}L${at(client)}`;
}

/** Draws a map in layers, each of which adds its own labels and its keys to the legend. */
class Chart {
  readonly view: View;
  readonly keys: Key[] = [];
  readonly labels: Label[] = [];
  private readonly coordinates: Coordinates;
  /** The open sites. */
  private readonly sites: Map<number, { place: Pixel; colour: string }>;

  constructor(
    private readonly network: Network,
    private readonly before?: Network,
  ) {
    const { sites } = network.answer;
    this.coordinates = network.file.coordinates as Coordinates;
    this.view = new View(this.coordinates);
    const places = sites.map((site) => this.view.pixelOf(this.coordinates.sites, site));
    const colours = colourSites(places);
    this.sites = new Map(sites.map((site, k) => [site, { place: places[k], colour: COLOURS[colours[k]] }]));
  }

  siteMarks(): string[] {
    const { network, before, keys } = this;
    const { opened = [], closed = [] } = before ? changesBetween(before, network) : {};
    const isNew = new Set(opened);
    const size = Math.min(12, Math.max(2, 70 / Math.sqrt(this.sites.size)));
    const named = this.sites.size + closed.length <= MOST_LABELS;
    const loads = network.loads();
    const open = [...this.sites].map(([site, { place, colour }], k) => {
      const { id, load, capacity = Infinity } = loads[k];
      const limited = capacity > 0 && capacity < Infinity;
      const radius = limited ? 1.45 * size : isNew.has(site) ? size : 7;
      const words = labelOf(id) + (limited ? ` (${portion(load / capacity)})` : '');
      if (named) this.labels.push({ place, radius, words, style: { 'font-weight': 'bold' } });
      const tooltip = limited ? `${id}: ${figure(load, 2)} of ${figure(capacity, 2)}` : id;
      const mark = (isNew.has(site) ? star : square)(place, size, colour, tooltip);
      return (limited ? gauge(place, size, load / capacity) : '') + mark;
    });
    const gone = closed.map((site) => {
      const [place, id] = [this.view.pixelOf(this.coordinates.sites, site), network.file.siteIds[site]];
      if (named)
        this.labels.push({
          place,
          radius: 7,
          words: labelOf(id),
          style: { fill: FAINT, 'font-style': 'italic' },
        });
      return struckSquare(place, size, `${id} closes`);
    });
    if (opened.length < open.length)
      keys.push([(x, y) => square([x, y], 10, GREY), before ? 'Stays' : 'Site']);
    if (opened.length > 0) keys.push([(x, y) => star([x, y], 9, GREY), 'Opens']);
    if (closed.length > 0) keys.push([(x, y) => struckSquare([x, y], 10), 'Closes']);
    if (loads.some(({ capacity = Infinity }) => capacity < Infinity))
      keys.push([(x, y) => gauge([x, y], 6, 0.7), 'How full it is']);
    return [...gone, ...open];
  }

  spokes(): string[] {
    const { network, before } = this;
    if (network.answer.assignment.length > MOST_SPOKES) return [];
    const { site, client } = network.parts();
    const moved = new Set(before && changesBetween(before, network).moved);
    if (moved.size > 0)
      this.keys.push([
        (x, y) => element('path', { d: `M${at([x - 10, y])}h20`, stroke: INK, ...MOVED }),
        'Moves to this site',
      ]);
    return [SPOKE, MOVED].flatMap((style) =>
      COLOURS.flatMap((stroke) => {
        const lines = Array.from(site, (own, k) => {
          const { place, colour } = this.sites.get(own) ?? {};
          const belongs = place && colour === stroke && moved.has(client[k]) === (style === MOVED);
          return belongs ? spoke(place, this.clientAt(client[k]), this.view.turn) : '';
        }).join('');
        return lines ? element('path', { d: lines, stroke, ...style }) : [];
      }),
    );
  }

  clientDots(): string[] {
    const { file, answer } = this.network;
    const { assignment } = answer;
    const { weights } = file.unrated ?? file.problem;
    const heaviest = assignment.reduce((most, _, client) => Math.max(most, weightOf(file, client)), 0) || 1;
    const base = Math.min(3.5, Math.max(0.8, 110 / Math.sqrt(assignment.length)));
    const dots = new Map(COLOURS.map((colour): [string, string[]] => [colour, []]));
    const isFirstAt = this.thinning();
    for (const [client, site] of assignment.entries()) {
      const [place, colour] = [this.clientAt(client), this.sites.get(site)?.colour];
      const r = weights ? base * (0.6 + 1.8 * Math.sqrt(weights[client] / heaviest)) : base;
      if (colour && isFirstAt(place, r))
        dots.get(colour)?.push(element('circle', { cx: place[0], cy: place[1], r }));
    }
    this.keys.push([
      (x, y) => arc([x, y], 4, 1, { fill: GREY }),
      weights ? 'Client, sized by weight' : 'Client',
    ]);
    return [...dots].flatMap(([fill, circles]) =>
      circles.length > 0 ? element('g', { fill, 'fill-opacity': 0.8 }, circles.join('')) : [],
    );
  }

  unservedMarks(): string[] {
    const clients = this.network.unservedClients();
    if (clients.length === 0) return [];
    if (clients.length <= MOST_UNSERVED_LABELS) for (const client of clients) this.nameClient(client, ALARM);
    this.keys.push([(x, y) => crosses([[x, y]]), `${clients.length} UNSERVED`]);
    const isFirstAt = this.thinning();
    const places = clients.map((client) => this.clientAt(client)).filter((place) => isFirstAt(place, 0));
    return [crosses(places, Math.min(8, Math.max(2, 160 / Math.sqrt(places.length))))];
  }

  farthestMark(): string[] {
    const worst = this.network.file.problem.objective === 'center' ? this.network.worst() : undefined;
    const from = worst && this.sites.get(worst.site)?.place;
    if (!worst || !from) return [];
    this.nameClient(worst.client, INK);
    this.keys.push([
      (x, y) => element('path', { d: `M${at([x - 10, y])}h21`, ...FARTHEST }),
      'The farthest client',
    ]);
    return [element('path', { d: spoke(from, this.clientAt(worst.client), this.view.turn), ...FARTHEST })];
  }

  private clientAt(client: number): Pixel {
    return this.view.pixelOf(this.coordinates.clients, client);
  }

  private nameClient(client: number, fill: string): void {
    const words = labelOf(this.network.file.clientIds[client]);
    this.labels.push({ place: this.clientAt(client), radius: 4, words, style: { fill } });
  }

  /** Of a million clients, most would land on a mark that is already there. */
  private thinning(): (place: Pixel, radius: number) => boolean {
    const drawn = new Set<string>();
    if (this.network.answer.assignment.length <= MOST_SPOKES) return () => true;
    return ([x, y], radius) =>
      drawn.size < drawn.add(`${Math.round(x / 2)} ${Math.round(y / 2)} ${Math.round(radius)}`).size;
  }
}

/** The open sites beside today's, and the clients in their sites' colours. */
export function mapPlot(network: Network, context: Context): string {
  const chart = new Chart(network, context.before);
  const { view } = chart;
  const sites = chart.siteMarks();
  const clients = [...chart.spokes(), ...chart.clientDots(), ...chart.farthestMark()];
  const unserved = chart.unservedMarks();
  const { parts, height } = legend(chart.keys, view.box.y + view.box.height + 42);
  return picture(height, titleOf(network), subtitleOf(network, context), [
    ...view.grid(),
    element('clipPath', { id: 'frame' }, element('rect', view.box)),
    element('g', { 'clip-path': 'url(#frame)' }, clients.join('\n')),
    ...sites,
    ...unserved,
    ...drawLabels(chart.labels, view),
    ...parts,
  ]);
}
