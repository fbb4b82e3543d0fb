import { InputError } from '../errors.js';
import { LIMITS } from '../base/limits.js';
import { abs2, arg, type Complex } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import { directionOf, dot, type Frame, identityFrame, inverted, rotate, type Vector } from '../math/vector.js';
import type { BistaticCut, Cut, Metrics } from '../result.js';
import type { CutSettings } from '../base/settings.js';
import { toDecibels, toDegrees, toRadians } from '../base/units.js';
import { axialRatioOf } from './axial-ratio.js';
import { seenFrom } from './boresight.js';
import type { FarField } from './far-field.js';
import type { Polarization } from './polarization.js';
import { polarParts, sampler } from './probe.js';

interface CutRequest extends CutSettings {
  /** How many sets of these cuts the result will hold. */
  runs?: number;
  /** The point to which the pattern's phase is referred, in wavelengths from the origin. */
  origin?: Vector;
}

/** Below this gain a field is rounding error, and its phase is given as 0. */
const FAINTEST = 1e-20;

const STEPS_DEG = [1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01];

const rounded = (value: number, places: number): number => Number(value.toFixed(places)) + 0;

/** About eight points to a lobe, which is π/degree wide. */
const defaultStepDeg = (field: FarField): number =>
  STEPS_DEG.find((step) => step <= 180 / field.degree / 8) ?? STEPS_DEG[STEPS_DEG.length - 1];

function defaultPlanesDeg(beam: Metrics['beam']): number[] {
  const planes = [0, 45, 90];
  const ofBeam = rounded(beam?.phiDeg ?? 0, 1) % 180;
  return planes.includes(ofBeam) ? planes : [...planes, ofBeam];
}

/** The cuts of a scattered field whose gain is its radar cross-section in square metres. */
export const bistaticCuts = (
  field: FarField,
  polarization: Polarization,
  settings: CutRequest,
  worldFromSource?: Frame,
): BistaticCut[] =>
  patternCuts(field, polarization, settings, undefined, worldFromSource).map(
    ({ phiDeg, thetaDeg, coDbi, crossDbi }) => ({
      phiDeg,
      thetaDeg,
      coDbsm: coDbi,
      crossDbsm: crossDbi,
    }),
  );

/** The planes and angles are the world's. Co- and cross-polar follow Ludwig 3 about the source's boresight. */
export function patternCuts(
  field: FarField,
  polarization: Polarization,
  settings: CutRequest,
  beam: Metrics['beam'],
  worldFromSource?: Frame,
): Cut[] {
  const step = settings.step === undefined ? defaultStepDeg(field) : toDegrees(settings.step);
  const count = Math.floor(180 / step + 1e-6);
  const points = (2 * count + 1) * (settings.phi?.length ?? 3) * (settings.runs ?? 1);
  if (points > LIMITS.cutPoints) {
    throw new InputError(
      ['cuts'],
      `The cuts would have ${points} points over all the frequencies, and the limit is ${LIMITS.cutPoints}.`,
      'Give a larger cuts.step, fewer cuts.phi or fewer frequencies.',
    );
  }
  const thetaDeg = integers(-count, count).map((i) => rounded(i * step, 6));
  const planesDeg = settings.phi?.map((phi) => rounded(toDegrees(phi), 6)) ?? defaultPlanesDeg(beam);
  const cuts = planesDeg.map((phiDeg) => ({
    phiDeg,
    thetaDeg,
    coDbi: [...thetaDeg],
    crossDbi: [...thetaDeg],
    coPhaseDeg: [...thetaDeg],
    crossPhaseDeg: [...thetaDeg],
    axialRatioDb: [...thetaDeg],
  }));
  const inDecibels = (gain: number): number => Math.round(toDecibels(gain) * 1e4) / 1e4;
  const phaseOf = (part: Complex, lead: number): number => {
    const cycles = abs2(part) < FAINTEST ? 0 : arg(part) / (2 * Math.PI) + lead;
    return Math.round(36_000 * (cycles - Math.round(cycles))) / 100 + 0;
  };
  const turned = seenFrom(field, worldFromSource);
  const [toward, sourceFromWorld] = [sampler(turned), inverted(worldFromSource ?? identityFrame())];
  // Every plane at ±θ in turn, since they share a cone.
  for (let out = 0; out <= count; out++) {
    for (const { phiDeg, coDbi, crossDbi, coPhaseDeg, crossPhaseDeg, axialRatioDb } of cuts) {
      for (const i of [count - out, count + out]) {
        const at = { theta: toRadians(thetaDeg[i]), phi: toRadians(phiDeg) };
        const direction = directionOf(at.theta, at.phi);
        const sample = toward(rotate(sourceFromWorld, direction));
        const { co, cross } = polarParts(sample, polarization, turned === field ? at : undefined);
        coDbi[i] = inDecibels(abs2(co));
        crossDbi[i] = inDecibels(abs2(cross));
        const lead = settings.origin ? dot(settings.origin, direction) : 0;
        coPhaseDeg[i] = phaseOf(co, lead);
        crossPhaseDeg[i] = phaseOf(cross, lead);
        axialRatioDb[i] = Math.round(1e3 * axialRatioOf(sample)) / 1e3;
      }
    }
  }
  return cuts;
}
