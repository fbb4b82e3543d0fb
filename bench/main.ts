import { dawn } from '../cli/dawn.js';
import { benchDesign, benchGradients } from './design.js';
import { benchFdtd } from './fdtd.js';
import { benchSolidSteps, benchSolidThreads } from './fdtd-3d-steps.js';
import { benchSolidsAgainstMeep, benchSolidsHost, benchSolidsSize } from './fdtd-3d.js';
import { benchFem, benchFemAgainstFdtd, benchFemBeams, benchFemSize, benchFemWorkers } from './fem.js';
import type { Finding } from './measure.js';
import { benchMeshes } from './meshes.js';
import { benchPool } from './pool.js';
import { benchPortsBand, benchPortsPeer } from './ports.js';
import { benchRays, benchRaysOffAxis } from './rays.js';
import { benchSolidRays } from './solid-rays.js';
import { benchSpherical } from './spherical.js';
import { benchViewer } from './viewer.js';

const BENCHMARKS: Record<string, () => Promise<Finding[]>> = {
  'rays-round': benchRays,
  'rays-aside': benchRaysOffAxis,
  'rays-solids': benchSolidRays,
  spherical: benchSpherical,
  fdtd: benchFdtd,
  'fem-fenics': benchFem,
  'fem-size': benchFemSize,
  'fem-workers': benchFemWorkers,
  'fem-beams': benchFemBeams,
  'full-wave': benchFemAgainstFdtd,
  'solids-meep': benchSolidsAgainstMeep,
  'solids-steps': benchSolidSteps,
  'solids-threads': benchSolidThreads,
  'solids-host': benchSolidsHost,
  'solids-size': benchSolidsSize,
  'ports-openems': benchPortsPeer,
  'ports-band': benchPortsBand,
  design: benchDesign,
  gradients: benchGradients,
  meshes: benchMeshes,
  pool: benchPool,
  viewer: benchViewer,
};

/** A name also stands for those that begin with it and a hyphen. */
const meantBy = (name: string): string[] =>
  Object.keys(BENCHMARKS).filter((benchmark) => `${benchmark}-`.startsWith(`${name}-`));

const asked = process.argv.slice(2);
const names = asked.length ? asked.flatMap(meantBy) : Object.keys(BENCHMARKS);
const unknown = asked.find((name) => !meantBy(name).length);
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

for (const name of names) {
  console.log(`\n${name}`);
  for (const { label, value, target } of await BENCHMARKS[name]()) {
    const met = !target || ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);
    const bound = !target ? '' : 'atLeast' in target ? `at least ${target.atLeast}` : `at most ${target.atMost}`;
    console.log(`  ${label.padEnd(72)} ${value.toPrecision(3).padStart(8)}  ${bound}${met ? '' : '  MISSED'}`);
    if (!met) process.exitCode = 1;
  }
}
await dawn.close();
