/**
 * The edges that part neighbouring test rays, and the field that passes near them. Rays keep an edge sharp, but a wave
 * that runs on for a distance L blurs it over a Fresnel zone, √(λL/n) wide. Lengths are in wavelengths.
 */
import type { Wavelengths } from '../../../base/units.js';
import { AMBIENT } from '../optics/media.js';
import { Role } from '../records.js';
import { apart, type Fan, fieldOf, type Leg, type TestRay } from './test-rays.js';
import { dot, strengthOf, type Triple, type Tube } from '../optics/tube.js';

/** Fields as `fieldOf` gives them. */
export interface EdgeFields {
  /** In the steps' Fresnel zones. */
  nearSteps: number;
  /** In the wedge between a slanting face and the wall of the rim. */
  inRim: number;
  /** In the Fresnel zones of the rim, of metal, and of the parts' edges. */
  nearEdges: number;
}

/** Less than this, in wavelengths or radians, is no step or corner. */
const LEAST_JUMP = 0.02;
/** An edge's hold on a ray falls by e in this share of the width that it blurs. */
const REACH = 0.25;

const across = (vector: Triple, { direction }: Tube): number =>
  Math.sqrt(Math.max(0, dot(vector, vector) - dot(vector, direction) ** 2));
/** For each radian at launch. */
const widthOf = (tube: Tube): Wavelengths => Math.max(1e-3, across(tube.shiftA, tube));
const fanningOf = (tube: Tube): number => across(tube.tiltA, tube);

/** The first leg at whose end two neighbours do not do alike, if there is one. */
function partingOf(a: TestRay, b: TestRay, pitch: number): number | undefined {
  for (let i = 0; ; i++) {
    const [p, q] = [a.legs[i], b.legs[i]];
    const [u, v] = [p?.tube ?? a.leaving, q?.tube ?? b.leaving];
    if (!u || !v) return i && (u || v) ? i - 1 : undefined;
    const turn = LEAST_JUMP + 3 * pitch * Math.max(fanningOf(u), fanningOf(v));
    if (i && (u.medium !== v.medium || apart(u.direction, v.direction) > turn)) return i - 1;
    if (!p || !q) return p || q ? i : undefined;
    const spacing = pitch * Math.min(...[p, q].map(({ tube, cos }) => widthOf(tube) / Math.max(cos, 0.05)));
    if (p.patch.role !== q.patch.role || apart(u.position, v.position) > LEAST_JUMP + 2 * spacing) return i;
  }
}

const reflectsWholly = ({ tube, echo }: Leg): boolean => !!echo && strengthOf(echo) > 0.999 * strengthOf(tube);

/** The width that each kind of edge blurs, between two neighbours that part at the end of leg `at`. */
function blursOf(pair: TestRay[], at: number, edge: Leg, outermost: boolean): Partial<EdgeFields> {
  const { tube } = edge;
  // A wave that spreads from a point is blurred less than a plane one.
  const curvature = (tube.index * fanningOf(tube)) / widthOf(tube);
  const runThrough = (counts: (tube: Tube) => boolean): Wavelengths => {
    const reduced = (legs: Leg[]): Wavelengths =>
      legs.reduce((sum, leg) => sum + (counts(leg.tube) && !leg.tube.reflected ? leg.length / leg.tube.index : 0), 0);
    const run = Math.max(...pair.map(({ legs }) => reduced(legs.slice(at)))) - reduced([edge]);
    return run / (1 + run * curvature);
  };
  const nearEdges = Math.sqrt(runThrough(() => true));
  if (!edge.patch.ofLens || !edge.beyond) return { nearEdges };

  const ends = pair.flatMap(({ legs }) => legs[at] ?? []);
  const wall = runThrough(({ medium }) => medium !== AMBIENT);
  // A step of ½ in the index, as a plastic's, diffracts in full.
  const contrast = Math.min(1, 2 * Math.max(...ends.map((leg) => Math.abs(leg.tube.index - leg.beyond))));
  const critical =
    ends.length > 1 && ends[0].patch.role === ends[1].patch.role && reflectsWholly(ends[0]) !== reflectsWholly(ends[1]);
  if (critical || !outermost) return { nearSteps: contrast * Math.sqrt(wall) };

  const faces = pair
    .flatMap(({ legs }) => legs.slice(0, 2))
    .filter((leg) => leg.patch.role === Role.face && !leg.tube.reflected);
  const slant = Math.sqrt(1 - Math.min(1, ...faces.map(({ cos }) => cos)) ** 2);
  return { nearEdges, inRim: contrast * wall * slant };
}

/** Raises `holds` to the mean over each test ray of exp(−distance/reach), from an edge just before test ray `after`. */
function blur(holds: Float64Array, after: number, reach: number): void {
  const fall = Math.exp(-1 / reach);
  for (let step = 0, hold = reach * (1 - fall); hold > 1e-4 && step < holds.length; step++, hold *= fall) {
    for (const i of [after + step, after - 1 - step]) if (holds[i] < hold) holds[i] = hold;
  }
}

/** A feed that lies in a face sends its last ray along that face, which is no edge. */
const skimsFeedsFace = ({ tube, length, cos }: Leg): boolean => tube.medium !== AMBIENT && length < 0.1 && cos < 0.01;

/** With no lens, no edge counts as a step or a rim. */
export function edgeFields({ sides, pitch, solidAngleOf, aimOf }: Fan, hasLens: boolean): EdgeFields {
  const sums: EdgeFields = { nearSteps: 0, inRim: 0, nearEdges: 0 };
  const kinds = Object.keys(sums) as (keyof EdgeFields)[];
  for (const testRays of sides) {
    const holds = kinds.map(() => new Float64Array(testRays.length));
    const lastInBeam = testRays.findLastIndex(
      ({ legs, leaving }) =>
        legs[0]?.patch.role === Role.face && legs.some(({ patch }) => patch.ofLens) && leaving && aimOf(leaving) > 0.3,
    );
    for (let i = 1; i < testRays.length; i++) {
      const pair = [testRays[i - 1], testRays[i]];
      const at = partingOf(pair[0], pair[1], pitch);
      if (at === undefined) continue;
      const edge = pair.flatMap(({ legs }) => legs[at] ?? []).reduce((a, b) => (b.length < a.length ? b : a));
      if (edge.tube.reflected || (!at && skimsFeedsFace(edge))) continue;
      const blurs = blursOf(pair, at, hasLens ? edge : { ...edge, beyond: 0 }, i > lastInBeam);
      kinds.forEach((kind, k) => blur(holds[k], i, (REACH * (blurs[kind] ?? 0)) / (pitch * widthOf(edge.tube))));
    }
    testRays.forEach((testRay, i) => {
      if (!testRay.leaving) return;
      // The rim and the parts turn spillover into the beam, so they count rays of any direction.
      const field = fieldOf(testRay.leaving) * solidAngleOf(testRay);
      const aimed = field * aimOf(testRay.leaving);
      kinds.forEach((kind, k) => (sums[kind] += holds[k][i] * (kind === 'nearSteps' ? aimed : field)));
    });
  }
  return sums;
}
