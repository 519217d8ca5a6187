import { pointer, select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { byId, oncePerFrame, setText } from './dom';
import type { Layout } from './layout';
import { markForClick, type Scene } from './model';
import { paintClients } from './paint-clients';
import { paintSites } from './paint-sites';
import { screenX, screenY, type View } from './view';

/** In CSS pixels. An open or marked site wins within its reach, or its neighbours would steal the click. */
const MARKER_REACH = 10;
const SITE_REACH = 18;

const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};
const ZOOM_KEYS: Record<string, number> = { '+': 2, '=': 2, '-': 0.5 };

function showLegend({ dataset, today, showsToday }: Scene): void {
  for (const id of ['key-new', 'key-closing']) byId(id).hidden = showsToday || today.size === 0;
  for (const id of ['key-pinned', 'key-banned']) byId(id).hidden = showsToday ?? false;
  const hint = showsToday
    ? "Click a site to add it to today's, or to take it out."
    : 'Click a site to pin it, an open one to ban it.';
  setText(
    'map-hint',
    dataset.layout.clients ? hint : `Nothing to map, so the sites stand in the file's order. ${hint}`,
  );
}

function clickAction(scene: Scene, site: number): string {
  if (!scene.showsToday) return markForClick(scene, site) ?? 'release';
  return scene.today.has(site) ? "take out of today's sites" : "add to today's sites";
}

/** The map: it draws a scene, moves and zooms, and tells which site was clicked. */
export class MapView {
  private readonly surface = byId('surface');
  private readonly selection = select(this.surface);
  private readonly zoom = zoom<HTMLElement, unknown>().scaleExtent([1, 2000]).clickDistance(4);
  private readonly requestFrame = oncePerFrame(() => this.draw());
  private scene?: Scene;
  private clientsAreDrawn = false;

  constructor(onClick: (site: number, scene: Scene) => void) {
    const { surface, selection } = this;
    const redraw = (): void => {
      this.clientsAreDrawn = false;
      this.showTooltip();
      this.requestFrame();
    };
    // A double click would otherwise both mark a site twice and zoom.
    selection.call(this.zoom.on('zoom', redraw)).on('dblclick.zoom', null);
    new ResizeObserver(() => {
      this.zoom.translateExtent([
        [0, 0],
        [surface.clientWidth, surface.clientHeight],
      ]);
      redraw();
    }).observe(surface);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);

    surface.addEventListener('click', (event) => {
      const site = this.siteAt(event);
      if (site !== undefined && this.scene) onClick(site, this.scene);
      this.showTooltip();
    });
    surface.addEventListener('pointermove', (event) => this.showTooltip(event.buttons ? undefined : event));
    surface.addEventListener('pointerleave', () => this.showTooltip());
    surface.addEventListener('keydown', (event) => this.onKey(event));
    byId('zoom-in').addEventListener('click', () => this.zoom.scaleBy(selection, 2));
    byId('zoom-out').addEventListener('click', () => this.zoom.scaleBy(selection, 0.5));
    byId('zoom-reset').addEventListener('click', () => this.zoom.transform(selection, zoomIdentity));
  }

  show(scene: Scene): void {
    if (scene.dataset !== this.scene?.dataset) this.setLayout(scene.dataset.layout);
    if (scene.plan !== this.scene?.plan || scene.dataset !== this.scene?.dataset) {
      this.clientsAreDrawn = false;
      byId('key-unserved').hidden = !(scene.dataset.layout.clients && scene.plan?.assignment.includes(-1));
    }
    showLegend(scene);
    this.scene = { ...scene };
    this.requestFrame();
  }

  private setLayout({ geography, width, height }: Layout): void {
    for (const part of ['land', 'borders'] as const) byId(part).setAttribute('d', geography?.[part] ?? '');
    this.surface.classList.toggle('geographic', geography !== undefined);
    // The same places, read again for another column, stay where the user has moved them.
    const before = this.scene?.dataset.layout;
    if (width !== before?.width || height !== before.height)
      this.zoom.transform(this.selection, zoomIdentity);
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || !(key in PAN_KEYS || key in ZOOM_KEYS)) return;
    event.preventDefault();
    const { k } = zoomTransform(this.surface);
    if (key in ZOOM_KEYS) this.zoom.scaleBy(this.selection, ZOOM_KEYS[key]);
    else this.zoom.translateBy(this.selection, PAN_KEYS[key][0] / k, PAN_KEYS[key][1] / k);
  }

  private frame(layout: Layout): Omit<View, 'context'> {
    const { clientWidth: width, clientHeight: height } = this.surface;
    const { k, x, y } = zoomTransform(this.surface);
    const fit = 0.97 * Math.min(width / layout.width, height / layout.height);
    return {
      width,
      height,
      scale: k * fit,
      shiftX: x + (k * (width - fit * layout.width)) / 2,
      shiftY: y + (k * (height - fit * layout.height)) / 2,
      zoom: k,
      density: Math.min(devicePixelRatio, 2),
    };
  }

  private draw(): void {
    const { scene } = this;
    if (!scene) return;
    const frame = this.frame(scene.dataset.layout);
    const { width, height, scale, shiftX, shiftY, density } = frame;
    if (width === 0 || height === 0) return;
    const blankLayer = (id: string): View => {
      const canvas = byId<HTMLCanvasElement>(id);
      canvas.width = Math.round(width * density);
      canvas.height = Math.round(height * density);
      const context = canvas.getContext('2d') as CanvasRenderingContext2D;
      context.scale(density, density);
      return { ...frame, context };
    };
    if (!this.clientsAreDrawn) {
      byId('geography').setAttribute('transform', `translate(${shiftX} ${shiftY}) scale(${scale})`);
      paintClients(blankLayer('clients-layer'), scene);
      this.clientsAreDrawn = true;
    }
    paintSites(blankLayer('sites-layer'), scene);
  }

  private siteAt(event: MouseEvent): number | undefined {
    if (!this.scene) return undefined;
    const { dataset, marks, open, today } = this.scene;
    const frame = this.frame(dataset.layout);
    const [x, y] = pointer(event, this.surface);
    const nearest = (sites: Iterable<number>, reach: number): number | undefined => {
      let [found, least]: [number | undefined, number] = [undefined, reach * reach];
      for (const site of sites) {
        const dx = screenX(frame, dataset.layout.sites, site) - x;
        const dy = screenY(frame, dataset.layout.sites, site) - y;
        if (dx * dx + dy * dy < least) [found, least] = [site, dx * dx + dy * dy];
      }
      return found;
    };
    return (
      nearest([...marks.keys(), ...open, ...today], MARKER_REACH) ??
      nearest(dataset.siteIds.keys(), SITE_REACH)
    );
  }

  /** Names the site under the pointer, and what a click would do. With no event, hides. */
  private showTooltip(event?: MouseEvent): void {
    const site = event && this.siteAt(event);
    const tooltip = byId('tooltip');
    tooltip.hidden = site === undefined;
    this.surface.classList.toggle('over-site', site !== undefined);
    if (site === undefined || !this.scene) return;
    setText('tooltip-name', this.scene.dataset.siteIds[site]);
    setText('tooltip-action', `Click to ${clickAction(this.scene, site)}`);
    const [x, y] = pointer(event, this.surface);
    const { offsetWidth, offsetHeight } = tooltip;
    tooltip.style.left = `${Math.max(4, Math.min(x - offsetWidth / 2, this.surface.clientWidth - offsetWidth - 4))}px`;
    tooltip.style.top = `${y > offsetHeight + 18 ? y - offsetHeight - 14 : y + 22}px`;
  }
}
