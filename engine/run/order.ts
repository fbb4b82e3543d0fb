import type { Criterion } from '../farfield/merit/criteria.js';
import type { Scene } from '../scene/types.js';
import type { Hertz } from '../base/units.js';
import type { Route } from './route.js';

/** One frequency that is wanted of a scene. */
export interface Member {
  frequency: Hertz;
  pictures: boolean;
  farField: boolean;
  /** For each beam. With them, the run is `Judged`. */
  criteria?: Criterion[][];
}

/** What is asked for. `planOf` makes its stages. */
export interface Order {
  scene: Scene;
  route: Route;
  members: Member[];
  /** Only the beams' own metrics are wanted: no scan loss, near field or cost of parts, and no second solver. */
  lean?: boolean;
}
