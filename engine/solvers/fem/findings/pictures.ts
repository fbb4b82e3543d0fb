/** The field map and the section, in the frame in which the problem was solved. */
import { CO_POLAR } from '../../../farfield/probe.js';
import { cellCentres, fieldMapOf } from '../../../geometry/field-map.js';
import { bodiesInSection, outlinesInSection, sideOf } from '../../../geometry/section.js';
import { abs2, type Complex, mix, scale, ZERO } from '../../../math/complex.js';
import { clamp } from '../../../math/sampling.js';
import { rotate, type Vector } from '../../../math/vector.js';
import { type Excitation, feedsIn, placesOf } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { Section, SectionPoint } from '../../../result.js';
import type { Solution } from '../../solution.js';
import type { Wavelengths } from '../../../base/units.js';
import { tiltOf } from '../aim.js';
import type { Domain } from '../domain.js';
import type { Plane } from './beyond.js';
import { fieldOnPlane } from './plane-field.js';
import type { Solved } from './solved.js';

/** Beyond this the waves would be finer than the map's cells. */
const WIDEST_MAPPED: Wavelengths = 68;

export const isMapped = ({ wavelength }: RevolvedProblem, { inner }: Domain): boolean =>
  Math.max(2 * inner.rhoMax, inner.zMax - inner.zMin) <= WIDEST_MAPPED * wavelength;

const outermost = (places: Vector[]): Vector =>
  places.reduce((far, place) => (Math.hypot(place[0], place[1]) > Math.hypot(far[0], far[1]) ? place : far));

/** The H plane, or else the plane that holds the feed or the wave's path, and the part of E that is strongest in it. */
function planeOf(excitation: Excitation): Pick<Plane, 'azimuth' | 'part'> & { description: string } {
  const { polarization } = excitation;
  if (excitation.kind === 'port' && !excitation.order)
    return { azimuth: 0, part: 'axial', description: 'The electric field along the axis' };
  const isWave = excitation.kind === 'plane-wave';
  const tilt = isWave ? excitation.worldFromWave : feedsIn(excitation).map(tiltOf)[0];
  const place = isWave ? undefined : outermost(placesOf(excitation, false));
  const [x, y] = place && (!tilt || place[0] || place[1]) ? place : rotate(tilt!, [0, 0, 1]);
  if (Math.hypot(x, y) < 1e-12) {
    const description = `The electric field across the ${polarization.endsWith('cp') ? 'y–z' : 'H'} plane`;
    return { azimuth: polarization === 'y' ? 0 : Math.PI / 2, part: 'normal', description };
  }
  const azimuth = Math.atan2(sideOf(x, y) * y, sideOf(x, y) * x);
  const [coX, coY] =
    isWave || !tilt
      ? CO_POLAR[polarization]
      : [0, 1].map((axis) => mix(tilt[axis], CO_POLAR[polarization][0], tilt[3 + axis], CO_POLAR[polarization][1]));
  if (abs2(mix(-Math.sin(azimuth), coX, Math.cos(azimuth), coY)) > 0.49)
    return { azimuth, part: 'normal', description: 'The electric field across the plane of scan' };
  return tilt && Math.abs(tilt[8]) < Math.SQRT1_2
    ? { azimuth, part: 'axial', description: 'The electric field along the axis, in the plane of scan' }
    : { azimuth, part: 'along', description: 'The transverse electric field in the plane of scan' };
}

/** Cells that are near a source are held to the strongest of the others, which would else be lost. */
function tamed(rows: Complex[][], isNear: (row: number, column: number) => boolean): Complex[][] {
  const most = rows.reduce(
    (all, row, i) => row.reduce((most, cell, k) => (isNear(i, k) ? most : Math.max(most, abs2(cell))), all),
    0,
  );
  const held = (cell: Complex): Complex =>
    Number.isFinite(abs2(cell)) ? scale(cell, Math.sqrt(most / abs2(cell))) : ZERO;
  return rows.map((row) => row.map((cell) => (abs2(cell) <= most ? cell : held(cell))));
}

/** The picture runs on past the bodies, on the side that the beam leaves by. */
export function picturesOf(
  solved: Solved,
  excitation: Excitation,
  isSentBack = false,
): Pick<Solution, 'fieldMap' | 'section'> {
  const { problem, model } = solved;
  const { wavelength } = problem;
  const { inner, line } = model.domain;
  const { description, ...plane } = planeOf(excitation);
  const feeds = feedsIn(excitation).map((feedExcitation) => feedOf(problem, feedExcitation));
  const sources = feeds.map(({ position: [x, y, z] }): SectionPoint => [
    z,
    x * Math.cos(plane.azimuth) + y * Math.sin(plane.azimuth),
  ]);
  const source = sources.at(0);
  const half = inner.rhoMax;
  const beyond = plane.part === 'axial' || problem.compact ? 0 : 0.8 * half;
  const wanted = source ? source[0] : line ? inner.zMin : inner.zMin - beyond / 2;
  // A distant feed is left out, so that the bodies still show.
  const [behind, ahead] = isSentBack ? [beyond, 0] : [0, beyond];
  const zMin = Math.min(inner.zMin - behind, Math.max(wanted, inner.zMin - Math.max(5 * half, 4 * wavelength)));
  const view: Section['view'] = { zMin, zMax: inner.zMax + ahead, xMin: -half, xMax: half };
  const shown = source && source[0] >= zMin ? source : undefined;
  const section = { bodies: bodiesInSection(problem.bodies, zMin), source: shown, rays: [], shadows: [], view };
  if (!isMapped(problem, model.domain)) return { section };

  const size = Math.max(view.zMax - zMin, 2 * half);
  const cell = size / clamp((8 * size) / wavelength, 200, 400);
  const zs = cellCentres(zMin, view.zMax, Math.ceil((view.zMax - zMin) / cell));
  const across = cellCentres(-half, half, 2 * Math.ceil(half / cell));
  const rows = fieldOnPlane(solved, { ...plane, across, zs });
  const reach = wavelength * (0.25 + Math.min(feeds[0]?.point?.kb ?? 0, 6) / (2 * Math.PI));
  const isNear = (i: number, k: number): boolean =>
    sources.some(([z, x]) => Math.abs(zs[k] - z) < wavelength / 4 && Math.abs(across[i] - x) < reach);
  const outlines = outlinesInSection(problem.bodies, zMin);
  return { section, fieldMap: fieldMapOf(tamed(rows, isNear), { description, view, outlines, source: shown }) };
}
