/** A pattern about the line along which a Gaussian beam is to run. */

import { moved } from '../farfield/far-field.js';
import { reframed } from '../farfield/reframed.js';
import { ONE } from '../math/complex.js';
import { inverted, plus, rotate, times } from '../math/vector.js';
import { boresightOf } from '../problem/boresight.js';
import type { Problem } from '../problem/problem.js';
import type { Radiation } from '../solvers/solution.js';

/** The same radiation, with its pattern's axis along the antenna's boresight and its phase referred to a point of that. */
export function aboutBoresight(radiation: Radiation, problem: Problem, beam = 0): Radiation {
  const boresight = boresightOf(problem, beam);
  if (!boresight) return radiation;
  const { field, origin = [0, 0, 0] } = radiation;
  const shift = rotate(inverted(field.worldFromPattern), plus(origin, -1, boresight.translation));
  const referred = moved(field, times(1 / problem.wavelength, shift));
  return {
    ...radiation,
    field: reframed([{ field: referred, weight: ONE }], boresight.rotation),
    origin: boresight.translation,
  };
}
