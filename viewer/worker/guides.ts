/** Views that teach: each solves some relatives of the scene, and sets them beside it. */

import { describeFrequency } from '../../engine/base/units.js';
import type { Lens } from '../../engine/lenses/types.js';
import type { Platform, SimulateOptions } from '../../engine/platform.js';
import { curvesChart, HEADLINES } from '../../engine/plots/curves.js';
import { comparedApertures } from '../../engine/plots/figures/aperture.js';
import { efficiencyFigure } from '../../engine/plots/figures/efficiency.js';
import type { Figure } from '../../engine/plots/figures/figure.js';
import { dbi } from '../../engine/plots/formats.js';
import { fixed, percent } from '../../engine/plots/numbers.js';
import { QUANTITIES, reported } from '../../engine/report/quantities.js';
import { overlayFigures } from '../../engine/plots/figures/overlay.js';
import { describeQuantity } from '../../engine/report/tables.js';
import { warningsOf } from '../../engine/report/text.js';
import type { Run } from '../../engine/result.js';
import type { Route } from '../../engine/run/route.js';
import type { Scene } from '../../engine/scene/types.js';
import { SOLVERS, solverNamed } from '../../engine/solvers/list.js';
import { forPart, isRun, solveBatch, type Task } from '../../engine/studies/tasks.js';
import { firstRun, pause, runOf } from './passes.js';
import { sectionIn } from './section.js';
import { bestSection, sketchOf } from '../../engine/run/sketch.js';
import { apart, type View, wide } from './subject.js';
import { waveFigures } from './wave.js';

interface Guide extends View {
  suits(scene: Scene): boolean;
  /** Gives all its runs so far, again and again. The first lot should come at once. */
  runs(platform: Platform, task: Task, options: SimulateOptions): AsyncGenerator<Run[], void>;
}

const withLens = (scene: Scene, change: object): Scene => ({ ...scene, lens: { ...scene.lens, ...change } as Lens });

const renamed = <Kind extends Figure>(figure: Kind | undefined, name: string, title: string): Kind | undefined =>
  figure && { ...figure, name: `${name}-${figure.name}`, title };

/** What the zones cost in gain, and what they save in thickness. */
function costOfZoning(zoned: Run, unzoned: Run): string {
  const loss = unzoned.metrics.gainDbi! - zoned.metrics.gainDbi!;
  const [thin, thick] = [zoned, unzoned].map(({ lens }) => lens?.thicknessM);
  const saving =
    thin && thick && thin < thick ? ` They make it ${fixed(100 * (1 - thin / thick), 0)}% thinner on the axis.` : '';
  return `At ${describeFrequency(zoned.frequencyHz)}, the zones ${loss < 0 ? 'give' : 'cost'} this lens ${fixed(Math.abs(loss), 2)} dB of gain.${saving}`;
}

const shadowing: Guide = {
  id: 'shadowing',
  label: 'Shadowing',
  suits: ({ lens }) => Boolean(lens && 'zoning' in lens && lens.zoning),
  pictured: true,
  async *runs(platform, task, options) {
    // The twin takes the scene's own route, so that the two differ by their zones alone.
    const twin = { ...task, scene: withLens(task.scene, { zoning: undefined }) };
    const sketch = sketchOf(twin.scene, task.frequency);
    const sectioned = (run: Run): Run[] => [{ ...run, section: bestSection(sketch, run.section) }];
    const drawn = { ...options, pictures: true };
    yield sectioned((await firstRun(platform, twin, drawn)).run);
    yield sectioned(await runOf(platform, twin, drawn));
  },
  draw(subject) {
    const { run, guided } = subject;
    const twin = guided?.runs[0];
    if (!twin || run.metrics.gainDbi === undefined)
      return { warnings: guided?.failure ? [`The lens cannot be solved without its zones. ${guided.failure}`] : [] };
    const both = [run, twin];
    const apertures = comparedApertures(both);
    // Until both are final, one may be by rays and the other not.
    const cost = guided.complete && subject.result ? costOfZoning(run, twin) : 'Finding what the zones cost…';
    const rows = reported(QUANTITIES, both).filter(
      ({ key, headline }) => headline || /^(shadow|lens)\.|rmsPhase/.test(key),
    );
    return {
      intro: `${cost} Zones lose gain in two ways: their steps cast shadows, and they are in phase at one frequency only. Move the frequency slider: the shadows stay, and the zones go out of phase.`,
      figures: [
        renamed(sectionIn(run, twin.section?.view), 'zoned', `Zoned: ${dbi(run.metrics.gainDbi!)}`),
        renamed(sectionIn(twin), 'unzoned', `Unzoned: ${dbi(twin.metrics.gainDbi!)}`),
        renamed(waveFigures(subject)[0], 'zoned', 'Zoned: the wave'),
        renamed(waveFigures({ ...subject, run: twin })[0], 'unzoned', 'Unzoned: the wave'),
        renamed(apertures[0], 'zoned', 'Zoned: the aperture'),
        renamed(apertures[1], 'unzoned', 'Unzoned: the aperture'),
        ...overlayFigures(both, { names: ['Zoned', 'Unzoned'], by: 'with zones and without', planes: 1 }),
      ],
      tables: [
        [
          ['', 'Zoned', 'Unzoned'],
          ...rows.map((row) => [row.label, ...both.map((lens) => describeQuantity(row, [lens]))]),
        ],
      ],
      warnings: guided.complete
        ? twin.warnings.filter((text) => !run.warnings.includes(text)).map((text) => `Unzoned: ${text}`)
        : [],
    };
  },
};

const SHELL_COUNTS = [2, 3, 4, 5, 6, 8, 10, 12, 15, 20];

const isExact = ({ solver }: Run): boolean => solverNamed(solver).method === 'exact';
const nameOf = (run: Run): string => (isExact(run) ? 'Exact' : 'Rays');
const shellsOf = (run: Run): number => Number(run.values?.shells);

const luneburg: Guide = {
  id: 'luneburg',
  label: 'Luneburg efficiency',
  suits: ({ lens, parts, source }) => lens?.type === 'luneburg' && !parts && source.type !== 'plane-wave',
  async *runs(platform, { scene, frequency }, options) {
    const runs: Run[] = [];
    yield runs;
    const points = SOLVERS.filter(({ method, traceRays }) => method === 'exact' || traceRays).flatMap(({ name }) =>
      SHELL_COUNTS.map((shells) => ({ solver: name, shells })),
    );
    for (const [i, { solver, shells }] of points.entries()) {
      const route: Route = { solver, feed: 'pattern', reason: 'The guide compares it.' };
      const task = { scene: withLens(scene, { shells }), frequency, route, values: { shells }, mayFail: true };
      const [outcome] = await solveBatch(platform, [task], { ...forPart(options, i, 1, points.length), cuts: false });
      if (isRun(outcome)) runs.push(outcome);
      if (i >= SHELL_COUNTS.length - 1) yield [...runs];
      else await pause(0, options.signal);
    }
  },
  draw({ run, guided }) {
    const runs = guided?.runs ?? [];
    if (!runs.length)
      return { warnings: guided?.complete ? [guided.failure ?? 'No count of shells could be solved.'] : [] };
    const rows = runs.filter(isExact).map((exact) => {
      const { gainDbi = 0, apertureEfficiency = 0 } = exact.metrics;
      const traced = runs.find((other) => !isExact(other) && shellsOf(other) === shellsOf(exact))?.metrics.gainDbi;
      const loss = exact.efficiency?.lossToContinuousDb;
      return [
        String(shellsOf(exact)),
        dbi(gainDbi),
        percent(apertureEfficiency),
        loss === undefined ? '–' : `${fixed(loss, 2)} dB`,
        ...(traced === undefined ? ['–', '–'] : [dbi(traced), `${fixed(traced - gainDbi, 2)} dB`]),
      ];
    });
    return {
      intro:
        'How many shells are enough? Stop where the exact curve flattens. Raise the frequency or the diameter and it takes more; move the shells slider to see where the rest of the power goes.',
      figures: [
        ...apart({
          name: 'shell-count',
          title: 'Against the number of shells',
          caption: 'Where the two curves part, trust the exact one. The table gives their difference.',
          ...curvesChart(runs, { label: 'Shells', of: shellsOf }, HEADLINES.slice(0, 2), nameOf),
        }),
        wide(efficiencyFigure(run)),
      ],
      tables: [
        [['Shells', 'Exact gain', 'Efficiency', 'Loss to continuous', 'Gain by rays', 'Rays less exact'], ...rows],
      ],
      warnings: warningsOf(runs, (solved) => `${nameOf(solved)}, ${shellsOf(solved)} shells`),
    };
  },
};

export const GUIDES = [shadowing, luneburg];
