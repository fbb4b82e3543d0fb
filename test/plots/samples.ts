import type { Cut, Result, Run } from '../../engine/result.js';

/** A sinc beam of 30 dBi, 4° wide between its first nulls. */
export function sincCut(phiDeg: number, peakDeg = 0): Cut {
  const thetaDeg = Array.from({ length: 3601 }, (_, i) => (i - 1800) / 10);
  const coDbi = thetaDeg.map((theta) => {
    const u = (Math.PI * (((theta - peakDeg + 540) % 360) - 180)) / 2;
    return Math.max(-200, 30 + 20 * Math.log10(u === 0 ? 1 : Math.abs(Math.sin(u) / u)));
  });
  return { phiDeg, thetaDeg, coDbi, crossDbi: coDbi.map((db) => db - 25) };
}

export function sourceRun(frequencyHz = 10e9): Run {
  const thetaDeg = Array.from({ length: 361 }, (_, i) => i - 180);
  const coDbi = thetaDeg.map((theta) => Math.max(-200, 4.77 + 40 * Math.log10(Math.cos((theta * Math.PI) / 360))));
  return {
    frequencyHz,
    solver: 'ray',
    solverReason: 'It is the only one.',
    backend: { kind: 'cpu' },
    warnings: [],
    metrics: { gainDbi: 4.77, directivityDbi: 4.77 },
    power: { absorbed: 0 },
    cuts: [{ phiDeg: 0, thetaDeg, coDbi, crossDbi: thetaDeg.map(() => -200) }],
  };
}

const rectangle = (z0: number, z1: number, x0: number, x1: number): [number, number][] => [
  [z0, x0],
  [z1, x0],
  [z1, x1],
  [z0, x1],
];

/** A slab 200 mm across, with a dark ring from 0.6 to 0.8 of its radius: 28% of its area. */
export function lensRun(frequencyHz = 10e9): Run {
  return {
    ...sourceRun(frequencyHz),
    metrics: {
      gainDbi: 30,
      directivityDbi: 30.25,
      apertureEfficiency: 0.625,
      beam: { thetaDeg: 0, phiDeg: 0 },
      hpbwDeg: { e: 1.77, h: 1.8 },
      firstSidelobeDb: { e: -13.3, h: -14 },
      peakCrossPolarDb: -25,
    },
    power: { transmitted: 0.7, reflected: 0.1, spillover: 0.14, absorbed: 0.05, unresolved: 0.01 },
    lens: { diameterM: 0.2, thicknessM: 0.02, refractiveIndex: 1.6, shells: 1, zones: 2, bandwidthPercent: 25 },
    shadow: { rings: [{ innerM: 0.06, outerM: 0.08 }], powerFraction: 0.075 },
    aperture: {
      rmsPhaseErrorDeg: 12,
      profiles: [
        {
          plane: 'e',
          positionM: [-0.1, -0.09, -0.07, -0.05, 0, 0.05, 0.1],
          amplitudeDb: [-10, -9, null, -3, 0, -3, -10],
          phaseDeg: [0, 10, null, 150, 170, -170, -150],
        },
      ],
    },
    convergence: { rays: 12000, powerThreshold: 1e-4, directivityChangeDb: 0.004 },
    cuts: [sincCut(0), sincCut(90)],
    section: {
      bodies: [{ outline: rectangle(0.1, 0.12, -0.1, 0.1), permittivity: 2.56 }],
      source: [0, 0],
      rays: [{ points: rectangle(0, 0.5, 0, 0.05).slice(0, 2), fate: 'transmitted', power: 1 }],
      shadows: [
        { kind: 'dark-ring', outline: rectangle(0.12, 0.5, 0.06, 0.08) },
        { kind: 'riser', outline: rectangle(0, 0.1, -0.05, -0.04) },
      ],
      view: { zMin: -0.02, zMax: 0.2, xMin: -0.15, xMax: 0.15 },
    },
  };
}

export const resultOf = (runs: Run[], name?: string): Result => ({ version: 1, name, runs });

/** Half of an ideal 33 dBi is lost, to spillover and taper. Only the map's bottom left cell is lit. */
export function waveRun(): Run {
  const run = lensRun();
  return {
    ...run,
    solver: 'spherical',
    metrics: { ...run.metrics, apertureEfficiency: 0.5 },
    power: { radiated: 0.97, absorbed: 0.03 },
    efficiency: {
      spillover: 0.8,
      absorption: 1,
      reflection: 1,
      polarization: 1,
      taper: 0.625,
      phase: 1,
      diffraction: 1,
      lossToContinuousDb: 0.4,
    },
    absorptionByLayer: [
      { outerRadiusM: 0.05, share: 0.01 },
      { outerRadiusM: 0.1, share: 0.02 },
    ],
    convergence: { terms: 40, shells: 64 },
    fieldMap: {
      description: 'Ex in the H plane',
      view: run.section!.view,
      columns: 3,
      rows: 2,
      re: [1, 0, 0, 0, 0, 0],
      im: [0, 0, 0, 0, 0, 0],
      outlines: [],
    },
  };
}

export function echoRun(frequencyHz = 10e9): Run {
  const { thetaDeg, coDbi, crossDbi } = sincCut(0);
  return {
    ...sourceRun(frequencyHz),
    metrics: {
      monostaticRcsDbsm: -12.5,
      extinctionEfficiency: 2.25,
      scatteringEfficiency: 2,
      absorptionEfficiency: 0.25,
    },
    power: undefined,
    cuts: undefined,
    bistatic: [{ phiDeg: 0, thetaDeg, coDbsm: coDbi, crossDbsm: crossDbi }],
  };
}
