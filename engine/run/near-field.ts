/** The field at a scene's probes and on its map: from the solver near the antenna, and from the pattern further on. */

import { gaussianCoupling } from '../farfield/gaussian-coupling.js';
import type { FarField } from '../farfield/far-field.js';
import { fieldInFront, upright } from '../farfield/near-field.js';
import { CO_POLAR } from '../farfield/probe.js';
import { fieldMapOf } from '../geometry/field-map.js';
import { outlinesOnPlane } from '../geometry/outlines.js';
import { inFrame } from '../geometry/picture-frame.js';
import { invert, isUnmoved, placePoint } from '../geometry/rigid.js';
import type { Job } from '../base/job.js';
import { permittivityOf } from '../materials/permittivity.js';
import { abs2, add, type ComplexVector, conj, mul, scale, ZERO } from '../math/complex.js';
import { plus, rotate, times, type Vector } from '../math/vector.js';
import { placesOf } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import { isWellAhead, LEAST_AHEAD, reachOf } from '../problem/reach.js';
import { uprightOf } from '../problem/upright.js';
import type { FieldMap, ProbeLine, ProbePlane, ProbeReading, Run } from '../result.js';
import {
  axesOf,
  focusGridOf,
  type MapGrid,
  mapGridOf,
  pointsOfMap,
  pointsOfProbe,
  pointsOfProbes,
} from '../build/probes.js';
import type { Probe } from '../scene/near-types.js';
import type { Scene } from '../scene/types.js';
import { movedSolution, turnedPhasor } from '../solvers/moved-solution.js';
import { originAlongAxis, type Radiation, type Solution } from '../solvers/solution.js';
import { VACUUM_IMPEDANCE } from '../base/units.js';
import { aboutBoresight } from './about-boresight.js';
import { focusIn } from './focal-spot.js';
import { type Heating, heatingOf } from './heating.js';

type Sample = ComplexVector | undefined;
/** `rough` counts the points that the pattern gives only roughly. */
type Sampler = (points: Vector[]) => Promise<{ samples: Sample[]; rough: number }>;

export const strengthOf = (e: Sample): number => (e ? Math.sqrt(abs2(e[0]) + abs2(e[1]) + abs2(e[2])) : 0);

/** Finds the field at points, where it can be had. It must be given the scene's own points first, and in their order. */
function samplerOf(scene: Scene, problem: Problem, solution: Solution, job: Job): Sampler {
  const reach = reachOf(problem);
  const { wavelength } = reach;
  let next = 0;
  let pattern: Promise<FarField> | undefined;
  return async (points) => {
    const samples = points.map((point): Sample => (isWellAhead(point, reach) ? undefined : solution.probes?.[next++]));
    const ahead = [...points.keys()].filter((i) => !samples[i] && points[i][2] >= reach.front + wavelength);
    if (solution.kind !== 'radiation' || !ahead.length) return { samples, rough: 0 };
    const local = (point: Vector): Vector => times(1 / wavelength, plus(point, -1, solution.origin ?? [0, 0, 0]));
    const found = await fieldInFront(
      await (pattern ??= upright(solution.field, job)),
      ahead.map((i) => local(points[i])),
      job,
    );
    // A gain G and 1 W give the peak field √(ηG/2π)/r.
    const impedance = VACUUM_IMPEDANCE / Math.sqrt(permittivityOf(scene.medium, problem.frequency).re);
    const volts = Math.sqrt(impedance / (2 * Math.PI)) / wavelength;
    ahead.forEach((i, place) => (samples[i] = found[place].map((part) => scale(part, volts)) as ComplexVector));
    return { samples, rough: ahead.filter((i) => !isWellAhead(points[i], reach)).length };
  };
}

/** The focus within a map whose samples have just been taken. */
async function focusOn(
  map: MapGrid,
  mapped: Sample[],
  problem: Problem,
  solution: Solution,
  sample: Sampler,
): ReturnType<typeof focusIn> {
  const [grid, reach] = [focusGridOf(map, problem), reachOf(problem)];
  const strengthsOn = async (other: MapGrid): Promise<number[]> =>
    (await sample(pointsOfMap(other))).samples.map(strengthOf);
  // The solver has ended, so a closer look has only the pattern. That must not take the place of a better field.
  const closer = async (finer: MapGrid): Promise<number[] | undefined> =>
    !solution.probes?.length || pointsOfMap(finer).every((point) => isWellAhead(point, reach))
      ? strengthsOn(finer)
      : undefined;
  return focusIn(grid ?? map, grid ? await strengthsOn(grid) : mapped.map(strengthOf), reach, closer);
}

function readings(
  probes: Probe[],
  samples: Sample[],
  heatingAt: Heating,
): Pick<Run, 'probes' | 'probeLines' | 'probePlanes'> {
  const readingAt = (positionM: Vector, e: Sample): ProbeReading =>
    e
      ? { positionM, eVPerM: strengthOf(e), e: { x: e[0], y: e[1], z: e[2] }, ...heatingAt(positionM, e) }
      : { positionM };
  const [points, lines, planes]: [ProbeReading[], ProbeLine[], ProbePlane[]] = [[], [], []];
  let next = 0;
  for (const probe of probes) {
    const taken = pointsOfProbe(probe).map((point) => readingAt(point, samples[next++]));
    if (Array.isArray(probe)) points.push(taken[0]);
    else if ('from' in probe) lines.push({ points: taken });
    else
      planes.push({
        axes: axesOf(probe.corner, probe.opposite)
          .map((axis) => 'xyz'[axis])
          .join('') as ProbePlane['axes'],
        columns: probe.points[0],
        points: taken,
      });
  }
  const some = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);
  return { probes: some(points), probeLines: some(lines), probePlanes: some(planes) };
}

function mapOf({ zs, across, planes }: MapGrid, samples: Sample[], { bodies, excitations }: Problem): FieldMap {
  const [x, y] = CO_POLAR[excitations[0].polarization].map(conj);
  const rows = across.map((_, row) =>
    samples.slice(row * zs.length, (row + 1) * zs.length).map((e) => (e ? add(mul(x, e[0]), mul(y, e[1])) : ZERO)),
  );
  const [[zMin, zMax], [xMin, xMax]] = [zs, across].map((places) => [
    1.5 * places[0] - 0.5 * places[1],
    1.5 * places.at(-1)! - 0.5 * places.at(-2)!,
  ]);
  const [[planeX, planeY], [place]] = [planes[0], placesOf(excitations[0])];
  return fieldMapOf(rows, {
    description: `The co-polar electric field in the ${planes.length > 1 ? 'H plane' : "plane of the feed's offset"}`,
    view: { zMin, zMax, xMin, xMax },
    outlines: outlinesOnPlane(bodies, planes[0], zMin),
    source:
      excitations[0].kind === 'feed' && place[2] > zMin ? [place[2], place[0] * planeX + place[1] * planeY] : undefined,
  });
}

function couplingOf(
  { gaussianBeam: given }: Scene,
  problem: Problem,
  solved: Radiation,
): Pick<Run, 'gaussianBeam' | 'warnings'> {
  if (!given) return { warnings: [] };
  const radiation = aboutBoresight(solved, problem);
  const [{ field, peak }, originZ] = [radiation, originAlongAxis(radiation)];
  const { radius, back, front, wavelength } = reachOf(uprightOf(problem).problem);
  const { waist, z, coupling } = gaussianCoupling(
    field,
    problem.excitations[0].polarization,
    {
      waist: given.waist && given.waist / wavelength,
      z: given.z === undefined ? undefined : (given.z - originZ) / wavelength,
    },
    Math.max(2 * radius, front - back, Math.abs(front), Math.abs(back)) / wavelength + Math.sqrt(peak.value) / Math.PI,
  );
  const [x, y, along] = rotate(field.worldFromPattern, [0, 0, 1]);
  const scanned =
    x * peak.direction[0] + y * peak.direction[1] + along * peak.direction[2] < Math.cos(1 / Math.sqrt(peak.value));
  return {
    gaussianBeam: { coupling, waistM: waist * wavelength, zM: z * wavelength + originZ },
    warnings: scanned
      ? ["The Gaussian beam runs along the antenna's axis, and the antenna's own peak lies off it."]
      : [],
  };
}

/** What the scene's `probes`, `fieldMap` and `gaussianBeam` add to a run. */
export async function nearFindings(
  scene: Scene,
  placed: Problem,
  found: Solution,
  job: Job,
): Promise<Partial<Run> & Pick<Run, 'warnings'>> {
  const coupled =
    found.kind === 'radiation'
      ? couplingOf(scene, placed, found)
      : { warnings: scene.gaussianBeam ? ['There is no radiated beam to couple to a Gaussian one.'] : [] };
  const { probes = [], fieldMap } = scene;
  if (!scene.probes && !fieldMap) return coupled;
  const frame = uprightOf(placed);
  const { problem, worldFromAntenna } = frame;
  const isPlaced = !isUnmoved(worldFromAntenna);
  const solution = isPlaced ? movedSolution(found, invert(worldFromAntenna)) : found;
  const sample = samplerOf(scene, problem, solution, job);
  const map = fieldMap && mapGridOf(fieldMap, problem);
  const probed = await sample(pointsOfProbes(probes, frame));
  const { samples: mapped, rough: roughlyMapped } = await sample(map ? pointsOfMap(map) : []);
  const [samples, rough] = [[...probed.samples, ...mapped], probed.rough + roughlyMapped];
  const grid = samples.some(Boolean) ? map : undefined;
  const spot = grid && (await focusOn(grid, mapped, problem, solution, sample));
  const missing = samples.filter((field) => !field).length;
  const cure = 'Only "solver: fem" and "solver: fdtd-3d" give the field in and near an antenna.';
  return {
    ...coupled,
    ...readings(
      probes,
      probed.samples.map((field) => (field && isPlaced ? turnedPhasor(worldFromAntenna, field) : field)),
      heatingOf(scene, placed),
    ),
    ...(spot?.focus && { focus: { ...spot.focus, positionM: placePoint(worldFromAntenna, spot.focus.positionM) } }),
    ...(grid && job.pictures && { fieldMap: { ...mapOf(grid, mapped, problem), frame: inFrame(worldFromAntenna) } }),
    warnings: [
      ...coupled.warnings,
      ...(spot?.warnings ?? []),
      ...(missing
        ? [
            `${missing} of the ${samples.length} points at which the field is asked for are left blank, since they are not in front of a radiating antenna. ${cure}`,
          ]
        : []),
      ...(rough
        ? [
            `At ${rough} points the field is only rough: they lie within ${LEAST_AHEAD} wavelengths of the antenna's front, or see it from the side. ${cure}`,
          ]
        : []),
    ],
  };
}
