import type { Coordinates } from '../../io/index';
import { element, GRID, gridLine, tickLabel, ticks, WIDTH } from './svg';

const [LEFT, RIGHT, TOP] = [72, WIDTH - 24, 76];
const [LEAST_HEIGHT, MOST_HEIGHT] = [280, 760];
/** Pixels between the outermost point and the frame. */
const PADDING = 28;

export type Pixel = [x: number, y: number];

const turned = (longitude: number, west: number): number => west + ((((longitude - west) % 360) + 360) % 360);

/** Where to cut the globe: at the date line, unless the points are much closer together across it. */
function westEdgeOf(places: Float64Array[]): number {
  const taken = new Set<number>();
  for (const list of places)
    for (let k = 0; k < list.length; k += 2) taken.add(Math.floor(turned(list[k], -180)));
  const degrees = [...taken].sort((a, b) => a - b);
  let [west, widest] = [-180, degrees[0] + 360 - degrees[degrees.length - 1] + 60];
  for (let k = 1; k < degrees.length; k++) {
    if (degrees[k] - degrees[k - 1] > widest) [west, widest] = [degrees[k], degrees[k] - degrees[k - 1]];
  }
  return west;
}

function rangeOf(
  places: Float64Array[],
  axis: number,
  placed: (value: number) => number,
): [middle: number, span: number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const list of places) {
    for (let k = axis; k < list.length; k += 2) {
      low = Math.min(low, placed(list[k]));
      high = Math.max(high, placed(list[k]));
    }
  }
  return [low / 2 + high / 2, high - low];
}

/** Fits the places into the picture, with north up and true shapes at the middle latitude. */
export class View {
  readonly box: { x: number; y: number; width: number; height: number };
  /** Pixels in one turn of the globe; Infinity on a plane. */
  readonly turn: number;
  private readonly geographic: boolean;
  private readonly east: (value: number) => number;
  private readonly middle: Pixel;
  private readonly scale: Pixel;

  constructor({ geographic, sites, clients }: Coordinates) {
    const places = [sites, clients];
    const west = geographic ? westEdgeOf(places) : 0;
    this.geographic = geographic;
    this.east = (value) => (geographic ? turned(value, west) : value);
    const [[x, across], [y, up]] = [rangeOf(places, 0, this.east), rangeOf(places, 1, Number)];
    const squeeze = geographic ? Math.max(0.1, Math.cos((y * Math.PI) / 180)) : 1;
    const fit = Math.min((RIGHT - LEFT - 2 * PADDING) / (across * squeeze), (MOST_HEIGHT - 2 * PADDING) / up);
    const scale = Number.isFinite(fit) ? fit : 100;
    const height = Math.round(Math.max(LEAST_HEIGHT, up * scale + 2 * PADDING));
    this.box = { x: LEFT, y: TOP, width: RIGHT - LEFT, height };
    this.middle = [x, y];
    this.scale = [scale * squeeze, scale];
    this.turn = geographic ? 360 * this.scale[0] : Number.POSITIVE_INFINITY;
  }

  pixelOf(places: Float64Array, k: number): Pixel {
    return [this.x(this.east(places[2 * k])), this.y(places[2 * k + 1])];
  }

  /** The frame, with grid lines at round coordinates. */
  grid(): string[] {
    const { box, geographic } = this;
    const bottom = TOP + box.height;
    const along = (axis: number, pixels: number): number[] => {
      const half = pixels / 2 / this.scale[axis];
      return ticks(this.middle[axis] - half, this.middle[axis] + half, Math.round(pixels / 70));
    };
    const named = (value: number, sides: string): string => {
      if (!geographic) return String(value);
      return `${Number(Math.abs(value).toFixed(8))}°${value % 180 === 0 ? '' : sides[Number(value > 0)]}`;
    };
    return [
      ...along(0, box.width).flatMap((value) => [
        gridLine(this.x(value), TOP, this.x(value), bottom),
        tickLabel(
          this.x(value),
          bottom + 16,
          named(geographic ? turned(value, -180) : value, 'WE'),
          'middle',
        ),
      ]),
      ...along(1, box.height)
        .filter((value) => !geographic || Math.abs(value) <= 90)
        .flatMap((value) => [
          gridLine(LEFT, this.y(value), RIGHT, this.y(value)),
          tickLabel(LEFT - 6, this.y(value) + 4, named(value, 'SN'), 'end'),
        ]),
      element('rect', { ...box, fill: 'none', stroke: GRID }),
    ];
  }

  private x(value: number): number {
    return (LEFT + RIGHT) / 2 + (value - this.middle[0]) * this.scale[0];
  }

  private y(value: number): number {
    return TOP + this.box.height / 2 - (value - this.middle[1]) * this.scale[1];
  }
}
