/** The aperture's plane, as the straight-through rays light it. Each test ray covers the parallelogram of its own tube. */
import { type Metres, toDecibels } from '../../../base/units.js';
import { invert } from '../../../geometry/rigid.js';
import { integers, linspace, total } from '../../../math/sampling.js';
import type { Shadow } from '../../../result.js';
import { sectionOf, strengthOf, type Triple, Tube } from '../optics/tube.js';
import { boxRound, placedPoints, someOf } from './extent.js';
import type { SolidModel } from './model.js';
import type { TestRays } from './test-rays.js';
import { toAperture } from './trace.js';

const CELLS = 160;
/** The lit part's outline is a convex polygon of so many sides, each of which leaves this share of the power outside. */
const [SIDES, OUTSIDE] = [32, 0.002];
/** Tubes are drawn so much wider, so that no crack opens between neighbours where their spacing changes. */
const OVERLAP = 1.1;
/** The level at which the map shows a shadow. */
const DARK_DB = -60;

interface Footprint {
  x: number;
  y: number;
  /** Its two sides. */
  sides: number[][];
  intensity: number;
  power: number;
}

function footprintsOf(model: SolidModel, { grid, pitch }: TestRays): Footprint[] {
  const tube = new Tube();
  return grid.flatMap((testRay): Footprint[] => {
    if (!testRay?.leaving || !testRay.meetings.some(({ ofLens }) => ofLens)) return [];
    const { leaving, theta, phi, solidAngle } = testRay;
    if (leaving.reflected || leaving.metRiser || !toAperture(model, tube.copy(leaving))) return [];
    const { position, direction: d } = tube;
    const inPlane = ({ x, y, z }: Triple, factor: number): number[] => [
      factor * (x - (z * d.x) / d.z),
      factor * (y - (z * d.y) / d.z),
    ];
    const [outward, round] = [inPlane(tube.shiftA, pitch), inPlane(tube.shiftB, (pitch * Math.sin(theta)) / theta)];
    const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
    const sides = [
      outward.map((part, i) => cos * part - sin * round[i]),
      outward.map((part, i) => sin * part + cos * round[i]),
    ];
    const strength = strengthOf(tube);
    return [
      {
        x: position.x,
        y: position.y,
        sides,
        intensity: (strength * d.z) / Math.abs(sectionOf(tube)),
        power: strength * solidAngle,
      },
    ];
  });
}

/** Each side by its outward normal and its distance. It is drawn in by half a tube, since the tubes make a ragged edge. */
function outlineOf(footprints: Footprint[]): number[][] {
  const some = footprints.filter((_, i) => i % (Math.ceil(footprints.length / 4000) | 1) === 0);
  const allowed = OUTSIDE * total(some.map(({ power }) => power));
  return integers(1, SIDES).map((side) => {
    const [cos, sin] = [Math.cos((2 * Math.PI * side) / SIDES), Math.sin((2 * Math.PI * side) / SIDES)];
    const reaches = some
      .map(({ x, y, sides, power }) => [
        cos * x + sin * y - 0.5 * total(sides.map(([dx, dy]) => Math.abs(cos * dx + sin * dy))),
        power,
      ])
      .sort((a, b) => b[0] - a[0]);
    let outside = 0;
    return [cos, sin, (reaches.find(([, power]) => (outside += power) > allowed) ?? reaches[0])[0]];
  });
}

export function shadowOf(
  model: SolidModel,
  testRays: TestRays,
  wavelength: Metres,
  hasMap: boolean,
): Pick<Shadow, 'areaFraction' | 'map'> {
  const footprints = footprintsOf(model, testRays);
  if (footprints.length < SIDES) return {};
  const { cloud, worldFromAperture } = model.layout;
  const { min, max } = boxRound(placedPoints(someOf(cloud.points, 20_000), invert(worldFromAperture)));
  const step = (1.1 * Math.max(max[0] - min[0], max[1] - min[1])) / wavelength / CELLS;
  const [xs, ys] = [0, 1].map((axis) => {
    const [middle, half] = [
      (min[axis] + max[axis]) / 2 / wavelength,
      Math.ceil((0.55 * (max[axis] - min[axis])) / wavelength / step),
    ];
    return linspace(middle - half * step, middle + half * step, 2 * half + 1);
  });

  // A cell takes the tube in whose middle it lies most nearly.
  const [levels, offCentre] = [
    new Float64Array(xs.length * ys.length),
    new Float64Array(xs.length * ys.length).fill(OVERLAP / 2),
  ];
  for (const {
    x,
    y,
    sides: [a, b],
    intensity,
  } of footprints) {
    const area = a[0] * b[1] - a[1] * b[0];
    const [[left, right], [bottom, top]] = [xs, ys].map((places, axis) => {
      const [middle, half] = [
        ((axis ? y : x) - places[0]) / step,
        (OVERLAP * (Math.abs(a[axis]) + Math.abs(b[axis]))) / 2 / step,
      ];
      return [Math.max(0, Math.ceil(middle - half)), Math.min(places.length - 1, Math.floor(middle + half))];
    });
    for (let row = bottom; row <= top; row++) {
      for (let column = left, at = row * xs.length + left; column <= right; column++, at++) {
        const [dx, dy] = [xs[column] - x, ys[row] - y];
        const off = Math.max(Math.abs(dx * b[1] - dy * b[0]), Math.abs(dy * a[0] - dx * a[1])) / Math.abs(area);
        if (off < offCentre[at]) [offCentre[at], levels[at]] = [off, intensity];
      }
    }
  }

  const outline = outlineOf(footprints);
  const isWithin = Array.from(levels, (_, at) =>
    outline.every(([cos, sin, reach]) => cos * xs[at % xs.length] + sin * ys[Math.floor(at / xs.length)] < reach),
  );
  const within = levels.filter((_, at) => isWithin[at]);
  if (!within.some(Boolean)) return {};
  // A caustic must not set the scale.
  const lit = within.filter(Boolean).sort();
  const brightest = lit[Math.floor(0.99 * (lit.length - 1))];
  const levelOf = (level: number, at: number): number | null =>
    level
      ? Math.max(DARK_DB + 1, Math.round(10 * toDecibels(level / brightest)) / 10) + 0
      : isWithin[at]
        ? DARK_DB
        : null;
  return {
    areaFraction: 1 - lit.length / within.length,
    map: hasMap
      ? { xM: xs.map((x) => x * wavelength), yM: ys.map((y) => y * wavelength), levelDb: Array.from(levels, levelOf) }
      : undefined,
  };
}
