import type { Revolved } from './revolved.js';
import type { Spheres } from './spheres.js';

/** Every lens becomes one of these two. Solvers know them, and never a lens's name. */
export type Geometry = Spheres | Revolved;
