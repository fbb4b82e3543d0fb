import { isDrawn } from '../base/frequencies.js';
import { absorptionFigure } from '../plots/figures/absorption.js';
import { apertureMapFigure } from '../plots/figures/aperture-map.js';
import { apertureFigure } from '../plots/figures/aperture.js';
import { bandFigure } from '../plots/figures/band.js';
import { bandBeamFigures } from '../plots/figures/band-beam.js';
import { beamDirectionsFigure, beamsFigure } from '../plots/figures/beams.js';
import { linePatternFigure, monostaticFigure } from '../plots/figures/curves.js';
import { efficiencyFigure } from '../plots/figures/efficiency.js';
import { fieldFigure } from '../plots/figures/field.js';
import type { Figure } from '../plots/figures/figure.js';
import { gainMapFigure } from '../plots/figures/gain-map.js';
import { currentFigure, heatingFigure } from '../plots/figures/insulated.js';
import { activeReflectionFigure, matrixFigure, networkFigure } from '../plots/figures/network.js';
import { bistaticFigure, fullPatternFigure, mainBeamFigure } from '../plots/figures/pattern.js';
import { axialRatioFigure, noiseFigure, phaseFigure } from '../plots/figures/phase.js';
import { polarFigure } from '../plots/figures/polar.js';
import { impedanceFigure, smithFigure } from '../plots/figures/port.js';
import { powerFigure } from '../plots/figures/power.js';
import { probeFigures } from '../plots/figures/probes.js';
import { sectionFigure } from '../plots/figures/section.js';
import { type Picture, pictureOf } from '../plots/picture.js';
import type { Result, Run } from '../result.js';
import { describeFrequency } from '../base/units.js';
import { studyParts } from './studies/search.js';

/** Each gives nothing when the run lacks its data. */
const RUN_FIGURES: ((run: Run) => Figure | Figure[] | undefined)[] = [
  sectionFigure,
  fieldFigure,
  probeFigures,
  beamsFigure,
  beamDirectionsFigure,
  matrixFigure,
  activeReflectionFigure,
  monostaticFigure,
  linePatternFigure,
  bistaticFigure,
  mainBeamFigure,
  fullPatternFigure,
  polarFigure,
  gainMapFigure,
  phaseFigure,
  axialRatioFigure,
  noiseFigure,
  apertureFigure,
  apertureMapFigure,
  efficiencyFigure,
  powerFigure,
  absorptionFigure,
  currentFigure,
  heatingFigure,
];

/** Every picture of a result. */
export interface Gallery {
  /** Of all the runs together. */
  overall: Picture[];
  /** Of the first, middle and last runs. */
  byRun: { run: Run; pictures: Picture[] }[];
}

function pictures(figures: (Figure | undefined)[], subtitle: string | undefined, suffix = ''): Picture[] {
  return figures.flatMap((figure) => (figure ? pictureOf({ ...figure, name: figure.name + suffix }, subtitle) : []));
}

export function drawGallery(result: Result): Gallery {
  const { name, runs } = result;
  const last = runs.length - 1;
  const drawn = runs.filter((_, i) => isDrawn(i, runs.length));
  const frequencies = drawn.map(({ frequencyHz }) => describeFrequency(frequencyHz));
  const distinct = new Set(frequencies).size === drawn.length;
  // Of one frequency it is a single point, and so comes last.
  const smith = smithFigure(result);
  return {
    overall: pictures(
      [
        ...studyParts(result).figures,
        bandFigure(result),
        ...bandBeamFigures(result),
        networkFigure(result),
        impedanceFigure(result),
        last ? smith : undefined,
      ],
      name,
    ),
    byRun: drawn.map((run, i) => ({
      run,
      pictures: pictures(
        [...RUN_FIGURES.flatMap((figureOf) => figureOf(run)), last ? undefined : smith],
        name ? `${frequencies[i]} · ${name}` : frequencies[i],
        last === 0 ? '' : `-${distinct ? frequencies[i].replace(' ', '') : `run${runs.indexOf(run) + 1}`}`,
      ),
    })),
  };
}
