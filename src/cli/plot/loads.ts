// A bar for each site, where there is no map to draw.
import { counted } from '../../io/wording';
import { loadOf } from '../../io/writers/amounts';
import type { Context, Network } from '../network';
import { figure, portion, widthOf } from '../text';
import { subtitleOf, titleOf } from './caption';
import {
  ALARM,
  BLUE,
  element,
  FAINT,
  GREY,
  INK,
  type Key,
  labelOf,
  legend,
  ORANGE,
  picture,
  text,
  WIDTH,
} from './svg';

const [TOP, ROW, RIGHT] = [84, 26, WIDTH - 230];
/** Of more sites, only the busiest are drawn. */
const MOST_BARS = 60;

interface Bar {
  name: string;
  load: number;
  colour: string;
  words: string;
  capacity?: number;
  earlier?: number;
}

function siteBars(network: Network, before?: Network): Bar[] {
  const today = new Map(before?.loads().map((served, k) => [before.answer.sites[k], served]));
  const open = network.loads().map(({ id, load, capacity = Infinity }, k): Bar => {
    const earlier = today.get(network.answer.sites[k])?.load;
    today.delete(network.answer.sites[k]);
    const bar = {
      name: id,
      load,
      earlier,
      colour: before && earlier === undefined ? ORANGE : BLUE,
      words: figure(load, 1),
    };
    if (capacity === Infinity) return bar;
    return { ...bar, capacity, words: `${bar.words} of ${figure(capacity, 1)}, ${portion(load / capacity)}` };
  });
  const closed = [...today.values()].map(({ id, load }) => ({
    name: id,
    load: 0,
    earlier: load,
    colour: GREY,
    words: 'closes',
  }));
  return [...open, ...closed].sort((a, b) => b.load - a.load);
}

function unservedBars(network: Network): Bar[] {
  const { site, client, share } = network.parts();
  const load = site.reduce(
    (sum, own, k) => sum + (own < 0 ? share[k] * loadOf(network.file, client[k]) : 0),
    0,
  );
  const { length } = network.unservedClients();
  const words = `${figure(load, 1)}, of ${counted(length, 'client')}`;
  return length > 0 ? [{ name: 'UNSERVED', load, colour: ALARM, words }] : [];
}

const block = (x: number, y: number, width: number, height: number, fill: string, stroke = 'none'): string =>
  element('rect', { x, y: y - height / 2, width, height, fill, stroke });

/** Each site's load, against its capacity and its load today. */
export function loadPlot(network: Network, context: Context): string {
  const sites = siteBars(network, context.before);
  const bars = [...sites.slice(0, MOST_BARS), ...unservedBars(network)];
  const left = 48 + 7.2 * Math.max(...bars.map(({ name }) => widthOf(labelOf(name))));
  const extentOf = ({ load, capacity = 0, earlier = 0 }: Bar): number => Math.max(load, capacity, earlier);
  const scale = (RIGHT - left) / (Math.max(...bars.map(extentOf)) || 1);
  const rows = bars.flatMap((bar, k) => {
    const { name, load, colour, words, capacity, earlier } = bar;
    const y = TOP + ROW * k;
    return [
      text(left - 8, y + 4.5, labelOf(name), { 'text-anchor': 'end' }),
      block(left, y, scale * load, 14, colour),
      ...(capacity === undefined ? [] : [block(left, y, scale * capacity, 14, 'none', INK)]),
      ...(earlier === undefined ? [] : [block(left, y + 10.5, scale * earlier, 4, GREY)]),
      text(left + scale * extentOf(bar) + 8, y + 4.5, words, { fill: FAINT }),
    ];
  });
  const key = (meaning: string, height: number, fill: string, stroke?: string): Key => [
    (x, y) => block(x - 10, y, 20, height, fill, stroke),
    meaning,
  ];
  const keys = [
    key(sites.length > MOST_BARS ? `Load of the ${MOST_BARS} busiest sites` : 'Load', 12, BLUE),
    ...(bars.some(({ colour }) => colour === ORANGE) ? [key('Load of a new site', 12, ORANGE)] : []),
    ...(context.before ? [key('Load today', 4, GREY)] : []),
    ...(bars.some(({ capacity }) => capacity !== undefined) ? [key('Capacity', 12, 'none', INK)] : []),
  ];
  const { parts, height } = legend(keys, TOP + ROW * bars.length + 14);
  return picture(height, titleOf(network), subtitleOf(network, context), [...rows, ...parts]);
}
