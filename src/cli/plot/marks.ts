// The marks of a map. Each is drawn about its centre, on the map and in the legend alike.
import { ALARM, element, escaped, FAINT, INK, pixel } from './svg';
import type { Pixel } from './view';

export const at = ([x, y]: Pixel): string => `${pixel(x)} ${pixel(y)}`;

const tooltip = (words?: string): string | undefined => words && element('title', {}, escaped(words));

export const square = ([x, y]: Pixel, size: number, fill: string, words?: string): string =>
  element(
    'rect',
    {
      x: x - size / 2,
      y: y - size / 2,
      width: size,
      height: size,
      fill,
      stroke: INK,
      'stroke-width': size / 6,
    },
    tooltip(words),
  );

export function star([x, y]: Pixel, size: number, fill: string, words?: string): string {
  const corners = Array.from({ length: 10 }, (_, k) => {
    const [radius, angle] = [size * (k % 2 ? 0.46 : 1.05), (k * Math.PI) / 5];
    return at([x + radius * Math.sin(angle), y - radius * Math.cos(angle)]);
  });
  return element(
    'path',
    { d: `M${corners.join('L')}z`, fill, stroke: INK, 'stroke-width': size / 8 },
    tooltip(words),
  );
}

export function struckSquare([x, y]: Pixel, size: number, words?: string): string {
  const side = pixel(size);
  const d = `M${at([x - size / 2, y - size / 2])}h${side}v${side}h-${side}zl${side} ${side}m0-${side}l-${side} ${side}`;
  return element('path', { d, fill: '#fff', stroke: FAINT, 'stroke-width': size / 8 }, tooltip(words));
}

export function crosses(places: Pixel[], size = 8): string {
  const [half, side] = [pixel(size / 2), pixel(size)];
  const strokes = `m-${half}-${half}l${side} ${side}m0-${side}l-${side} ${side}`;
  const d = places.map((place) => `M${at(place)}${strokes}`).join('');
  return element('path', { d, stroke: ALARM, 'stroke-width': size / 4, fill: 'none' });
}

/** A stretch of a circle, clockwise from the top. Two arcs, since one cannot close. */
export function arc(
  [x, y]: Pixel,
  radius: number,
  share: number,
  attributes: Record<string, string | number>,
): string {
  const to = (turn: number): string =>
    `A${pixel(radius)} ${pixel(radius)} 0 0 1 ${at([x + radius * Math.sin(turn), y - radius * Math.cos(turn)])}`;
  const d = `M${at([x, y - radius])}${to(Math.PI * share)}${to(2 * Math.PI * share)}`;
  return element('path', { d, fill: 'none', ...attributes });
}

/** A ring that is dark as far as the site is full. */
export const gauge = (place: Pixel, size: number, share: number): string =>
  arc(place, 1.25 * size, 1, {
    stroke: '#cfd6dd',
    'stroke-width': size / 3,
    fill: '#fff',
    'fill-opacity': 0.7,
  }) + arc(place, 1.25 * size, Math.min(1, share), { stroke: INK, 'stroke-width': size / 3 });
