/** Small antennas that mix every kind of lens, feed, part and solver at random. Lengths are in wavelengths, at 10 GHz. */
import { type Random, seeded } from '../../engine/math/random.js';
import { directionOf, times, type Vector } from '../../engine/math/vector.js';
import type { SolverName } from '../../engine/result.js';
import { conic, gaussian, luneburg, sphere, waves } from '../scenes.js';

export interface LensChoice {
  keys?: object;
  radius: number;
  back: number;
  front: number;
  /** The feed faces a ball or a disc across a gap, lies in a base that it slides along, or stands at a focus. */
  feed: 'ball' | 'disc' | 'base' | 'focus';
}

export interface Pose {
  position?: Vector;
  /** In degrees, about x, y and z. */
  rotation?: Vector;
}

export interface Part extends Pose {
  keys: object;
  /** The same body in two pieces. */
  halves?: object[];
}

/** By a ball or a disc it has a gap, and otherwise an offset. `scan` is θ and φ in degrees. */
export interface Place {
  gap?: number;
  scan?: [number, number];
  offset?: Vector;
  rotation?: Vector;
}

export interface Mixture {
  solver: SolverName | 'auto';
  lens: LensChoice & Pose;
  parts: Part[];
  feed: { type: string };
  kind: 'feed' | 'array' | 'beams' | 'plane-wave';
  places: Place[];
  /** Of an array as a whole. */
  pose?: Pose;
  probes: Vector[];
  /** The permittivity round the antenna. */
  medium: number;
  accuracy: 'draft' | 'normal';
}

export const pick = <Item>(random: Random, items: readonly Item[]): Item =>
  items[Math.floor(random.uniform() * items.length)];
export const between = (random: Random, least: number, most: number): number =>
  Number((least + (most - least) * random.uniform()).toFixed(2));

const GLASS = { permittivity: 3, lossTangent: 0.004 };

function lensesOf(random: Random): LensChoice[] {
  const [diameter, focus] = [between(random, 2.2, 3.2), between(random, 1.4, 2.2)];
  const radius = diameter / 2;
  const ball = (keys: object): LensChoice => ({ keys, radius, back: -radius, front: radius, feed: 'ball' });
  const shaped = (type: string, rest: object = {}, depth = 1.9): LensChoice => ({
    keys: conic(type, diameter, focus + radius / 2, rest),
    radius: radius + 0.3,
    back: 0.7,
    front: focus + radius / 2 + depth,
    feed: 'focus',
  });
  const based = (keys: object, feed: LensChoice['feed']): LensChoice => ({
    keys: { diameter: waves(diameter), ...keys },
    radius: 1.15 * radius,
    back: 0,
    front: 1.25 * diameter,
    feed,
  });
  const layers = [0.5, 1].map((share, i) => ({ radius: waves(share * radius), material: i ? 'ptfe' : GLASS }));
  return [
    ball(luneburg(diameter, { shells: 4, lossTangent: 0.003 })),
    ball(luneburg(diameter)),
    ball(sphere(diameter, between(random, 1.5, 3), 0.01)),
    ball({ type: 'layered-sphere', layers }),
    ball({ type: pick(random, ['eaton', 'fish-eye']), diameter: waves(diameter), shells: 5 }),
    {
      ...ball({ type: 'cylindrical-luneburg', diameter: waves(2), height: waves(1), shells: 3 }),
      radius: 1.2,
      back: -1.2,
      front: 1.2,
      feed: 'disc',
    },
    shaped('hyperbolic', { material: GLASS }),
    shaped('hyperbolic', {
      zoning: { surface: 'refracting', minThickness: waves(0.4) },
      material: { permittivity: 6 },
    }),
    shaped('plano-convex', { matching: 'quarter-wave' }),
    shaped('elliptic', { matching: { entry: 'grooves', exit: { type: 'holes', pitch: '0.2 lambda' } } }),
    shaped('meniscus'),
    shaped('two-surface', { condition: 'sine' }),
    shaped('free-form', { minThickness: waves(0.2), points: 5 }),
    shaped('grooved-plate', { thickness: waves(1.8), minThickness: waves(0.2), minFeature: waves(0.4) }),
    shaped('flat-grin', { thickness: waves(1.2) }),
    shaped('flat-grin', { thickness: waves(1.2), rings: 4, material: GLASS }),
    shaped('zone-plate', { material: 'metal', focalLength: waves(0.9) }),
    shaped('zone-plate', { levels: 4, focalLength: waves(1.8) }),
    shaped(
      'metal-plate',
      { material: undefined, focalLength: waves(1.6 * diameter), plateSpacing: waves(0.62), minThickness: waves(0.5) },
      5,
    ),
    based({ type: 'extended-hemisphere', extension: 'elliptical', material: GLASS }, 'focus'),
    based({ type: 'gutman', focalRadius: waves(0.7 * radius), shells: 4 }, 'base'),
    based({ type: 'flat-luneburg' }, 'base'),
    ...Array<LensChoice>(3).fill({ radius: 1.2, back: 1, front: 1, feed: 'focus' }),
  ];
}

function feedsOf(random: Random): Mixture['feed'][] {
  return [
    gaussian(10, between(random, 35, 70)),
    { type: 'gaussian', waist: waves(between(random, 0.4, 0.8)) },
    { type: 'huygens' },
    { type: 'dipole' },
    { type: 'cos-q', q: pick(random, [1, 2, 3.5, 6]) },
    { type: 'cos-q', qE: 4, qH: 2 },
    { type: 'rectangular-waveguide', size: 'WR-90' },
    { type: 'circular-waveguide', radius: waves(0.38) },
    { type: 'pyramidal-horn', size: 'WR-90', apertureWidth: '40 mm', apertureHeight: '30 mm', length: '50 mm' },
    { type: 'patch', substrate: { material: 'ptfe', thickness: '1 mm' } },
    { type: 'twin-slot', length: waves(0.3), spacing: waves(0.2) },
    { type: 'file', path: 'scenes/data/feed.csv' },
    { type: 'circular-waveguide', radius: waves(0.36), wallThickness: waves(0.05) },
    { type: 'conical-horn', throatRadius: waves(0.36), apertureRadius: waves(0.6), length: waves(1.2) },
  ] as Mixture['feed'][];
}

export const isSolved = (feed: Mixture['feed']): boolean => feed.type === 'conical-horn' || 'wallThickness' in feed;

/** `rear` is the z of the hindmost feed. Every part clears the lens, and with `hasGuide` leaves a way out behind the feed. */
function partsOf(random: Random, { radius, front }: LensChoice, rear: number, hasGuide: boolean): Part[] {
  const material = pick(random, [GLASS, 'ptfe']);
  const [thickness, wide] = [between(random, 0.1, 0.4), radius + between(random, 0.3, 0.8)];
  const [ahead, behind] = [front + between(random, 0.2, 0.8), rear - between(random, 0.25, 1) - thickness];
  const layered = (keys: object, key: string, from: number): Part => ({
    keys: { ...keys, [key]: waves(from), thickness: waves(thickness) },
    halves: [0, 1].map((i) => ({ ...keys, [key]: waves(from + (i * thickness) / 2), thickness: waves(thickness / 2) })),
  });
  const tube = (keys: object, from: number, to: number): Part => ({
    keys: { type: 'tube', innerDiameter: waves(2 * wide), from: waves(from), to: waves(to), ...keys },
    halves: [
      [from, (from + to) / 2],
      [(from + to) / 2, to],
    ].map((ends) => ({
      type: 'tube',
      innerDiameter: waves(2 * wide),
      from: waves(ends[0]),
      to: waves(ends[1]),
      ...keys,
    })),
  });
  const disc = { type: 'window', diameter: waves(2 * wide) };
  const ring = { type: 'stop', opening: waves(1.6), diameter: waves(2 * wide) };
  const round = Math.hypot(radius, Math.max(front, -rear)) + 0.3;
  return [
    layered({ ...disc, material }, 'z', ahead),
    ...(hasGuide
      ? []
      : [layered({ ...disc, material }, 'z', behind), { keys: { ...disc, material: 'metal', z: waves(behind) } }]),
    layered({ ...ring, material: 'metal' }, 'z', behind),
    layered({ ...ring, opening: waves(1.5 * radius), material: 'metal' }, 'z', ahead),
    tube({ material, thickness: waves(thickness) }, rear - 0.5, front),
    tube({ material: 'metal' }, rear - 0.4, rear + 1),
    layered({ type: 'dome', material, z: waves(0), angle: pick(random, ['60 deg', '110 deg']) }, 'radius', round),
    {
      keys: { type: 'cylinder', material, diameter: waves(radius), height: waves(2 * thickness) },
      position: [0, 0, ahead + thickness],
    },
    { keys: { type: 'ellipsoid', material, size: [1.2, 1.2, 0.6].map(waves) }, position: [0, 0, ahead + 0.3] },
  ];
}

/** Where a feed is, before the lens is moved. */
export function positionOf(
  { radius, feed }: LensChoice,
  { gap = 0, scan = [0, 0], offset = [0, 0, 0] }: Place,
): Vector {
  if (feed !== 'ball') return feed === 'disc' ? [0, 0, -1 - gap] : offset;
  return times(-(radius + gap), directionOf((scan[0] * Math.PI) / 180, (scan[1] * Math.PI) / 180));
}

function roundMixtureOf(seed: number): Mixture {
  const random = seeded(seed);
  const [lens, element] = [pick(random, lensesOf(random)), pick(random, feedsOf(random))];
  const kind = pick(random, ['feed', 'feed', 'feed', 'feed', 'feed', 'array', 'beams', 'plane-wave'] as const);
  const gap = pick(random, [0, 0.1, 0.3, 0.8]);
  const placeAt = (x: number, y: number): Place => {
    if (lens.feed === 'ball')
      return { gap, scan: [30 * Math.hypot(x, y), Math.round((Math.atan2(y, x) * 180) / Math.PI)] };
    return lens.feed === 'disc' ? { gap: gap + 0.1 } : { offset: [x, y, 0] };
  };
  const aside =
    random.uniform() < 0.25 ? placeAt(between(random, -0.4, 0.4), between(random, -0.3, 0.3)) : placeAt(0, 0);
  const isTilted = lens.feed === 'focus' && lens.back > 0 && random.uniform() < 0.12;
  const places = {
    feed: [
      isTilted ? { ...aside, rotation: [between(random, -20, 20), between(random, -20, 20), 0] as Vector } : aside,
    ],
    array: [placeAt(0.3, 0), placeAt(-0.3, 0)],
    beams: [placeAt(0.35, 0), placeAt(0, 0)],
    'plane-wave': [{ scan: [pick(random, [0, 0, 25]), 0] as [number, number] }],
  }[kind];
  const polarization = pick(random, ['x', 'x', 'x', 'y', 'y', 'rhcp']);
  const isLinear = ['rectangular-waveguide', 'pyramidal-horn', 'twin-slot'].includes(element.type);
  const rear = Math.min(lens.back, ...places.map((place) => positionOf(lens, place)[2]));
  const count = lens.feed === 'disc' ? 0 : pick(random, lens.keys ? [0, 1, 1, 2] : [1, 1, 2]);
  const choices = partsOf(random, lens, rear, isSolved(element));
  const probes: Vector[] = [
    [0.3, 0.2, lens.front + 6],
    [-0.4, 0.1, rear - 1.7],
  ];
  const solvers = lens.feed === 'ball' && !count ? (['spherical', 'spherical', 'auto'] as const) : (['auto'] as const);
  return {
    solver: pick(random, [...solvers, 'fem', 'fem', 'fem', 'ray', 'fdtd'] as const),
    lens,
    parts: [...new Set(Array.from({ length: count }, () => pick(random, choices)))],
    feed: {
      ...(kind === 'plane-wave' ? { type: kind } : element),
      polarization: isLinear && polarization === 'rhcp' ? 'x' : polarization,
    } as Mixture['feed'],
    kind: lens.feed === 'disc' && kind !== 'plane-wave' ? 'feed' : kind,
    places: lens.feed === 'disc' ? places.slice(0, 1) : places,
    probes: random.uniform() < 0.25 ? probes : [],
    medium: random.uniform() < 0.08 ? 1.1 : 1,
    accuracy: pick(random, ['draft', 'normal']),
  };
}

/** So many mixtures have a part that is not round, and so many a feed that is solved only in three dimensions. Both are slow. */
const SHARES = { solid: 0.04, solidFeed: 0.01 };

export function mixtureOf(seed: number): Mixture {
  const [mixture, random] = [roundMixtureOf(seed), seeded(seed, 99)];
  const [{ lens, parts, kind }, draw] = [mixture, random.uniform()];
  const solver = pick(random, ['fdtd-3d', 'fdtd-3d', 'ray', 'auto'] as const);
  if (draw < SHARES.solid) {
    const keys = { type: pick(random, ['box', 'ellipsoid']), material: pick(random, [GLASS, GLASS, 'metal']) };
    const part: Part = {
      keys: { ...keys, size: [between(random, 0.6, 2), between(random, 0.4, 1), 0.3].map(waves) },
      position: [between(random, -0.5, 0.5), 0, lens.front + 1.9],
      rotation: [0, pick(random, [0, 25]), 0],
    };
    return { ...mixture, solver, parts: [...parts, part] };
  }
  if (draw > SHARES.solid + SHARES.solidFeed || kind !== 'feed') return mixture;
  const feed = { type: 'rectangular-waveguide', size: 'WR-90', wallThickness: '1.27 mm' };
  return { ...mixture, solver, feed, parts: [] };
}

const poseKeys = (place: string, { position, rotation }: Pose): object => ({
  ...(position && { [place]: position.map(waves) }),
  ...(rotation && { rotation: Object.fromEntries(rotation.map((angle, axis) => ['xyz'[axis], `${angle} deg`])) }),
});

const placeKeys = ({ gap, scan, offset, rotation }: Place): object => ({
  ...(gap !== undefined && gap > 0 && { gap: waves(gap) }),
  ...(scan?.[0] && { scan: { theta: `${scan[0]} deg`, phi: `${scan[1]} deg` } }),
  ...poseKeys('offset', { position: offset, rotation }),
});

/** As a user would write it. */
export function documentOf({
  solver,
  lens,
  parts,
  feed,
  kind,
  places,
  pose,
  probes,
  medium,
  accuracy,
}: Mixture): object {
  const feeds = places.map((place) => ({ ...feed, ...placeKeys(place) }));
  const elements = places.map((place, i) => ({ ...placeKeys(place), amplitude: 1 - 0.3 * i, phase: `${50 * i} deg` }));
  const array = { type: 'array', element: feed, elements, ...poseKeys('offset', pose ?? {}) };
  const document = {
    frequency: '10 GHz',
    solver,
    lens: lens.keys && { ...lens.keys, ...poseKeys('position', lens) },
    parts: parts.length ? parts.map((part) => ({ ...part.keys, ...poseKeys('position', part) })) : undefined,
    ...(kind === 'beams' ? { sources: feeds } : { source: kind === 'array' ? array : feeds[0] }),
    probes: probes.length ? probes.map((probe) => probe.map(waves)) : undefined,
    medium: medium === 1 ? undefined : { permittivity: medium },
    fem: { accuracy },
    fdtd: { accuracy: 'draft' },
  };
  return JSON.parse(JSON.stringify(document));
}
