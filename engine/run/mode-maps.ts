/** The planes in which a mode is best seen, and its fields in them. */

import { type Body, boundsOfBodies, movedBody } from '../geometry/body.js';
import { cellCentres } from '../geometry/field-map.js';
import { axisOf, invert, placeDirection, placePoint, type Rigid, UNMOVED } from '../geometry/rigid.js';
import { inSpace, normalOf, planeAcross, projected } from '../geometry/section-plane.js';
import { slicedBodies, solidsAmong } from '../geometry/sliced.js';
import { visibleEdges } from '../geometry/visible-edges.js';
import { windowRound } from '../geometry/window.js';
import { abs2, add, arg, type ComplexVector, mul, polar, ZERO } from '../math/complex.js';
import { clamp, integers } from '../math/sampling.js';
import { dot, type Vector } from '../math/vector.js';
import type { ModeMap } from '../mode-result.js';
import type { SectionPoint } from '../result.js';
import { type FoundMode, MODE_MARGIN } from '../solvers/modes.js';

/** Along each side of the bodies' box, when planes are chosen. It is odd, so that the middle is among them. */
const SAMPLES = 11;
/** The middle plane is drawn unless it holds under this share of what the best one parallel to it holds. */
const FAIR_SHARE = 0.3;
/** Arrows say more than dots, so a field that crosses a plane counts for only this much. */
const CROSSING = 0.2;
const ARROWS_ACROSS = 17;

const strengthOf = ([x, y, z]: ComplexVector): number => abs2(x) + abs2(y) + abs2(z);
const rounded = (value: number): number => Math.round(1e3 * value) / 1e3 + 0;

interface Box {
  min: Vector;
  max: Vector;
}

/** Two planes of the mode's frame, as an axis and a place along it, and the phase at which the field peaks. */
function survey(
  fieldAt: (point: Vector) => ComplexVector,
  { min, max }: Box,
  isRound: boolean,
): { cuts: [axis: number, place: number][]; phase: number } {
  const places = [0, 1, 2].map((axis) => cellCentres(min[axis], max[axis], SAMPLES));
  const sums = places.map((along) => along.map(() => 0));
  let square = ZERO;
  for (let n = 0; n < SAMPLES ** 3; n++) {
    const indices = [n % SAMPLES, Math.floor(n / SAMPLES) % SAMPLES, Math.floor(n / SAMPLES ** 2)];
    const field = fieldAt(indices.map((i, axis) => places[axis][i]) as Vector);
    indices.forEach((i, axis) => (sums[axis][i] += strengthOf(field) - (1 - CROSSING) * abs2(field[axis])));
    square = field.reduce((sum, part) => add(sum, mul(part, part)), square);
  }
  const middle = SAMPLES >> 1;
  const best = sums.map((along, axis) => {
    const most = Math.max(...along);
    const isMiddle = (isRound && axis < 2) || along[middle] >= FAIR_SHARE * most;
    return isMiddle ? middle : along.findLastIndex((sum) => sum > 0.99 * most);
  });
  const upright = sums[0][best[0]] > 1.01 * sums[1][best[1]] ? 0 : 1;
  return { cuts: [upright, 2].map((axis) => [axis, places[axis][best[axis]]]), phase: arg(square) / 2 };
}

/** `wavelength` is the shortest in the bodies. */
export function mapsOf(mode: FoundMode, bodies: readonly Body[], wavelength: number): ModeMap[] {
  const { worldFromMode = UNMOVED } = mode;
  const modeFromWorld = invert(worldFromMode);
  const solids = boundsOfBodies(solidsAmong(bodies).map((body) => movedBody(body, modeFromWorld)));
  const size = Math.max(...solids.max.map((high, axis) => high - solids.min[axis]));
  const grown = (share: number): Box => ({
    min: solids.min.map((low) => low - share * size) as Vector,
    max: solids.max.map((high) => high + share * size) as Vector,
  });
  const box = grown(0.99 * MODE_MARGIN);
  const corners = integers(0, 7).map((i) =>
    placePoint(worldFromMode, [0, 1, 2].map((axis) => box[(i >> axis) & 1 ? 'max' : 'min'][axis]) as Vector),
  );
  const cell = (1.5 * size) / clamp((15 * size) / wavelength, 90, 240);

  return (['e', 'h'] as const).flatMap((field) => {
    const fieldAt = (point: Vector): ComplexVector => mode.fieldAt!(point)[field];
    const { cuts, phase } = survey(fieldAt, grown(0.02), Boolean(mode.degree ?? mode.family));
    const maps = cuts.map(([axis, place]) => {
      const point = placePoint(worldFromMode, [0, 1, 2].map((i) => (i === axis ? place : 0)) as Vector);
      const plane: Rigid = planeAcross(axisOf(worldFromMode, axis), point);
      const view = windowRound(corners.map((corner) => projected(plane, corner)));
      const gridOf = (step: number): { columns: number; points: SectionPoint[] } => {
        const zs = cellCentres(view.zMin, view.zMax, Math.round((view.zMax - view.zMin) / step));
        const xs = cellCentres(view.xMin, view.xMax, Math.round((view.xMax - view.xMin) / step));
        return { columns: zs.length, points: xs.flatMap((x) => zs.map((z): SectionPoint => [z, x])) };
      };
      const inPlane = (at: SectionPoint): ComplexVector => fieldAt(placePoint(modeFromWorld, inSpace(plane, at)));
      const { columns, points } = gridOf(cell);
      const arrows = gridOf((1.5 * size) / ARROWS_ACROSS).points.map((at) => {
        const peak = placeDirection(worldFromMode, inPlane(at).map((part) => mul(part, polar(1, -phase)).re) as Vector);
        const along: SectionPoint = [dot(peak, axisOf(plane, 2)), dot(peak, axisOf(plane, 0))];
        return { at, along, out: dot(peak, normalOf(plane)) };
      });
      return {
        field,
        frame: { originM: plane.translation, worldFromFrame: plane.rotation },
        view,
        columns,
        magnitude: points.map((at) => Math.sqrt(strengthOf(inPlane(at)))),
        arrows,
        edges: visibleEdges(slicedBodies(bodies, plane)),
      };
    });
    const strongest = maps.flatMap((map) => map.magnitude).reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
    const scaled = (value: number): number => rounded(value / strongest);
    return maps.map((map) => ({
      ...map,
      magnitude: map.magnitude.map(scaled),
      arrows: map.arrows.map(({ at, along, out }) => ({
        at,
        along: along.map(scaled) as SectionPoint,
        out: scaled(out),
      })),
    }));
  });
}
