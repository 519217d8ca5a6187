import type { DescentSolution } from '../../index';
import { type Answer, gapOf } from '../answer';
import { figure } from '../text';
import { ALARM, element, FAINT, gridLine, picture, pixel, text, tickLabel, ticks, WIDTH } from './svg';

export interface CurvePoint {
  p: number;
  cost: number;
  unserved: number;
}

const HEIGHT = 560;
const [LEFT, RIGHT, TOP, BOTTOM] = [84, WIDTH - 32, 84, HEIGHT - 56];
const ANSWER = '#1f6fc5';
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

function subtitleOf(answers: Answer[], descent: CurvePoint[], hasUnserved: boolean): string {
  const [{ sites, cost, proof }] = answers;
  const parts = [
    answers.length > 1
      ? 'Blue: the best answer found for each p'
      : `Blue: cost ${figure(cost, 2)} at p = ${sites.length}${proof ? `, proven gap ${gapOf(proof)}` : ''}`,
  ];
  if (descent.length > 0) parts.push('Grey: steepest descent');
  if (hasUnserved) parts.push('Red rings: some clients are unserved, and left out of the cost');
  return parts.join('  ·  ');
}

/** Cost against p: the answers, over the descent's curve if there is one. */
export function curvePlot(answers: Answer[], descent: CurvePoint[]): string {
  const found = answers.map(({ sites, cost, unserved }) => ({ p: sites.length, cost, unserved }));
  const all = descent.concat(found);
  const [low, high] = [all[0].p - 0.5, all.reduce((most, { p }) => Math.max(most, p), 0) + 0.5];
  const top = 1.05 * all.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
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
    'Total cost against the number of open sites',
    subtitleOf(answers, descent, hasUnserved),
    [
      ...ticks(0, top, 8).flatMap((cost) => [
        gridLine(LEFT, y(cost), RIGHT, y(cost)),
        tickLabel(LEFT - 8, y(cost) + 4, short.format(cost), 'end'),
      ]),
      ...ticks(low, high, 20, 1).map((p) => tickLabel(x(p), BOTTOM + 18, String(p), 'middle')),
      element('line', { x1: LEFT, y1: BOTTOM, x2: RIGHT, y2: BOTTOM, stroke: FAINT }),
      text((LEFT + RIGHT) / 2, HEIGHT - 14, 'Open sites, p', { 'text-anchor': 'middle', fill: FAINT }),
      text(0, 0, 'Total cost', {
        transform: `translate(24 ${(TOP + BOTTOM) / 2}) rotate(-90)`,
        'text-anchor': 'middle',
        fill: FAINT,
      }),
      ...series(descent, '#9aa5b1', 3),
      ...series(found, ANSWER, found.length > 1 ? 4 : 6),
    ],
  );
}
