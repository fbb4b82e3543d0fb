import { buildAntenna } from '../antenna.js';
import { InputError } from '../errors.js';
import { extentOf } from '../geometry/revolved.js';
import { linspace } from '../math/sampling.js';
import type { SimulateOptions } from '../platform.js';
import type { Result } from '../result.js';
import { nominalFrequency } from '../frequencies.js';
import type { Scene } from '../scene/types.js';
import { isCompact } from '../sources/compact.js';
import { brief, type Metres } from '../units.js';
import { forPart, solveAll, type SolveTasks, type Task } from './tasks.js';

const [FIRST_POINTS, LATER_POINTS, ROUNDS] = [13, 7, 5];

/** Finds the gap from a sphere, or the offset along the axis of a shaped lens, that gives the most gain at the design frequency. */
export async function focusWith(solve: SolveTasks, scene: Scene, options: SimulateOptions = {}): Promise<Result> {
  const [{ source }, frequency] = [scene, nominalFrequency(scene)];
  const { lens, wavelength } = buildAntenna(scene, frequency);
  if (!lens || isCompact(source) || source.type === 'plane-wave') {
    throw new InputError(
      [lens ? 'source' : 'lens'],
      'There is no focus to find without a lens and a feed.',
      'Give the scene both.',
    );
  }
  const [x, y] = source.offset ?? [0, 0];
  const depth = lens.geometry.kind === 'revolved' ? Math.max(wavelength, extentOf(lens.geometry).zMin) : undefined;
  const taskAt = (place: Metres): Task => ({
    scene: { ...scene, source: { ...source, ...(depth ? { offset: [x, y, place] } : { gap: place }) } },
    frequency,
    values: { [depth ? 'source.offset.2' : 'source.gap']: `${brief(place * 1e3, 6)} mm` },
  });

  // A sphere's gaps crowd toward its surface, but keep clear of it, where a lossy layer would refuse a point source.
  const limits = depth
    ? [-0.5 * depth, 0.5 * depth]
    : [Math.max(wavelength / 100, lens.facts.diameterM / 5000), 4 * lens.facts.diameterM];
  let places = linspace(0, 1, FIRST_POINTS).map(
    (share) => limits[0] + share ** (depth ? 1 : 3) * (limits[1] - limits[0]),
  );
  let best = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const runs = await solveAll(solve, places.map(taskAt), {
      ...forPart(options, round, 1, ROUNDS + 1),
      cuts: false,
      pictures: false,
    });
    const gains = runs.map(({ metrics }) => metrics.gainDbi ?? -Infinity);
    const top = gains.indexOf(Math.max(...gains));
    best = places[top];
    places = linspace(places[top - 1] ?? best, places[top + 1] ?? best, LATER_POINTS);
  }
  const [run] = await solveAll(solve, [taskAt(best)], forPart(options, ROUNDS, 1, ROUNDS + 1));
  if (limits.includes(best)) run.warnings.push('The best place is at the end of the range that was searched.');
  return { version: 1, ...(scene.name !== undefined && { name: scene.name }), runs: [run] };
}
