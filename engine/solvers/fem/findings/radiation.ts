/** A feed and the bodies before it. They change the power that it gives, so gain is against what is radiated and absorbed. */
import { type FarField, radiatedPower, superposed, scaled } from '../../../farfield/far-field.js';
import { findPeak } from '../../../farfield/peak.js';
import { gainOf } from '../../../farfield/probe.js';
import { abs2 } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { inverted, rotate } from '../../../math/vector.js';
import { refuse } from '../../../base/messages.js';
import { type ArrayExcitation, type FeedExcitation, feedsIn } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { Radiation } from '../../solution.js';
import { tiltOf } from '../aim.js';
import { farFieldOf, type Grade, heatIn } from '../response.js';
import { apertureFieldOf, discOf, profilesOf } from './aperture.js';
import { efficiencyOf } from './efficiency.js';
import { errorOfHeat, errorToward, incidenceOf } from './error.js';
import { absorptionByLayer } from './layers.js';
import { probesOf, voltsPerMetre } from './near-field.js';
import { picturesOf } from './pictures.js';
import type { Judged, Solved } from './solved.js';

/** Less than this share of a power is a rounding error. */
const CANCELLED = 1e-9;
/** The cosine of the greatest tilt at which a feed still lights the aperture in front of its lens. */
const LEAST_FACING = 0.5;

export function judgeFeed(solved: Solved, excitation: FeedExcitation | ArrayExcitation): Judged {
  const { problem, model, drive, channels, level, convergence, drawn } = solved;
  const [{ worldFromFeed }, { polarization }] = [feedsIn(excitation)[0], excitation];
  const gainOfGrade = (grade: Grade): { field: FarField; heat: number[]; radiated: number; delivered: number } => {
    const scattered = farFieldOf(model.domain, channels, grade);
    const whole = !drive.pattern ? scattered : channels.length ? superposed(scattered, drive.pattern) : drive.pattern;
    const [radiated, heat] = [radiatedPower(whole), heatIn(model.domain, channels, grade)];
    const delivered = radiated + total(heat);
    const field = { ...scaled(whole, 1 / Math.sqrt(delivered)), worldFromPattern: worldFromFeed };
    return { field, heat, radiated, delivered };
  };
  const { field, heat, radiated, delivered } = gainOfGrade('fine');
  if (
    excitation.kind === 'array' &&
    !(delivered > CANCELLED * total(excitation.elements.map(({ weight }) => abs2(weight))))
  )
    refuse('The elements cancel, and the array radiates nothing.', 'Move them apart, or change their phases.', [
      'source',
      'elements',
    ]);
  if (!(radiated > CANCELLED * delivered))
    refuse('The feed radiates nothing, because metal encloses it.', 'Open a way out through the metal.', ['source']);
  const peak = findPeak(field, gainOf);
  const errorDb = errorToward(field, gainOfGrade('rough').field, peak.direction) + errorOfHeat(channels, delivered);

  const complete = (warnings: string[]): Radiation => {
    const absorbed = total(heat) / delivered;
    const doubts = drive.doubts?.(peak.value);
    const incidence = incidenceOf(channels, delivered);
    const [disc, beam] = [discOf(problem), rotate(inverted(worldFromFeed), peak.direction)];
    const tilt = tiltOf(feedsIn(excitation)[0]);
    const aperture =
      disc && (!tilt || tilt[8] > LEAST_FACING) ? apertureFieldOf(solved, disc, polarization, beam) : undefined;
    const budget = { gain: peak.value, delivered, absorbed };
    const efficiency =
      disc && aperture && excitation.kind === 'feed' && (drive.incident || excitation.immersion) && beam[2] > 0
        ? efficiencyOf(problem, feedOf(problem, excitation), tilt, disc, aperture, budget)
        : undefined;
    return {
      kind: 'radiation',
      field,
      peak,
      errorDb: errorDb + level.floorDb + (doubts?.errorDb ?? 0) + incidence.errorDb,
      scale: Math.sqrt(delivered),
      power: { radiated: radiated / delivered, absorbed },
      efficiency,
      absorptionByLayer: absorptionByLayer(problem, heat, 1 / delivered),
      aperture: disc &&
        aperture && {
          rmsPhaseErrorDeg: beam[2] > 0 ? aperture.rmsPhaseErrorDeg : undefined,
          profiles: drawn ? profilesOf(disc, aperture, polarization) : undefined,
        },
      probes: probesOf(solved, worldFromFeed, voltsPerMetre(problem, delivered)),
      ...(drawn && picturesOf(solved, excitation, beam[2] < -Math.SQRT1_2)),
      convergence: { ...convergence, incidentResidual: incidence.residual },
      warnings: [...(doubts?.warnings ?? []), ...incidence.warnings, ...warnings],
    };
  };
  return { errorDb, complete };
}
