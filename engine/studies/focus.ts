import { InputError } from '../errors.js';
import { nominalFrequency } from '../base/frequencies.js';
import { envelopeOf } from '../geometry/envelope.js';
import { ofFeed, ofLens } from '../geometry/body.js';
import { invert } from '../geometry/rigid.js';
import { clamp, linspace } from '../math/sampling.js';
import { dot, plus, rotate, type Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import type { SimulateOptions } from '../platform.js';
import { feedsIn, mountsOf } from '../problem/excitation.js';
import type { Result, SweepValues } from '../result.js';
import { chooseRoute } from '../run/route.js';
import { formFor } from '../run/shortlist.js';
import { beamsOf, hasBodies, hasSolidFeed, withSourcesAt } from '../scene/beams.js';
import { buildProblem } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { isCompact } from '../sources/compact.js';
import { pyramidalCentre } from '../sources/pyramidal-horn.js';
import type { Position } from '../sources/types.js';
import { brief, type Metres } from '../base/units.js';
import { forPart, solveAll, type SolveTasks, type StudyPoint, type Task, worstGain } from './tasks.js';

const [FIRST_POINTS, LATER_POINTS, ROUNDS] = [13, 7, 5];

/** Finds the gap from a sphere, or the offset along the feed's own beam, that gives the most gain at the design frequency. */
export async function focusWith(solve: SolveTasks, scene: Scene, options: SimulateOptions = {}): Promise<Result> {
  const [{ source }, frequency] = [scene, nominalFrequency(scene)];
  const problem = buildProblem(scene, frequency);
  const { lens, wavelength, excitations } = problem;
  if (!hasBodies(scene) || isCompact(source) || source.type === 'plane-wave') {
    throw new InputError(
      [hasBodies(scene) ? 'source' : 'lens'],
      'There is no focus to find without a lens and a feed.',
      'Give the scene both.',
    );
  }
  if (beamsOf(scene).some(({ element }) => element.type.endsWith('-port')))
    refuse(
      'A port cannot be moved away from the parts that it drives.',
      'Sweep the lens instead, as in --vary lens.position.2=-2..2mm.',
      ['source'],
    );
  const [{ worldFromFeed }] = mountsOf(excitations[0]);
  const aim = rotate(worldFromFeed, [0, 0, 1]);
  const lit = lens ? ofLens(problem.bodies) : problem.bodies.filter(({ owner }) => owner === 'part');
  const { back } = envelopeOf(lit, invert({ rotation: worldFromFeed, translation: [0, 0, 0] }));
  // The search is about the lens's focus or, among parts alone, about where the feed stands.
  const middle = dot(lens ? lens.worldFromLens.translation : (source.offset ?? [0, 0, 0]), aim);
  if (
    excitations.flatMap(feedsIn).some(({ immersion }) => immersion) ||
    (excitations[0].kind === 'port' && lens && back <= middle + 1e-12 && !lens.surfaceRadius)
  )
    refuse(
      'A feed on or in a dielectric cannot be moved along the axis.',
      'Sweep the lens instead, as in --vary lens.extension=2..3mm.',
      ['source'],
    );
  const offsetTo =
    (place: Metres) =>
    ({ offset = [0, 0, 0] }: Position): { offset: Vector } => ({
      offset: plus(plus(offset, -dot(offset, aim), aim), middle + place, aim),
    });
  const depth = lens?.surfaceRadius ? undefined : Math.max(wavelength, back - middle);
  const inMillimetres = (length: Metres): string => `${brief(length * 1e3, 6)} mm`;
  const valuesAt = (place: Metres): SweepValues => {
    if (!depth) return { 'source.gap': inMillimetres(place) };
    const lengths = [...offsetTo(place)(source).offset.entries()].filter(([axis]) => Math.abs(aim[axis]) > 1e-12);
    return Object.fromEntries(lengths.map(([axis, length]) => [`source.offset.${axis}`, inMillimetres(length)]));
  };
  const pointAt = (place: Metres): StudyPoint => ({
    scene: withSourcesAt(scene, depth ? offsetTo(place) : () => ({ gap: place })),
    frequency,
    values: valuesAt(place),
  });

  // A sphere's gaps crowd toward its surface, but keep clear of it, where a lossy layer would refuse a point source.
  const range = depth
    ? [-0.5 * depth, 0.5 * depth]
    : [Math.max(wavelength / 100, lens!.facts.diameterM / 5000), 4 * lens!.facts.diameterM];
  const route = chooseRoute(range.map(pointAt), options.backend, FIRST_POINTS + (ROUNDS - 1) * LATER_POINTS + 1);
  const quick = { ...options, cuts: false, pictures: false };
  const lean = (places: Metres[]): Task[] => places.map((place) => ({ ...pointAt(place), route, lean: true }));

  // A horn's front stands ahead of its phase centre, which only solving it shows.
  const hornScene = { ...scene, sources: undefined, source: beamsOf(scene)[0].element };
  const unplaced = withSourcesAt(
    { ...hornScene, lens: undefined, parts: undefined, printing: undefined, probes: undefined, fieldMap: undefined },
    () => ({ gap: undefined, offset: undefined, scan: undefined, rotation: undefined }),
  );
  const horn = ofFeed(
    buildProblem(unplaced, frequency, { as: formFor(scene, route.feed) === 'structure' ? 'structure' : undefined })
      .bodies,
  );
  const within = (reach: Metres): Metres[] =>
    depth ? [range[0], clamp(depth - reach, range[0], range[1])] : range.map((gap) => gap + reach);
  let limits = range;
  if (hasSolidFeed(scene)) {
    // Such a feed stands where its model does, which is known without solving it.
    const feed = hornScene.source;
    const reach =
      feed.type === 'pyramidal-horn' && !feed.mouthLens ? Math.max(0, -pyramidalCentre(feed, wavelength)) : 0;
    limits = within(reach);
  } else if (horn.length) {
    const clear = withSourcesAt(scene, depth ? offsetTo(range[0]) : () => ({ gap: undefined }));
    const [{ metrics }] = await solveAll(solve, [{ scene: clear, frequency, route, lean: true }], {
      ...quick,
      onProgress: undefined,
    });
    limits = within(Math.max(0, envelopeOf(horn).front - metrics.phaseCentreM!));
  }
  let places = linspace(0, 1, FIRST_POINTS).map(
    (share) => limits[0] + share ** (depth ? 1 : 3) * (limits[1] - limits[0]),
  );
  let best = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const runs = await solveAll(solve, lean(places), forPart(quick, round, 1, ROUNDS + 1));
    const gains = runs.map((run) => (run.impossible ? -Infinity : worstGain([run])));
    const top = gains.indexOf(Math.max(...gains));
    best = places[top];
    places = linspace(places[top - 1] ?? best, places[top + 1] ?? best, LATER_POINTS);
  }
  const [run] = await solveAll(solve, [{ ...pointAt(best), route }], forPart(options, ROUNDS, 1, ROUNDS + 1));
  if (limits.includes(best)) run.warnings.push('The best place is at the end of the range that was searched.');
  return { version: 1, ...(scene.name !== undefined && { name: scene.name }), runs: [run] };
}
