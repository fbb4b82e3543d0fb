/** What the page is told of a scene or a search, with the wanted view drawn. */

import { drawnRuns } from '../../engine/base/frequencies.js';
import { clamp } from '../../engine/math/sampling.js';
import { drawChart } from '../../engine/plots/chart/chart.js';
import { count, dbi, errorBar } from '../../engine/plots/formats.js';
import { headlinesOf } from '../../engine/report/quantities.js';
import { describeQuantity } from '../../engine/report/tables.js';
import type { Run } from '../../engine/result.js';
import { describeFrequency } from '../../engine/base/units.js';
import type { Answer, Drawing, Outlook, Phase, ViewId } from '../protocol.js';
import { GUIDES } from './guides.js';
import type { Search } from './search.js';
import type { Solved } from './solved.js';
import type { Pinned, Sheet, View } from './subject.js';
import { VIEWS } from './views.js';
import { awaitsPlane } from './wave.js';

/** In pixels: figures stand in pairs where each can have the least, and alone take up to the most. */
const WIDTHS = { least: 440, most: 820, gap: 12, leastOfWide: 660 };
/** On a phone a figure is drawn narrower, so its words keep their size. One with long labels scrolls sideways. */
const NARROWEST = { plain: 300, labelled: 520 };
/** Of a panel that is to scale. Its title, axis and key take the `rest`. */
const HEIGHTS = { least: 280, most: 640, rest: 155 };

function drawn({ figures = [], ...rest }: Sheet, { width: room, height }: Outlook): Drawing {
  const shown = figures.filter((figure) => figure !== undefined);
  const half = (room - WIDTHS.gap) / 2;
  const inPairs = half >= WIDTHS.least && (shown.filter(({ wide }) => !wide).length > 1 || shown[0]?.paired);
  const fitted = (width: number, hasLongLabels?: boolean): number =>
    Math.floor(clamp(width, hasLongLabels ? NARROWEST.labelled : NARROWEST.plain, WIDTHS.most));
  const tall = Math.floor(clamp(height - HEIGHTS.rest, HEIGHTS.least, HEIGHTS.most));
  const isHalf = (wide?: boolean): boolean => Boolean(wide ? half >= WIDTHS.leastOfWide && shown.length > 1 : inPairs);
  return {
    ...rest,
    plots: shown.map(({ name, caption, cuts, handles, wave, wide, paired, panels, ...chart }) => ({
      name,
      caption,
      cuts,
      handles,
      wave,
      svg: String(
        drawChart(
          { ...chart, panels: panels.map((panel) => (panel.toScale ? { ...panel, height: tall } : panel)) },
          name,
          fitted(isHalf(wide) ? half : room, wide && !panels[0].toScale),
        ),
      ),
    })),
  };
}

const placeOf = ({ kind, adapter }: Run['backend']): string => (kind === 'gpu' ? `WebGPU (${adapter})` : 'the CPU');

function methodOf({ frequencyHz, solver, solverReason, backend, crossCheck, beams }: Run): string {
  const bar = crossCheck?.accuracy?.gainDb;
  const check =
    crossCheck?.gainDbi !== undefined &&
    `The ${crossCheck.solver} solver gives ${dbi(crossCheck.gainDbi)}${bar ? ` ${errorBar(bar)}` : ''}.`;
  return [
    `${describeFrequency(frequencyHz)}, by the ${solver} solver on ${placeOf(backend)}.`,
    solverReason,
    check,
    beams && `The figures are those of beam “${beams[0].name}”.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What outlasts one scene. */
export interface Memory {
  pinned?: Pinned;
  /** The views of the last finished answer, which are awaited while the same file is solved again. */
  offered?: { file: string; views: ViewId[] };
  /** The last search, while the scene is its outcome. */
  search?: Search;
}

/** The views that need no run. */
const GEOMETRY: ViewId[] = ['section', 'shape', 'place', 'cutaway', 'modes'];
const SEARCH = { id: 'search', label: 'Search' } as const;

export function answerOf(solved: Solved, outlook: Outlook, memory: Memory): Answer {
  const { offered, search } = memory;
  const subject = solved.subject(outlook, memory.pinned);
  const { scene, run, result, guided, pinned } = subject;
  const { first, stopped, refusal } = solved;
  const awaited = !result && !refusal && offered?.file === solved.source.file ? offered.views : [];
  const views: View[] = [
    ...VIEWS.filter(({ id, has }) => (has(subject) || awaited.includes(id)) && (!refusal || GEOMETRY.includes(id))),
    ...GUIDES.filter(({ suits }) => !refusal && suits(scene)),
    ...(search ? [{ ...SEARCH, draw: () => search.sheet() }] : []),
  ];
  const view = views.find(({ id }) => id === outlook.view) ?? views[0];
  const awaitsMore = view.id === 'modes' ? !subject.modes : view.id === 'field' && awaitsPlane(subject);
  const isAdding = 'suits' in view ? !guided?.complete : awaitsMore;
  const phase: Phase = result
    ? isAdding
      ? 'adding'
      : 'final'
    : first
      ? first.coarse
        ? 'coarse'
        : 'quick'
      : 'sketch';
  const { frequencies } = scene;
  const places = (['first', 'middle', 'last'] as const).slice(frequencies.length === 2 ? 1 : 0);
  return {
    phase,
    stopped: stopped && phase !== 'final',
    refusal,
    name: scene.name,
    method: phase === 'sketch' ? '' : methodOf(run),
    frequencies: Object.fromEntries(
      (frequencies.length > 1 ? places : []).map((place) => [
        place,
        describeFrequency(frequencies[drawnRuns(frequencies.length)[place]]),
      ]),
    ),
    headlines: headlinesOf(phase === 'sketch' ? [] : [run]).map((quantity) => ({
      label: quantity.label,
      text: describeQuantity(quantity, [run]),
      pinned: pinned && describeQuantity(quantity, [pinned.run]),
    })),
    pinned: pinned && `${pinned.name}, at ${describeFrequency(pinned.run.frequencyHz)}`,
    warnings: refusal ? (subject.sketch.problem.warnings ?? []) : run.warnings,
    views: views.map(({ id, label }) => ({ id, label })),
    view: view.id,
    drawing: drawn(view.draw(subject), outlook),
  };
}

export function answerOfSearch(search: Search, outlook: Outlook): Answer {
  const { best, start } = search;
  return {
    phase: 'searching',
    stopped: false,
    name: start.scene.name,
    method: '',
    frequencies: {},
    headlines: [
      { label: 'Best so far', text: best?.summary ?? '–' },
      { label: 'Designs tried to find it', text: count(best?.evaluations ?? 0) },
    ],
    design: search.bestText,
    warnings: [],
    views: [SEARCH],
    view: SEARCH.id,
    drawing: drawn(search.sheet(), outlook),
  };
}
