/** The lines of the grid: finer in dense media and narrow gaps, and lying on the faces of a structure that run along ρ or z. */

import { InputError } from '../../errors.js';
import { boundsOf } from '../../geometry/revolved/body.js';
import type { Point } from '../../geometry/curve.js';
import { LIMITS } from '../../base/limits.js';
import { abs, type Complex } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import { intervalOf } from '../../math/spline.js';
import type { Layout } from './layout.js';

export interface Grid {
  /** From the axis, and from the back, out to the far sides of the PML. */
  rho: number[];
  z: number[];
  /** The line of a line port's source, and that at which its waves are measured. */
  feedLines: [source: number, monitor: number];
  /** How many cells the PML has. */
  layer: number;
}

/** The PML is a third of a wavelength thick, and has at least this many cells. */
const THINNEST_LAYER = 8;
/** A cell may be this much larger than its neighbour. */
const GROWTH = 0.2;
/** Media are resolved as if their index were smaller by this factor: their own dispersion is largely corrected. */
const INDEX_ALLOWANCE = 1.25;
/** Between the antenna and the PML, in wavelengths of the medium. */
const CLEARANCE = 0.6;

interface Zone {
  from: number;
  to: number;
  size: number;
}

export const nearestLine = (lines: readonly number[], place: number): number => {
  const i = intervalOf(lines, place);
  return place - lines[i] > lines[i + 1] - place ? i + 1 : i;
};

export function refuseGrid(cause: string): never {
  throw new InputError(
    ['solver'],
    cause,
    'Use "fdtd: {accuracy: draft}", a smaller antenna with no tiny gaps, or another solver.',
  );
}

function linesThrough(fixed: number[], zones: Zone[], usual: number): number[] {
  const sizeAt = (x: number): number =>
    zones.reduce((least, { from, to, size }) => Math.min(least, size + GROWTH * Math.max(0, from - x, x - to)), usual);
  const lines = [fixed[0]];
  fixed.slice(1).forEach((end, i) => {
    // Steps of an eighth of a cell, among which the lines are then spread evenly.
    const steps = [fixed[i]];
    while (steps[steps.length - 1] < end) {
      if (
        steps.push(steps[steps.length - 1] + sizeAt(steps[steps.length - 1]) / 8) + 8 * lines.length >
        LIMITS.cells / 8
      ) {
        refuseGrid(`The grid would have more than the limit of ${LIMITS.cells} cells.`);
      }
    }
    const last = steps.length - 2;
    const total = last + (end - steps[last]) / (steps[last + 1] - steps[last]);
    const cells = Math.max(1, Math.ceil(total / 8 - 0.02));
    for (const cell of integers(1, cells - 1)) {
      const place = (total * cell) / cells;
      const step = Math.floor(place);
      lines.push(steps[step] + (place - step) * (steps[step + 1] - steps[step]));
    }
    lines.push(end);
  });
  return lines;
}

/** Sorted, and without any that all but repeat the one before. */
const distinct = (places: number[], least: number): number[] =>
  places.toSorted((a, b) => a - b).filter((place, i, all) => !i || place - all[i - 1] > least);

/** A side of an outline along which ρ or z stays at `place`. The sign of `run` tells which way it faces. */
interface Face {
  place: number;
  run: number;
}

const facesOf = (outline: readonly Point[], axis: number): Face[] =>
  outline.flatMap((point, i) => {
    const before = outline.at(i - 1)!;
    return point[axis] === before[axis] ? { place: point[axis], run: point[1 - axis] - before[1 - axis] } : [];
  });

/** In cells. A lower step in a wall is left to the cut cells: a line on each side of it would shorten the time step as much. */
const SLIGHT_STEP = 0.25;

/** The places of the faces, but for those that lie within `least` of a longer one that faces the same way. */
function withoutSlightSteps(faces: readonly Face[], least: number): number[] {
  const kept: Face[] = [];
  for (const face of faces.toSorted((a, b) => Math.abs(b.run) - Math.abs(a.run)))
    if (!kept.some(({ place, run }) => run * face.run > 0 && Math.abs(place - face.place) < least)) kept.push(face);
  return kept.map(({ place }) => place);
}

export function gridFor(layout: Layout, cellsPerWavelength: number, clearance = CLEARANCE): Grid {
  const { parts, spheres, port, bounds, background } = layout;
  const [outside, fineness] = [Math.sqrt(abs(background)), cellsPerWavelength / 24];
  const sizeIn = (permittivity: Complex): number =>
    1 / (cellsPerWavelength * Math.max(outside, Math.sqrt(abs(permittivity)) / INDEX_ALLOWANCE));
  const usual = sizeIn(background);
  const margin = clearance / outside + 2 * usual;

  const zones: Zone[][] = [[], []];
  const refine = (points: Point[], size: number): void => {
    const { rhoMin, rhoMax, zMin, zMax } = boundsOf(points);
    zones[0].push({ from: rhoMin, to: rhoMax, size });
    zones[1].push({ from: zMin, to: zMax, size });
  };
  parts.forEach(({ outline, permittivity }, i) =>
    refine(outline, permittivity !== 'metal' ? sizeIn(permittivity) : i < layout.aligned ? layout.coarsest : usual),
  );
  let finest = Infinity;
  for (const { radius, inner, outer } of spheres?.layers.toReversed() ?? []) {
    // A speck of very dense material, as at the Eaton lens's centre, is not worth the short step that it would cost.
    const size = Math.max(Math.min(sizeIn(inner), sizeIn(outer)), radius < usual ? usual : 0);
    if (size < 0.9 * finest || radius === spheres?.layers[0].radius)
      refine(
        [
          [0, -radius],
          [radius, radius],
        ],
        (finest = Math.min(finest, size)),
      );
  }

  const back = bounds.zMin - margin - (port.kind === 'line' && !port.inner ? 0.5 : 0);
  const ends = [
    [0, bounds.rhoMax + margin],
    [back, bounds.zMax + margin + layout.ahead],
  ];
  // A small antenna hangs on its edges and gaps, and can afford fine cells there.
  const small = port.kind === 'probe' || layout.order === 0;
  const monitor = port.kind === 'line' ? back + 0.5 * (bounds.zMin - back) : back;
  const extras = [
    port.kind === 'probe' ? [port.radius] : [],
    port.kind === 'probe' ? [port.from, port.to] : port.kind === 'sheet' ? [port.z] : [],
  ];
  const [rho, z] = [0, 1].map((axis) => {
    const faces = parts
      .slice(0, layout.aligned)
      .filter(({ permittivity }) => small || permittivity === 'metal')
      .flatMap(({ outline }) => facesOf(outline, axis))
      .filter(({ place }) => place >= ends[axis][0]);
    const kept = distinct(withoutSlightSteps(faces, small ? 0 : SLIGHT_STEP * usual), 1e-9);
    kept.forEach((place, i) => {
      const gap = Math.min(place - (kept[i - 1] ?? -Infinity), (kept[i + 1] ?? Infinity) - place);
      const size = small ? Math.min(gap / 3, usual / 3) / fineness : gap / Math.max(1, fineness);
      if (place !== 0 || axis) zones[axis].push({ from: place, to: place, size });
    });
    const spare = extras[axis].filter((place) =>
      kept.every((face) => Math.abs(face - place) > (small ? 1e-9 : usual / 4)),
    );
    return linesThrough(distinct([...ends[axis], ...kept, ...spare], 1e-9), zones[axis], usual);
  });

  const layer = Math.max(THINNEST_LAYER, Math.round(cellsPerWavelength / 3));
  const layerBeyond = (edge: number, inner: number): number[] =>
    integers(1, layer).map((cell) => edge + cell * (edge - inner));
  const zAll = [...layerBeyond(z[0], z[1]).reverse(), ...z, ...layerBeyond(z[z.length - 1], z[z.length - 2])];
  const rhoAll = [...rho, ...layerBeyond(rho[rho.length - 1], rho[rho.length - 2])];
  if (rhoAll.length * zAll.length > LIMITS.cells) {
    refuseGrid(`The grid would have ${rhoAll.length} × ${zAll.length} cells, and the limit is ${LIMITS.cells} in all.`);
  }
  return { rho: rhoAll, z: zAll, layer, feedLines: [layer + 1, nearestLine(zAll, monitor)] };
}

/** The width of the dual cell round a line. */
export const dualWidth = (lines: readonly number[], i: number): number =>
  ((lines[i + 1] ?? lines[i]) - (lines[i - 1] ?? lines[i])) / 2;
