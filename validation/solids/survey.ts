/** Rays beside `fdtd-3d`. Its gains are kept in truths.json by the name of each case: delete that file to find them afresh. */
import { existsSync, readFileSync } from 'node:fs';
import { writeWhole } from '../../cli/files.js';
import { toDecibels } from '../../engine/base/units.js';
import { buildProblem } from '../../engine/build/problem.js';
import type { SolverName } from '../../engine/result.js';
import { checkScene } from '../../engine/scene/parse/check.js';
import { solverNamed } from '../../engine/solvers/list.js';
import type { Radiation } from '../../engine/solvers/solution.js';
import { loadFile, type SolidCase, solidCases } from './cases.js';

/** A seed and a count. The forms of the bar's causes were chosen with the first in view, and never the second. */
export const SEEN = [1, 16] as const;
export const JUDGED = [2, 40] as const;

const [FOLDER, NAME] = ['validation/solids', 'truths.json'];

type Truth = [gainDbi: number, errorDb: number];

const known: Record<string, Truth> = existsSync(`${FOLDER}/${NAME}`)
  ? JSON.parse(readFileSync(`${FOLDER}/${NAME}`, 'utf8'))
  : {};

async function solved(solver: SolverName, given: object): Promise<Radiation> {
  const scene = checkScene({ frequency: '10 GHz', solver, ...given }, loadFile);
  const job = { pictures: false, checkpoint: async (): Promise<void> => undefined };
  return (
    await solverNamed(solver).solve(buildProblem(scene, scene.frequencies[0], { as: 'pattern' }), job)
  )[0] as Radiation;
}

export async function truthOf({ name, scene }: SolidCase): Promise<Truth> {
  if (known[name]) return known[name];
  const { peak, errorDb } = await solved('fdtd-3d', scene);
  known[name] = [toDecibels(peak.value), errorDb].map((level) => Number(level.toFixed(3))) as Truth;
  const lines = Object.entries(known).map(([key, truth]) => `  "${key}": [${truth.join(', ')}]`);
  writeWhole(FOLDER, [{ name: NAME, content: `{\n${lines.join(',\n')}\n}\n` }]);
  return known[name];
}

export interface Outcome {
  family: string;
  rays: Radiation;
  /** The rays' gain less the true one, and how well that is known. */
  errorDb: number;
  marginDb: number;
}

export async function* survey(seed: number, count: number): AsyncGenerator<Outcome> {
  for (const each of solidCases(seed, count)) {
    const [[gainDbi, marginDb], rays] = [await truthOf(each), await solved('ray', each.scene)];
    yield { family: each.family, rays, errorDb: toDecibels(rays.peak.value) - gainDbi, marginDb };
  }
}
