import { printable, widthOf } from '../text';

export const WIDTH = 960;
export const INK = '#1f2933';
export const FAINT = '#66717e';
export const GRID = '#e4e8ec';
export const ALARM = '#d11a2a';
export const BLUE = '#1f6fc5';
export const ORANGE = '#e58a00';
export const GREY = '#9aa5b1';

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

const LONGEST_LABEL = 28;

/** An id, cut to the length that a label can have. */
export function labelOf(id: string): string {
  const letters = [...printable(id)];
  return letters.length > LONGEST_LABEL
    ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…`
    : letters.join('');
}

/** A legend's entry: a mark, drawn about a point, and what it means. */
export type Key = [draw: (x: number, y: number) => string, meaning: string];

/** The keys in rows from `top` down, and the height that the picture then needs. */
export function legend(keys: Key[], top: number): { parts: string[]; height: number } {
  let [x, y] = [24, top];
  const parts = keys.flatMap(([draw, meaning]) => {
    const width = 50 + 6.4 * widthOf(meaning);
    if (x + width > WIDTH) [x, y] = [24, y + 22];
    x += width;
    return [draw(x - width + 12, y), text(x - width + 30, y + 4.5, meaning, { fill: FAINT })];
  });
  return { parts, height: y + 22 };
}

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
