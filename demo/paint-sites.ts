import { type Scene, sitesMarked } from './model';
import { screenX, screenY, themeColour, type View } from './view';

/** No more than this many markers of a kind are drawn, so that a frame stays short. Zooming shows the rest. */
const MOST_MARKERS = 4000;
const MOST_LABELS = 300;
const LONGEST_LABEL = 24;
const LABEL_OFFSET = 14;
/** In square pixels. With less room for each, names would hide the map. */
const AREA_PER_LABEL = 6500;

interface Spot {
  site: number;
  x: number;
  y: number;
}

function spotsInView(view: View, positions: Float32Array, sites: Iterable<number>): Spot[] {
  const spots: Spot[] = [];
  for (const site of sites) {
    const [x, y] = [screenX(view, positions, site), screenY(view, positions, site)];
    if (x >= 0 && y >= 0 && x <= view.width && y <= view.height) spots.push({ site, x, y });
  }
  const stride = Math.ceil(spots.length / MOST_MARKERS);
  return spots.filter((_, k) => k % stride === 0);
}

function outline(context: CanvasRenderingContext2D, stroke: string, width: number, fill?: string): void {
  if (fill) {
    context.fillStyle = fill;
    context.fill();
  }
  context.strokeStyle = stroke;
  context.lineWidth = width;
  context.stroke();
}

function circle(context: CanvasRenderingContext2D, { x, y }: Spot, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

function paintPin(context: CanvasRenderingContext2D, { x, y }: Spot): void {
  context.beginPath();
  context.moveTo(x, y - 9);
  context.lineTo(x + 9, y);
  context.lineTo(x, y + 9);
  context.lineTo(x - 9, y);
  context.closePath();
  outline(context, themeColour('ink'), 2, themeColour('pin'));
}

function paintBan(context: CanvasRenderingContext2D, { x, y }: Spot): void {
  context.beginPath();
  for (const rise of [-7, 7]) {
    context.moveTo(x - 7, y - rise);
    context.lineTo(x + 7, y + rise);
  }
  outline(context, themeColour('card'), 6);
  outline(context, themeColour('ban'), 2.5);
}

function paintClosing(context: CanvasRenderingContext2D, { x, y }: Spot): void {
  context.beginPath();
  context.rect(x - 5.5, y - 5.5, 11, 11);
  outline(context, themeColour('faint'), 2, themeColour('card'));
}

/** Names as many of the spots as fit, the first ones first, without covering a marker or each other. */
function paintLabels({ context, width }: View, { dataset }: Scene, spots: Spot[]): void {
  const taken = spots.map(({ x, y }) => ({ left: x - 5, right: x + 5, y }));
  context.font = `600 ${width < 500 ? 10 : 11.5}px ${getComputedStyle(context.canvas).fontFamily}`;
  context.textBaseline = 'middle';
  context.lineWidth = 3.5;
  context.strokeStyle = themeColour('land');
  context.fillStyle = themeColour('ink');
  for (const { site, x, y } of spots) {
    const id = dataset.siteIds[site];
    const text = id.length > LONGEST_LABEL ? `${id.slice(0, LONGEST_LABEL - 1)}…` : id;
    const length = context.measureText(text).width;
    const fits = (left: number): boolean =>
      left >= 0 &&
      left + length <= width &&
      !taken.some((box) => Math.abs(box.y - y) < 13 && box.left < left + length && left < box.right);
    const left = [x + LABEL_OFFSET, x - LABEL_OFFSET - length].find(fits);
    if (left === undefined) continue;
    taken.push({ left: left - 4, right: left + length + 4, y });
    context.strokeText(text, left, y);
    context.fillText(text, left, y);
  }
}

/** Closed sites, unless the clients' dots show them, then today's that close, bans, open sites, pins, and their names. */
export function paintSites(view: View, scene: Scene): void {
  const { context } = view;
  const { dataset, plan, marks, today } = scene;
  const { sites, clients } = dataset.layout;
  const [ink, card, faint] = ['ink', 'card', 'faint'].map(themeColour);
  context.lineJoin = context.lineCap = 'round';

  const isOpen = new Set(scene.open);
  const candidates = sites === clients ? [] : spotsInView(view, sites, dataset.siteIds.keys());
  const closed = candidates.filter(({ site }) => !isOpen.has(site) && !marks.has(site) && !today.has(site));
  for (const spot of closed) {
    circle(context, spot, closed.length > 500 ? 2 : 4);
    outline(context, faint, 1, card);
  }

  const closing = spotsInView(view, sites, isOpen.size > 0 ? today : []).filter(
    ({ site }) => !isOpen.has(site),
  );
  for (const spot of closing) paintClosing(context, spot);

  // A banned site's neighbour often takes its place, and must not be hidden under the cross.
  const banned = spotsInView(view, sites, sitesMarked(marks, 'ban'));
  for (const spot of banned) paintBan(context, spot);

  const open = spotsInView(view, sites, scene.open);
  const radius = Math.max(1.5, Math.min(6.5, 0.05 * Math.sqrt((view.width * view.height) / open.length)));
  for (const spot of today.size > 0 ? open.filter(({ site }) => !today.has(site)) : []) {
    circle(context, spot, 1.7 * radius);
    outline(context, themeColour('bound'), Math.max(1, radius / 2.6), card);
  }
  for (const spot of open) {
    circle(context, spot, radius);
    // A small marker in its clients' colour would be lost among them.
    outline(context, ink, Math.max(0.8, radius / 3.2), (radius > 4 && plan?.colours.get(spot.site)) || card);
  }

  const pinned = spotsInView(view, sites, sitesMarked(marks, 'pin'));
  for (const spot of pinned) paintPin(context, spot);

  const isCrowded = open.length * AREA_PER_LABEL > view.width * view.height;
  const share = ({ site }: Spot): number => plan?.shares.get(site) ?? 0;
  const unmarked = isCrowded
    ? []
    : open.filter(({ site }) => !marks.has(site)).sort((a, b) => share(b) - share(a));
  const named = [
    ...pinned,
    ...unmarked,
    ...banned,
    ...closing.filter(({ site }) => !marks.has(site)),
    ...(closed.length <= MOST_LABELS ? closed : []),
  ];
  paintLabels(view, scene, named.slice(0, MOST_LABELS));
}
