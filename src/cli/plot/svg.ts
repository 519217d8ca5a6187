import { printable } from '../text';

export const WIDTH = 960;
export const INK = '#1f2933';
export const FAINT = '#66717e';
export const GRID = '#e4e8ec';
export const ALARM = '#d11a2a';

/** Text that stays text, whatever it holds. */
export const escaped = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A tenth of a pixel is enough, and keeps the file small. */
export const pixel = (value: number): number => Math.round(value * 10) / 10;

type Attributes = Record<string, string | number>;

/** `inside` is markup. Users' text goes through `text`. */
export function element(name: string, attributes: Attributes, inside?: string): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? pixel(value) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}${inside === undefined ? '/>' : `>${inside}</${name}>`}`;
}

export const text = (x: number, y: number, words: string, attributes: Attributes = {}): string =>
  element('text', { x, y, ...attributes }, escaped(words));

export const gridLine = (x1: number, y1: number, x2: number, y2: number): string =>
  element('line', { x1, y1, x2, y2, stroke: GRID });

export const tickLabel = (x: number, y: number, words: string, anchor: 'middle' | 'end'): string =>
  text(x, y, words, { fill: FAINT, 'font-size': 11, 'text-anchor': anchor });

export function picture(height: number, title: string, subtitle: string, parts: string[]): string {
  const inside = [
    element('title', {}, escaped(title)),
    element('rect', { width: WIDTH, height, fill: '#fff' }),
    text(24, 34, title, { 'font-size': 20, 'font-weight': 'bold' }),
    text(24, 56, subtitle, { fill: FAINT }),
    ...parts,
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    role: 'img',
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 13,
    fill: INK,
  };
  return `${element('svg', attributes, `\n${inside.join('\n')}\n`)}\n`;
}

/** About `count` round values from `low` to `high`, at least `finest` apart. */
export function ticks(low: number, high: number, count: number, finest = 0): number[] {
  const rough = Math.max((high - low) / count, finest);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(Math.floor(high / step) - first + 1, count + 1) || 0;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}
