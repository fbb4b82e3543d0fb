import type { Run } from '../../result.js';
import { toDecibels } from '../../base/units.js';
import { box, note, polyline } from '../chart/marks.js';
import { COLOURS, MUTED, stroke } from '../chart/style.js';
import { reflectionNote } from '../coverage.js';
import { EFFICIENCY_FACTORS } from '../efficiency-factors.js';
import { extent, factor, fixed, percent } from '../numbers.js';
import type { Figure } from './figure.js';

const HALF_BAR = 0.33;

/** Its ends are in dBi. */
interface Bar {
  label: string;
  from: number;
  to: number;
  text: string;
  fill: string;
}

/** A waterfall: each factor's bar begins where the one above it ends. */
export function efficiencyFigure(run: Run): Figure | undefined {
  const [{ efficiency }, { gainDbi, apertureEfficiency }] = [run, run.metrics];
  if (!efficiency || gainDbi === undefined || !apertureEfficiency) return undefined;
  const ideal = gainDbi - toDecibels(apertureEfficiency);
  let level = ideal;
  const steps = EFFICIENCY_FACTORS.map(({ key, label }): Bar => {
    const from = level;
    level += toDecibels(efficiency[key]);
    return {
      label,
      from,
      to: level,
      text: factor(efficiency[key]),
      fill: level > from ? COLOURS.green : COLOURS.vermilion,
    };
  });
  const [least, most] = extent([ideal, gainDbi, ...steps.map(({ to }) => to)]);
  const span = Math.max(0.5, most - least);
  const floor = least - 0.2 * span;
  const total = (label: string, to: number, share: number): Bar => ({
    label,
    from: floor,
    to,
    text: `${percent(share)} (${fixed(to, 2)} dBi)`,
    fill: COLOURS.blue,
  });
  const bars = [total('Ideal aperture', ideal, 1), ...steps, total('Gain', gainDbi, apertureEfficiency)];
  const loss = efficiency.lossToContinuousDb;

  return {
    name: 'efficiency',
    title: 'From the ideal aperture to the gain',
    caption:
      'The ideal is a uniform aperture as wide as the lens. Each percentage is what that step keeps, and their ' +
      'product is the aperture efficiency. Diffraction is what the other factors leave out, and may exceed 100%.' +
      ` ${reflectionNote(run) ?? ''}`.trimEnd() +
      (loss === undefined
        ? ''
        : ` The continuous profile has ${fixed(Math.abs(loss), 2)} dB ${loss < 0 ? 'less' : 'more'} gain than these shells.`),
    panels: [
      {
        x: { label: 'Gain', unit: 'dBi', domain: [floor, most + 0.45 * span] },
        y: { domain: [0.4 - bars.length, 0.6], ticks: bars.map(({ label }, i) => ({ value: -i, text: label })) },
        height: 32 * bars.length,
        grid: 'x',
        marks: bars.flatMap(({ from, to, text, fill }, i) => [
          box([from, to], [-i - HALF_BAR, -i + HALF_BAR], { fill }),
          polyline(
            [
              [to, -i + HALF_BAR],
              [to, -Math.min(i + 1, bars.length - 1) - HALF_BAR],
            ],
            stroke(MUTED, 0.8),
          ),
          note([Math.max(from, to), -i], text),
        ]),
      },
    ],
  };
}
