import { LINEAR_DB } from '../farfield/axial-ratio.js';
import { isAtRayFloor, isElliptical } from '../plots/coverage.js';
import { EFFICIENCY_FACTORS } from '../plots/efficiency-factors.js';
import { beamwidth, count, dbi, degrees, level, ratio, significant, withUnit } from '../plots/formats.js';
import { factor, percent } from '../plots/numbers.js';
import { POWER_SHARES } from '../plots/power-shares.js';
import { darkArea } from '../plots/shadows.js';
import type { Run } from '../result.js';
import { brief, describeFrequency, describeLength } from '../base/units.js';
import { CIRCUIT_GROUPS } from './circuit-quantities.js';
import type { Quantity, QuantityGroup } from './quantity.js';

const kelvins = withUnit(1, ' K');
const waves = withUnit(3, ' λ');
/** To a nanometre, so that a fit's rounding error reads as 0. */
const place = (metres: number): string => describeLength(Math.round(1e9 * metres) / 1e9 + 0);

const fillBy =
  (choose: (...fills: number[]) => number) =>
  ({ printing }: Run): number | undefined =>
    printing?.fills.length ? choose(...printing.fills.map(({ fill }) => fill)) : undefined;

export const QUANTITY_GROUPS: QuantityGroup[] = [
  {
    title: 'Run',
    quantities: [{ key: 'frequencyHz', label: 'Frequency', format: describeFrequency, heading: 'Frequency' }],
  },
  {
    title: 'Beam',
    quantities: [
      {
        key: 'metrics.gainDbi',
        label: 'Gain',
        format: dbi,
        heading: 'Gain',
        headline: true,
        error: ({ accuracy }) => accuracy?.gainDb,
      },
      { key: 'metrics.realizedGainDbi', label: 'Realised gain', format: dbi },
      { key: 'metrics.directivityDbi', label: 'Directivity', format: dbi, heading: 'Direct.' },
      {
        key: 'metrics.apertureEfficiency',
        label: 'Aperture efficiency',
        format: percent,
        qualified: (text, runs) =>
          runs.some(({ metrics }) => metrics.apertureEfficiency! > 1) ? `${text} (see the note)` : text,
        heading: 'Ap. eff.',
        headline: true,
      },
      { key: 'metrics.beam.thetaDeg', label: 'Peak direction, θ', format: degrees },
      { key: 'metrics.beam.phiDeg', label: 'Peak direction, φ', format: degrees },
      {
        key: 'metrics.hpbwDeg.e',
        label: 'Half-power width, E plane',
        format: beamwidth,
        heading: 'Width E',
        headline: true,
      },
      { key: 'metrics.hpbwDeg.h', label: 'Half-power width, H plane', format: beamwidth, heading: 'Width H' },
      { key: 'metrics.tenDbWidthDeg.e', label: '10 dB width, E plane', format: beamwidth },
      { key: 'metrics.tenDbWidthDeg.h', label: '10 dB width, H plane', format: beamwidth },
      { key: 'metrics.phaseCentreM', label: 'Phase centre of the feed', format: place },
      {
        key: 'metrics.firstSidelobeDb.e',
        label: 'First sidelobe, E plane',
        format: level,
        heading: 'Lobe E',
        headline: true,
      },
      { key: 'metrics.firstSidelobeDb.h', label: 'First sidelobe, H plane', format: level, heading: 'Lobe H' },
      { key: 'metrics.highestSidelobeDb.e', label: 'Highest sidelobe ahead, E plane', format: level },
      { key: 'metrics.highestSidelobeDb.h', label: 'Highest sidelobe ahead, H plane', format: level },
      { key: 'metrics.peakCrossPolarDb', label: 'Peak cross-polar', format: level },
      ...Object.entries({
        axialRatioDb: 'Axial ratio at the peak',
        worstAxialRatioDb: 'Axial ratio, worst in the beam',
      }).map(([key, label]): Quantity => ({
        key: `metrics.${key}`,
        label,
        format: (value) => (value < LINEAR_DB ? withUnit(2, ' dB')(value) : 'linear'),
        value: (run) => (isElliptical(run) ? run.metrics[key as 'axialRatioDb'] : undefined),
      })),
      {
        key: 'metrics.frontToBackDb',
        label: 'Front-to-back ratio',
        format: (value) => (value > 100 ? '> 100 dB' : withUnit(1, ' dB')(value)),
      },
      { key: 'metrics.scanLossDb', label: 'Scan loss', format: withUnit(2, ' dB'), heading: 'Scan loss' },
      { key: 'metrics.comaLobeDb', label: 'Coma lobe', format: level, heading: 'Coma' },
      {
        key: 'metrics.latticeLossDb',
        label: 'Cost of the lattice',
        format: withUnit(2, ' dB'),
        heading: 'Lattice',
        error: ({ accuracy }) => accuracy?.gainDb,
      },
      {
        key: 'metrics.partsLossDb',
        label: 'Cost of the parts',
        format: withUnit(2, ' dB'),
        // Parts that focus, as a lens from a CAD file does, are no cost.
        qualified: (text, runs) =>
          runs.every(({ metrics }) => metrics.partsLossDb! < -1) ? `a gain of ${text.replaceAll('-', '')}` : text,
        heading: 'Parts',
        error: ({ accuracy }) => accuracy?.gainDb,
        headline: true,
      },
      {
        key: 'metrics.boresightErrorDeg',
        label: 'Boresight error',
        format: withUnit(3, '°'),
        qualified: (text, runs) =>
          runs.every(({ metrics }) => metrics.boresightErrorDeg! > 90) ? `${text}: the parts turn the beam back` : text,
      },
      {
        key: 'metrics.returnLossDb',
        label: 'Return loss at the feed',
        format: withUnit(1, ' dB'),
        qualified: (text, runs) => (runs.some(isAtRayFloor) ? text.replace(/\S+ dB$/, 'over $&') : text),
      },
      { key: 'metrics.phaseLossDb', label: 'Greatest loss to phase', format: withUnit(2, ' dB') },
    ],
  },
  {
    title: 'Beam axes',
    quantities: [
      { key: 'metrics.beamPlanes.tiltDeg', label: 'From the E plane to the narrow', format: withUnit(1, '°') },
      ...['narrow', 'wide'].flatMap((plane) => [
        { key: `metrics.beamPlanes.${plane}.hpbwDeg`, label: `Half-power width, ${plane} plane`, format: beamwidth },
        { key: `metrics.beamPlanes.${plane}.firstSidelobeDb`, label: `First sidelobe, ${plane} plane`, format: level },
        {
          key: `metrics.beamPlanes.${plane}.highestSidelobeDb`,
          label: `Highest sidelobe, ${plane} plane`,
          format: level,
        },
      ]),
    ],
  },
  {
    title: 'Phase',
    quantities: [
      { key: 'wavefront.centreAlongBeamM', label: 'Phase centre, along the beam', format: place },
      { key: 'wavefront.planeCentresM.e', label: 'Phase centre, E plane', format: place },
      { key: 'wavefront.planeCentresM.h', label: 'Phase centre, H plane', format: place },
      ...['x', 'y', 'z'].map((axis, i) => ({
        key: `wavefront.centreM.${i}`,
        label: `Phase centre in ${axis}`,
        sheetOnly: true,
      })),
      { key: 'wavefront.rmsErrorDeg', label: 'RMS phase about that centre', format: withUnit(1, '°') },
      { key: 'metrics.groupDelayS', label: 'Group delay', format: (seconds) => withUnit(1, ' ps')(1e12 * seconds) },
    ],
  },
  {
    title: 'Noise',
    quantities: [
      { key: 'noise.gOverTDbPerK', label: 'G/T', format: withUnit(2, ' dB/K'), heading: 'G/T', headline: true },
      { key: 'noise.elevationDeg', label: 'Elevation of the z axis', format: degrees },
      { key: 'noise.antennaK', label: 'Antenna temperature', format: kelvins },
      { key: 'noise.lossK', label: 'Its part from losses', format: kelvins },
      { key: 'noise.systemK', label: 'System temperature', format: kelvins },
    ],
  },
  {
    title: 'Focus',
    quantities: [
      { key: 'focus.positionM.2', label: 'Place of the focus', format: describeLength, headline: true },
      { key: 'focus.eVPerM', label: 'Field there for 1 W', format: significant('V/m'), headline: true },
      { key: 'focus.widthM.e', label: 'Width of the focus, E plane', format: describeLength, headline: true },
      { key: 'focus.widthM.h', label: 'Width of the focus, H plane', format: describeLength },
      { key: 'focus.widthM.offset', label: 'Width of the focus', format: describeLength, headline: true },
      { key: 'focus.depthM', label: 'Depth of the focus', format: describeLength },
    ],
  },
  {
    title: 'Gaussian beam',
    quantities: [
      {
        key: 'gaussianBeam.coupling',
        label: 'Gaussian coupling',
        format: percent,
        heading: 'Coupling',
        headline: true,
      },
      { key: 'gaussianBeam.waistM', label: 'Radius of its waist', format: describeLength },
      { key: 'gaussianBeam.zM', label: 'Place of its waist', format: describeLength },
    ],
  },
  {
    title: 'Aperture',
    quantities: [
      { key: 'aperture.rmsPhaseErrorDeg', label: 'RMS phase error', format: withUnit(1, '°') },
      {
        key: 'aperture.pathErrorWavelengths',
        label: 'Path error by rays, peak to peak',
        format: waves,
        // Paths are taken modulo a wavelength, so a larger error reads as nearly 1.
        qualified: (text, runs) =>
          runs.some(({ aperture }) => (aperture?.pathErrorWavelengths ?? 0) > 0.95) ? `${text} or more` : text,
      },
      ...Object.entries({
        linear: 'Tilt, α',
        quadratic: 'Astigmatism, β',
        cubic: 'Coma, γ',
        defocus: 'Defocus',
        spherical: 'Spherical aberration',
      }).map(([key, label]) => ({ key: `aperture.aberrations.${key}`, label, format: waves })),
    ],
  },
  {
    title: 'Scattering',
    quantities: [
      {
        key: 'metrics.monostaticRcsDbsm',
        label: 'Monostatic cross-section',
        format: withUnit(2, ' dBsm'),
        error: ({ accuracy }) => accuracy?.rcsDb,
        heading: 'Monostatic',
        headline: true,
      },
      {
        key: 'metrics.extinctionEfficiency',
        label: 'Extinction efficiency',
        format: ratio,
        heading: 'Extinction',
        headline: true,
      },
      { key: 'metrics.scatteringEfficiency', label: 'Scattering efficiency', format: ratio, heading: 'Scattering' },
      { key: 'metrics.absorptionEfficiency', label: 'Absorption efficiency', format: ratio, heading: 'Absorption' },
    ],
  },
  ...CIRCUIT_GROUPS,
  {
    title: 'Efficiency',
    quantities: [
      ...EFFICIENCY_FACTORS.map(({ key, label }) => ({
        key: `efficiency.${key}`,
        label,
        format: factor,
        formatInRange: percent,
      })),
      { key: 'efficiency.lossToContinuousDb', label: 'Loss to the continuous lens', format: withUnit(2, ' dB') },
    ],
  },
  {
    title: 'Power',
    quantities: POWER_SHARES.map(({ key, label }) => ({ key: `power.${key}`, label, format: percent })),
  },
  {
    title: 'Lens',
    quantities: [
      { key: 'lens.diameterM', label: 'Diameter', format: describeLength },
      { key: 'lens.thicknessM', label: 'Thickness on the axis', format: describeLength },
      { key: 'lens.refractiveIndex', label: 'Refractive index', format: brief },
      { key: 'lens.extensionM', label: 'Extension', format: describeLength },
      { key: 'lens.shells', label: 'Shells', format: count },
      { key: 'lens.zones', label: 'Zones', format: count },
      { key: 'lens.bandwidthPercent', label: 'Bandwidth of the zones', format: withUnit(1, '%') },
      { key: 'lens.sweptBandwidthPercent', label: 'Bandwidth as traced', format: withUnit(1, '%') },
      ...['entry', 'exit'].flatMap((side) => [
        { key: `lens.matching.${side}.thicknessM`, label: `Layer on the ${side} face`, format: describeLength },
        { key: `lens.matching.${side}.permittivity`, label: `Its permittivity, ${side}`, format: brief },
        { key: `lens.matching.${side}.fillFraction`, label: `Its fill, ${side}`, format: percent },
      ]),
    ],
  },
  {
    title: 'Printing',
    quantities: [
      { key: 'printing.lattice', label: 'Lattice' },
      { key: 'printing.cellM', label: 'Cell', format: describeLength },
      { key: 'printing.leastFill', label: 'Least fill', format: percent, value: fillBy(Math.min) },
      { key: 'printing.greatestFill', label: 'Greatest fill', format: percent, value: fillBy(Math.max) },
    ],
  },
  {
    title: 'Shadows',
    quantities: [
      { key: 'shadow.ringCount', label: 'Dark rings', format: count, value: ({ shadow }) => shadow?.rings.length },
      {
        key: 'shadow.areaFraction',
        label: 'Aperture area in shadow',
        format: percent,
        value: (run) => run.shadow?.areaFraction ?? darkArea(run),
      },
      { key: 'shadow.powerFraction', label: 'Power that strikes risers', format: percent },
    ],
  },
  {
    title: 'Solution',
    quantities: [
      { key: 'solver', label: 'Solver' },
      { key: 'solverReason', label: 'Reason' },
      { key: 'backend.kind', label: 'Backend' },
      { key: 'backend.adapter', label: 'Adapter' },
      { key: 'convergence.triangles', label: 'Triangles', format: count },
      { key: 'convergence.degree', label: 'Degree of the elements', format: count },
      { key: 'convergence.unknowns', label: 'Unknowns', format: count },
      { key: 'convergence.orders', label: 'Azimuthal orders', format: count },
      { key: 'convergence.cells', label: 'Cells', format: count },
      { key: 'convergence.cellsPerWavelength', label: 'Cells a wavelength', format: withUnit(0, '') },
      { key: 'convergence.steps', label: 'Steps', format: count },
      { key: 'convergence.fieldChange', label: 'Last change of the fields', format: percent },
      { key: 'convergence.rays', label: 'Rays', format: count },
      { key: 'convergence.powerThreshold', label: 'Power threshold', format: (value) => value.toExponential() },
      { key: 'convergence.terms', label: 'Terms of the series', format: count },
      { key: 'convergence.shells', label: 'Shells for the profile', format: count },
      { key: 'convergence.directivityChangeDb', label: 'Change with half as many', format: withUnit(3, ' dB') },
      { key: 'accuracy.gainDb', label: 'Error bar of the gain', sheetOnly: true },
      { key: 'accuracy.rcsDb', label: 'Error bar of the RCS', sheetOnly: true },
    ],
  },
  {
    title: 'Check',
    quantities: [
      { key: 'crossCheck.solver', label: 'Second solver' },
      {
        key: 'crossCheck.gainDbi',
        label: 'Its gain',
        format: dbi,
        error: ({ crossCheck }) => crossCheck?.accuracy?.gainDb,
      },
      {
        key: 'crossCheck.monostaticRcsDbsm',
        label: 'Its monostatic RCS',
        format: withUnit(2, ' dBsm'),
        error: ({ crossCheck }) => crossCheck?.accuracy?.rcsDb,
      },
      {
        key: 'crossCheck.backend',
        label: 'It ran on',
        value: ({ crossCheck }) => crossCheck && (crossCheck.backend.adapter ?? 'the CPU'),
      },
    ],
  },
];

export const QUANTITIES: Quantity[] = QUANTITY_GROUPS.flatMap(({ quantities }) => quantities);

export function valueOf({ key, value }: Quantity, run: Run): number | string | undefined {
  if (value) return value(run);
  const found = key.split('.').reduce<unknown>((node, name) => (node as Record<string, unknown>)?.[name], run);
  return typeof found === 'number' || typeof found === 'string' ? found : undefined;
}

/** Those that some run has. */
export const present = (quantities: Quantity[], runs: Run[]): Quantity[] =>
  quantities.filter((quantity) => runs.some((run) => valueOf(quantity, run) !== undefined));

/** Those of them that are shown to people. */
export const reported = (quantities: Quantity[], runs: Run[]): Quantity[] =>
  present(quantities, runs).filter(({ sheetOnly }) => !sheetOnly);

/** An antenna with a focus, and less aperture efficiency than this, is not meant for the far field. */
const FOCUSING_BELOW = 0.2;

/** Those that are shown large: of the focus for an antenna that is meant to have one, and else of the far field. */
export function headlinesOf(runs: Run[]): Quantity[] {
  const focuses = runs.every(({ focus, metrics }) => focus && (metrics.apertureEfficiency ?? 1) < FOCUSING_BELOW);
  const other = focuses ? 'metrics.' : 'focus.';
  return reported(QUANTITIES, runs).filter(({ key, headline }) => headline && !key.startsWith(other));
}
