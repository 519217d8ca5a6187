import { type Scene, totalWeight } from './model';
import { screenX, screenY, themeColour, type View } from './view';

/** With more clients, the lines to their sites are slow to draw and hide the map. */
const MOST_SPOKES = 6000;
const UNASSIGNED = 0x8891a5;

const rgbOf = (colour: string): number => Number.parseInt(colour.slice(1), 16);

/**
 * Lays a smooth, slightly translucent disc over the image.
 * The canvas's own `arc` takes ten times as long, which shows at 100,000 points.
 */
function stamp({ data, width, height }: ImageData, x: number, y: number, radius: number, rgb: number): void {
  const [left, right] = [Math.max(0, Math.floor(x - radius)), Math.min(width - 1, Math.floor(x + radius))];
  const bottom = Math.min(height - 1, Math.floor(y + radius));
  for (let row = Math.max(0, Math.floor(y - radius)); row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const dx = column + 0.5 - x;
      const dy = row + 0.5 - y;
      const cover = 0.75 * Math.min(1, radius + 0.5 - Math.sqrt(dx * dx + dy * dy));
      if (cover <= 0) continue;
      const at = 4 * (row * width + column);
      data[at] = rgb >> 16;
      data[at + 1] = (rgb >> 8) & 255;
      data[at + 2] = rgb & 255;
      data[at + 3] += cover * (255 - data[at + 3]);
    }
  }
}

function paintDots(view: View, { dataset, plan }: Scene, clients: Float32Array): void {
  const { context, density } = view;
  const { clientCount, problem } = dataset;
  const image = context.createImageData(context.canvas.width, context.canvas.height);
  const rgbs = new Int32Array(dataset.siteIds.length);
  for (const [site, colour] of plan?.colours ?? []) rgbs[site] = rgbOf(colour);
  const unserved = rgbOf(themeColour('ban'));

  // Dots share a fixed part of the map's area, each in proportion to its weight.
  const spacing = Math.sqrt(
    (view.scale ** 2 * dataset.layout.width * dataset.layout.height) / view.zoom / clientCount,
  );
  const typical = Math.min(5, Math.max(0.6, 0.17 * spacing));
  const least = Math.max(0.55, 0.55 * typical);
  const meanWeight = totalWeight(problem.weights, clientCount) / clientCount || 1;

  for (let client = 0; client < clientCount; client++) {
    const weight = problem.weights ? problem.weights[client] / meanWeight : 1;
    const radius = Math.max(least, typical * Math.min(3, Math.sqrt(weight)));
    const site = plan?.assignment[client];
    const rgb = site === undefined ? UNASSIGNED : site < 0 ? unserved : rgbs[site];
    stamp(
      image,
      density * screenX(view, clients, client),
      density * screenY(view, clients, client),
      density * radius,
      rgb,
    );
  }
  context.putImageData(image, 0, 0);
}

function paintSpokes(view: View, { dataset: { layout }, plan }: Scene, clients: Float32Array): void {
  if (!plan || plan.assignment.length > MOST_SPOKES) return;
  const { context } = view;
  context.globalCompositeOperation = 'destination-over';
  context.globalAlpha = plan.assignment.length > 500 ? 0.2 : 0.5;
  context.lineWidth = 0.7;
  for (const [client, site] of plan.assignment.entries()) {
    // A line across the date line would run the wrong way round the map.
    const wraps =
      layout.geography && Math.abs(clients[2 * client] - layout.sites[2 * site]) > 0.55 * layout.width;
    if (site < 0 || wraps) continue;
    context.strokeStyle = plan.colours.get(site) as string;
    context.beginPath();
    context.moveTo(screenX(view, clients, client), screenY(view, clients, client));
    context.lineTo(screenX(view, layout.sites, site), screenY(view, layout.sites, site));
    context.stroke();
  }
}

/** Each client in the colour of its site. */
export function paintClients(view: View, scene: Scene): void {
  const { clients } = scene.dataset.layout;
  if (!clients) return;
  paintDots(view, scene, clients);
  paintSpokes(view, scene, clients);
}
