import type { Run, SweepValue } from '../result.js';
import { measureOf, sizeIn } from '../studies/values.js';
import { type Axis, domainAround, ticksAt } from './chart/axis.js';
import type { Chart } from './chart/chart.js';
import { dots, series } from './chart/marks.js';
import type { Panel } from './chart/panel.js';
import { seriesStyles, textWidth } from './chart/style.js';
import { isElliptical } from './coverage.js';
import { extent } from './numbers.js';
import { frequencyUnit } from '../base/units.js';

const MOST_DOTS = 60;
const MOST_NAMED = 16;
const MOST_WHOLE_TICKS = 12;
/** About the width of a panel, in pixels. */
const AXIS_WIDTH = 640;

export interface Plotted {
  label: string;
  unit?: string;
  /** Of its axis, so that rounding noise looks flat. */
  leastSpan: number;
  of: (run: Run) => number | undefined;
}

const inPercent = (share?: number): number | undefined => (share === undefined ? undefined : 100 * share);

export const PORT_CURVES: Plotted[] = [
  { label: 'Resistance', unit: 'Ω', leastSpan: 1, of: ({ metrics }) => metrics.inputImpedanceOhm?.re },
  { label: 'Reactance', unit: 'Ω', leastSpan: 1, of: ({ metrics }) => metrics.inputImpedanceOhm?.im },
  { label: 'S11', unit: 'dB', leastSpan: 1, of: ({ metrics }) => metrics.s11Db },
];

export const HEADLINES: Plotted[] = [
  { label: 'Gain', unit: 'dBi', leastSpan: 1, of: ({ metrics }) => metrics.gainDbi },
  { label: 'Aperture efficiency', unit: '%', leastSpan: 5, of: ({ metrics }) => inPercent(metrics.apertureEfficiency) },
  { label: 'Gaussian coupling', unit: '%', leastSpan: 5, of: ({ gaussianBeam }) => inPercent(gaussianBeam?.coupling) },
  { label: 'Cost of the parts', unit: 'dB', leastSpan: 0.2, of: ({ metrics }) => metrics.partsLossDb },
  { label: 'Boresight error', unit: 'deg', leastSpan: 0.1, of: ({ metrics }) => metrics.boresightErrorDeg },
  { label: 'G/T', unit: 'dB/K', leastSpan: 1, of: ({ noise }) => noise?.gOverTDbPerK },
  {
    label: 'Worst axial ratio',
    unit: 'dB',
    leastSpan: 1,
    of: (run) => (isElliptical(run) ? run.metrics.worstAxialRatioDb : undefined),
  },
  { label: 'Scan loss', unit: 'dB', leastSpan: 0.2, of: ({ metrics }) => metrics.scanLossDb },
  { label: 'Coma lobe', unit: 'dB', leastSpan: 1, of: ({ metrics }) => metrics.comaLobeDb },
  { label: 'Monostatic RCS', unit: 'dBsm', leastSpan: 1, of: ({ metrics }) => metrics.monostaticRcsDbsm },
  { label: 'Extinction efficiency', leastSpan: 0.01, of: ({ metrics }) => metrics.extinctionEfficiency },
  {
    label: 'Resonance',
    unit: 'MHz',
    leastSpan: 1e-6,
    of: ({ metrics }) => metrics.resonanceHz && metrics.resonanceHz / 1e6,
  },
  ...PORT_CURVES,
  { label: 'Isolation', unit: 'dB', leastSpan: 1, of: ({ network }) => network?.isolationDb },
  { label: 'Effective permittivity', leastSpan: 0.01, of: ({ metrics }) => metrics.effectivePermittivity?.re },
];

/** The values as numbers in the unit of the first, if they all can be. */
export function inOneUnit(values: SweepValue[]): { unit: string; sizes: number[] } | undefined {
  const measures = values.map(measureOf);
  const unit = measures[0]?.unit ?? '';
  const sizes = measures.map((measure) => measure && sizeIn(unit, measure));
  return sizes.every((size) => size !== undefined) ? { unit, sizes } : undefined;
}

/** Numbers lie to scale. Names lie evenly, in their order. */
function across(label: string, values: SweepValue[]): { axis: Axis; xs: number[] } {
  const numeric = inOneUnit(values);
  if (numeric) {
    const [low, high] = extent(numeric.sizes);
    const margin = 0.03 * (high - low) || 0.5;
    const few = numeric.sizes.every(Number.isInteger) && high - low <= MOST_WHOLE_TICKS;
    const ticks = few ? ticksAt(Array.from({ length: high - low + 1 }, (_, i) => low + i)) : undefined;
    return { axis: { label, unit: numeric.unit, domain: [low - margin, high + margin], ticks }, xs: numeric.sizes };
  }
  const names = [...new Set(values)];
  const widest = extent(names.map((name) => textWidth(`${name} `)))[1];
  const every = Math.ceil((names.length * widest) / AXIS_WIDTH);
  const ticks = names.map((name, value) => ({ value, text: String(name) })).filter((_, i) => i % every === 0);
  return { axis: { label, domain: [-0.5, names.length - 0.5], ticks }, xs: values.map((name) => names.indexOf(name)) };
}

/** A panel for each quantity that some run has, and in it a curve for each name that `curveOf` gives. */
export function curvesChart(
  runs: Run[],
  x: { label: string; of: (run: Run) => SweepValue },
  quantities: Plotted[],
  curveOf: (run: Run) => string,
): Pick<Chart, 'panels' | 'legend'> {
  const { axis, xs } = across(x.label, runs.map(x.of));
  const shown = quantities.filter(({ of }) => runs.some((run) => of(run) !== undefined));
  const curves = new Map<string, number[]>();
  runs.forEach((run, i) => curves.set(curveOf(run), [...(curves.get(curveOf(run)) ?? []), i]));
  const styles = seriesStyles(curves.size);
  const panels = shown.map(({ label, unit, leastSpan, of }, p): Panel => {
    const marks = [...curves.values()].flatMap((members, c) => {
      const order = members.toSorted((a, b) => xs[a] - xs[b]);
      const [us, vs] = [order.map((i) => xs[i]), order.map((i) => of(runs[i]))];
      return [series(us, vs, styles[c]), dots(us, us.length <= MOST_DOTS ? vs : [], { fill: styles[c].stroke })];
    });
    const y = { label, unit, domain: domainAround(runs.map(of), leastSpan) };
    return { x: p === shown.length - 1 ? axis : { ...axis, label: undefined }, y, height: 210, marks };
  });
  const every = Math.ceil(curves.size / MOST_NAMED);
  const entries = [...curves.keys()].map((text, c) => ({ text, shape: 'line' as const, style: styles[c] }));
  return { panels, legend: [entries.filter(({ text }, c) => text && (c % every === 0 || c === curves.size - 1))] };
}

export function frequencyAxis(runs: Run[]): { label: string; of: (run: Run) => SweepValue } {
  const { size, symbol } = frequencyUnit(runs[0].frequencyHz);
  return { label: 'Frequency', of: (run) => `${run.frequencyHz / size} ${symbol}` };
}
