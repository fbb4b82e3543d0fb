/** The mesh on which designs are tried, and the finer one on which the best is solved again. */

import type { FemSettings } from '../../base/settings.js';
import { solverNamed } from '../../solvers/list.js';
import type { Measures } from './measures.js';
import type { Method } from './method.js';
import type { DesignPoint, DesignSpace } from './space.js';

type Accuracy = FemSettings['accuracy'];

export interface Meshes {
  searched: Accuracy;
  reported: Accuracy;
  /** In decibels. A search keeps so far within its limits that they still hold on the finer mesh. */
  margin: number;
}

const FINER: Record<Accuracy, Accuracy> = { draft: 'normal', normal: 'fine', fine: 'fine' };

/** There are none for a solver without a mesh. A draft serves for the beam's peak, but not for levels far below it. */
export function meshesOf(
  { scene }: DesignSpace,
  { goal, list }: Measures,
  { method, route }: Method,
): Meshes | undefined {
  if (!solverNamed(route.solver).differentiate) return undefined;
  const peakAlone = goal === 'gain' && list.every(({ kind }) => kind === 'gain' || kind === 'thickness');
  const searched = scene.fem?.accuracy ?? (method === 'gradient' && peakAlone ? 'draft' : 'normal');
  return { searched, reported: FINER[searched], margin: 0.05 };
}

export const atAccuracy = <Point extends Pick<DesignPoint, 'scene'>>(point: Point, accuracy?: Accuracy): Point =>
  accuracy ? { ...point, scene: { ...point.scene, fem: { ...point.scene.fem, accuracy } } } : point;
