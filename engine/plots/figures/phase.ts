/** Phase and axial ratio over the main beam, and noise against elevation. */

import { brief, describeLength, toDegrees, toRadians } from '../../base/units.js';
import { directionOf, dot } from '../../math/vector.js';
import type { Cut, Run } from '../../result.js';
import { type Domain, domainAround, ticksAt } from '../chart/axis.js';
import type { Chart } from '../chart/chart.js';
import { dots, type Samples, series } from '../chart/marks.js';
import { COLOURS, seriesStyles, stroke } from '../chart/style.js';
import { isElliptical } from '../coverage.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';
import { describePlane, principalFirst } from './planes.js';

/** The main beam is shown down to this far below its peak. */
const DEPTH_DB = 15;
const HIGHEST_RATIO_DB = 15;

/** The points of a cut that lie in the main beam, in order. Their angles run on past ±180°. */
interface Stretch {
  cut: Cut;
  places: number[];
  thetaDeg: number[];
}

function mainBeamOf(run: Run): Stretch[] {
  const { beam, gainDbi } = run.metrics;
  if (!run.cuts || !beam) return [];
  const peak = directionOf(toRadians(beam.thetaDeg), toRadians(beam.phiDeg));
  return principalFirst(run).flatMap((cut) => {
    const { phiDeg, thetaDeg, coDbi, crossDbi } = cut;
    const step = thetaDeg[1] - thetaDeg[0];
    const nearest = toDegrees(Math.atan2(dot(peak, directionOf(Math.PI / 2, toRadians(phiDeg))), peak[2]));
    const [middle, turn] = [Math.round((nearest - thetaDeg[0]) / step), Math.round(360 / step)];
    const placeOf = (i: number): number => Math.min(thetaDeg.length - 1, (i + turn) % turn);
    const isLit = (i: number): boolean =>
      Math.abs(i - middle) * step <= 90 && Math.max(coDbi[placeOf(i)], crossDbi[placeOf(i)]) > gainDbi! - DEPTH_DB;
    let [first, last] = [middle, middle];
    while (isLit(first - 1)) first--;
    while (isLit(last + 1)) last++;
    const steps = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    return isLit(middle) && steps.length > 2
      ? { cut, places: steps.map(placeOf), thetaDeg: steps.map((i) => thetaDeg[0] + i * step) }
      : [];
  });
}

function beamChart(
  run: Run,
  stretches: Stretch[],
  curves: Samples[],
  y: { label: string; unit: string; domain: Domain },
): Pick<Chart, 'panels' | 'legend'> {
  const styles = seriesStyles(stretches.length, 1.6);
  const domain = extent(stretches.flatMap(({ thetaDeg }) => thetaDeg));
  return {
    panels: [
      {
        x: { label: 'Angle from the axis, θ', unit: 'deg', domain },
        y,
        height: 280,
        marks: stretches.map(({ thetaDeg }, i) => series(thetaDeg, curves[i], styles[i])).reverse(),
      },
    ],
    legend: [
      stretches.map(({ cut }, i) => ({ text: describePlane(cut.phiDeg, run), shape: 'line', style: styles[i] })),
    ],
  };
}

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

export function phaseFigure(run: Run): Figure | undefined {
  const { wavefront, metrics } = run;
  // Ludwig's third definition has no one phase straight behind, and a cross-polar beam has little co-polar field.
  const stretches = mainBeamOf(run).filter(
    ({ cut, places, thetaDeg }) =>
      cut.coPhaseDeg &&
      thetaDeg.every((theta) => Math.abs(theta) < 179) &&
      places.some((place) => cut.coDbi[place] > metrics.gainDbi! - DEPTH_DB),
  );
  if (!wavefront || !stretches.length) return undefined;
  const { centreM, wavelengthM } = wavefront;
  const phaseAt = ({ phiDeg, thetaDeg, coPhaseDeg }: Cut, place: number): number =>
    coPhaseDeg![place] - (360 * dot(centreM, directionOf(toRadians(thetaDeg[place]), toRadians(phiDeg)))) / wavelengthM;
  const top = stretches
    .flatMap(({ cut, places }) => places.map((place) => ({ cut, place })))
    .reduce((best, next) => (next.cut.coDbi[next.place] > best.cut.coDbi[best.place] ? next : best));
  const curves = stretches.map(({ cut, places }) =>
    places.map((place) => wrapped(phaseAt(cut, place) - phaseAt(top.cut, top.place))),
  );
  const centre = centreM.map((length) => describeLength(Math.round(1e6 * length) / 1e6 + 0)).join(', ');
  return {
    name: 'phase',
    title: 'Phase over the main beam',
    caption: `The co-polar phase about the phase centre at (${centre}), less that at the peak, down to ${DEPTH_DB} dB below the peak.`,
    ...beamChart(run, stretches, curves, { label: 'Phase', unit: 'deg', domain: domainAround(curves.flat(), 10) }),
  };
}

export function axialRatioFigure(run: Run): Figure | undefined {
  const stretches = isElliptical(run) ? mainBeamOf(run).filter(({ cut }) => cut.axialRatioDb) : [];
  if (!stretches.length) return undefined;
  const curves = stretches.map(({ cut, places }) => places.map((place) => cut.axialRatioDb![place]));
  const [least, most] = extent(curves.flat());
  const top = Math.ceil(Math.max(3, Math.min(1.05 * most, least + HIGHEST_RATIO_DB)));
  return {
    name: 'axial-ratio',
    title: 'Axial ratio over the main beam',
    caption: `Down to ${DEPTH_DB} dB below the peak. A circularly polarised field has 0 dB, in either hand.`,
    ...beamChart(run, stretches, curves, { label: 'Axial ratio', unit: 'dB', domain: [0, top] }),
  };
}

export function noiseFigure({ noise }: Run): Figure | undefined {
  if (!noise?.byElevation) return undefined;
  const elevations = noise.byElevation.map(({ elevationDeg }) => elevationDeg);
  const x = { domain: [0, 90] as const, ticks: ticksAt([0, 15, 30, 45, 60, 75, 90]) };
  const panel = (values: number[], label: string, unit: string): Chart['panels'][number] => ({
    x,
    y: { label, unit, domain: domainAround(values, 1) },
    height: 210,
    marks: [series(elevations, values, stroke(COLOURS.blue)), dots(elevations, values, { fill: COLOURS.blue })],
  });
  const [temperatures, merits] = (['antennaK', 'gOverTDbPerK'] as const).map((key) =>
    noise.byElevation!.map((point) => point[key]),
  );
  return {
    name: 'noise',
    title: 'Noise temperature and G/T against elevation',
    caption: `The antenna's temperature includes ${brief(noise.lossK, 3)} K from its own losses. G/T includes the receiver's ${brief(noise.systemK - noise.antennaK, 3)} K, and no mismatch.`,
    panels: [
      panel(temperatures, 'Antenna temperature', 'K'),
      { ...panel(merits, 'G/T', 'dB/K'), x: { ...x, label: 'Elevation of the z axis', unit: 'deg' } },
    ],
  };
}
