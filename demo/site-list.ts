import { byId, create, setText } from './dom';
import { formatAmount, formatCount, formatShare } from './format';
import type { Mark, Plan, Scene } from './model';

const MOST_ROWS = 200;

/** So that "sao paulo" finds São Paulo. */
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The marked, open and today's sites, or those that a search finds. It does by keyboard what a click on the map does. */
export class SiteList {
  private readonly search = byId<HTMLInputElement>('search');
  private readonly body = byId('site-rows');
  private scene?: Scene;
  private foldedIds?: string[];

  constructor(
    private readonly onMark: (site: number, mark: Mark | undefined) => void,
    private readonly onToggleToday: (site: number) => void,
  ) {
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

  private listed({ dataset, marks, today, plan }: Scene): number[] {
    const query = fold(this.search.value.trim());
    if (!query) {
      const open = [...(plan?.shares ?? [])].sort((a, b) => b[1] - a[1]).map(([site]) => site);
      // Today's sites often start pinned, and would push the news out of sight.
      const first = [...marks.keys()].filter((site) => !today.has(site) || marks.get(site) === 'ban');
      return [...new Set([...first, ...open, ...today, ...marks.keys()])];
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
    setText('share-name', scene.plan?.fills.size ? 'Capacity used' : 'Demand served');
    byId('release').hidden = scene.marks.size === 0;
  }

  private row({ dataset, marks, today, plan }: Scene, site: number, largestShare: number): HTMLElement {
    const id = dataset.siteIds[site];
    const name = create('th', 'key', id);
    name.scope = 'row';
    name.title = id;
    const toggle = (kind: string, label: string, isSet: boolean, onClick: () => void): HTMLElement => {
      const button = create('button', kind, label);
      button.id = `${kind}-${site}`;
      button.setAttribute('aria-label', `${label} ${id}`);
      button.setAttribute('aria-pressed', String(isSet));
      button.addEventListener('click', onClick);
      return button;
    };
    const marker = (mark: Mark, label: string): HTMLElement => {
      const isSet = marks.get(site) === mark;
      return toggle(mark, label, isSet, () => this.onMark(site, isSet ? undefined : mark));
    };
    const buttons = [
      toggle('today', 'Today', today.has(site), () => this.onToggleToday(site)),
      marker('pin', 'Pin'),
      marker('ban', 'Ban'),
    ];
    const row = create('tr', '', name, shareCell(plan, site, largestShare), create('td', '', ...buttons));
    row.style.setProperty('--colour', plan?.colours.get(site) ?? null);
    return row;
  }
}

/** How full a site is, or without capacities its part of the demand, as a figure and a bar. */
function shareCell(plan: Plan | undefined, site: number, largestShare: number): HTMLElement {
  const [share, fill] = [plan?.shares.get(site), plan?.fills.get(site)];
  if (share === undefined) return create('td', 'share', 'closed');
  const used = fill && (fill.load === 0 ? 0 : fill.load / fill.capacity);
  const cell = create('td', 'share', fill?.capacity === Infinity ? 'no limit' : formatShare(used ?? share));
  cell.style.setProperty('--share', String(used ?? share / largestShare));
  if (fill)
    cell.title =
      formatAmount(fill.load) + (fill.capacity < Infinity ? ` of ${formatAmount(fill.capacity)}` : '');
  return cell;
}
