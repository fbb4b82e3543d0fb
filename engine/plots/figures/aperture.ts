import type { ApertureProfile, Run } from '../../result.js';
import { type Axis, domainAround, ticksAt } from '../chart/axis.js';
import { box, type Mark, type Samples, series } from '../chart/marks.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import { aboutAxis } from '../frames.js';
import { extent, fixed } from '../numbers.js';
import { lengthUnit, toDecibels } from '../../base/units.js';
import type { Figure } from './figure.js';

const PLANES = {
  e: { text: 'E plane', style: stroke(COLOURS.blue) },
  h: { text: 'H plane', style: stroke(COLOURS.vermilion, 1.6, '7 3') },
};
const DARK = { fill: INK, 'fill-opacity': 0.3 };
const DEEPEST_DB = -40;

/** Puts a break wherever the phase wraps, so that no line is drawn from +180° to −180°. */
export function brokenAtWraps(positions: number[], phases: Samples): [number[], Samples] {
  const samples = phases.flatMap((phase, i) => {
    const sample = { position: positions[i], phase };
    const jump = (phase ?? NaN) - (phases[i - 1] ?? NaN);
    return Math.abs(jump) > 180 ? [{ ...sample, phase: null }, sample] : [sample];
  });
  return [samples.map(({ position }) => position), samples.map(({ phase }) => phase)];
}

function phaseAxis(profiles: ApertureProfile[]): Axis {
  const [least, most] = extent(profiles.flatMap(({ phaseDeg }) => phaseDeg));
  const reach = Math.max(0, -least, most);
  const title = { label: 'Phase', unit: 'deg' };
  if (reach < 120) return { ...title, domain: domainAround([-reach, reach], 20) };
  return { ...title, domain: [-185, 185], ticks: ticksAt([-180, -90, 0, 90, 180]) };
}

/** The same profiles, relative to their mean intensity over the aperture's area. */
function relativeToMean(profiles: ApertureProfile[]): ApertureProfile[] {
  let [power, area] = [0, 0];
  for (const { positionM, amplitudeDb } of profiles)
    positionM.forEach((position, i) => {
      const ring = Math.abs(position * ((positionM[i + 1] ?? position) - (positionM[i - 1] ?? position)));
      power += ring * 10 ** ((amplitudeDb[i] ?? -Infinity) / 10);
      area += ring;
    });
  const meanDb = toDecibels(power / area);
  return profiles.map((profile) => ({
    ...profile,
    amplitudeDb: profile.amplitudeDb.map((level) => (level === null ? null : level - meanDb)),
  }));
}

/** The apertures of several runs on the same axes. Each is relative to its mean, since its middle may be in shadow. */
export function comparedApertures(runs: Run[]): (Figure | undefined)[] {
  const levelled = runs.map(({ aperture }) => relativeToMean(aperture?.profiles ?? []));
  return runs.map((run, i) => figureOf(run, levelled[i], levelled.flat(), 'the mean over the aperture'));
}

export function apertureFigure(run: Run): Figure | undefined {
  const profiles = run.aperture?.profiles ?? [];
  return figureOf(run, profiles, profiles, 'the middle');
}

/** The axes hold all the `framed` profiles. */
function figureOf(
  { aperture, metrics, shadow, lens, solver, axis }: Run,
  profiles: ApertureProfile[],
  framed: ApertureProfile[],
  reference: string,
): Figure | undefined {
  const [first, last] = extent(profiles.flatMap(({ positionM }) => positionM));
  if (!aperture || !(first < last)) return undefined;
  const { symbol: unit, size } = lengthUnit(last - first);
  const reach = (1.02 * Math.max(-first, last, (lens?.diameterM ?? 0) / 2)) / size;
  const domain = [-reach, reach] as const;
  const positions = ({ positionM }: ApertureProfile): number[] => positionM.map((position) => position / size);
  const [faintest, strongest] = extent(framed.flatMap(({ amplitudeDb }) => amplitudeDb));
  const floor = Math.max(DEEPEST_DB, Math.min(-5, 5 * Math.floor(faintest / 5)));
  const rings: Mark[] = (shadow?.rings ?? []).flatMap(({ innerM, outerM }) =>
    [-1, 1].map((side) => box([(side * innerM) / size, (side * outerM) / size], undefined, DARK)),
  );

  return {
    name: 'aperture',
    title: 'Aperture amplitude and phase',
    caption:
      `The ${solver === 'ray' ? 'straight-through rays' : 'field'} on the plane that touches the front of the ${lens ? 'lens' : 'antenna'}, with the mean phase and the ` +
      `beam's tilt removed. Amplitudes are relative to ${reference}.${aboutAxis(axis)}` +
      // Beside a horn's full-wave field, the figure would be that of the rays that checked it.
      (aperture.rmsPhaseErrorDeg === undefined || (solver !== 'ray' && metrics.s11)
        ? ''
        : ` The RMS phase error is ${fixed(aperture.rmsPhaseErrorDeg, 1)}°.`) +
      (solver === 'ray' ? '' : ' Reflections and diffraction add ripples that the path error by rays leaves out.'),
    panels: [
      {
        x: { domain },
        y: {
          label: 'Amplitude',
          unit: 'dB',
          domain: [floor, Math.min(-DEEPEST_DB, Math.max(0, strongest)) - 0.05 * floor],
        },
        height: 220,
        marks: [...rings, ...profiles.map((p) => series(positions(p), p.amplitudeDb, PLANES[p.plane].style))],
      },
      {
        x: { label: 'Position across the aperture', unit, domain },
        y: phaseAxis(framed),
        height: 180,
        marks: [
          ...rings,
          ...profiles.map((p) => series(...brokenAtWraps(positions(p), p.phaseDeg), PLANES[p.plane].style)),
        ],
      },
    ],
    legend: [
      [
        ...profiles.map(({ plane }) => ({ ...PLANES[plane], shape: 'line' as const })),
        ...(rings.length ? [{ text: 'Dark ring', shape: 'area' as const, style: DARK }] : []),
      ],
    ],
  };
}
