/** Other ways to write a mixture, none of which changes the antenna. Each gives nothing where it does not apply. */
import { toDegrees, toRadians } from '../../engine/base/units.js';
import { compose, placePoint, type Rigid, rigidOf } from '../../engine/geometry/rigid.js';
import type { Random } from '../../engine/math/random.js';
import type { Vector } from '../../engine/math/vector.js';
import type { SolverName } from '../../engine/result.js';
import { waves } from '../scenes.js';
import { between, isSolved, type Mixture, type Part, pick, type Pose, positionOf } from './mixtures.js';

/** `solver` is the one that took the mixture itself. */
export type Variant = (mixture: Mixture, random: Random, solver: SolverName) => Mixture | undefined;

/** This is so near to air that it changes nothing, but no solver can leave it out. */
const NEARLY = 1.00002;

/** It comes first among the parts and clears the lens, so it cuts nothing. */
const withAir: Variant = (mixture, random) => {
  const { lens, places, medium, kind } = mixture;
  const rear = Math.min(lens.back, ...places.map((place) => positionOf(lens, place)[2]));
  const isExact = lens.feed === 'disc' || random.uniform() < 0.3;
  const material = { permittivity: isExact ? medium : NEARLY * medium };
  const tube = (inner: number, from: number, to: number): Part => ({
    keys: {
      type: 'tube',
      material,
      innerDiameter: waves(2 * inner),
      from: waves(from),
      to: waves(to),
      thickness: waves(0.2),
    },
  });
  const slab = (from: number, to: number): Part => ({
    keys: { type: 'window', material, diameter: waves(3.2), z: waves(from), thickness: waves(to - from) },
  });
  const isClear = lens.feed === 'focus' && lens.back > 0 && kind !== 'plane-wave';
  const choices = [
    tube(lens.radius + between(random, 0.1, 1.2), rear - 0.6, lens.front),
    tube(between(random, 0.9, 1.4), rear - 2.2, rear - 1.9),
    slab(lens.front + 0.1, lens.front + 0.7),
    ...(isSolved(mixture.feed) ? [] : [slab(rear - 0.6, rear - between(random, 0.05, 0.4))]),
    ...(isClear ? [tube(between(random, 0.9, 1.5), -0.4, 0.5)] : []),
    ...(isClear && !isSolved(mixture.feed) ? [slab(-0.3, 0.4)] : []),
    ...(isExact
      ? [
          {
            keys: { type: 'box', material, size: [1, 2, 0.5].map(waves) },
            position: [lens.radius + 1, 0.3, 0] as Vector,
          },
        ]
      : []),
  ];
  return { ...mixture, parts: [pick(random, choices), ...mixture.parts] };
};

/** A solved horn is placed by its phase centre before a lens, and by its mouth among parts. So is a lone round guide, which wave solvers take with its wall. */
const withLensAsPart: Variant = (mixture) => {
  const { lens, parts, places, kind, feed } = mixture;
  const touches = lens.feed === 'ball' && !places[0].gap && feed.type === 'pyramidal-horn';
  const isWalled =
    isSolved(feed) || (feed.type === 'circular-waveguide' && places.length === 1 && kind !== 'plane-wave');
  if (!lens.keys || isWalled || touches) return undefined;
  const isFaced = kind !== 'plane-wave' && (lens.feed === 'ball' || lens.feed === 'disc');
  return {
    ...mixture,
    lens: { ...lens, keys: undefined },
    parts: [{ keys: { type: 'lens', lens: lens.keys } }, ...parts],
    places: isFaced ? places.map((place) => ({ scan: place.scan, offset: positionOf(lens, place) })) : places,
  };
};

const rigidFor = ({ position, rotation = [0, 0, 0] }: Pose): Rigid => {
  const [x, y, z] = rotation.map(toRadians);
  return rigidOf(position, { x, y, z });
};

function poseOf({ rotation: matrix, translation }: Rigid): Required<Pose> {
  const angles = [Math.atan2(matrix[5], matrix[8]), -Math.asin(matrix[2]), Math.atan2(matrix[1], matrix[0])];
  return { position: translation, rotation: angles.map(toDegrees) as Vector };
}

/** A third of the scenes are only moved, and the rest are turned too. A feed by a ball, a disc or a base goes with its lens. */
const withAllMoved: Variant = (mixture, random) => {
  const { lens, parts, places, kind, probes } = mixture;
  const draw = (most: number): Vector => [0, 1, 2].map(() => between(random, -most, most)) as Vector;
  const [x, y, z] = draw(random.uniform() < 1 / 3 ? 0 : 170);
  const motion = rigidFor({ position: draw(3), rotation: [x, y / 2, z] });
  const moved = (pose: Pose): Required<Pose> => poseOf(compose(motion, rigidFor(pose)));
  const follows = lens.keys && lens.feed !== 'focus' && kind !== 'plane-wave';
  return {
    ...mixture,
    lens: { ...lens, ...moved({}) },
    parts: parts.map((part) => ({ ...part, ...moved(part) })),
    probes: probes.map((probe) => placePoint(motion, probe)),
    ...(!follows && kind === 'array' && { pose: moved({}) }),
    ...(!follows &&
      kind !== 'array' && {
        places: places.map((place) => {
          const { position, rotation } = moved({ position: place.offset, rotation: place.rotation });
          return { ...place, offset: position, rotation };
        }),
      }),
  };
};

/** A part in two pieces, or else a lens with its own copy laid over it. */
const withBodySplit: Variant = (mixture) => {
  const { lens, parts } = mixture;
  const whole = parts.find(({ halves }) => halves);
  if (whole)
    return {
      ...mixture,
      parts: parts.flatMap((part) => (part === whole ? whole.halves!.map((keys) => ({ keys })) : part)),
    };
  const { type, material } = (lens.keys ?? {}) as { type?: string; material?: unknown };
  const core: Part = { keys: { type: 'ellipsoid', material, size: [1, 1, 1].map(waves) } };
  if (type === 'sphere') return { ...mixture, parts: [core, ...parts] };
  return lens.keys && { ...mixture, parts: [{ keys: { type: 'lens', lens: lens.keys } }, ...parts] };
};

const isSolid = ({ keys }: Part): boolean =>
  'size' in keys && (keys.size as string[])[0] !== (keys.size as string[])[1];

const byAnotherSolver: Variant = (mixture, random, solver) => {
  const others = (
    [
      mixture.lens.feed === 'ball' && !mixture.parts.length ? 'spherical' : 'fem',
      'fem',
      'fdtd',
      'ray',
      'fdtd-3d',
    ] as const
  ).filter((name) => name !== solver);
  if (mixture.parts.some(isSolid) || (mixture.feed.type === 'rectangular-waveguide' && isSolved(mixture.feed)))
    return { ...mixture, solver: solver === 'ray' ? 'fdtd-3d' : 'ray' };
  return { ...mixture, solver: solver === 'fem' || solver === 'spherical' ? pick(random, others) : others[0] };
};

export const VARIANTS = {
  'A body of air is added': withAir,
  'The lens is given as a part': withLensAsPart,
  'The scene is moved and turned': withAllMoved,
  'A body is split': withBodySplit,
  'Another solver takes it': byAnotherSolver,
} satisfies Record<string, Variant>;

export type Invariance = keyof typeof VARIANTS;
