/** From the readings of two grids to a solution in the scene's frame. */
import { refuse } from '../../../base/messages.js';
import { freeSpaceWavelength, toDecibels, VACUUM_IMPEDANCE } from '../../../base/units.js';
import { type FarField, scaled } from '../../../farfield/far-field.js';
import { findPeak } from '../../../farfield/peak.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { envelopeOf } from '../../../geometry/envelope.js';
import { extentOf } from '../../../geometry/revolved/body.js';
import { compose, invert, placeDirection } from '../../../geometry/rigid.js';
import { abs2, type ComplexVector, scale } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { rotate, times } from '../../../math/vector.js';
import type { PlaneWaveExcitation } from '../../../problem/excitation.js';
import { isObjection, type Problem } from '../../../problem/problem.js';
import { asRevolved } from '../../../problem/revolved.js';
import { weightsOf } from '../../coupling.js';
import { turnedPhasor } from '../../moved-solution.js';
import { radiationOfPorts, wavesAtPorts } from '../../port-waves.js';
import type { Radiation, Scattering, Solution } from '../../solution.js';
import type { Plan } from '../plan/plan.js';
import { doubtsOf } from './doubts.js';
import { errorOf, errorOfWaves, evidenceOf, type GridError } from './error.js';
import { orderOfError } from './order.js';
import type { Whole } from './whole.js';

export interface Judged {
  solution: Solution;
  /** Without the doubts of its feeds' own models. */
  gridError: GridError;
  /** How far the ports' waves may be out. */
  waveError: number;
}

/** Less than this share of a power is a rounding error. */
const CANCELLED = 1e-6;

const probesOf = ({ worldFromGrid }: Plan, { probes }: Whole, factor: number): ComplexVector[] | undefined =>
  probes?.length
    ? probes.map((field) => turnedPhasor(worldFromGrid, field.map((part) => scale(part, factor)) as ComplexVector))
    : undefined;

/** The circle that cross-sections are given as shares of: the lens, the round bodies about their axis, or all of them as the wave sees them. */
function radiusAcross(
  { worldFromGrid, bodies }: Plan,
  problem: Problem,
  { worldFromWave }: PlaneWaveExcitation,
): number {
  if (problem.lens) return problem.lens.facts.diameterM / 2;
  const round = asRevolved(problem);
  return isObjection(round)
    ? envelopeOf(bodies, invert({ ...worldFromGrid, rotation: worldFromWave })).radius
    : extentOf(round.bodies).rhoMax;
}

function scatteringOf(plan: Plan, problem: Problem, wave: PlaneWaveExcitation, fine: Whole, coarse: Whole): Judged {
  const back = placeDirection(invert(plan.worldFromGrid), times(-1, rotate(wave.worldFromWave, [0, 0, 1])));
  const gridError = errorOf(evidenceOf(fine, coarse, back, false), fine, orderOfError(plan, 0));
  const [square, area] = [problem.wavelength ** 2 / Math.PI, Math.PI * radiusAcross(plan, problem, wave) ** 2];
  const waveFromGrid = compose(
    invert({ rotation: wave.worldFromWave, translation: [0, 0, 0] }),
    plan.worldFromGrid,
  ).rotation;
  const solution: Scattering = {
    kind: 'scattering',
    scattered: { ...scaled(fine.field, Math.sqrt(square)), worldFromPattern: waveFromGrid },
    errorDb: gridError.errorDb,
    metrics: {
      monostaticRcsDbsm: toDecibels(square * gainOf(sampleToward(fine.field, back))),
      extinctionEfficiency: (square * fine.delivered) / area,
      scatteringEfficiency: (square * fine.power) / area,
      absorptionEfficiency: (square * (fine.delivered - fine.power)) / area,
    },
    probes: probesOf(plan, fine, 1),
    warnings: [],
  };
  return { solution, gridError, waveError: 0 };
}

function radiationOfFeeds(problem: Problem, beam: number, whole: Whole, field: FarField): Radiation {
  const [excitation, { power, delivered }] = [problem.excitations[beam], whole];
  if (excitation.kind === 'array' && !(delivered > CANCELLED * total(weightsOf(excitation).map(abs2))))
    refuse('The elements cancel, and the array radiates nothing.', 'Move them apart, or change their phases.', [
      'source',
      'elements',
    ]);
  if (!(power > CANCELLED * Math.max(delivered, 1e-3)))
    refuse('The feed radiates nothing, because metal encloses it.', 'Open a way out through the metal.', ['source']);
  const gain = scaled(field, 1 / Math.sqrt(delivered));
  return {
    kind: 'radiation',
    field: gain,
    peak: findPeak(gain, gainOf),
    errorDb: 0,
    scale: Math.sqrt(delivered),
    power: { radiated: power / delivered, absorbed: 1 - power / delivered },
    warnings: [],
  };
}

export function judged(plan: Plan, problem: Problem, beam: number, fine: Whole, coarse: Whole): Judged {
  const excitation = problem.excitations[beam];
  if (excitation.kind === 'plane-wave') return scatteringOf(plan, problem, excitation, fine, coarse);
  const { worldFromGrid } = plan;
  const [field, error] = [{ ...fine.field, worldFromPattern: worldFromGrid.rotation }, errorOfWaves(fine, coarse)];
  const radiation =
    excitation.kind === 'port'
      ? radiationOfPorts(problem, excitation, {
          outgoing: fine.outgoing,
          field,
          absorbed: fine.heat,
          error,
          errorDb: 0,
        })
      : radiationOfFeeds(problem, beam, fine, field);
  const { peak } = radiation;
  const gridError = errorOf(
    evidenceOf(fine, coarse, placeDirection(invert(worldFromGrid), peak.direction), true),
    fine,
    orderOfError(plan, beam),
  );
  const doubts = doubtsOf(plan, problem, beam, peak.value);
  const atPorts = radiation.received?.waves ?? wavesAtPorts(problem, fine.outgoing);
  const waves = atPorts.map((atPort, i) => (atPort.length ? atPort : fine.received[i]));
  // A far field F gives E = F·exp(−jkr)/kr, and a watt the peak field √(ηG/2π)/r.
  const impedance = (VACUUM_IMPEDANCE * problem.wavelength) / freeSpaceWavelength(problem.frequency);
  const volts = (Math.sqrt(impedance / (2 * Math.PI * fine.delivered)) * 2 * Math.PI) / problem.wavelength;
  const solution: Radiation = {
    ...radiation,
    origin: worldFromGrid.translation,
    errorDb: gridError.errorDb + doubts.errorDb + radiation.errorDb,
    received: waves.flat().some(Boolean) ? { error, ...radiation.received, waves } : undefined,
    probes: probesOf(plan, fine, volts),
    warnings: [...radiation.warnings, ...doubts.warnings],
  };
  return { solution, gridError, waveError: excitation.kind === 'port' ? error : 0 };
}
