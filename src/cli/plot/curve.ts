import type { DescentSolution } from '../../index';
import { counted } from '../../io/wording';
import { gapOf } from '../answer';
import type { Network } from '../network';
import { silhouetteOf } from '../report/range';
import { costName } from '../report/words';
import { figure } from '../text';
import {
  ALARM,
  BLUE,
  element,
  FAINT,
  GREY,
  gridLine,
  INK,
  ORANGE,
  picture,
  pixel,
  text,
  tickLabel,
  ticks,
  WIDTH,
} from './svg';

export interface CurvePoint {
  p: number;
  cost: number;
  unserved: number;
}

const HEIGHT = 560;
const [LEFT, RIGHT, TOP, BOTTOM] = [84, WIDTH - 64, 84, HEIGHT - 56];
/** Above this many, dots would merge into a thick line. */
const MOST_DOTS = 80;

/** The stretch of a descent's curve round about p. Far below p, its high costs would flatten the rest. */
export function descentPoints({ sites, curve, unservedCurve }: DescentSolution, p: number): CurvePoint[] {
  const most = sites.length + curve.length - 1;
  const [low, high] = [Math.max(sites.length, p > 20 ? p >> 2 : 1), Math.min(most, Math.max(2 * p, 10))];
  return Array.from({ length: high - low + 1 }, (_, k) => {
    const closed = most - low - k;
    return { p: low + k, cost: curve[closed], unserved: unservedCurve[closed] };
  });
}

function subtitleOf(networks: Network[], descent: CurvePoint[], hasUnserved: boolean): string {
  const { sites, cost, proof } = networks[0].answer;
  const parts = [
    networks.length > 1
      ? 'Blue: the best answer found for each p'
      : `Blue: cost ${figure(cost, 2)} at p = ${sites.length}${proof ? `, proven gap ${gapOf(proof)}` : ''}`,
  ];
  if (descent.length > 0) parts.push('Grey: steepest descent');
  if (hasUnserved) parts.push('Red rings: some clients are unserved, and left out of the cost');
  return parts.join('  ·  ');
}

/** The silhouettes, against an axis from 0 to 1 on the right. */
function silhouetteSeries(networks: Network[], x: (p: number) => number): string[] {
  const y = (value: number): number => BOTTOM - value * (BOTTOM - TOP);
  const points = networks.flatMap((network) => {
    const silhouette = silhouetteOf(network);
    return silhouette === undefined ? [] : `${pixel(x(network.answer.sites.length))} ${pixel(y(silhouette))}`;
  });
  if (points.length < 2) return [];
  const dots = points.length > MOST_DOTS ? '' : points.map((point) => `M${point}m-2-2h4v4h-4z`).join('');
  return [
    element('path', { d: `M${points.join('L')}${dots}`, fill: 'none', stroke: ORANGE, 'stroke-width': 2 }),
    ...ticks(0, 1, 5).map((value) =>
      text(RIGHT + 8, y(value) + 4, value.toFixed(1), { fill: ORANGE, 'font-size': 11 }),
    ),
    axisName(WIDTH - 14, 'Silhouette', ORANGE),
  ];
}

const axisName = (x: number, name: string, fill: string): string =>
  text(0, 0, name, {
    transform: `translate(${x} ${(TOP + BOTTOM) / 2}) rotate(-90)`,
    'text-anchor': 'middle',
    fill,
  });

/** Today's cost, as a line across the plot. */
function todayLine({ answer: { sites, cost, unserved } }: Network, y: number): string[] {
  const words = `Today's ${counted(sites.length, 'site')}: ${figure(cost, 2)}${unserved > 0 ? ', with some unserved' : ''}`;
  return [
    element('line', { x1: LEFT, y1: y, x2: RIGHT, y2: y, stroke: INK, 'stroke-dasharray': '6 4' }),
    text(RIGHT - 4, y - 6, words, { 'text-anchor': 'end' }),
  ];
}

/** Cost against p: the answers, over the descent's curve or today's cost if there is one. */
export function curvePlot(networks: Network[], descent: CurvePoint[], before?: Network): string {
  const name = costName(networks[0].file);
  const found = networks.map(({ answer: { sites, cost, unserved } }) => ({
    p: sites.length,
    cost,
    unserved,
  }));
  const all = descent.concat(found);
  const [low, high] = [all[0].p - 0.5, all.reduce((most, { p }) => Math.max(most, p), 0) + 0.5];
  const top = 1.05 * all.reduce((most, { cost }) => Math.max(most, cost), before?.answer.cost ?? 0) || 1;
  const x = (p: number): number => LEFT + ((p - low) / (high - low)) * (RIGHT - LEFT);
  const y = (cost: number): number => BOTTOM - (cost / top) * (BOTTOM - TOP);
  const short = new Intl.NumberFormat('en', {
    notation: top < 1e5 ? 'standard' : top < 1e15 ? 'compact' : 'scientific',
    maximumSignificantDigits: 4,
  });

  const series = (points: CurvePoint[], colour: string, r: number): string[] => {
    const path = points.map(({ p, cost }) => `${pixel(x(p))},${pixel(y(cost))}`).join(' ');
    const dotted = points.filter(({ unserved }) => unserved > 0 || points.length <= MOST_DOTS);
    return [
      element('polyline', { points: path, fill: 'none', stroke: colour, 'stroke-width': 2 }),
      ...dotted.map(({ p, cost, unserved }) => {
        const [fill, stroke] = unserved > 0 ? ['#fff', ALARM] : [colour, colour];
        return element('circle', { cx: x(p), cy: y(cost), r, fill, stroke, 'stroke-width': 1.5 });
      }),
    ];
  };
  const hasUnserved = all.some(({ unserved }) => unserved > 0);
  return picture(
    HEIGHT,
    `${name} against the number of open sites`,
    subtitleOf(networks, descent, hasUnserved),
    [
      ...ticks(0, top, 8).flatMap((cost) => [
        gridLine(LEFT, y(cost), RIGHT, y(cost)),
        tickLabel(LEFT - 8, y(cost) + 4, short.format(cost), 'end'),
      ]),
      ...ticks(low, high, 20, 1).map((p) => tickLabel(x(p), BOTTOM + 18, String(p), 'middle')),
      element('line', { x1: LEFT, y1: BOTTOM, x2: RIGHT, y2: BOTTOM, stroke: FAINT }),
      text((LEFT + RIGHT) / 2, HEIGHT - 14, 'Open sites, p', { 'text-anchor': 'middle', fill: FAINT }),
      axisName(24, name, FAINT),
      ...(before ? todayLine(before, y(before.answer.cost)) : []),
      ...silhouetteSeries(networks, x),
      ...series(descent, GREY, 3),
      ...series(found, BLUE, found.length > 1 ? 4 : 6),
    ],
  );
}
