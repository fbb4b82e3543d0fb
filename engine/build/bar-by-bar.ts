/** A printed lens as the lattice that is exported, in place of the medium that the lattice stands for. */

import { refuse } from '../base/messages.js';
import { asDesigned, type Body, bodyOf, isVoid } from '../geometry/body.js';
import { uniform } from '../geometry/medium.js';
import type { RevolvedBody } from '../geometry/revolved/body.js';
import type { Shape } from '../geometry/shapes/index.js';
import { meshOf } from '../geometry/shapes/mesh.js';
import { trianglesFrom } from '../geometry/shapes/triangles.js';
import type { DesignContext } from '../lenses/design.js';
import { latticeIn, printedCells } from '../lenses/lattice/index.js';
import { mixtureOf, type Printing, solidOf } from '../materials/printing.js';
import { ONE } from '../math/complex.js';
import { same } from '../math/same.js';

/** A band builds the same lattice at every frequency. */
let last: { from: unknown; shape: Shape } | undefined;

function shapeOf(lens: RevolvedBody[], printing: Printing, { nominal }: DesignContext): Shape {
  const air = nominal.relative(ONE).re;
  const from = [lens, printing, nominal.frequency, air];
  if (last && same(last.from, from)) return last.shape;
  const mixture = mixtureOf(printing, nominal.frequency);
  const fillOf = (permittivity: number): number => mixture.fillFor(permittivity / air);
  const cells = printedCells(lens, printing.lattice, printing.cell!, fillOf);
  const solid = cells && latticeIn(cells, printing.lattice, printing.cell!, fillOf).solid(1);
  if (!solid?.triangles.length)
    refuse(
      'Only spheres, discs and continuous lenses with a flat base are made into a lattice, and only where they need some solid.',
      'Remove printing.solve, and the lens is solved as a medium.',
      ['printing', 'solve'],
    );
  last = { from, shape: meshOf(trianglesFrom(solid.vertices, solid.triangles)) };
  return last.shape;
}

/** `atDesign` is the same lens at the design frequency, which sets its fills. Matching layers and metal stay as they are. */
export function barByBar(lens: Body[], atDesign: Body[], printing: Printing, context: DesignContext): Body[] {
  const { working } = context;
  const isMetal = ({ medium }: Body): boolean => medium.kind === 'metal';
  const air = uniform(working.relative(ONE));
  const voids = lens
    .filter((body) => !isMetal(body))
    .map((body) => bodyOf({ ...asDesigned(body)!, medium: air }, body.worldFromBody));
  const lattice: Body = {
    shape: shapeOf(
      atDesign.map((body) => asDesigned(body)!),
      printing,
      context,
    ),
    worldFromBody: lens[0].worldFromBody,
    medium: uniform(working.relative(solidOf(printing, working.frequency))),
  };
  return [...(voids.every((body) => isVoid(body, ONE)) ? [] : voids), lattice, ...lens.filter(isMetal)];
}
