/** The view of a scene's resonant modes, which are sought only when it is opened. */

import { sizeOfSolids } from '../../engine/geometry/sliced.js';
import { modeFigure, spectrumFigure } from '../../engine/plots/figures/mode.js';
import { modesHeadline, modesTable } from '../../engine/report/studies/modes.js';
import { apart, type Sheet, type Subject, type View, wide } from './subject.js';

/** In wavelengths. Larger bodies have more modes than a page can show, and take long. */
const LARGEST = 3;
const MOST_DRAWN = 6;

/** A lens at one frequency is an antenna, and is not offered its modes. */
function mayResonate({ scene, sketch: { problem } }: Subject): boolean {
  const { bodies, compact, background, wavelength } = problem;
  const bodiesOfItsOwn = compact ? ['dielectric-resonator', 'stacked-patches'].includes(compact.antenna.type) : true;
  if (!bodiesOfItsOwn || background.im || !(compact || scene.parts || scene.lens)) return false;
  return Boolean(compact || scene.frequencies.length > 1) && sizeOfSolids(bodies) <= LARGEST * wavelength;
}

function draw({ modes: { result, failure } = {} }: Subject): Sheet {
  if (!result) return { intro: failure ?? 'Finding the modes…' };
  const drawn = result.modes.slice(0, MOST_DRAWN);
  const figures = drawn.flatMap((mode, i) =>
    (['e', 'h'] as const).flatMap((field) => apart(modeFigure(mode, i, field))),
  );
  const rest =
    drawn.length < result.modes.length ? ` The lowest ${drawn.length} are drawn: narrow the band to see others.` : '';
  return {
    intro: modesHeadline(result) + rest,
    figures: [wide(spectrumFigure(result)), ...figures],
    tables: result.modes.length ? [modesTable(result)] : [],
    warnings: result.warnings,
  };
}

export const MODES: View & { has(subject: Subject): boolean } = {
  id: 'modes',
  label: 'Modes',
  has: (subject) => subject.isUnlit || mayResonate(subject),
  draw,
};
