/** What a figure covers, where its name alone could mislead. Captions and tables use the same sentences. */

import { describeFrequency, freeSpaceWavelength } from '../base/units.js';
import type { Run } from '../result.js';
import { widestStep } from '../studies/group-delay.js';

const POLARIZATIONS: Record<Required<Run>['polarization'], string> = {
  x: 'polarised along its own x',
  y: 'polarised along its own y',
  rhcp: 'right-hand circularly polarised',
  lhcp: 'left-hand circularly polarised',
};

const waveNote = ({ polarization }: Run): string | undefined =>
  polarization && `The incident wave is ${POLARIZATIONS[polarization]}.`;

/** To end a title, so that a saved plot says it too. */
export const forWave = ({ polarization }: Run): string =>
  polarization ? `, ${polarization.length > 1 ? polarization.toUpperCase() : `${polarization}-polarised`}` : '';

export const reflectionNote = ({ efficiency, solver }: Run): string | undefined =>
  efficiency && solver !== 'ray'
    ? 'The reflection efficiency is the share of the power on the lens that leaves through its front. It counts what escapes from the rim as lost too, so it can be lower than the reflected power implies. Some of that power still joins the beam, and the diffraction factor then exceeds 100%.'
    : undefined;

const pathErrorNote = ({ aperture, solver }: Run): string | undefined =>
  aperture?.pathErrorWavelengths !== undefined && solver !== 'ray'
    ? 'The path error and the aberrations are those of the rays that pass straight through. The plotted phase is that of the whole field, with the ripples that reflections and diffraction add.'
    : undefined;

function smallApertureNote({ metrics: { apertureEfficiency = 0 }, lens, frequencyHz }: Run): string | undefined {
  if (apertureEfficiency <= 1) return undefined;
  const size = lens
    ? ` The lens is ${(lens.diameterM / freeSpaceWavelength(frequencyHz)).toPrecision(2)} free-space wavelengths across.`
    : '';
  return `The aperture efficiency is the gain over (πD/λ)², and exceeds 100% where a small or long antenna draws on a larger area than its own. It is then no measure of losses.${size}`;
}

/** Rays cannot tell of a reflection that is weaker than the bounces which they follow. */
export const isAtRayFloor = ({ metrics: { returnLossDb }, convergence }: Run): boolean =>
  returnLossDb !== undefined && returnLossDb > -10 * Math.log10(convergence?.powerThreshold ?? 0) - 1e-6;

const returnLossNote = (run: Run): string | undefined =>
  isAtRayFloor(run)
    ? 'The return loss is beyond what the rays resolve. Lower rays.powerThreshold to follow weaker reflections.'
    : undefined;

function sidelobeNote({ metrics: { highestSidelobeDb, beamPlanes } }: Run): string | undefined {
  return (
    highestSidelobeDb &&
    `Sidelobes are sought in the E and H planes${beamPlanes ? " and in those of the beam's own axes" : ''}, within 90° of the peak. A lobe in another plane, or behind, may be higher.`
  );
}

const rcsNote = (run: Run): string | undefined =>
  run.metrics.monostaticRcsDbsm === undefined ? undefined : waveNote(run);

/** Whether its axial ratio is of interest: its source is circularly polarised, or its beam has become far from linear. */
export const isElliptical = ({ polarization = 'x', metrics: { axialRatioDb } }: Run): boolean =>
  axialRatioDb !== undefined && (polarization.length > 1 || axialRatioDb < 20);

const phaseCentreNote = ({ metrics, wavefront }: Run): string | undefined =>
  wavefront && metrics.phaseCentreM !== undefined
    ? "The feed's phase centre is measured from its mouth, over one cone. The others are the whole antenna's, from the scene's origin, and follow the beam's own outline."
    : undefined;

const noiseNote = ({ noise, solver }: Run): string | undefined =>
  noise && solver === 'ray'
    ? 'The noise temperature rests on the far sidelobes and the back of the pattern, which rays give only roughly.'
    : undefined;

/** For a band whose steps are too wide for a group delay. */
function delayNotes(runs: Run[]): string[] {
  const last = runs.reduce((a, b) => (b.frequencyHz > a.frequencyHz ? b : a), runs[0]);
  const frequencies = new Set(runs.map(({ frequencyHz }) => frequencyHz));
  const isBand = runs.length > 1 && frequencies.size === runs.length && !last.values;
  if (!isBand || !last.wavefront || runs.some(({ metrics }) => metrics.groupDelayS !== undefined)) return [];
  const step = describeFrequency(Number(widestStep(last.wavefront).toPrecision(2)));
  return [
    `There is no group delay: it needs frequencies less than ${step} apart, over which the beam keeps its direction.`,
  ];
}

/** Each kind of note once, as the first run that needs it has it. */
export const notesOn = (runs: Run[]): string[] => [
  ...[
    smallApertureNote,
    sidelobeNote,
    returnLossNote,
    pathErrorNote,
    reflectionNote,
    rcsNote,
    phaseCentreNote,
    noiseNote,
  ].flatMap((noteOn) => runs.map(noteOn).find(Boolean) ?? []),
  ...delayNotes(runs),
];
