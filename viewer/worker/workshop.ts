/** The worker's side of the viewer: it holds the answer, refines it, and draws whichever view is wanted. */

import { InputError, messageOf } from '../../engine/errors.js';
import { same } from '../../engine/math/same.js';
import type { Platform, SimulateOptions } from '../../engine/platform.js';
import type { Result } from '../../engine/result.js';
import { mapOnPlane } from '../../engine/run/plane-map.js';
import { modesOfScene } from '../../engine/run/modes.js';
import { chooseRoute } from '../../engine/run/route.js';
import { locate } from '../../engine/scene/parse/index.js';
import { SOLVERS } from '../../engine/solvers/list.js';
import type { Solver } from '../../engine/solvers/solver.js';
import { pointsOf } from '../../engine/studies/tasks.js';
import type { Controls, Fault, News, Outlook, Request, Workshop } from '../protocol.js';
import { answerOf, answerOfSearch, type Memory } from './answer.js';
import { archiveOf } from './archive.js';
import { GUIDES } from './guides.js';
import { knobsOf } from './knobs.js';
import { load, loadFor } from './libraries.js';
import { sceneFor, withMesh } from './mesh-scene.js';
import { MODES } from './modes.js';
import { finalResult, firstRun, pause } from './passes.js';
import { chosenSlice, planeKeyOf } from './plane.js';
import { Search } from './search.js';
import { Solved } from './solved.js';
import { awaitsCutter, VIEWS } from './views.js';
import { awaitsPlane } from './wave.js';

/** A slider that is still moving sends its next value within this time, and no refining is wasted. */
const SETTLE_MS = 120;
/** A search is drawn no more often than this, so that drawing takes little from it. */
const REDRAW_MS = 300;

const METHODS: Record<Solver['method'], string> = {
  exact: 'exact series',
  model: 'formulas',
  'full-wave': 'full-wave',
  asymptotic: 'optics',
};

function faultOf(error: unknown, text: string): Fault {
  if (!(error instanceof InputError)) return { message: messageOf(error) };
  const { line, column } = locate(error, text).place;
  return { message: error.at({}).message, line, column };
}

const controlsOf = ({ scene, source }: Solved): Controls => ({
  knobs: knobsOf(source.text, scene),
  solvers: [
    { name: 'auto', label: 'Automatic' },
    ...SOLVERS.map(({ name, method }) => ({ name, label: `${name} (${METHODS[method]})` })),
  ].map((choice) => ({ ...choice, chosen: choice.name === scene.solver })),
  guides: GUIDES.filter((guide) => guide.suits(scene)).map(({ id }) => id),
  searchable: Boolean(scene.optimize),
});

export function workshopOn(platform: Platform): Workshop {
  let tell: (news: News) => void = () => undefined;
  let asked: Request | undefined;
  let solved: Solved | undefined;
  let work = new AbortController();
  const memory: Memory = {};

  function publish(): void {
    if (!asked) return;
    const [{ request, outlook, source }, { search }] = [asked, memory];
    if (search?.running) return tell({ request, answer: answerOfSearch(search, outlook) });
    if (!solved) return;
    const answer = answerOf(solved, outlook, memory);
    if (solved.result) memory.offered = { file: source.file, views: answer.views.map(({ id }) => id) };
    tell({ request, answer });
    if (answer.view === 'cutaway' && awaitsCutter(solved.subject(outlook)))
      load('manifold')
        .then(publish)
        .catch((error: unknown) => tell({ request, fault: faultOf(error, source.text) }));
  }

  /** Shows a scene that cannot be solved as it stands. Says whether there was anything to show. */
  function publishRefused(refusal: Fault): boolean {
    if (!solved || !asked) return false;
    Object.assign(solved, { refusal, first: undefined, result: undefined });
    try {
      if (!solved.subject(asked.outlook).run.section) return false;
      publish();
      return true;
    } catch {
      // It cannot even be built.
      return false;
    }
  }

  const optionsFor = ({ request, backend }: Request, signal: AbortSignal): SimulateOptions => ({
    backend,
    signal,
    onProgress: ({ stage, fraction, notice }) => tell({ request, progress: { stage, fraction, notice } }),
  });

  const needsPlane = (): boolean =>
    asked?.outlook.view === 'field' && solved?.result !== undefined && awaitsPlane(solved.subject(asked.outlook));

  /** Does whatever the answer and its view still lack, the quickest first. */
  async function advance(given: Request, signal: AbortSignal): Promise<void> {
    const { request, source, backend, outlook } = given;
    if (!solved) {
      await loadFor(source);
      signal.throwIfAborted();
      solved = new Solved(source);
      tell({ request, controls: controlsOf(solved) });
      publish();
      await pause(0, signal);
    }
    const [current, { scene }, options] = [solved, solved, optionsFor(given, signal)];
    const update = (found: Partial<Solved>): void => {
      signal.throwIfAborted();
      Object.assign(current, found);
      publish();
    };
    current.stopped = false;
    if (outlook.view === 'modes' && !current.modes && MODES.has(current.subject(outlook)))
      update({
        modes: await modesOfScene(scene, { ...options, pictures: true }).then(
          (result) => ({ result }),
          (error: unknown) => ({ failure: faultOf(error, source.text).message }),
        ),
      });
    if (current.isUnlit)
      throw new InputError(
        ['source'],
        'The scene has no source.',
        'Add one to solve it, or open Modes, which needs none.',
      );
    current.route ??= chooseRoute(pointsOf(scene), backend);
    const task = { scene, frequency: scene.frequencies[current.placeOf(outlook)], route: current.route };
    const guide = GUIDES.find(({ id, suits }) => id === outlook.view && suits(scene));
    const extras = guide?.runs(platform, task, options);
    /** Says whether there may be more. A guide's failure leaves the scene's own answer standing. */
    const takeExtras = async (): Promise<boolean> => {
      if (!extras || current.guided?.complete) return false;
      const guided = await extras.next().then(
        ({ done, value }) => ({ runs: value ?? current.guided?.runs ?? [], complete: Boolean(done) }),
        (error: unknown) => ({ runs: [], complete: true, failure: faultOf(error, source.text).message }),
      );
      update({ guided });
      return !guided.complete;
    };

    if (!current.result && !current.first) {
      const pictures = [...VIEWS, ...GUIDES].some(({ id, pictured }) => pictured && id === outlook.view);
      try {
        update({
          first: await firstRun(platform, task, { ...options, pictures, farField: outlook.view === 'pattern3d' }),
        });
      } catch {
        // Too coarse a grid, or too few rays, may be refused where the scene's own are not.
        signal.throwIfAborted();
      }
    }
    await takeExtras();
    if (!current.result) {
      await pause(SETTLE_MS, signal);
      update({ result: await finalResult(platform, scene, options) });
    }
    while (await takeExtras()) await pause(0, signal);

    // The plane may have been chosen since this began.
    if (!needsPlane()) return;
    await pause(SETTLE_MS, signal);
    const subject = current.subject(asked!.outlook);
    const [key, { frequency, wavelength }] = [planeKeyOf(subject), subject.sketch.problem];
    const wanted = { scene, frequency, wavelength, route: current.route, slice: chosenSlice(subject) };
    update({
      waveOnPlane: await mapOnPlane(platform, wanted, options).then(
        (map) => ({ key, map }),
        (error: unknown) => ({ key, failure: faultOf(error, source.text).message }),
      ),
    });
  }

  function endSearch(search: Search, request: number): void {
    search.end();
    tell({ request, design: search.design! });
  }

  async function seek(given: Request, signal: AbortSignal): Promise<void> {
    await loadFor(given.source);
    signal.throwIfAborted();
    const search = (memory.search = new Search(new Solved(given.source)));
    publish();
    let due: ReturnType<typeof setTimeout> | undefined;
    const redraw = (): void => {
      due = undefined;
      if (!signal.aborted) publish();
    };
    await search
      .run(platform, optionsFor(given, signal), () => (due ??= setTimeout(redraw, REDRAW_MS)))
      .finally(() => clearTimeout(due));
    signal.throwIfAborted();
    endSearch(search, given.request);
  }

  function start(job: typeof advance, request: Request): void {
    work.abort();
    const { signal } = (work = new AbortController());
    // Requests that have queued up behind this one get in during the pause.
    pause(0, signal)
      .then(() => job(request, signal))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        const fault = faultOf(error, request.source.text);
        memory.search = undefined;
        if (publishRefused(fault)) return;
        solved = undefined;
        tell({ request: request.request, fault });
      });
  }

  /** Without the whole patterns, which only the 3-D view needs. */
  function result(): Result {
    if (!solved?.result) throw new Error('There is no finished result yet.');
    return { ...solved.result, runs: solved.result.runs.map(({ farField, ...run }) => run) };
  }

  return {
    listen: (listener) => void (tell = listener),
    solve(request: Request): void {
      [asked, solved] = [request, undefined];
      if (memory.search?.running) memory.search.end();
      if (memory.search?.design !== request.source.text) memory.search = undefined;
      start(advance, request);
    },
    search(request: Request): void {
      [asked, solved, memory.search] = [request, undefined, undefined];
      start(seek, request);
    },
    stop(): void {
      if (!asked) return;
      work.abort();
      if (memory.search?.running) return endSearch(memory.search, asked.request);
      if (solved) solved.stopped = true;
      publish();
    },
    show(outlook: Outlook): void {
      if (!asked) return;
      const before = asked.outlook;
      asked = { ...asked, outlook };
      const guiding = GUIDES.some(({ id }) => id === outlook.view || id === before.view);
      const moved = outlook.view !== before.view || outlook.run !== before.run;
      if (outlook.view === 'modes' && before.view !== 'modes' && !solved?.modes && !memory.search?.running) {
        start(advance, asked);
      } else if (guiding && moved && !memory.search?.running && !solved?.stopped && !solved?.refusal) {
        if (solved) solved.guided = undefined;
        start(advance, asked);
      } else if ((moved || !same(outlook.plane, before.plane)) && !memory.search?.running && needsPlane()) {
        solved!.stopped = false;
        start(advance, asked);
      }
      publish();
    },
    pin(keep: boolean): void {
      memory.pinned = undefined;
      if (keep && asked && solved?.result) {
        const { result: found, scene, source } = solved;
        memory.pinned = {
          name: scene.name ?? source.file,
          result: found,
          run: found.runs[solved.placeOf(asked.outlook)],
        };
      }
      publish();
    },
    placeMesh: async (mesh, into) => (typeof into === 'string' ? sceneFor(mesh, into) : withMesh(into, mesh)),
    resultText: () => `${JSON.stringify(result())}\n`,
    archive: () => archiveOf(result(), solved!.source),
  };
}
