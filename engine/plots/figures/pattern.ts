import type { Cut, Run } from '../../result.js';
import { brief } from '../../base/units.js';
import { type Axis, type Domain, ticksAt } from '../chart/axis.js';
import type { Chart } from '../chart/chart.js';
import { series } from '../chart/marks.js';
import { seriesStyles } from '../chart/style.js';
import { forWave } from '../coverage.js';
import type { Attributes } from '../markup.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';
import { describePlane, principalFirst } from './planes.js';

const GAIN = { label: 'Gain', unit: 'dBi' };
export const FULL_CIRCLE = {
  domain: [-180, 180] as const,
  ticks: ticksAt([-180, -135, -90, -45, 0, 45, 90, 135, 180]),
};
const CROSS_DASHES = ['1.2 1.8', '1.2 4.5', '1.2 1.8 1.2 6'];
const LUDWIG = "Polarisation is by Ludwig's third definition, and a cross-polar level below the scale is left out.";
/** How far the zoom reaches to each side of the peak, in half-power widths. */
const BEAMWIDTHS = 6;
/** A cut that stays this far below the peak has missed the beam. */
const MISSED_DB = 25;

/** The same cut over three turns, so that a window may straddle ±180°. */
function repeated({ phiDeg, thetaDeg, coDbi, crossDbi }: Cut): Cut {
  return {
    phiDeg,
    thetaDeg: [-360, 0, 360].flatMap((turn) => thetaDeg.map((theta) => theta + turn)),
    coDbi: coDbi.concat(coDbi, coDbi),
    crossDbi: crossDbi.concat(crossDbi, crossDbi),
  };
}

const strongestOf = ({ coDbi, crossDbi }: Cut): number => Math.max(extent(coDbi)[1], extent(crossDbi)[1]);

/** The angles about the highest point of any cut; nothing if the beam is too broad to need a closer look. */
export function beamWindow(cuts: Cut[]): Domain | undefined {
  const cut = cuts.reduce((best, next) => (strongestOf(next) > strongestOf(best) ? next : best));
  const levels = cut.coDbi.map((co, i) => Math.max(co, cut.crossDbi[i]));
  const top = strongestOf(cut);
  const [peak, count] = [levels.indexOf(top), levels.length];
  const stepsToHalfPower = (way: number): number => {
    let steps = 1;
    while (steps < count && levels[(peak + way * steps + count) % count] > top - 3) steps++;
    return steps;
  };
  const reach = BEAMWIDTHS * (stepsToHalfPower(-1) + stepsToHalfPower(1) - 1) * (cut.thetaDeg[1] - cut.thetaDeg[0]);
  return reach < 120 ? [cut.thetaDeg[peak] - reach, cut.thetaDeg[peak] + reach] : undefined;
}

/** A cut, with its name and the line of its co-polar level. */
interface Trace {
  cut: Cut;
  text: string;
  style: Attributes;
}

function tracesOf(run: Run, lineWidth: number): Trace[] {
  const cuts = principalFirst(run);
  const styles = seriesStyles(cuts.length, lineWidth);
  return cuts.map((cut, i) => ({ cut, text: describePlane(cut.phiDeg, run), style: styles[i] }));
}

function cutsChart(
  traces: Trace[],
  angles: Pick<Axis, 'domain' | 'ticks'>,
  depthDb: number,
  level = GAIN,
): Pick<Chart, 'panels' | 'legend'> {
  const top = 5 * Math.ceil((extent(traces.map(({ cut }) => strongestOf(cut)))[1] + 1) / 5);
  const floor = top - depthDb;
  const inView = (theta: number): boolean => theta >= angles.domain[0] && theta <= angles.domain[1];
  const cross = traces
    .filter(({ cut: { thetaDeg, crossDbi } }) => crossDbi.some((db, i) => db > floor && inView(thetaDeg[i])))
    .map(({ cut, text, style }, i): Trace => ({
      cut,
      text: `Cross-polar, ${text.split(',')[0]}`,
      style: { ...style, 'stroke-width': 1.2, 'stroke-dasharray': CROSS_DASHES[i % CROSS_DASHES.length] },
    }));
  return {
    panels: [
      {
        x: { label: 'Angle from the axis, θ', unit: 'deg', ...angles },
        y: { ...level, domain: [floor, top] },
        height: 340,
        marks: [
          ...cross.map(({ cut, style }) => series(cut.thetaDeg, cut.crossDbi, style)),
          ...traces.map(({ cut, style }) => series(cut.thetaDeg, cut.coDbi, style)).reverse(),
        ],
      },
    ],
    legend: [traces, cross].map((group) => group.map(({ text, style }) => ({ text, shape: 'line', style }))),
  };
}

export function mainBeamFigure(run: Run): Figure | undefined {
  const { cuts, metrics } = run;
  const domain = cuts?.length ? beamWindow(cuts) : undefined;
  if (!cuts || !domain) return undefined;
  const straddles = domain[0] < -180 || domain[1] > 180;
  const [, peak] = extent(cuts.map(strongestOf));
  const near = tracesOf(run, 1.6).filter(({ cut }) => strongestOf(cut) > peak - MISSED_DB);
  const beam = metrics.beam;
  return {
    name: 'main-beam',
    title: 'Main beam',
    caption:
      `Gain near the peak. ${LUDWIG}` +
      (beam && beam.thetaDeg > 0.01
        ? ` Every cut passes through the z axis, so only one at φ = ${brief(beam.phiDeg % 180)}° meets the peak.`
        : '') +
      (near.length < cuts.length ? ' Cuts that miss the beam are left out.' : ''),
    ...cutsChart(straddles ? near.map((trace) => ({ ...trace, cut: repeated(trace.cut) })) : near, { domain }, 55),
  };
}

export function fullPatternFigure(run: Run): Figure | undefined {
  if (!run.cuts?.length) return undefined;
  // Deep enough to show lobes 30 dB below isotropic, however high the peak.
  const depthDb = Math.max(40, 10 * Math.ceil(extent(run.cuts.map(strongestOf))[1] / 10) + 35);
  return {
    name: 'pattern',
    title: 'Pattern over the full circle',
    caption: `Gain along great circles through the z axis. Negative θ lies at φ + 180°. ${LUDWIG}`,
    ...cutsChart(tracesOf(run, 1.1), FULL_CIRCLE, depthDb),
  };
}

export function bistaticFigure(run: Run): Figure | undefined {
  if (!run.bistatic?.length) return undefined;
  const [faintest, strongest] = extent(run.bistatic.flatMap(({ coDbsm }) => coDbsm));
  const depthDb = Math.min(80, Math.max(40, 10 * Math.ceil((strongest - faintest) / 10 + 1)));
  return {
    name: 'bistatic',
    title: `Bistatic radar cross-section${forWave(run)}`,
    caption:
      'θ = 0 is along +z. A wave that travels that way has its monostatic RCS at ±180°. Negative θ lies at φ + 180°.',
    ...cutsChart(tracesOf(run, 1.1), FULL_CIRCLE, depthDb, { label: 'Cross-section', unit: 'dBsm' }),
  };
}
