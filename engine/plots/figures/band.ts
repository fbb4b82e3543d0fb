import type { Result } from '../../result.js';
import { domainAround } from '../chart/axis.js';
import { dots, type Mark, type Samples, series } from '../chart/marks.js';
import type { Panel } from '../chart/panel.js';
import { COLOURS, stroke } from '../chart/style.js';
import { forWave } from '../coverage.js';
import type { Attributes } from '../markup.js';
import { frequencyUnit } from '../../base/units.js';
import type { Figure } from './figure.js';

const MOST_DOTS = 60;

interface Curve {
  text: string;
  style: Attributes;
  values: Samples;
}

const hasData = ({ values }: Curve): boolean => values.some((value) => value !== undefined);

export function bandFigure(result: Result): Figure | undefined {
  const runs = result.runs.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  if (new Set(runs.map(({ frequencyHz }) => frequencyHz)).size < 2) return undefined;
  const { symbol: unit, size } = frequencyUnit(runs[runs.length - 1].frequencyHz);
  const frequencies = runs.map(({ frequencyHz }) => frequencyHz / size);
  const [low, high] = [frequencies[0], frequencies[runs.length - 1]];
  const domain = [low - 0.02 * (high - low), high + 0.02 * (high - low)] as const;

  const gains: Curve[] = [
    { text: 'Gain', style: stroke(COLOURS.blue), values: runs.map(({ metrics }) => metrics.gainDbi) },
    {
      text: 'Directivity',
      style: stroke(COLOURS.vermilion, 1.6, '6 3'),
      values: runs.map(({ metrics }) => metrics.directivityDbi),
    },
    {
      text: 'Realised gain',
      style: stroke(COLOURS.purple, 1.6, '2 3'),
      values: runs.map(({ metrics }) => metrics.realizedGainDbi),
    },
  ].filter(hasData);
  const efficiency: Curve = {
    text: 'Aperture efficiency',
    style: stroke(COLOURS.green),
    values: runs.map(({ metrics: { apertureEfficiency: share } }) => (share === undefined ? undefined : 100 * share)),
  };
  const rcs: Curve = {
    text: 'Cross-section',
    style: stroke(COLOURS.blue),
    values: runs.map(({ metrics }) => metrics.monostaticRcsDbsm),
  };

  const marks = ({ values, style }: Curve): Mark[] => [
    series(frequencies, values, style),
    dots(frequencies, runs.length <= MOST_DOTS ? values : [], { fill: style.stroke }),
  ];
  const panel = (curves: Curve[], label: string, yUnit: string, leastSpan: number): Panel => {
    const values = curves.flatMap((curve) => curve.values);
    const y = { label, unit: yUnit, domain: domainAround(values, leastSpan) };
    return { x: { domain }, y, height: 210, marks: curves.flatMap(marks) };
  };
  if (hasData(rcs)) {
    return {
      name: 'band',
      title: `Monostatic cross-section against frequency${forWave(runs[0])}`,
      caption: 'The RCS toward the source of the plane wave, joined by straight lines.',
      panels: [{ ...panel([rcs], rcs.text, 'dBsm', 1), x: { label: 'Frequency', unit, domain }, height: 300 }],
    };
  }
  if (!gains.length) return undefined;
  const panels = [panel(gains, 'Gain', 'dBi', 1)];
  if (hasData(efficiency)) panels.push(panel([efficiency], efficiency.text, '%', 5));
  panels[panels.length - 1].x = { label: 'Frequency', unit, domain };

  return {
    name: 'band',
    title: `Gain${hasData(efficiency) ? ' and efficiency' : ''} against frequency`,
    caption: `At the beam's peak, joined by straight lines. Gain is directivity less absorption${gains.length > 2 ? ', and realised gain is less the mismatch too' : ''}.`,
    panels,
    legend: [[...gains, efficiency].filter(hasData).map(({ text, style }) => ({ text, style, shape: 'line' }))],
  };
}
