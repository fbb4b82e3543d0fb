import { InputError } from '../errors.js';
import { type Edge, endOf, straight } from '../geometry/revolved/body.js';
import type { Point } from '../geometry/curve.js';
import { uniform } from '../geometry/medium.js';
import { brief, describeLength, type Metres, type Radians, toDegrees } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { designIndex, face, type Faces, lensBetween } from './outline.js';
import type { ConicLens } from './types.js';
import { zoneDepth, zonesUntil } from './zoning.js';

interface Blank {
  n: number;
  focalLength: Metres;
  radius: Metres;
}

interface Steps {
  surface: 'refracting' | 'inactive';
  minThickness: Metres;
  depth: Metres;
}

/** The zones' faces, where `ends[j]` is the parameter at which zone j stops. */
const zoneFaces = (point: (zone: number, parameter: number) => Point, ends: number[]): Edge[] =>
  ends.map((end, j) => face((parameter) => point(j, parameter), j ? ends[j - 1] : 0, end));

/** Eq. 15: how far the hyperbola of vertex distance F has receded at radius ρ. */
export const hyperbolicSag = (n: number, focalLength: Metres, rho: Metres): Metres =>
  rho ** 2 / (n - 1) / (Math.sqrt(((n + 1) * rho ** 2) / (n - 1) + focalLength ** 2) + focalLength);

/** Eq. 12: the radius at which it has receded by `sag`. */
const hyperbolicRadius = (n: number, focalLength: Metres, sag: Metres): Metres =>
  Math.sqrt((n * n - 1) * sag * sag + 2 * (n - 1) * focalLength * sag);

function refuseRim(n: number, rimAngle: Radians, limit: string, largestRadius: Metres): never {
  throw new InputError(
    ['lens', 'diameter'],
    `The rim lies ${brief(toDegrees(rimAngle), 3)} deg off the axis, beyond ${limit} at acos(1/n) = ${brief(toDegrees(Math.acos(1 / n)), 3)} deg.`,
    `Keep the diameter below ${describeLength(2 * largestRadius)}, or give a longer focalLength or a higher permittivity.`,
  );
}

function hyperbolicFaces({ n, focalLength, radius }: Blank, edge: Metres, steps?: Steps): Faces {
  const curve = (vertex: Metres, rho: Metres): Point => [rho, vertex + hyperbolicSag(n, vertex, rho)];
  const whole = [face((rho) => curve(focalLength, rho), 0, radius)];
  const flat = (z: Metres): Edge[] => [face((rho) => [rho, z], 0, radius)];
  if (!steps) return { entry: whole, exit: flat(curve(focalLength, radius)[1] + edge) };

  const { depth, minThickness } = steps;
  const back = focalLength + depth + minThickness;
  const endsOf = (vertexOf: (zone: number) => Metres): Metres[] =>
    zonesUntil(
      (j) => Math.min(radius, hyperbolicRadius(n, vertexOf(j), (j + 1) * depth) * (1 + 1e-12)),
      (end) => end === radius,
    );
  if (steps.surface === 'inactive') {
    return {
      entry: whole,
      exit: zoneFaces(
        (j, rho) => [rho, back + j * depth],
        endsOf(() => focalLength),
      ),
    };
  }
  // Each zone's vertex is nearer the focus; the last that can be drawn has not yet reached it.
  const zones = Math.ceil(focalLength / depth);
  const largest = hyperbolicRadius(n, focalLength - (zones - 1) * depth, zones * depth);
  if (radius > largest) refuseRim(n, Math.atan2(radius, focalLength + depth), "the hyperbolas' asymptote", largest);
  const vertexOf = (j: number): Metres => focalLength - j * depth;
  return { entry: zoneFaces((j, rho) => curve(vertexOf(j), rho), endsOf(vertexOf)), exit: flat(back) };
}

const polarPoint = (r: Metres, theta: Radians): Point => [r * Math.sin(theta), r * Math.cos(theta)];

function ellipticFaces({ n, focalLength, radius }: Blank, edge: Metres, steps?: Steps): Faces {
  /** Eq. 18, for the ellipse whose vertex is `apex` from the focus. */
  const ellipse = (apex: Metres, theta: Radians): Point => polarPoint(((n - 1) * apex) / (n - Math.cos(theta)), theta);
  /** Where that ellipse is `r` from the focus. */
  const angleAtRange = (apex: Metres, r: Metres): Radians => Math.acos(Math.max(-1, n - ((n - 1) * apex) / r));
  /** Where it first reaches the rim, if it does. */
  const angleAtRim = (apex: Metres): Radians => {
    const reach = Math.hypot((n - 1) * apex, radius);
    return n * radius > reach ? Infinity : Math.asin((n * radius) / reach) - Math.asin(radius / reach);
  };
  const sphere = (r: Metres): Edge[] => [face((theta) => polarPoint(r, theta), 0, Math.asin(radius / r))];
  const oneEllipse = (apex: Metres): Edge[] => [face((theta) => ellipse(apex, theta), 0, angleAtRim(apex))];
  const checkRim = (largest: Metres): void => {
    if (radius < largest) return;
    refuseRim(n, Math.asin(Math.min(1, radius / focalLength)), "the ellipse's widest point", largest);
  };
  const sine = Math.sqrt(1 - 1 / (n * n));

  if (!steps) {
    checkRim(focalLength * sine);
    // Eq. 19, with the ellipse passing `edge` beyond the rim of the sphere.
    const rimZ = Math.sqrt(focalLength ** 2 - radius ** 2) + edge;
    return { entry: sphere(focalLength), exit: oneEllipse((n * Math.hypot(radius, rimZ) - rimZ) / (n - 1)) };
  }

  const { depth, minThickness } = steps;
  const apex = focalLength + minThickness + depth;
  if (steps.surface === 'refracting') {
    checkRim(focalLength * sine);
    const zones = zonesUntil(
      (j) => {
        const zoneApex = apex + j * depth;
        const thinnest = angleAtRange(zoneApex, focalLength + minThickness);
        const end = Math.min(thinnest, angleAtRim(zoneApex));
        const rimOnRiser = end === thinnest && ellipse(zoneApex + depth, end)[0] >= radius;
        return { end, rimOnRiser, last: end < thinnest || rimOnRiser };
      },
      ({ last }) => last,
    );
    const ends = zones.map(({ end }) => end);
    const exit = zoneFaces((j, theta) => ellipse(apex + j * depth, theta), ends);
    const { end, rimOnRiser } = zones[zones.length - 1];
    if (rimOnRiser) exit.push(straight('riser', endOf(exit[exit.length - 1]), [radius, radius / Math.tan(end)]));
    return { entry: sphere(focalLength), exit };
  }

  checkRim((apex * n * sine) / (n + 1));
  const rim = angleAtRim(apex);
  const rangeOf = (j: number): Metres => focalLength - j * depth;
  const ends = zonesUntil(
    (j) => Math.min(rim, angleAtRange(apex, Math.max(0, rangeOf(j) + minThickness))),
    (end) => end === rim,
  );
  if (rangeOf(ends.length - 1) <= 0) {
    throw new InputError(
      ['lens', 'focalLength'],
      'The outer zones would reach the focus.',
      'Give a longer focalLength.',
    );
  }
  return { entry: zoneFaces((j, theta) => polarPoint(rangeOf(j), theta), ends), exit: oneEllipse(apex) };
}

/** The two lenses with one refracting face: a hyperbola before a plane, or an ellipse after a sphere. */
export function designConic(lens: ConicLens, context: DesignContext): LensDesign {
  const n = designIndex(lens.material, context);
  const steps = lens.zoning && { ...lens.zoning, depth: zoneDepth(n, context.design('Zoning').wavelength) };
  const blank = { n, focalLength: lens.focalLength, radius: lens.diameter / 2 };
  const faces = (lens.type === 'hyperbolic' ? hyperbolicFaces : ellipticFaces)(blank, lens.edgeThickness ?? 0, steps);
  return lensBetween(faces, uniform(context.working.permittivity(lens.material, ['lens', 'material'])), n, lens);
}
