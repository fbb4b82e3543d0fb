// .ci/run installs Debian's prusa-slicer.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportFiles, parseScene } from '../../dist/node.js';
import { buildProblem } from '../../engine/build/problem.js';
import { execute, folderWith } from '../cli/support.js';
import { expectNear } from '../support/near.js';

const hasSlicer = !spawnSync('prusa-slicer', ['--help']).error;
const OPTIONS = '--export-gcode --center 100,100 --skirts 0 --use-relative-e-distances --layer-gcode';
const FILAMENT_MM2 = (Math.PI / 4) * 1.75 ** 2;

/** The plastic that is laid down, in mm³, by the region that each short stretch of it lies in. */
function plasticOf(gcode, regionOf) {
  const plastic = [];
  let head = { X: 0, Y: 0, Z: 0 };
  for (const [move] of gcode.matchAll(/^G1 [^;\n]*/gm)) {
    const words = [...move.matchAll(/([XYZE])(-?[\d.]+)/g)].map(([, axis, value]) => [axis, Number(value)]);
    const { E = 0, ...to } = { ...head, ...Object.fromEntries(words) };
    const steps = E > 0 ? Math.ceil(2 * Math.hypot(to.X - head.X, to.Y - head.Y)) : 0;
    for (let step = 0.5; step < steps; step++) {
      const [x, y] = ['X', 'Y'].map((axis) => head[axis] + ((to[axis] - head[axis]) * step) / steps - 100);
      // The nozzle is at the top of its layer of 0.3 mm.
      const region = regionOf(Math.hypot(x, y), to.Z - 0.15);
      plastic[region] = (plastic[region] ?? 0) + (E * FILAMENT_MM2) / steps;
    }
    head = to;
  }
  return plastic;
}

test.skipIf(!hasSlicer).each([
  {
    lens: {
      type: 'flat-grin',
      diameter: '60 mm',
      thickness: '6 mm',
      focalLength: '40 mm',
      permittivity: [[2.7, 1.8, 1.3]],
    },
    regionOf: (rho) => Math.floor(rho / 10),
    volumeWithin: (rings) => Math.PI * (10 * rings) ** 2 * 6,
  },
  {
    lens: { type: 'luneburg', diameter: '36 mm', shells: 2 },
    regionOf: (rho, z) => Math.floor(Math.hypot(rho, z - 18) / 9),
    volumeWithin: (shells) => (4 / 3) * Math.PI * (9 * shells) ** 3,
  },
])(
  'PrusaSlicer keeps a $lens.type lens together, and gives each part its fill',
  async ({ lens, regionOf, volumeWithin }) => {
    const printing = { material: { permittivity: 2.7 }, lattice: 'none' };
    const scene = parseScene({ frequency: '10 GHz', lens, source: { type: 'huygens' }, printing });
    const cwd = folderWith({ 'fills.3mf': exportFiles(scene).find(({ name }) => name === 'fills.3mf').content });
    const args = [...OPTIONS.split(' '), 'G92 E0', '--datadir', cwd, '--output', 'lens.gcode', 'fills.3mf'];
    expect(await execute('prusa-slicer', args, { cwd })).toMatchObject({ code: 0 });

    const plastic = plasticOf(readFileSync(join(cwd, 'lens.gcode'), 'utf8'), regionOf);
    const { fills } = buildProblem(scene, 10e9).lens.printed;
    fills.forEach(({ fill }, i) => expectNear(plastic[i] / (fill * (volumeWithin(i + 1) - volumeWithin(i))), 1, 0.05));
    expect(plastic.slice(fills.length).reduce((sum, stray) => sum + stray, 0)).toBeLessThan(0.01 * plastic[0]);
  },
);
