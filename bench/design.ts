/** A search by gradients, beside FEniCSx. Times are processor seconds, which other work disturbs least. */
import { dawn } from '../cli/dawn.js';
import { median } from '../engine/math/sampling.js';
import { readDocument } from '../engine/scene/parse/document.js';
import { optimizeWith } from '../engine/studies/optimize.js';
import { inTurn, type SolveTasks, type Task } from '../engine/studies/tasks.js';
import { conic, gaussian, waves } from '../validation/scenes.js';
import { execute, onOneCore } from './command.js';
import type { Finding } from './measure.js';

/** In wavelengths, decibels and degrees. */
const FLAT = { diameter: 12, thickness: 2, focalLength: 6, taper: 10, taperAngle: 45 };
const [RINGS, LAYERS, LEAST, MOST] = [24, 4, 1.2, 2.7];
/** The degree and side of FEniCSx's quickest mesh that has the gain within 0.01 dB, and of a far finer one. */
const FENICS_MESHES = [process.env.FENICS_MESH ?? '4:0.8', '4:0.4'];

/** The thin lens's profile, clipped to the range. */
function flatLens(): object {
  const { diameter, thickness, focalLength, taper, taperAngle } = FLAT;
  const row = Array.from({ length: RINGS }, (_, i) => {
    const delay = Math.hypot(focalLength, ((i + 0.5) * diameter) / (2 * RINGS)) - focalLength;
    return Math.max(LEAST, (Math.sqrt(MOST) - delay / thickness) ** 2);
  });
  const sizes = { diameter: waves(diameter), thickness: waves(thickness), focalLength: waves(focalLength) };
  return {
    lens: { type: 'flat-grin', ...sizes, permittivity: Array.from({ length: LAYERS }, () => row) },
    source: gaussian(taper, taperAngle),
    optimize: { vary: { 'lens.permittivity.*.*': [LEAST, MOST] } },
  };
}

const textOf = (scene: object): string => JSON.stringify({ frequency: '10 GHz', ...scene });
const OPTIONS = { backend: 'cpu', cuts: false } as const;

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

interface Peer {
  gainDbi: number;
  meshingSeconds: number;
  solvingSeconds: number;
}

/** For each of the meshes. Nothing if there is no FEniCSx. */
function fenics(permittivity: unknown): Peer[] | undefined {
  const python = process.env.FENICS_PYTHON ?? '/usr/bin/python3';
  const lens = JSON.stringify({ ...FLAT, permittivity });
  const command = onOneCore([python, '-B', 'bench/fenics-flat-lens.py', lens, ...FENICS_MESHES]);
  const { status, stdout } = execute(command, { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' });
  return status === 0 ? stdout.match(/^\{.*/gm)!.map((line) => JSON.parse(line)) : undefined;
}

/** A step is all that lies between one design and the next: building it, solving it, its gradient and L-BFGS-B. */
export async function benchDesign(): Promise<Finding[]> {
  const [start, stamps] = [processorSeconds(), [] as number[]];
  const stamped: SolveTasks = (tasks, options) => {
    if (tasks[0]?.tangents) stamps.push(processorSeconds());
    return inTurn(dawn)(tasks, options);
  };
  const found = (await optimizeWith(stamped, textOf(flatLens()), OPTIONS)).optimize!;
  const step = median(stamps.slice(1).map((stamp, i) => stamp - stamps[i]));
  const findings: Finding[] = [
    { label: 'the flat lens as it is given: dBi', value: found.startGainDbi! },
    {
      label: `after ${found.evaluations} designs, above 30 dBi: dB`,
      value: found.gainDbi - 30,
      target: { atLeast: 0.2 },
    },
    { label: 'the whole search, with its end: s', value: processorSeconds() - start },
    { label: 'the median step: s', value: step },
  ];
  const [quick, fine] = fenics((readDocument(found.scene).lens as Record<string, unknown>).permittivity) ?? [];
  if (!fine) {
    console.log(
      '  FEniCSx was not found. See docs/independent-figures.md, or set FENICS_PYTHON to a Python that has it.',
    );
    return findings;
  }
  const errorOf = (gainDbi: number): number => Math.abs(gainDbi - fine.gainDbi);
  const whole = quick.meshingSeconds + quick.solvingSeconds;
  return [
    ...findings,
    {
      label: "the reported gain's error, against FEniCSx on a fine mesh: dB",
      value: errorOf(found.gainDbi),
      target: { atMost: 0.01 },
    },
    { label: "that of a step's gain: dB", value: errorOf(found.goal!.searchedDb) },
    { label: `one solve by FEniCSx, warm, with degree:side ${FENICS_MESHES[0]}: s`, value: whole },
    { label: 'its error: dB', value: errorOf(quick.gainDbi) },
    { label: 'a step, over that solve', value: step / whole, target: { atMost: 0.5 } },
    { label: 'a step, over that solve without its meshing', value: step / quick.solvingSeconds },
  ];
}

const TURNS = 12;

/** A design from a short search, with its gradient and without, in turns. */
async function costOfGradient(scene: object): Promise<number> {
  const tasks: Task[] = [];
  const noted: SolveTasks = (batch, options) => (tasks.push(...batch), inTurn(dawn)(batch, options));
  const brief = scene as { optimize: object };
  await optimizeWith(noted, textOf({ ...brief, optimize: { ...brief.optimize, evaluations: 10 } }), OPTIONS);
  const sloped = tasks.findLast(({ tangents }) => tangents)!;
  const least = [Infinity, Infinity];
  for (let turn = 0; turn < 2 * TURNS; turn++) {
    const start = processorSeconds();
    await inTurn(dawn)([turn % 2 ? sloped : { ...sloped, tangents: undefined }], OPTIONS);
    least[turn % 2] = Math.min(least[turn % 2], processorSeconds() - start);
  }
  return least[1] / least[0];
}

export async function benchGradients(): Promise<Finding[]> {
  const freeForm = {
    lens: conic('free-form', 12, 10, { minThickness: waves(0.2) }),
    source: gaussian(10, 28),
    optimize: { vary: { 'lens.entry.*': [-1, 4].map(waves), 'lens.thickness.*': [0.2, 4].map(waves) } },
  };
  const findings: Finding[] = [];
  for (const [keys, scene] of Object.entries({ '96 permittivities': flatLens(), '18 control points': freeForm }))
    findings.push({
      label: `a solve with its slopes by ${keys}, over one without`,
      value: await costOfGradient(scene),
      target: { atMost: 1.5 },
    });
  return findings;
}
