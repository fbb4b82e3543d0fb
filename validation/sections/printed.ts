import { exportFiles } from '../../engine/making/files.js';
import { parseScene, simulate } from '../../cli/library.js';
import { fixed } from '../../engine/plots/numbers.js';
import type { Run } from '../../engine/result.js';
import { gaussian, luneburg, waves } from '../scenes.js';
import { type Section, table } from '../section.js';

const MOST_LOSS_DB = 0.2;

interface Case {
  name: string;
  lens: object;
  material: string;
  /** Its feed, and where that stands. */
  source: object;
  z: number;
}

const flat = (diameter: number, permittivity: number): object => ({
  type: 'flat-grin',
  diameter: waves(diameter),
  focalLength: waves(diameter),
  material: { permittivity },
  thickness: waves(0.35 * diameter),
  minPermittivity: 1.3,
  rings: 2 * diameter,
});

const CASES: Case[] = [
  {
    name: 'Luneburg, 3 λ in 5 shells',
    lens: luneburg(3, { shells: 5 }),
    material: 'pla',
    source: gaussian(10, 60, 0.5),
    z: -2,
  },
  { name: 'Flat, 4 λ in 8 rings', lens: flat(4, 2.3), material: 'abs', source: gaussian(10, 28), z: 0 },
];

const gainOf = ({ metrics, accuracy }: Run): string => `${fixed(metrics.gainDbi!, 2)} ± ${fixed(accuracy!.gainDb!, 2)}`;

/** The design, and its exported lattice as a mesh. */
async function designAndLattice({ lens, material, source, z }: Case): Promise<Run[]> {
  const common = { frequency: '10 GHz', crossCheck: 'none' };
  const scene = parseScene({ ...common, lens, printing: { material }, source });
  const { content } = exportFiles(scene).find(({ name }) => name === 'lattice.stl')!;
  const parts = [{ type: 'mesh', file: 'lattice.stl', unit: 'mm', material }];
  const placed = { ...source, gap: undefined, offset: [0, 0, z].map(waves) };
  const mesh = parseScene({ ...common, solver: 'fdtd-3d', parts, source: placed }, { load: () => content });
  const runs = [];
  for (const each of [scene, mesh]) runs.push(...(await simulate(each, { backend: 'cpu', cuts: false })).runs);
  return runs;
}

export const printed: Section = {
  name: 'printed',
  title: 'Printed lenses, bar by bar',
  async write(ledger) {
    const rows = [];
    for (const each of CASES) {
      const [design, lattice] = await designAndLattice(each);
      const loss = design.metrics.gainDbi! - lattice.metrics.gainDbi!;
      const cost = ledger.claim(each.name, Math.abs(loss) <= MOST_LOSS_DB, fixed(loss, 2));
      rows.push([each.name, each.material, gainOf(design), gainOf(lattice), cost]);
    }
    return {
      paragraphs: [
        `Each lens is designed for a lattice of bars with cells of λ/5, and exported. Its \`lattice.stl\` is then read back as a mesh and solved by \`fdtd-3d\`, with the same Gaussian feed. The two gains must agree within ${MOST_LOSS_DB} dB.`,
        table(['Lens', 'Plastic', 'As designed, dBi', 'As a mesh, dBi', 'Cost of the lattice, dB'], rows),
      ],
    };
  },
};
