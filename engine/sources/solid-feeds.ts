/** The bodies and the port of a rectangular guide, a pyramidal horn or a coaxial line: along z, with the mouth at z = 0. */

import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import { type Body, bodyOf } from '../geometry/body.js';
import { type Medium, METAL, uniform } from '../geometry/medium.js';
import { extentOf } from '../geometry/revolved/body.js';
import { ring } from '../geometry/revolved/polygon-body.js';
import { movedBy, UNMOVED } from '../geometry/rigid.js';
import { meshOf } from '../geometry/shapes/mesh.js';
import { trianglesFrom } from '../geometry/shapes/triangles.js';
import type { DesignContext } from '../lenses/design.js';
import type { Material } from '../materials/material.js';
import { type Complex, ONE } from '../math/complex.js';
import { mouthBodies } from './horns.js';
import type { CrossSection } from './ports.js';
import { checkPyramidal } from './pyramidal-horn.js';
import type { CoaxialPort, PyramidalHorn, RectangularWaveguide, WaveguidePort } from './solid-types.js';
import { loadBodies } from './walls.js';
import { checkSpan, guideIndex, TE11_ROOT } from './waveguides.js';

export interface GuidedFeed {
  /** Those that the lens and the parts cover, and those that cover them. */
  under: Body[];
  over: Body[];
  section: CrossSection;
  filling: Complex;
  /** The z of the port's reference plane, and the length of the line behind that. */
  plane: Metres;
  length: Metres;
  /** Of a circle with the area of its mouth. */
  apertureRadius?: Metres;
}

/** In wavelengths: the guide's length where the scene gives none. */
export const USUAL_GUIDE = 1;

/** About the z axis, by its sizes along x and y. */
const slab = (medium: Medium, [x, y]: Metres[], from: Metres, to: Metres, [atX, atY] = [0, 0]): Body => ({
  shape: { kind: 'box', size: [x, y, to - from] },
  worldFromBody: movedBy([atX, atY, (from + to) / 2]),
  medium,
});

/** Four walls and the one that closes them. They overlap at the corners, so that no seam runs between two. */
function rectangularTube(width: Metres, height: Metres, wall: Metres, back: Metres, front: Metres): Body[] {
  const [outerX, outerY] = [height + 2 * wall, width + 2 * wall];
  return [
    ...[-1, 1].flatMap((side) => [
      slab(METAL, [wall, outerY], back - wall, front, [(side * (height + wall)) / 2, 0]),
      slab(METAL, [outerX, wall], back - wall, front, [0, (side * (width + wall)) / 2]),
    ]),
    slab(METAL, [outerX, outerY], back - wall, back),
  ];
}

const roundTube = (radius: Metres, wall: Metres, back: Metres): Body[] =>
  [ring(METAL, radius, radius + wall, back - wall, 0), ring(METAL, 0, radius + wall, back - wall, back)].map((body) =>
    bodyOf(body),
  );

/** Half sizes along x and y, at a z. */
type Rectangle = [x: Metres, y: Metres, z: Metres];

/** The ring whose surface passes through some rectangles in turn: forward along its outside, and back along its inside. */
function frameThrough(medium: Medium, rectangles: Rectangle[]): Body {
  const vertices = rectangles.flatMap(([x, y, z]) => [x, y, z, -x, y, z, -x, -y, z, x, -y, z]);
  const indices = rectangles.flatMap((_, i) =>
    [0, 1, 2, 3].flatMap((corner) => {
      const [here, next, beside] = [4 * i, 4 * ((i + 1) % rectangles.length), (corner + 1) % 4];
      return [here + corner, here + beside, next + beside, here + corner, next + beside, next + corner];
    }),
  );
  return { shape: meshOf(trianglesFrom(vertices, indices)), worldFromBody: UNMOVED, medium };
}

const fillingOf = (material: Material | undefined, { working }: DesignContext): Complex =>
  material === undefined ? ONE : working.permittivity(material, ['source', 'filling']);

function withLoads(feed: GuidedFeed, { load }: Pick<PyramidalHorn, 'load'>, context: DesignContext): GuidedFeed {
  const loads = loadBodies(load, context).map((body) => bodyOf(body));
  return {
    ...feed,
    under: [...feed.under, ...loads.filter(({ medium }) => medium.kind !== 'metal')],
    over: [...feed.over, ...loads.filter(({ medium }) => medium.kind === 'metal')],
  };
}

function rectangularGuide(source: Omit<RectangularWaveguide, 'type'>, context: DesignContext): GuidedFeed {
  const { width, height, wallThickness, guideLength: length = USUAL_GUIDE * context.nominal.wavelength } = source;
  const filling = fillingOf(source.filling, context);
  guideIndex('width', width, context.working.wavelength / (2 * Math.sqrt(filling.re)));
  checkSpan('width', Math.hypot(width, height), context.working.wavelength);
  const feed: GuidedFeed = {
    under: source.filling === undefined ? [] : [slab(uniform(filling), [height, width], -length, 0)],
    over: rectangularTube(width, height, wallThickness!, -length, 0),
    section: { kind: 'rectangle', width, height },
    filling,
    plane: 0,
    length,
  };
  return withLoads(feed, source, context);
}

/** The lens of the cone through the horn's four edges, with all that lies outside the walls cut away. */
function mouthLensOf(horn: PyramidalHorn, context: DesignContext): Body[] {
  const { mouthLens, length, throatWidth, throatHeight, apertureWidth, apertureHeight } = horn;
  const [throatRadius, apertureRadius] = [
    Math.hypot(throatWidth, throatHeight) / 2,
    Math.hypot(apertureWidth, apertureHeight) / 2,
  ];
  const lens = mouthBodies({ mouthLens, flare: 'linear', throatRadius, apertureRadius, length }, context);
  if (!lens.length) return [];
  const { rhoMax, zMax } = extentOf(lens);
  const [outside, front] = [1.01 * rhoMax, Math.max(zMax, 0) + 0.01 * rhoMax];
  const cut = frameThrough(uniform(ONE), [
    [outside, outside, -length],
    [outside, outside, front],
    [apertureHeight / 2, apertureWidth / 2, front],
    [apertureHeight / 2, apertureWidth / 2, 0],
    [throatHeight / 2, throatWidth / 2, -length],
  ]);
  return [...lens.map((body) => bodyOf(body)), cut];
}

function pyramidalHorn(horn: PyramidalHorn, context: DesignContext): GuidedFeed {
  const { throatWidth: width, throatHeight: height, apertureWidth, apertureHeight, length } = horn;
  const { guideLength = USUAL_GUIDE * context.nominal.wavelength } = horn;
  const wall = horn.wallThickness!;
  checkPyramidal(horn, context.working.wavelength);
  checkSpan('apertureWidth', Math.hypot(apertureWidth, apertureHeight), context.working.wavelength);
  const flare = frameThrough(METAL, [
    [height / 2 + wall, width / 2 + wall, -length],
    [apertureHeight / 2 + wall, apertureWidth / 2 + wall, 0],
    [apertureHeight / 2, apertureWidth / 2, 0],
    [height / 2, width / 2, -length],
  ]);
  const feed: GuidedFeed = {
    under: mouthLensOf(horn, context),
    over: [...rectangularTube(width, height, wall, -length - guideLength, -length), flare],
    section: { kind: 'rectangle', width, height },
    filling: ONE,
    plane: -length,
    length: guideLength,
    apertureRadius: Math.sqrt((apertureWidth * apertureHeight) / Math.PI),
  };
  return withLoads(feed, horn, context);
}

/** In wavelengths: the closed stub that a port adds behind the end of a drawn guide. */
const STUB = { length: 0.5, wall: 0.04 };

function waveguidePort(port: WaveguidePort, context: DesignContext): GuidedFeed {
  const [length, wall] = [STUB.length, STUB.wall].map((share) => share * context.nominal.wavelength);
  if ('width' in port) return rectangularGuide({ ...port, wallThickness: wall, guideLength: length }, context);
  const [{ radius }, filling] = [port, fillingOf(port.filling, context)];
  guideIndex('radius', radius, (TE11_ROOT * context.working.wavelength) / (2 * Math.PI * Math.sqrt(filling.re)));
  checkSpan('radius', 2 * radius, context.working.wavelength);
  return {
    under: port.filling === undefined ? [] : [bodyOf(ring(uniform(filling), 0, radius, -length, 0))],
    over: roundTube(radius, wall, -length),
    section: { kind: 'circle', radius },
    filling,
    plane: 0,
    length,
  };
}

/** In outer radii. The filling stands a hair proud of the port's plane, so that it opens a ground sheet that lies there. */
const COAXIAL = { length: 4, wall: 0.4, proud: 1e-4 };

function coaxialPort(port: CoaxialPort, context: DesignContext): GuidedFeed {
  const { innerRadius: inner, outerRadius: outer, pinLength, guideLength: length = COAXIAL.length * outer } = port;
  if (outer <= inner)
    refuse('The inner conductor fills the line.', `Give more than ${describeLength(inner)}.`, [
      'source',
      'outerRadius',
    ]);
  checkSpan('outerRadius', 2 * outer, context.working.wavelength);
  const filling = fillingOf(port.filling, context);
  return {
    under: [],
    over: [
      bodyOf(ring(uniform(filling), 0, outer, -length, COAXIAL.proud * outer)),
      ...roundTube(outer, COAXIAL.wall * outer, -length),
      bodyOf(ring(METAL, 0, inner, -length, pinLength)),
    ],
    section: { kind: 'coaxial', inner, outer },
    filling,
    plane: 0,
    length,
  };
}

export function guidedFeedOf(
  source: RectangularWaveguide | PyramidalHorn | WaveguidePort | CoaxialPort,
  context: DesignContext,
): GuidedFeed {
  switch (source.type) {
    case 'rectangular-waveguide':
      return rectangularGuide(source, context);
    case 'pyramidal-horn':
      return pyramidalHorn(source, context);
    case 'waveguide-port':
      return waveguidePort(source, context);
    case 'coaxial-port':
      return coaxialPort(source, context);
  }
}
