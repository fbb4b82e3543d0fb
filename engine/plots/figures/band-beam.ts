/** The beam's shape, phase and polarisation against frequency. */

import { frequencyUnit, lengthUnit } from '../../base/units.js';
import type { Planes, Result, Run } from '../../result.js';
import { domainAround } from '../chart/axis.js';
import { dots, series } from '../chart/marks.js';
import type { Panel } from '../chart/panel.js';
import { COLOURS, stroke } from '../chart/style.js';
import { isElliptical } from '../coverage.js';
import type { Attributes } from '../markup.js';
import type { Figure } from './figure.js';

const MOST_DOTS = 60;

interface Curve {
  /** In the key, unless it is alone in its panel. */
  text?: string;
  style: Attributes;
  of(run: Run): number | undefined;
}

interface Plot {
  label: string;
  unit: string;
  leastSpan: number;
  /** Its axis goes no lower. */
  floor?: number;
  curves: Curve[];
}

const PLAIN = stroke(COLOURS.green);

const inPlanes = (of: (run: Run) => Planes | undefined, size = 1): Curve[] =>
  (['e', 'h'] as const).map((plane) => ({
    text: `${plane.toUpperCase()} plane`,
    style: plane === 'e' ? stroke(COLOURS.blue) : stroke(COLOURS.vermilion, 1.6, '6 3'),
    of: (run) => scaled(of(run)?.[plane], size),
  }));

/** With the planes of the beam's own axes, where it has such. */
const inAllPlanes = (key: 'hpbwDeg' | 'highestSidelobeDb'): Curve[] => [
  ...inPlanes(({ metrics }) => metrics[key]),
  ...(['narrow', 'wide'] as const).map((plane): Curve => ({
    text: `The beam's ${plane} plane`,
    style: plane === 'narrow' ? stroke(COLOURS.green, 1.6, '8 3 2 3') : stroke(COLOURS.purple, 1.6, '2 3'),
    of: ({ metrics }) => metrics.beamPlanes?.[plane][key],
  })),
];

const scaled = (value: number | undefined, size: number): number | undefined => value && value / size;

const single = (label: string, unit: string, leastSpan: number, of: Curve['of']): Plot => ({
  label,
  unit,
  leastSpan,
  curves: [{ style: PLAIN, of }],
});

function figureOf(runs: Run[], about: Pick<Figure, 'name' | 'title' | 'caption'>, plots: Plot[]): Figure[] {
  const { symbol, size } = frequencyUnit(runs.at(-1)!.frequencyHz);
  const frequencies = runs.map(({ frequencyHz }) => frequencyHz / size);
  const [low, high] = [frequencies[0], frequencies.at(-1)!];
  const domain = [low - 0.02 * (high - low), high + 0.02 * (high - low)] as const;
  const shown = plots
    .map((plot) => ({ ...plot, curves: plot.curves.filter(({ of }) => runs.some((run) => of(run) !== undefined)) }))
    .filter(({ curves }) => curves.length);
  const panels = shown.map(({ label, unit, leastSpan, floor = -Infinity, curves }, i): Panel => {
    const values = curves.map(({ of }) => runs.map(of));
    const [bottom, top] = domainAround(values.flat(), leastSpan);
    return {
      x: i === shown.length - 1 ? { label: 'Frequency', unit: symbol, domain } : { domain },
      y: { label, unit, domain: [Math.max(floor, bottom), top] },
      height: 190,
      marks: curves.flatMap(({ style }, k) => [
        series(frequencies, values[k], style),
        dots(frequencies, runs.length <= MOST_DOTS ? values[k] : [], { fill: style.stroke }),
      ]),
    };
  });
  const named = new Map(
    shown.flatMap(({ curves }) => curves.flatMap(({ text, style }) => (text ? [[text, style]] : []))),
  );
  const legend = [[...named].map(([text, style]) => ({ text, style, shape: 'line' as const }))];
  return panels.length ? [{ ...about, panels, legend }] : [];
}

export function bandBeamFigures(result: Result): Figure[] {
  const runs = result.runs.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  if (new Set(runs.map(({ frequencyHz }) => frequencyHz)).size < 2) return [];
  const wavelength = runs[0].wavefront?.wavelengthM ?? 1;
  const length = lengthUnit(wavelength);
  const ifElliptical = (ratio?: number): number | undefined => (runs.some(isElliptical) ? ratio : undefined);
  return [
    ...figureOf(
      runs,
      {
        name: 'band-beam',
        title: 'The beam against frequency',
        caption: 'Sidelobes are the highest within 90° of the peak. The back is the direction opposite the peak.',
      },
      [
        { label: 'Half-power width', unit: 'deg', leastSpan: 0.1, curves: inAllPlanes('hpbwDeg') },
        { label: 'Sidelobe', unit: 'dB', leastSpan: 2, curves: inAllPlanes('highestSidelobeDb') },
        single('Front to back', 'dB', 2, ({ metrics: { frontToBackDb = Infinity } }) =>
          frontToBackDb < 100 ? frontToBackDb : undefined,
        ),
        single('Boresight error', 'deg', 0.1, ({ metrics }) => metrics.boresightErrorDeg),
        single('G/T', 'dB/K', 1, ({ noise }) => noise?.gOverTDbPerK),
      ],
    ),
    ...figureOf(
      runs,
      {
        name: 'band-phase',
        title: 'Phase against frequency',
        caption: "The phase centre is measured along the beam, and both it and the delay from the scene's origin.",
      },
      [
        {
          label: 'Phase centre',
          unit: length.symbol,
          leastSpan: (0.1 * wavelength) / length.size,
          curves: inPlanes(({ wavefront }) => wavefront?.planeCentresM, length.size),
        },
        single('Group delay', 'ps', 1e11 / runs[0].frequencyHz, ({ metrics }) => scaled(metrics.groupDelayS, 1e-12)),
      ],
    ),
    ...figureOf(
      runs,
      {
        name: 'band-axial-ratio',
        title: 'Axial ratio against frequency',
        caption: 'A circularly polarised field has 0 dB, in either hand.',
      },
      [
        {
          label: 'Axial ratio',
          unit: 'dB',
          leastSpan: 1,
          floor: 0,
          curves: [
            { text: 'At the peak', style: stroke(COLOURS.blue), of: (run) => ifElliptical(run.metrics.axialRatioDb) },
            {
              text: 'Worst in the half-power beam',
              style: stroke(COLOURS.vermilion, 1.6, '6 3'),
              of: (run) => ifElliptical(run.metrics.worstAxialRatioDb),
            },
          ],
        },
      ],
    ),
  ];
}
