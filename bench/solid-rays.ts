import { dawn } from '../cli/dawn.js';
import type { Gpu } from '../engine/base/device.js';
import { freeSpaceWavelength } from '../engine/base/units.js';
import { scaledTriangles } from '../engine/geometry/shapes/triangles.js';
import { stlOf } from '../engine/making/stl.js';
import type { Backend } from '../engine/platform.js';
import { checkScene } from '../engine/scene/parse/check.js';
import type { Scene } from '../engine/scene/types.js';
import { simulateOn } from '../engine/simulate.js';
import { hyperbolicMesh } from './lens-mesh.js';
import type { Finding } from './measure.js';
import { type Cost, costOf, findingsOf, gaussian, RAYS } from './rays.js';
import { recording } from './replay.js';

const MILLIMETRES = 1e3 * freeSpaceWavelength(1e10);
/** The widths of the facets, in wavelengths, that give so many triangles. */
const FACETS = { 'ten thousand': 0.83, 'a million': 0.0824 };

/** An oval lens 30 λ wide, read from its file. Each `variant` is stretched by a hair, so that no run finds its tree already built. */
function ovalLens(facet: number, variant: number, count = RAYS): Scene {
  const stretch = 0.9 * (1 + 1e-6 * variant);
  const { vertices, indices } = scaledTriangles(hyperbolicMesh(30, facet), [
    MILLIMETRES,
    stretch * MILLIMETRES,
    MILLIMETRES,
  ]);
  const part = { type: 'mesh', file: `${facet}-${variant}.stl`, unit: 'mm', material: { permittivity: 2.53 } };
  return checkScene(
    { frequency: '10 GHz', solver: 'ray', parts: [part], source: gaussian('23 deg'), rays: { count } },
    () => stlOf({ vertices, triangles: indices }),
  );
}

function timed(scene: Scene, gpu?: Gpu): Promise<Cost> {
  const backend: Backend = gpu ? 'gpu' : 'cpu';
  return costOf(() => simulateOn(gpu ? { ...dawn, gpu: async (): Promise<Gpu> => gpu } : dawn, scene, { backend }));
}

/** Whole runs, with the smoothing of the mesh and the building of its tree, but not the reading of its file. */
export async function benchSolidRays(): Promise<Finding[]> {
  const gpu = await dawn.gpu();
  const [findings, inWgsl]: [Finding[], Cost[]] = [[], []];
  // To compile the shaders and the JavaScript.
  for (const device of [gpu, undefined]) await timed(ovalLens(FACETS['ten thousand'], 0, RAYS / 100), device);
  for (const [name, facet] of Object.entries(FACETS)) {
    const tape = recording(gpu);
    const wgsl = await timed(ovalLens(facet, 1), tape.gpu);
    tape.replay();
    const host = await timed(ovalLens(facet, 2), tape.gpu);
    const f64 = await timed(ovalLens(facet, 3));
    inWgsl.push(wgsl);
    findings.push(
      ...findingsOf(`4e6 rays through ${name} triangles, in WGSL`, wgsl),
      ...findingsOf('  in f64 on one thread', f64),
      ...findingsOf("  the host's own work", host),
      { label: '  f64 time over WGSL time', value: f64.seconds / wgsl.seconds, target: { atLeast: 3 } },
      {
        label: "  the host's own time over the f64 time",
        value: host.seconds / f64.seconds,
        target: { atMost: 0.1 },
      },
    );
  }
  const [few, many] = inWgsl;
  return [
    ...findings,
    {
      label: 'a million triangles over ten thousand, in WGSL',
      value: many.seconds / few.seconds,
      target: { atMost: 3 },
    },
    { label: '    in processor seconds', value: many.processorSeconds / few.processorSeconds },
  ];
}
