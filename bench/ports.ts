/** A solved guide on a Luneburg lens, beside openEMS, and the cost of a band. All in processor seconds. */
import { buildRevolved } from '../engine/build/problem.js';
import { spheresOf } from '../engine/geometry/revolved/spheres.js';
import type { Complex } from '../engine/math/complex.js';
import { checkScene } from '../engine/scene/parse/check.js';
import { answerOfPeer, timedRun } from './command.js';
import type { Finding } from './measure.js';

const GUIDE = { type: 'rectangular-waveguide', size: 'WR-90', wallThickness: '1.27 mm', guideLength: '50 mm' };
const ANTENNA = { frequency: '10 GHz', lens: { type: 'luneburg', diameter: '120 mm', shells: 3 }, source: GUIDE };
/** By openEMS 0.0.35 on two graded meshes, extrapolated. */
const TRUE = { s11: { re: -0.099, im: -0.239 }, gainDbi: 20.079 };
const TOLERANCE = { s11: 0.025, gainDb: 0.15 };
/** In millimetres, the coarsest first. */
const CELLS = [1.5, 1.35, 1.25, 1.1, 1];
/** An electric wall and a magnetic one, as lenswave finds for itself. */
const MIRRORS = 2;

interface Answer {
  s11?: Complex;
  gainDbi?: number;
}

/** The largest of its errors, each over its tolerance. */
const missOf = ({ s11, gainDbi }: Answer): number =>
  Math.max(
    Math.abs(s11!.re - TRUE.s11.re) / TOLERANCE.s11,
    Math.abs(s11!.im - TRUE.s11.im) / TOLERANCE.s11,
    Math.abs(gainDbi! - TRUE.gainDbi) / TOLERANCE.gainDb,
  );

/** On its coarsest mesh that is within the tolerances. */
function openEms(): (Answer & { cell: number; seconds: number }) | undefined {
  const { bodies } = buildRevolved(checkScene({ ...ANTENNA, source: { type: 'huygens' } }), 10e9);
  const shells = spheresOf(bodies)!.layers.map(({ radius, outer }) => `${1e3 * radius}:${outer.re}`);
  for (const cell of CELLS) {
    const args = [cell, MIRRORS, ...shells.toReversed()];
    const answer = answerOfPeer<Answer & { seconds: number }>('openEMS', 'openems-guide.py', args);
    if (!answer) return undefined;
    if (missOf(answer) <= 1) return { ...answer, cell };
  }
  throw new Error('openEMS is not within the tolerances on any of its meshes.');
}

/** The quicker of two. */
const timed = (scene: object): ReturnType<typeof timedRun> =>
  [timedRun(scene), timedRun(scene)].sort((a, b) => a.processorSeconds - b.processorSeconds)[0];

export async function benchPortsPeer(): Promise<Finding[]> {
  const [whole, chosen] = ['fdtd-3d', 'auto'].map((solver) => timed({ ...ANTENNA, solver }));
  const findings: Finding[] = [
    { label: 'WR-90 on a Luneburg lens by fdtd-3d: processor s', value: whole.processorSeconds },
    { label: 'its worst error, over the tolerance', value: missOf(whole.run.metrics), target: { atMost: 1 } },
    {
      label: `by auto, which takes ${chosen.run.solver}: its worst error, over the tolerance`,
      value: missOf(chosen.run.metrics),
      target: { atMost: 1 },
    },
    // Two timings of one program differ by a few per cent.
    {
      label: "auto's time, over that of fdtd-3d",
      value: chosen.processorSeconds / whole.processorSeconds,
      target: { atMost: 1.1 },
    },
  ];
  const theirs = openEms();
  if (!theirs) return findings;
  return [
    ...findings,
    { label: `openEMS, with cells of ${theirs.cell} mm: processor s`, value: theirs.seconds },
    { label: "openEMS's time, over ours", value: theirs.seconds / whole.processorSeconds, target: { atLeast: 3 } },
  ];
}

export async function benchPortsBand(): Promise<Finding[]> {
  const horn = { ...GUIDE, type: 'pyramidal-horn', apertureWidth: '66 mm', apertureHeight: '48 mm', length: '60 mm' };
  const scenes = {
    'an open guide': { source: GUIDE },
    'a pyramidal horn': { source: horn },
    'WR-90 on a Luneburg lens': { ...ANTENNA, solver: 'fdtd-3d' },
  };
  return Object.entries(scenes).map(([name, scene]) => {
    const [one, band] = ['10 GHz', { from: '9 GHz', to: '11 GHz', points: 101 }].map(
      (frequency) => timed({ ...scene, frequency }).processorSeconds,
    );
    return {
      label: `${name}: 101 frequencies, over one (${one.toFixed(1)} s)`,
      value: band / one,
      target: { atMost: 2 },
    };
  });
}
