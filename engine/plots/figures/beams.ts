/** The beams of a scene with several feeds. */

import { clamp } from '../../math/sampling.js';
import type { Beam, Cut, Run } from '../../result.js';
import { brief, toRadians } from '../../base/units.js';
import { domainAround } from '../chart/axis.js';
import { dots, note, series } from '../chart/marks.js';
import { INK, seriesStyles } from '../chart/style.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';
import { COSINES } from './gain-map.js';

const DEPTH_DB = 40;
export const MOST_NAMED = 12;

/** A feed that has no name has its number. */
export const beamName = (name: string): string => (/^\d+$/.test(name) ? `Beam ${name}` : name);

const peakOf = ({ coDbi }: Cut): number => extent(coDbi)[1];

/** Each beam along the cut through its own peak. Those in one plane share a panel. */
export function beamsFigure({ beams }: Run): Figure | undefined {
  if (!beams?.[0].cuts) return undefined;
  const styles = seriesStyles(beams.length, 1.5);
  const meets = ({ cuts = [] }: Beam, phi: number): Cut | undefined =>
    cuts.find((cut) => Math.abs(cut.phiDeg - phi) < 0.5 && peakOf(cut) > extent(cuts.map(peakOf))[1] - 1);
  const scanned = beams.filter(({ metrics }) => metrics.beam!.thetaDeg > 0.01);
  const planes = [
    ...new Set(
      (scanned.length ? scanned : beams).map(
        ({ cuts = [] }) => cuts.reduce((a, b) => (peakOf(b) > peakOf(a) ? b : a)).phiDeg,
      ),
    ),
  ]
    .sort((a, b) => a - b)
    .slice(0, 4);
  const top = 5 * Math.ceil((extent(beams.map(({ metrics }) => metrics.gainDbi!))[1] + 1) / 5);
  const reach = clamp(
    extent(beams.map(({ metrics }) => metrics.beam!.thetaDeg + 3 * (metrics.hpbwDeg?.e ?? 60)))[1],
    1,
    180,
  );
  return {
    name: 'beams',
    title: 'The beams',
    caption: 'Co-polar gain, along the cut through each peak. Negative θ lies at φ + 180°.',
    panels: planes.map((phi) => ({
      x: { label: 'Angle from the axis, θ', unit: 'deg', domain: [-reach, reach] },
      y: { label: `Gain at φ = ${brief(phi)}°`, unit: 'dBi', domain: [top - DEPTH_DB, top] },
      height: planes.length > 1 ? 220 : 340,
      marks: beams.flatMap((beam, i) => {
        const cut = meets(beam, phi);
        return cut ? series(cut.thetaDeg, cut.coDbi, styles[i]) : [];
      }),
    })),
    legend: [
      beams.length > MOST_NAMED
        ? []
        : beams.map(({ name }, i) => ({ text: beamName(name), shape: 'line', style: styles[i] })),
    ],
  };
}

/** Where the beams point, if they do not all lie in one plane. */
export function beamDirectionsFigure({ beams = [] }: Run): Figure | undefined {
  const [us, vs] = [Math.cos, Math.sin].map((of) =>
    beams.map(({ metrics: { beam } }) => Math.sin(toRadians(beam!.thetaDeg)) * of(toRadians(beam!.phiDeg))),
  );
  if (!us.some((u, i) => us.some((other, k) => Math.abs(u * vs[k] - other * vs[i]) > 1e-5))) return undefined;
  const [, far] = domainAround([...us, ...vs].map(Math.abs), 0.02);
  const domain = [-1.3 * far, 1.3 * far] as const;
  return {
    name: 'beam-directions',
    title: 'Where the beams point',
    caption: 'Each peak, by its direction cosines.',
    panels: [
      {
        x: { label: COSINES.u, domain },
        y: { label: COSINES.v, domain },
        height: 360,
        toScale: true,
        marks: beams.flatMap(({ name }, i) => [dots([us[i]], [vs[i]], { fill: INK }), note([us[i], vs[i]], name)]),
      },
    ],
  };
}
