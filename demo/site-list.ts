import { byId, create, setText } from './dom';
import { formatCount, formatShare } from './format';
import type { Mark, Scene } from './model';

const MOST_ROWS = 200;

/** So that "sao paulo" finds São Paulo. */
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The marked and open sites, or those that a search finds. It does by keyboard what a click on the map does. */
export class SiteList {
  private readonly search = byId<HTMLInputElement>('search');
  private readonly body = byId('site-rows');
  private scene?: Scene;
  private foldedIds?: string[];

  constructor(private readonly onMark: (site: number, mark: Mark | undefined) => void) {
    this.search.addEventListener('input', () => this.draw());
  }

  show(scene: Scene): void {
    if (scene.dataset !== this.scene?.dataset) {
      this.foldedIds = undefined;
      this.search.value = '';
    }
    this.scene = { ...scene };
    this.draw();
  }

  private listed({ dataset, marks, plan }: Scene): number[] {
    const query = fold(this.search.value.trim());
    if (!query) {
      const open = [...(plan?.shares ?? [])].sort((a, b) => b[1] - a[1]).map(([site]) => site);
      return [...new Set([...marks.keys(), ...open])];
    }
    this.foldedIds ??= dataset.siteIds.map(fold);
    const [leading, others]: number[][] = [[], []];
    for (const [site, id] of this.foldedIds.entries()) {
      const at = id.indexOf(query);
      if (id === query) leading.unshift(site);
      else if (at >= 0) (at === 0 ? leading : others).push(site);
    }
    return leading.concat(others);
  }

  private draw(): void {
    const { scene } = this;
    if (!scene) return;
    const sites = this.listed(scene);
    const largest = [...(scene.plan?.shares.values() ?? [])].reduce((a, b) => Math.max(a, b), 0) || 1;
    const focused = this.body.contains(document.activeElement) ? document.activeElement?.id : undefined;
    this.body.replaceChildren(...sites.slice(0, MOST_ROWS).map((site) => this.row(scene, site, largest)));
    if (focused) (document.getElementById(focused) ?? this.search).focus();

    let note = sites.length === 0 && this.search.value ? 'No site has that name.' : '';
    if (sites.length > MOST_ROWS)
      note = `And ${formatCount(sites.length - MOST_ROWS)} more. Search to find one.`;
    setText('site-note', note);
    byId('release').hidden = scene.marks.size === 0;
  }

  private row({ dataset, marks, plan }: Scene, site: number, largestShare: number): HTMLElement {
    const id = dataset.siteIds[site];
    const name = create('th', 'key', id);
    name.scope = 'row';
    name.title = id;
    const buttons = (['pin', 'ban'] as const).map((mark) => {
      const label = mark === 'pin' ? 'Pin' : 'Ban';
      const isSet = marks.get(site) === mark;
      const button = create('button', mark, label);
      button.id = `${mark}-${site}`;
      button.setAttribute('aria-label', `${label} ${id}`);
      button.setAttribute('aria-pressed', String(isSet));
      button.addEventListener('click', () => this.onMark(site, isSet ? undefined : mark));
      return button;
    });
    const share = plan?.shares.get(site);
    const load = create('td', 'share', share === undefined ? 'closed' : formatShare(share));
    const row = create('tr', '', name, load, create('td', '', ...buttons));
    if (share !== undefined) {
      row.style.setProperty('--colour', plan?.colours.get(site) ?? null);
      row.style.setProperty('--share', String(share / largestShare));
    }
    return row;
  }
}
