/** A lens as a printer makes it: each permittivity held to what can be printed, with the loss that its fill brings. */

import { type RevolvedBody, hasChannels } from '../geometry/revolved/body.js';
import { type Graded, type Medium, permittivitiesOf, permittivityAt, withPermittivities } from '../geometry/medium.js';
import { spheresOf } from '../geometry/revolved/spheres.js';
import { airPhaseOf, type Mixture, mixtureOf, type Printing } from '../materials/printing.js';
import { type Complex, ONE } from '../math/complex.js';
import { clamp, linspace } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import type { PrintedFacts } from '../result.js';
import { brief, describeLength, type Hertz } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';

/** A profile is linear between its knots, so it needs one wherever it meets a limit. */
function withKnotsAt(medium: Graded, levels: number[]): Graded {
  const radii = medium.radii.flatMap((radius, i) => {
    if (!i) return [radius];
    const [from, to] = [medium.permittivities[i - 1].re, medium.permittivities[i].re];
    const shares = levels
      .map((level) => (level - from) / (to - from))
      .filter((share) => share > 1e-6 && share < 1 - 1e-6);
    const inner = medium.radii[i - 1] ** 2;
    return [...shares.sort((a, b) => a - b).map((share) => Math.sqrt(inner + share * (radius ** 2 - inner))), radius];
  });
  return { ...medium, radii, permittivities: radii.map((radius) => permittivityAt(medium, [radius, 0])) };
}

/** A lens of more bodies, like a continuous one, is given by so many levels of permittivity. */
const [MOST_LISTED, LEVELS] = [500, 11];

/** A cell's own Bragg reflection begins near a phase of π across it, and its permittivity depends on direction before that. */
const COARSE_PHASE = 2.2;
/** A higher fill has next to no voids to scatter from. */
const ALL_BUT_SOLID = 0.98;

function coarseWarnings(printing: Printing, mixture: Mixture, fills: number[], frequency: Hertz): string[] {
  const open = fills.reduce((most, fill) => (fill < ALL_BUT_SOLID ? Math.max(most, fill) : most), 0);
  const phase = airPhaseOf(printing, frequency) * Math.sqrt(mixture.permittivityAt(open).re);
  if (!open || phase <= COARSE_PHASE) return [];
  const fine = Number(brief((0.95 * printing.cell! * COARSE_PHASE) / phase, 2));
  return [
    `The lattice is too coarse to act as a medium: its cell of ${describeLength(printing.cell!)} is ${brief(phase / (2 * Math.PI), 2)} of a wavelength within it. The printed lens will scatter and reflect more than is shown. Give a printing.cell of ${describeLength(fine)} or less.`,
  ];
}

export function lensAsPrinted(design: LensDesign, printing: Printing, { nominal, working }: DesignContext): LensDesign {
  if (hasChannels(design.bodies))
    refuse('A lens of metal plates has no dielectric to print.', 'Remove printing.', ['printing']);
  // The fill is set at the design frequency, and the dispersion of the material and the lattice then acts on it.
  const [atDesign, inUse] = [nominal, working].map(({ frequency }) => mixtureOf(printing, frequency));
  const air = working.relative(ONE).re;
  const [least, most] = [printing.minFill, 1].map((fill) => atDesign.permittivityAt(fill).re);
  const fillFor = (permittivity: number): number => Math.max(printing.minFill, atDesign.fillFor(permittivity));
  const printed = ({ re }: Complex): Complex => working.relative(inUse.permittivityAt(fillFor(re / air)));
  const isEmpty = (medium: Medium): boolean => medium.kind === 'uniform' && medium.permittivity.re === air;
  const made = (body: RevolvedBody): RevolvedBody => {
    const { medium } = body;
    if (isEmpty(medium)) return body;
    return {
      ...body,
      medium: withPermittivities(
        medium.kind === 'graded' ? withKnotsAt(medium, [air * least, air * most]) : medium,
        printed,
      ),
    };
  };

  const wanted = design.bodies
    .filter(({ medium }) => !isEmpty(medium))
    .flatMap(({ medium }) => permittivitiesOf(medium).map(({ re }) => re / air));
  const [low, high] = [wanted.reduce((a, b) => Math.min(a, b), Infinity), wanted.reduce((a, b) => Math.max(a, b), 0)];
  const held = low < 0.99 * least || high > 1.01 * most;
  const asked =
    low === high ? `a permittivity of ${brief(low, 3)}` : `permittivities from ${brief(low, 3)} to ${brief(high, 3)}`;
  const isListed = wanted.length <= MOST_LISTED && !design.bodies.some(({ medium }) => 'permittivities' in medium);
  // A sphere's bodies are laid down from the outside in.
  const inOrder = spheresOf(design.bodies) ? wanted.toReversed() : wanted;
  const levels = isListed ? inOrder : linspace(clamp(high, least, most), clamp(low, least, most), LEVELS);
  const fills = levels.map((level) => ({ permittivity: clamp(level, least, most), fill: fillFor(level) }));
  const facts: PrintedFacts = {
    lattice: printing.lattice ?? 'bars',
    ...(printing.cell && { cellM: printing.cell }),
    fills,
  };
  return {
    ...design,
    printed: facts,
    bodies: design.bodies.map(made),
    continuous: design.continuous?.map(made),
    warnings: [
      ...(design.warnings ?? []),
      ...coarseWarnings(
        printing,
        inUse,
        fills.map(({ fill }) => fill),
        working.frequency,
      ),
      ...(held
        ? [
            `The design asks for ${asked}, and is held to the ${brief(least, 3)} to ${brief(most, 3)} that can be printed.`,
          ]
        : []),
    ],
  };
}
