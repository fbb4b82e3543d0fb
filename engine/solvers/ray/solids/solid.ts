/** The bodies as rays meet them, in the frame of a model. Lengths are in wavelengths. */
import type { Metres, Wavelengths } from '../../../base/units.js';
import type { Body } from '../../../geometry/body.js';
import { haveOneOwner } from '../../../geometry/revolved/coatings.js';
import { axisOf, compose, invert, placePoint, type Rigid } from '../../../geometry/rigid.js';
import { bounds, isSheet } from '../../../geometry/shapes/index.js';
import { times, type Vector } from '../../../math/vector.js';
import type { Gradings } from '../optics/grid.js';
import { AMBIENT, type Medium } from '../optics/media.js';
import { Matrix, Triple } from '../optics/tube.js';
import { SLACK } from '../rules.js';
import { matrixOf, tripleOf } from './affine.js';
import { type Form, formOf } from './forms.js';
import { placedGradeAt, solidMedia } from './media.js';
import { type Tree, treeOver } from './tree.js';

export interface Solid {
  form: Form;
  /** A point p of the model is at map·p + shift in the form. */
  map: Matrix;
  shift: Triple;
  /** The form's unit of length. */
  unit: Wavelengths;
  medium: Medium;
  isSheet: boolean;
  /** Set on the lens's bodies, or on every body that is not of air if there are only parts. */
  ofLens: boolean;
  /** The same for all the bodies of one lens or one part. */
  group: number;
}

export interface Solids extends Gradings {
  /** A solid's number is its place here, from 1. The later counts where two overlap, and the first stands for the air. */
  solids: Solid[];
  /** Over the solids from 1 on. */
  tree: Tree;
  /** Surfaces that lie nearer together than this touch. */
  slack: Wavelengths;
  graded: boolean;
}

/** `reach` is how far from the model's origin rays start. */
export function solidsOf(
  bodies: readonly Body[],
  worldFromModel: Rigid,
  wavelength: Metres,
  reach: Wavelengths,
): Solids {
  const { media, grids } = solidMedia(bodies, worldFromModel, wavelength);
  const [modelFromWorld, hasLens] = [invert(worldFromModel), bodies.some(({ owner }) => !owner)];
  const boxes = new Float32Array(6 * bodies.length);
  let group = 0;
  const solids = bodies.map((body, i): Solid => {
    const [form, modelFromBody] = [formOf(body.shape), compose(modelFromWorld, body.worldFromBody)];
    const origin = placePoint(invert(modelFromBody), [0, 0, 0]);
    const { min, max } = bounds(body.shape, modelFromBody);
    // The bounds of a curved outline are those of its chords.
    const room = 1e-4 * Math.max(...form.radii);
    boxes.set(
      [...min.map((at) => at - room), ...max.map((at) => at + room)].map((at) => at / wavelength),
      6 * i,
    );
    if (!i || !haveOneOwner(body, bodies[i - 1])) group++;
    return {
      form,
      map: matrixOf(form.radii.map((radius, axis) => times(wavelength / radius, axisOf(modelFromBody, axis)))),
      shift: tripleOf(origin.map((at, axis) => (at - form.centre[axis]) / form.radii[axis]) as Vector),
      unit: form.radii[0] / wavelength,
      medium: media[i],
      isSheet: isSheet(body.shape),
      ofLens: hasLens ? !body.owner : media[i] !== AMBIENT,
      group,
    };
  });
  const air = {
    ...solids[0],
    map: new Matrix(),
    shift: new Triple(),
    medium: AMBIENT,
    isSheet: false,
    ofLens: false,
    group: 0,
  };
  const slack = SLACK * boxes.reduce((most, at) => Math.max(most, Math.abs(at)), reach / 2);
  const padded = boxes.map((at, i) => at + (i % 6 < 3 ? -slack : slack));
  return {
    solids: [air, ...solids],
    tree: treeOver(padded, 1),
    slack,
    grids,
    gradeAt: placedGradeAt,
    graded: media.some(({ grid }) => grid),
  };
}
