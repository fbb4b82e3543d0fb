import type { Run } from '../../engine/result.js';
import { solve } from '../scenes.js';
import { type Section, table } from '../section.js';

const RADIUS_MM = 6.85;
const EXTENSIONS = [0.25, 0.29, 0.32, 0.335, 0.35, 0.39, 0.42];

const sceneAt = (extension: number, matching?: string): object => ({
  frequency: '246 GHz',
  lens: {
    type: 'extended-hemisphere',
    diameter: `${2 * RADIUS_MM} mm`,
    extension: `${(extension * RADIUS_MM).toFixed(4)} mm`,
    material: 'silicon',
    matching,
  },
  source: { type: 'twin-slot', length: '0.28 lambda', spacing: '0.16 lambda' },
  gaussianBeam: 'best',
});

const couplingOf = ({ gaussianBeam }: Run): number => 100 * gaussianBeam!.coupling;

export const integrated: Section = {
  name: 'integrated',
  title: 'A silicon lens on a twin slot',
  async write() {
    const rows = [];
    const quoted: number[][] = [[], []];
    for (const extension of EXTENSIONS) {
      const runs = [await solve('fem', sceneAt(extension)), await solve('fem', sceneAt(extension, 'quarter-wave'))];
      if (extension >= 0.32 && extension <= 0.35) runs.forEach((run, i) => quoted[i].push(couplingOf(run)));
      rows.push([
        String(extension),
        ...runs.flatMap((run) => [run.metrics.gainDbi!.toFixed(1), couplingOf(run).toFixed(0)]),
      ]);
    }
    const [bare, capped] = quoted.map(
      (values) => `${Math.min(...values).toFixed(0)} to ${Math.max(...values).toFixed(0)}%`,
    );
    return {
      paragraphs: [
        'D. F. Filipovic, S. S. Gearhart and G. M. Rebeiz, "Double-slot antennas on extended hemispherical and elliptical silicon dielectric lenses", IEEE Trans. MTT 41(10), 1738 (1993), give in their abstract a Gaussian coupling of 50 to 60% for an extension of 0.32 to 0.35 of the radius, and of 80 to 90% with a matching cap.',
        `At those extensions \`fem\` gives ${bare}, and ${capped} with a cap. The abstract has no sizes, so these are assumed: a lens 13.7 mm across at 246 GHz, slots 0.28 λ long and 0.16 λ apart, and an ideal quarter-wave cap. Nothing is tuned.`,
        table(['Extension over radius', 'Gain, dBi', 'Coupling, %', 'Gain with a cap', 'Coupling with a cap'], rows),
        "The coupling is to the best Gaussian beam, and counts the power that the slots send into the air behind. Their theory is of rays that leave the lens at their first meeting with its face. Ours also has the waves that bounce inside, which make the bare lens's figures ripple with the extension.",
      ],
    };
  },
};
