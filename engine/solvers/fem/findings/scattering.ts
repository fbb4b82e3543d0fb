/** A plane wave and what the bodies scatter. */
import { type FarField, radiatedPower, scaled } from '../../../farfield/far-field.js';
import { gainOf, sampleOnRing, sampleToward } from '../../../farfield/probe.js';
import { abs, add, conj, mul } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { identityFrame, inverted } from '../../../math/vector.js';
import type { PlaneWaveExcitation } from '../../../problem/excitation.js';
import { type Decibels, toDecibels } from '../../../base/units.js';
import type { EchoCurve, Scattering } from '../../solution.js';
import { waveOf } from '../drives/plane-wave.js';
import { type Channel, farFieldOf, type Grade, harmonicsOf, heatIn } from '../response.js';
import { errorToward, incidenceOf } from './error.js';
import { absorptionByLayer } from './layers.js';
import { probesOf } from './near-field.js';
import { picturesOf } from './pictures.js';
import type { Judged, Solved } from './solved.js';

/** The monostatic cross-section, from channels that hold only the far field straight back. */
export function echoDbsm(channels: readonly Channel[], excitation: PlaneWaveExcitation, wavenumber: number): Decibels {
  const { theta, phi } = waveOf(excitation);
  const row = harmonicsOf(channels, (slot) => channels[slot].response.fine.pattern, 0);
  const field = {
    orders: channels.map(({ order }) => order),
    degree: 0,
    worldFromPattern: identityFrame(),
    harmonics: () => row,
  };
  return toDecibels((4 * Math.PI * gainOf(sampleOnRing(field, row, Math.PI - theta, phi + Math.PI))) / wavenumber ** 2);
}

/**
 * The optical theorem reads the extinction from the part of the forward field that is in quadrature. For a small or faint
 * body that part is lost in the error of the rest, and below this share the extinction is taken as scattering plus absorption.
 */
const LEAST_QUADRATURE = 0.2;

export function judgeWave(solved: Solved, excitation: PlaneWaveExcitation, monostatic: EchoCurve | undefined): Judged {
  const { problem, model, channels, level, convergence, drawn } = solved;
  const { domain } = model;
  const root = Math.sqrt(4 * Math.PI) / domain.wavenumber;
  const scatteredBy = (grade: Grade): FarField => ({
    ...scaled(farFieldOf(domain, channels, grade), root),
    worldFromPattern: inverted(excitation.worldFromWave),
  });
  const scattered = scatteredBy('fine');
  const errorDb = errorToward(scattered, scatteredBy('rough'), [0, 0, -1]);

  const complete = (warnings: string[]): Scattering => {
    const radius = problem.lens ? problem.lens.facts.diameterM / 2 : domain.extent.rhoMax;
    const area = Math.PI * radius ** 2;
    const { theta, phi, eTheta, ePhi } = waveOf(excitation);
    const forward = sampleOnRing(scattered, scattered.harmonics(theta), theta, phi);
    const heat = heatIn(domain, channels, 'fine');
    const [echo, mean] = [gainOf(sampleToward(scattered, [0, 0, -1])), radiatedPower(scattered)];
    // What the PML reflects is a share of the whole scattered wave, which a weak echo may lie far below.
    const weakness = Math.max(1, Math.sqrt(mean / echo) || 1);
    const incidence = incidenceOf(channels, mean / root ** 2);
    const [scattering, absorption] = [mean / area, (root ** 2 * total(heat)) / area];
    const coPolar = add(mul(forward.eTheta, conj(eTheta)), mul(forward.ePhi, conj(ePhi)));
    const isReadable = -coPolar.im > LEAST_QUADRATURE * abs(coPolar);
    return {
      kind: 'scattering',
      scattered,
      errorDb: Math.min(100, errorDb + weakness * level.floorDb + incidence.errorDb),
      metrics: {
        monostaticRcsDbsm: toDecibels(echo),
        extinctionEfficiency: isReadable ? (-root * coPolar.im) / area : scattering + absorption,
        scatteringEfficiency: scattering,
        absorptionEfficiency: absorption,
      },
      monostatic,
      absorptionByLayer: absorptionByLayer(problem, heat, root ** 2 / area),
      probes: probesOf(solved, identityFrame(), 1),
      ...(drawn && picturesOf(solved, excitation)),
      convergence: { ...convergence, incidentResidual: incidence.residual },
      warnings: [...incidence.warnings, ...warnings],
    };
  };
  return { errorDb, complete };
}
