/** The field on any plane. It is a solve of its own, since no solver keeps its whole field. */

import { nominalFrequency } from '../base/frequencies.js';
import { refuse } from '../base/messages.js';
import type { Hertz } from '../base/units.js';
import { cellCentres, fieldMapOf } from '../geometry/field-map.js';
import { axisOf, type Rigid } from '../geometry/rigid.js';
import { edgesAsOutlines } from '../geometry/section.js';
import { inSpace, rigidFrom } from '../geometry/section-plane.js';
import { abs, type Complex, mix, scale, ZERO } from '../math/complex.js';
import { clamp, quantile, total } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { Platform, SimulateOptions } from '../platform.js';
import type { FieldMap, ProbeReading, Section } from '../result.js';
import type { Scene } from '../scene/types.js';
import { jobFor } from './job.js';
import { planOf } from './plan.js';
import type { Route } from './route.js';
import { runsOf } from './run.js';
import { Shortlist } from './shortlist.js';

const CELLS_A_WAVELENGTH = 8;
const [FEWEST_CELLS, MOST_CELLS] = [100, 220];
/** With fewer to a wavelength, the picture would show false waves. */
const LEAST_CELLS_A_WAVELENGTH = 3;
/** The field by a point source has no bound, so this share of the cells is held to the level of the rest. */
const HELD = 0.002;

/** The run's own solver if it gives the near field, and otherwise the most exact that does. */
function routeFor(scene: Scene, frequency: Hertz, route: Route): { route: Route; draft: Partial<Scene> } {
  const shortlist = new Shortlist([{ scene, frequency }]);
  const able = shortlist.able.filter(({ solver }) => solver.gives.includes('near-field'));
  const chosen = able.find(({ solver, feed }) => solver.name === route.solver && feed === route.feed) ?? able[0];
  if (!chosen || shortlist.seconds(chosen) === Infinity)
    refuse('No solver gives the field of this antenna on any plane.', 'Choose the automatic plane.');
  const { solver, feed } = chosen;
  return { route: { solver: solver.name, feed, reason: '' }, draft: solver.draft(shortlist.problem(0, feed).settings) };
}

const partAlong = ([x, y, z]: Vector, { e }: ProbeReading): Complex => (e ? mix(1, mix(x, e.x, y, e.y), z, e.z) : ZERO);

const PART_NAMES = ['up the page', 'out of the page', 'along the page'];

/** The part of the field that is strongest, of the three along the plane's own axes. */
function strongestPart(plane: Rigid, readings: readonly ProbeReading[]): { cells: Complex[]; name: string } {
  const parts = [0, 1, 2].map((axis) => readings.map((reading) => partAlong(axisOf(plane, axis), reading)));
  const sizes = parts.map((cells) => total(cells.map(abs)));
  const axis = sizes.indexOf(Math.max(...sizes));
  const inScene = axisOf(plane, axis).findIndex((part) => Math.abs(part) > 1 - 1e-9);
  const most = quantile(parts[axis].map(abs), 1 - HELD);
  return {
    cells: parts[axis].map((cell) => (abs(cell) > most ? scale(cell, most / abs(cell)) : cell)),
    name: inScene < 0 ? PART_NAMES[axis] : `along ${'xyz'[inScene]}`,
  };
}

export interface PlaneRequest {
  scene: Scene;
  frequency: Hertz;
  route: Route;
  /** The antenna, sliced by the plane. The map fills its window. */
  slice: Section;
  wavelength: number;
}

/** Solves the antenna at one frequency, with these probes and no further stage. */
async function fieldAt(
  platform: Platform,
  { scene, frequency, route: given }: PlaneRequest,
  probes: Vector[],
  options: SimulateOptions,
): Promise<ProbeReading[]> {
  const { route, draft } = routeFor(scene, frequency, given);
  const { gaussianBeam, noise, ...antenna } = scene;
  const designFrequency = scene.designFrequency ?? nominalFrequency(scene);
  const probed = { ...antenna, ...draft, probes, frequencies: [frequency], designFrequency };
  const members = [{ frequency, pictures: false, farField: false }];
  const plan = planOf({ scene: probed, route, members, lean: true }, options.backend);
  const stage = { ...plan.antenna, omissions: ['field-map' as const] };
  const [run] = await runsOf(platform, { ...plan, antenna: stage }, stage, jobFor({ ...options, cuts: false }));
  return run.probes!;
}

/** For the first beam, at draft accuracy. */
export async function mapOnPlane(
  platform: Platform,
  request: PlaneRequest,
  options: SimulateOptions,
): Promise<FieldMap> {
  const { slice, wavelength } = request;
  const [{ view, frame, bodies }, plane] = [slice, rigidFrom(slice.frame)];
  const longest = Math.max(view.zMax - view.zMin, view.xMax - view.xMin);
  const cell = longest / clamp((CELLS_A_WAVELENGTH * longest) / wavelength, FEWEST_CELLS, MOST_CELLS);
  if (cell > wavelength / LEAST_CELLS_A_WAVELENGTH)
    refuse('The antenna is too many wavelengths across for its wave to show on this plane.', 'Use probes instead.');
  const [zs, xs] = [
    [view.zMin, view.zMax],
    [view.xMin, view.xMax],
  ].map(([from, to]) => cellCentres(from, to, Math.ceil((to - from) / cell)));
  const points = xs.flatMap((x) => zs.map((z) => inSpace(plane, [z, x])));
  const readings = await fieldAt(platform, request, points, options);
  const { cells, name } = strongestPart(plane, readings);
  return fieldMapOf(
    xs.map((_, row) => cells.slice(row * zs.length, (row + 1) * zs.length)),
    {
      description: `The electric field ${name}, at draft accuracy`,
      frame,
      slice: true,
      view,
      outlines: edgesAsOutlines(bodies),
      source: slice.slice?.feeds.find(({ offPlaneM }) => !offPlaneM)?.at,
    },
  );
}
