/** Signs that a section was drawn about another axis than the one about which it is to be turned. */

import { describeLength, type Metres } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import type { Stroke } from './entities.js';
import { boundsOfStrokes, isRectangle } from './figures.js';
import { differenceOf, mappedStrokes } from './halves.js';

interface Setting {
  isLens: boolean;
  /** Whether ρ is the drawing's y. */
  alongX: boolean;
  unit: Metres;
  tolerance: number;
}

/** A part that is narrower than this share of its radius is a ring, however symmetrical its section. */
const NARROW = 0.1;

/** Refuses what cannot have been meant, and gives a warning for what may not have been. Strokes are in ρ and z. */
export function axisDoubts(
  strokes: readonly Stroke[],
  centreLines: readonly Stroke[],
  { isLens, alongX, unit, tolerance }: Setting,
): string[] {
  const { rhoMin, rhoMax, zMin, zMax } = boundsOfStrokes(strokes);
  const middle = (rhoMin + rhoMax) / 2;
  if (Math.abs(middle) <= tolerance) return [];
  const [across, along] = alongX ? 'yx' : 'xy';
  const originAt = (rho: number): string => {
    const place = [`${Number((rho * unit * 1e3).toPrecision(7))} mm`, '0 mm'];
    return `"origin: [${(alongX ? place.reverse() : place).join(', ')}]"`;
  };
  const lineAt = (rho: number): string => `${across} = ${describeLength(rho * unit)}`;
  const cureFor = (rho: number): string =>
    `If that is its axis, give the feed's place on it, as in "outline: {path: lens.dxf, ${originAt(rho).slice(1, -1)}}". To keep ${across} = 0 as the axis, give ${originAt(0)}.`;
  const mirrors = (image: Stroke[]): boolean => !differenceOf(strokes, image, tolerance);
  const straddles = rhoMin < 0 && rhoMax > 0;
  const [inner, outer] = [Math.abs(rhoMin), Math.abs(rhoMax)].sort((a, b) => a - b);

  // Half of a plate, and a washer, are rectangles.
  if (
    (straddles || !isRectangle(strokes, tolerance)) &&
    mirrors(mappedStrokes(strokes, ([rho, z]) => [2 * middle - rho, z]))
  ) {
    const problem = `The drawing is symmetrical about ${lineAt(middle)}, and would be turned about the axis ${across} = 0${straddles ? '' : ', into a ring'}.`;
    if (isLens || straddles) refuseLine(undefined, problem, cureFor(middle));
    if (outer - inner > NARROW * outer) return [`${problem} ${cureFor(middle)}`];
  }
  if (straddles || inner === 0) return [];

  const ring = `The drawing does not reach the axis ${across} = 0, and makes a ring with a hole of radius ${describeLength(inner * unit)}.`;
  const otherAxis = `If its axis is along ${across}, add "axis: ${across}".`;
  if (isLens && zMin < 0 && zMax > 0 && mirrors(mappedStrokes(strokes, ([rho, z]) => [rho, -z])))
    refuseLine(
      undefined,
      `${ring} It is symmetrical about ${along} = 0.`,
      `${otherAxis} To keep the ring, give ${originAt(0)}.`,
    );
  const edge = Math.sign(middle) * inner;
  const hasCentreLine = (rho: number): boolean =>
    centreLines.some(({ points }) => points.every((point) => Math.abs(point[0] - rho) <= tolerance));
  if (!isLens && (!hasCentreLine(edge) || hasCentreLine(0))) return [];
  return [`${ring} Its nearest side is at ${lineAt(edge)}. ${cureFor(edge)}${zMin * zMax <= 0 ? ` ${otherAxis}` : ''}`];
}
