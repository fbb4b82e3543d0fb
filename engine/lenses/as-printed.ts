/** A lens as a printer makes it: each permittivity held to what can be printed, with the loss that its fill brings. */

import { type RevolvedBody, hasChannels } from '../geometry/revolved/body.js';
import { type Graded, type Medium, permittivitiesOf, permittivityAt, withPermittivities } from '../geometry/medium.js';
import { fillFor, printableRange, printedPermittivity, type Printing, solidOf } from '../materials/printing.js';
import { type Complex, ONE } from '../math/complex.js';
import { clamp } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import { brief } from '../base/units.js';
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

export function lensAsPrinted(design: LensDesign, printing: Printing, { nominal, working }: DesignContext): LensDesign {
  if (hasChannels(design.bodies))
    refuse('A lens of metal plates has no dielectric to print.', 'Remove printing.', ['printing']);
  // The fill is set at the design frequency, and the material's own dispersion then acts on it.
  const [atDesign, solid] = [nominal, working].map(({ frequency }) => solidOf(printing, frequency));
  const [air, [least, most]] = [working.relative(ONE).re, printableRange(printing, nominal.frequency)];
  const printed = (own: Complex): Complex =>
    working.relative(printedPermittivity(solid, clamp(fillFor(atDesign, own.re / air), printing.minFill, 1)));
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
  return {
    ...design,
    bodies: design.bodies.map(made),
    continuous: design.continuous?.map(made),
    warnings: [
      ...(design.warnings ?? []),
      ...(held
        ? [
            `The design asks for ${asked}, and is held to the ${brief(least, 3)} to ${brief(most, 3)} that can be printed.`,
          ]
        : []),
    ],
  };
}
