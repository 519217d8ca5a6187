import { AnswerPanel } from './answer-panel';
import { DataPanel } from './data-panel';
import { byId, messageOf, setAvailable } from './dom';
import { MapView } from './map-view';
import { type Dataset, type Mark, markForClick, type Scene, sharesOf, sitesMarked } from './model';
import { colourSites } from './palette';
import { Settings } from './settings';
import { SiteList } from './site-list';
import { type Outcome, Solver } from './solver';

let scene: Scene | undefined;
let answer: Outcome | undefined;

const solver = new Solver();
const panel = new AnswerPanel();
const settings = new Settings(solve);
const list = new SiteList(setMark);
const map = new MapView((site) => scene && setMark(site, markForClick(scene, site)));
const data = new DataPanel(openDataset);

function openDataset(dataset: Dataset, suggestedP?: number | 'unchanged'): void {
  const siteCount = dataset.siteIds.length;
  const existing = dataset.problem.required ?? [];
  scene = { dataset, marks: new Map(existing.map((site) => [site, 'pin'])), open: [] };
  const p = suggestedP === 'unchanged' ? settings.p : (dataset.problem.p ?? suggestedP);
  settings.reset(
    siteCount,
    Math.min(siteCount, Math.max(existing.length, p || Math.min(10, Math.ceil(siteCount / 5)))),
  );
  solve();
}

function setMark(site: number, mark: Mark | undefined): void {
  if (!scene) return;
  if (mark) scene.marks.set(site, mark);
  else scene.marks.delete(site);
  settings.p = Math.max(settings.p, sitesMarked(scene.marks, 'pin').length);
  solve();
}

function setAnswer(outcome: Outcome | undefined): void {
  answer = outcome;
  setAvailable('download', outcome !== undefined);
}

function show(shown: Scene): void {
  map.show(shown);
  list.show(shown);
}

function showOutcome(shown: Scene, outcome: Outcome | undefined): void {
  const { dataset } = shown;
  shown.open = outcome?.sites ?? [];
  shown.plan = outcome && {
    assignment: outcome.assignment,
    colours: colourSites(outcome.sites, dataset.layout.sites),
    shares: sharesOf(dataset, outcome.sites, outcome.assignment),
  };
  setAnswer(outcome);
  show(shown);
}

async function solve(): Promise<void> {
  const shown = scene;
  if (!shown) return;
  const { dataset, marks } = shown;
  const { p, effort, backend } = settings;
  const constraints = { p, required: sitesMarked(marks, 'pin'), excluded: sitesMarked(marks, 'ban') };
  settings.keepTimesOf(JSON.stringify([constraints, effort]));
  setAnswer(undefined);
  panel.begin(dataset);
  show(shown);
  try {
    const outcome = await solver.solve({
      problem: { ...dataset.problem, ...constraints },
      siteCount: dataset.siteIds.length,
      effort,
      backend,
      onProgress(best, seconds) {
        panel.progress(best, seconds);
        shown.open = best.sites;
        map.show(shown);
      },
    });
    if (outcome === 'replaced') return;
    if (outcome === 'nothing') {
      panel.stop('Cancelled before a first answer');
      showOutcome(shown, undefined);
      return;
    }
    if (outcome.status !== 'cancelled') settings.showTime(outcome.backend, outcome.seconds);
    panel.finish(outcome);
    showOutcome(shown, outcome);
  } catch (error) {
    panel.stop('No answer', messageOf(error));
    showOutcome(shown, undefined);
  }
}

byId('cancel').addEventListener('click', () => solver.cancel());
byId('download').addEventListener('click', () => answer && data.download(answer));
byId('release').addEventListener('click', () => {
  scene?.marks.clear();
  byId('search').focus();
  solve();
});
