/**
 * A lens whose entry face and whose thickness are each a cubic B-spline of ρ, with control values at equal steps from the
 * axis to the rim. A B-spline keeps within its control values, so the lens is nowhere thinner than the least of them.
 */

import type { Edge } from '../geometry/revolved/body.js';
import type { Point, Spline } from '../geometry/curve.js';
import { uniform } from '../geometry/medium.js';
import { clamp, linspace } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { designIndex, lensBetween } from './outline.js';
import type { FreeFormLens } from './types.js';

/** It is level on the axis, and ends at its last control value with no curvature. `share` is of the way to the rim. */
function splineAt(controls: readonly number[], share: number): number {
  const last = controls.length - 1;
  const at = (i: number): number => (i > last ? 2 * controls[last] - controls[last - 1] : controls[Math.abs(i)]);
  const i = Math.min(last - 1, Math.floor(share * last));
  const t = share * last - i;
  const s = 1 - t;
  return (
    (s ** 3 * at(i - 1) +
      (4 - 3 * t * t * (1 + s)) * at(i) +
      (4 - 3 * s * s * (1 + t)) * at(i + 1) +
      t ** 3 * at(i + 2)) /
    6
  );
}

/** Each cubic piece has its Chebyshev terms from its values at −1, −½, ½ and 1. */
function curveOf(controls: readonly Metres[], radius: Metres, base: Metres): Spline {
  const [knots, half] = [linspace(0, 1, controls.length), 0.5 / (controls.length - 1)];
  const pieces = knots.slice(1).map((end): Spline['pieces'][number] => {
    const [a, b, c, d] = [2, 1.5, 0.5, 0].map((back) => splineAt(controls, Math.max(0, end - back * half)));
    return [
      [radius * (end - half), radius * half],
      [base + (a + 2 * (b + c) + d) / 6, (d - a + c - b) / 3, (a + d - b - c) / 3, (d - a - 2 * (c - b)) / 6],
    ];
  });
  const [from, to] = [0, 1].map((share): Point => [share * radius, base + splineAt(controls, share)]);
  return { kind: 'spline', from, to, knots, pieces };
}

/** Control values whose spline passes through these values. Each sweep leaves at most two thirds of the error. */
function controlsThrough(values: readonly number[]): number[] {
  let controls = [...values];
  for (let sweep = 0; sweep < 40; sweep++)
    controls = controls.map((control, i, all) => control + values[i] - splineAt(all, i / (values.length - 1)));
  return controls;
}

/** Of a lens whose scene does not say: in wavelengths, and the fewest and most points. */
const USUAL = { spacing: 0.75, fewest: 5, most: 40 };

/** As they are given, or else those of the hyperbolic lens that is as thin at its rim as it may be. */
export function freeFormFaces(lens: FreeFormLens, context: DesignContext): { entry: Metres[]; thickness: Metres[] } {
  const { diameter, focalLength, minThickness, minFeature = 0, entry, thickness } = lens;
  if (entry && thickness) return { entry, thickness };
  const n = designIndex(lens.material, context);
  const usual = clamp(
    1 + Math.round(diameter / 2 / (USUAL.spacing * context.nominal.wavelength)),
    USUAL.fewest,
    USUAL.most,
  );
  const { points = clamp(1 + Math.floor(diameter / 2 / minFeature + 1e-9), 2, usual) } = lens;
  const apex = focalLength / (n + 1);
  const sags = controlsThrough(
    linspace(0, diameter / 2, points).map((rho) => Math.sqrt(apex ** 2 + rho ** 2 / (n * n - 1)) - apex),
  );
  return { entry: sags, thickness: sags.map((sag) => minThickness + sags[points - 1] - sag) };
}

export function designFreeForm(lens: FreeFormLens, context: DesignContext): LensDesign {
  const { diameter, focalLength, material, minThickness, minFeature = 0 } = lens;
  const { entry, thickness } = freeFormFaces(lens, context);
  const spacing = diameter / 2 / (entry.length - 1);
  if (spacing < minFeature * (1 - 1e-9))
    refuse(
      `The control points are ${describeLength(spacing)} apart, and minFeature is ${describeLength(minFeature)}.`,
      `Give no more than ${1 + Math.floor(diameter / 2 / minFeature + 1e-9)} points, or a smaller minFeature.`,
      ['lens', lens.entry ? 'entry' : 'points'],
    );
  const thin = thickness.findIndex((depth) => depth < minThickness * (1 - 1e-9));
  if (thin >= 0)
    refuse(
      `The thickness ${describeLength(thickness[thin])} is less than minThickness.`,
      `Give ${describeLength(minThickness)} or more.`,
      ['lens', 'thickness', thin],
    );
  const behind = entry.findIndex((sag) => focalLength + sag <= 0);
  if (behind >= 0)
    refuse('The entry face reaches back to the plane of the feed.', `Keep it above -${describeLength(focalLength)}.`, [
      'lens',
      'entry',
      behind,
    ]);

  const faceOf = (controls: Metres[]): Edge => ({ role: 'face', curve: curveOf(controls, diameter / 2, focalLength) });
  return lensBetween(
    { entry: [faceOf(entry)], exit: [faceOf(entry.map((sag, i) => sag + thickness[i]))] },
    uniform(context.working.permittivity(material, ['lens', 'material'])),
    designIndex(material, context),
    lens,
  );
}
