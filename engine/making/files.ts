import { InputError } from '../errors.js';
import { csvText } from '../formats/csv.js';
import { nominalFrequency } from '../base/frequencies.js';
import { dxfText } from '../formats/dxf/write.js';
import type { Point } from '../geometry/curve.js';
import { enclosedVolume, scaledTriangles } from '../geometry/shapes/triangles.js';
import type { Material } from '../materials/material.js';
import { permittivityOf } from '../materials/permittivity.js';
import { mixtureOf, printingOf } from '../materials/printing.js';
import { times } from '../math/vector.js';
import type { Scene } from '../scene/types.js';
import { brief } from '../base/units.js';
import type { Body } from './bodies.js';
import { cutsLens, designedBodies, surfaceOf } from './designed.js';
import { type MadeFile, printedFiles } from './printed.js';
import { volumeOf } from '../lenses/lattice/solid.js';
import { stlOf } from './stl.js';

/** The share of solid by the volume average, as in a lattice of walls, and by Maxwell Garnett's rule for round voids. */
function fillsOf({ name, permittivity }: Body, solid: number): number[] {
  if (permittivity > solid * (1 + 1e-9) || permittivity < 1 || solid <= 1) {
    throw new InputError(
      [],
      `The body ${name} needs a permittivity of ${brief(permittivity)}, which no mixture of air and a material of ${brief(solid)} has.`,
      permittivity < 1
        ? 'Leave the material out.'
        : `Use a material of ${brief(Math.max(permittivity, 1.001))} or more.`,
    );
  }
  const contrast = (value: number): number => (solid - value) / (2 * solid + value);
  return [(permittivity - 1) / (solid - 1), 1 - contrast(permittivity) / contrast(1)];
}

/** The outlines of those bodies that are round. */
function profileFiles(bodies: readonly Body[]): MadeFile[] {
  const round = bodies.filter(({ outline }) => outline.length);
  const rows = bodies.flatMap(({ outline }, i) => outline.map((point) => [i + 1, ...point]));
  if (!round.length) return [];
  return [
    { name: 'profile.csv', content: csvText(['body', 'rho (mm)', 'z (mm)'], rows) },
    { name: 'profile.dxf', content: dxfText(round) },
  ];
}

function holeFiles(bodies: readonly Body[]): MadeFile[] {
  const rounded = (value: number): number => Number(value.toFixed(6)) + 0;
  const rows = bodies.flatMap(({ holes = [] }, i) =>
    holes.map(({ mouth, direction, diameter, depth }) =>
      [i + 1, ...times(1e3, mouth), ...direction, 1e3 * diameter, 1e3 * depth].map(rounded),
    ),
  );
  const header = ['body', 'x (mm)', 'y (mm)', 'z (mm)', 'ux', 'uy', 'uz', 'diameter (mm)', 'depth (mm)'];
  return rows.length ? [{ name: 'holes.csv', content: csvText(header, rows) }] : [];
}

/** The files from which a scene's lens is made, in millimetres. With a printing material, parts.csv has each body's fill. */
export function exportFiles(scene: Scene, material?: Material): MadeFile[] {
  const inMillimetres = (point: Point): Point => point.map((length) => Number((1e3 * length).toFixed(7)) + 0) as Point;
  if (scene.printing && cutsLens(scene))
    throw new InputError(
      ['printing'],
      'A part cuts into the lens, and the files for printing would not have that cut.',
      'Remove printing to export the cut shells or rings, or remove the part and cut in the slicer.',
    );
  const bodies = designedBodies(scene).map((body) => ({
    ...body,
    outline: body.outline.map(inMillimetres),
    surface: scaledTriangles(surfaceOf(body), [1e3, 1e3, 1e3]),
    isPlain: !body.surface,
  }));
  const printing = printingOf(scene);
  const printed = printing ? printedFiles(scene, printing) : [];
  if (!bodies.length) return printed;
  const stock = material ?? scene.printing?.material;
  const solid = stock === undefined ? undefined : permittivityOf(stock, nominalFrequency(scene)).re;
  // What was measured holds only for the scene's own material.
  const lattice = material ? { minFill: 0, ...printing, material, measured: undefined } : printing;
  const mixture = lattice && solid! > 1.001 ? mixtureOf(lattice, nominalFrequency(scene)) : undefined;
  const parts = bodies.map((body, i) => [
    i + 1,
    `${body.name}.stl`,
    body.permittivity,
    body.isPlain ? volumeOf(body.outline) : enclosedVolume(body.surface),
    ...(solid === undefined ? [] : [...fillsOf(body, solid), mixture?.fillFor(body.permittivity) ?? 1]),
  ]);
  return [
    {
      name: 'parts.csv',
      content: csvText(
        [
          'body',
          'file',
          'permittivity',
          'volume (mm3)',
          ...(solid === undefined ? [] : ['fillFraction', 'fillFractionRoundVoids', 'fillFractionLattice']),
        ],
        parts,
      ),
    },
    ...profileFiles(bodies),
    ...holeFiles(bodies),
    ...bodies.map(({ name, surface }) => ({
      name: `${name}.stl`,
      content: stlOf({ vertices: surface.vertices, triangles: surface.indices }),
    })),
    ...printed,
  ];
}
