import { createPool, type LocationProblem } from 'comatroid/worker';
import { AnswerPanel, type Asked } from './answer-panel';
import { Curve } from './curve';
import { DataPanel } from './data-panel';
import { byId, messageOf, setAvailable, setText } from './dom';
import { MapView } from './map-view';
import { type Dataset, type Mark, markForClick, type Plan, type Scene, sitesMarked, unitOf } from './model';
import { type Measured, planOf } from './plan';
import { Preview } from './preview';
import { columnsFor, modelFor } from './question';
import { QuestionForm } from './question-form';
import { Settings } from './settings';
import { SiteList } from './site-list';
import { type Outcome, Solver } from './solver';

let scene: Scene | undefined;
/** Counts the files that have been read, so that a key can tell their problems apart. */
let readings = 0;
/** Undefined while the question cannot be put. `key` changes whenever the model does. */
let asked: (Asked & { key: string }) | undefined;
/** Where the search begins, after a pin or a ban. */
let start: readonly number[] | undefined;
let answer: Outcome | undefined;
let today: Measured | undefined;
let todayPlan: Plan | undefined;
let solving = new AbortController();
let scoring = new AbortController();

const solver = new Solver();
/** For today's sites and for previews, which must not wait for a solve. */
const scorer = createPool({ size: 2 });
const panel = new AnswerPanel();
const form = new QuestionForm(() => ask());
const settings = new Settings(solve);
const curve = new Curve((p) => {
  form.setP(p);
  ask();
});
const list = new SiteList(setMark, toggleToday);
const map = new MapView((site, shown) =>
  shown.showsToday ? toggleToday(site) : setMark(site, markForClick(shown, site)),
);
const todayChoice = byId<HTMLInputElement>('show-today');
const data = new DataPanel({ onRead: openDataset, onColumnsRefused: refuse });

const areEqual = <Item>(one: readonly Item[], other: readonly Item[]): boolean =>
  one.length === other.length && one.every((item, k) => item === other[k]);

function openDataset(dataset: Dataset, suggestedP?: number | 'unchanged'): void {
  const { siteIds, existing, problem } = dataset;
  const before = suggestedP === 'unchanged' ? scene : undefined;
  const keepsSites =
    before && areEqual(before.dataset.siteIds, siteIds) && areEqual(before.dataset.existing, existing);
  const marks = keepsSites ? before.marks : new Map(existing.map((site): [number, Mark] => [site, 'pin']));
  scene = { dataset, marks, today: keepsSites ? before.today : new Set(existing), open: [] };
  readings++;
  const p = suggestedP === 'unchanged' ? form.typedP : (problem.p ?? suggestedP);
  if (!before) form.reset(dataset);
  const usualP = Math.min(10, Math.ceil(siteIds.length / 5));
  form.setSiteCount(
    siteIds.length,
    Math.min(siteIds.length, Math.max(sitesMarked(marks, 'pin').length, p || usualP)),
  );
  setText('reach-unit', unitOf(dataset) && `, in${unitOf(dataset)}`);
  ask();
}

function setMark(site: number, mark: Mark | undefined): void {
  if (!scene) return;
  if (mark) scene.marks.set(site, mark);
  else scene.marks.delete(site);
  form.setP(Math.max(form.typedP, sitesMarked(scene.marks, 'pin').length));
  ask(scene.open);
}

function toggleToday(site: number): void {
  if (!scene) return;
  if (!scene.today.delete(site)) scene.today.add(site);
  scoreToday();
}

function show(): void {
  if (!scene) return;
  const hasToday = scene.today.size > 0;
  if (!hasToday) byId<HTMLInputElement>('show-proposed').checked = true;
  byId('networks').hidden = !hasToday;
  byId('compare-hint').hidden = hasToday;
  setText('compare', hasToday ? "Forget today's" : 'Keep as today');
  setAvailable('compare', hasToday || answer !== undefined);
  setAvailable('download', answer !== undefined);
  const todayScene = {
    ...scene,
    marks: new Map(),
    open: [...scene.today],
    plan: todayPlan,
    showsToday: true,
  };
  map.show(todayChoice.checked ? todayScene : scene);
  list.show(scene);
}

function setToday(scored: Measured | undefined): void {
  today = scored;
  todayPlan = today && asked && planOf(today, asked.dataset, scene?.plan);
  panel.compareWith(today);
  show();
}

async function scoreToday(): Promise<void> {
  scoring.abort();
  scoring = new AbortController();
  const { signal } = scoring;
  setToday(undefined);
  if (!asked || !scene?.today.size) return;
  const { model } = asked;
  try {
    const scored = await data.measure(model, await scorer.evaluate(model, [...scene.today], { signal }));
    if (!signal.aborted) setToday(scored);
  } catch (error) {
    if (!signal.aborted) setText('warning', `Today's sites could not be scored. ${messageOf(error)}`);
  }
}

/** Drops all that was worked out for the last question. */
function forget(): void {
  solving.abort();
  asked = answer = undefined;
  curve.clear();
  panel.begin();
  scoreToday();
}

function showNoAnswer(status: string, reason?: string): void {
  panel.stop(status, reason);
  if (scene) Object.assign(scene, { open: [], plan: undefined });
  show();
}

function refuse(reason: string): void {
  forget();
  showNoAnswer('No answer', reason);
}

/** Puts the form's question, once the file has been read with the columns that it names. */
function ask(from: readonly number[] = []): void {
  if (!scene) return;
  start = from.length > 0 ? from : undefined;
  try {
    const { question } = form;
    if (!data.useColumns(columnsFor(question))) {
      forget();
      return;
    }
    const key = JSON.stringify([readings, question]);
    if (key !== asked?.key) {
      asked = { dataset: scene.dataset, goal: question.goal, model: modelFor(question, scene.dataset), key };
      scoreToday();
    }
    solve();
  } catch (error) {
    refuse(messageOf(error));
  }
}

async function solve(): Promise<void> {
  if (!scene || !asked) return;
  const [shown, { dataset, goal, model, key }] = [scene, asked];
  const { effort, backend } = settings;
  const marks = { required: sitesMarked(shown.marks, 'pin'), excluded: sitesMarked(shown.marks, 'ban') };
  const problem: LocationProblem = { ...model, ...marks, p: form.p };
  solving.abort();
  solving = new AbortController();
  const { signal } = solving;
  settings.keepTimesOf(JSON.stringify([key, marks, problem.p, start, effort]));
  answer = undefined;
  panel.begin(asked);
  curve.aim(asked, problem, JSON.stringify([key, marks]));
  show();
  // From a start most sites stay, and keep their colours.
  let like = start && shown.plan;
  const preview = new Preview(async (sites, ended) => {
    const measured = await data.measure(model, await scorer.evaluate(model, sites, { signal: ended }));
    if (ended.aborted) return;
    shown.plan = like = planOf(measured, dataset, like);
    byId('map').classList.remove('stale');
    show();
  });
  signal.addEventListener('abort', () => preview.end());
  try {
    const found = await solver.solve({
      problem,
      effort,
      backend,
      start,
      signal,
      onProgress(best, seconds) {
        panel.progress(best, seconds);
        shown.open = best.sites;
        preview.offer(best.sites);
        if (goal === 'travel') form.suggestFrom(dataset, { ...best, serviceCost: best.cost });
        if (!todayChoice.checked) map.show(shown);
      },
    });
    const outcome = found && (await data.measure(model, found));
    if (signal.aborted) return;
    if (!outcome) return showNoAnswer('Cancelled before a first answer');

    answer = outcome;
    shown.open = outcome.sites;
    shown.plan = planOf(outcome, dataset, like);
    panel.finish(outcome);
    setToday(today);
    if (outcome.status === 'cancelled') return;
    settings.showTime(outcome.backend, outcome.seconds);
    form.suggestFrom(dataset, outcome);
    curve.trace(problem, outcome);
  } catch (error) {
    if (!signal.aborted) showNoAnswer('No answer', messageOf(error));
  } finally {
    preview.end();
  }
}

byId('cancel').addEventListener('click', () => solver.cancel());
byId('download').addEventListener('click', () => asked && answer && data.download(asked.model, answer));
byId('networks').addEventListener('change', show);
byId('compare').addEventListener('click', () => {
  if (!scene) return;
  scene.today = new Set(scene.today.size > 0 ? [] : answer?.sites);
  scoreToday();
});
byId('release').addEventListener('click', () => {
  scene?.marks.clear();
  byId('search').focus();
  ask(scene?.open);
});
