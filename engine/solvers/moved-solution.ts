/** A solution's vectors, as another frame has them. */

import type { FarField } from '../farfield/far-field.js';
import { compose, placeDirection, placePoint, type Rigid } from '../geometry/rigid.js';
import { complex, type ComplexVector } from '../math/complex.js';
import type { Vector } from '../math/vector.js';
import type { Solution } from './solution.js';

export function turnedPhasor(motion: Rigid, phasor: ComplexVector): ComplexVector {
  const [re, im] = (['re', 'im'] as const).map((part) =>
    placeDirection(motion, phasor.map((component) => component[part]) as Vector),
  );
  return re.map((_, axis) => complex(re[axis], im[axis])) as ComplexVector;
}

/** Its far field, its peak and its probes after a motion. What is scattered stays in the wave's own frame. */
export function movedSolution(solution: Solution, motion: Rigid): Solution {
  const probes = solution.probes?.map((phasor) => turnedPhasor(motion, phasor));
  if (solution.kind !== 'radiation') return { ...solution, probes };
  const turned = (field: FarField): FarField => ({
    ...field,
    worldFromPattern: compose(motion, { rotation: field.worldFromPattern, translation: [0, 0, 0] }).rotation,
  });
  const { field, peak, heat, origin = [0, 0, 0] } = solution;
  return {
    ...solution,
    probes,
    field: turned(field),
    heat: heat && turned(heat),
    peak: { ...peak, direction: placeDirection(motion, peak.direction) },
    origin: placePoint(motion, origin),
  };
}
