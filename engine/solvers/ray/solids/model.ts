import type { Metres, Wavelengths } from '../../../base/units.js';
import type { Ring } from '../../../farfield/rings.js';
import { holds } from '../../../geometry/body.js';
import type { Point } from '../../../geometry/curve.js';
import { axisOf, compose, invert, placePoint, type Rigid } from '../../../geometry/rigid.js';
import { isSheet } from '../../../geometry/shapes/index.js';
import { times, type Vector } from '../../../math/vector.js';
import type { RayStart } from '../../solver.js';
import { Grade } from '../optics/grid.js';
import { AMBIENT } from '../optics/media.js';
import type { Matrix, Triple } from '../optics/tube.js';
import { addHuygensPatches } from '../revolved/patch-tree.js';
import type { Patch, Surfaces } from '../revolved/patch.js';
import { SLACK } from '../rules.js';
import { matrixOf, tripleOf } from './affine.js';
import { Within } from './crossing.js';
import type { Launch } from './launch.js';
import { coneRound, frameOfFeed, type Layout } from './layout.js';
import { type Solids, solidsOf } from './solid.js';

/** Any bodies and one feed, made ready for tracing. Lengths are in wavelengths, about the middle of the Huygens surface. */
export interface SolidModel extends Solids, Launch {
  kind: 'solids';
  layout: Layout;
  source: Vector;
  /** From the feed to the furthest point of the bodies, and to their far side. */
  range: Wavelengths;
  depth: Wavelengths;
  huygens: Surfaces;
  rings: Ring[];
  /** How far a body may stand out of the Huygens surface. */
  overhang: Wavelengths;
  /** The rows are the aperture's axes. */
  apertureAxes: Matrix;
  apertureOrigin: Triple;
}

/** The axes of a frame, as the rows of a matrix in the model. */
export const axesIn = ({ worldFromModel }: Layout, worldFromFrame: Rigid): Matrix =>
  matrixOf([0, 1, 2].map((axis) => axisOf(compose(invert(worldFromModel), worldFromFrame), axis)));

export const placeIn = ({ worldFromModel }: Layout, point: Vector, wavelength: Metres): Vector =>
  times(1 / wavelength, placePoint(invert(worldFromModel), point));

/** A feed in a face starts just inside its dielectric, and one that touches a ball just outside that. */
function withinAt({ bodies }: Layout, { solids }: Solids, feed: Rigid, isImmersed: boolean, hair: Metres): Within {
  const tries = (isImmersed ? [hair, 0] : [0, -hair]).map((ahead) => {
    const [within, point] = [new Within(), placePoint(feed, [0, 0, ahead])];
    bodies.forEach((body, i) => !isSheet(body.shape) && holds(body, point) && within.toggle(i + 1));
    return within;
  });
  return tries.find((within) => (solids[within.top()].medium !== AMBIENT) === isImmersed) ?? tries[0];
}

export function solidModel(layout: Layout, start: RayStart, wavelength: Metres): SolidModel {
  const { bodies, cloud, worldFromModel, worldFromAperture } = layout;
  const [feed, { immersion }] = [frameOfFeed(start), start];
  const source = placeIn(layout, feed.translation, wavelength);
  const solids = solidsOf(bodies, worldFromModel, wavelength, Math.hypot(...source));
  const meridian = layout.meridian.map(([rho, z]): Point => [rho / wavelength, z / wavelength]);
  const size = Math.max(...meridian.map((point) => Math.hypot(...point)));
  const patches: Patch[] = [];
  const rings = addHuygensPatches(
    patches,
    meridian,
    immersion ? undefined : [Math.hypot(source[0], source[1]), source[2]],
    size,
  );

  const cone = coneRound(cloud, feed);
  const within = withinAt(layout, solids, feed, Boolean(immersion), 1e-5 * size * wavelength);
  const sourceMedium = solids.solids[within.top()].medium;
  const grade = new Grade();
  if (sourceMedium.grid) solids.gradeAt(grade, solids.grids, sourceMedium.grid, ...source);
  return {
    ...solids,
    kind: 'solids',
    layout,
    source,
    sourceMedium,
    sourceIndex: sourceMedium.grid ? Math.sqrt(grade.permittivity) : sourceMedium.index,
    within,
    feedAxes: axesIn(layout, feed),
    coneAxes: axesIn(layout, immersion ? feed : cone.worldFromCone),
    cone: immersion ? { face: Math.PI / 2, within: Math.PI }[immersion.lies] : cone.halfAngle,
    range: cone.range / wavelength,
    depth: cone.depth / wavelength,
    huygens: { patches, firstHuygensPatch: 0, slack: SLACK * size },
    rings,
    overhang: (2 * cloud.margin) / wavelength,
    apertureAxes: axesIn(layout, worldFromAperture),
    apertureOrigin: tripleOf(placeIn(layout, worldFromAperture.translation, wavelength)),
  };
}
