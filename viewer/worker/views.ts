/** The views of one run, and what each shows. */

import { describeFrequency } from '../../engine/base/units.js';
import { absorptionFigure } from '../../engine/plots/figures/absorption.js';
import { notesOn } from '../../engine/plots/coverage.js';
import { curvesChart, frequencyAxis, HEADLINES } from '../../engine/plots/curves.js';
import { apertureMapFigure } from '../../engine/plots/figures/aperture-map.js';
import { apertureFigure } from '../../engine/plots/figures/aperture.js';
import { bandFigure } from '../../engine/plots/figures/band.js';
import { bandBeamFigures } from '../../engine/plots/figures/band-beam.js';
import { beamDirectionsFigure, beamsFigure } from '../../engine/plots/figures/beams.js';
import { linePatternFigure, monostaticFigure } from '../../engine/plots/figures/curves.js';
import { efficiencyFigure } from '../../engine/plots/figures/efficiency.js';
import type { Figure } from '../../engine/plots/figures/figure.js';
import { gainMapFigure } from '../../engine/plots/figures/gain-map.js';
import { currentFigure, heatingFigure } from '../../engine/plots/figures/insulated.js';
import { cutsOf, overlayFigures } from '../../engine/plots/figures/overlay.js';
import { bistaticFigure, fullPatternFigure, mainBeamFigure } from '../../engine/plots/figures/pattern.js';
import { axialRatioFigure, noiseFigure, phaseFigure } from '../../engine/plots/figures/phase.js';
import { polarFigure } from '../../engine/plots/figures/polar.js';
import { activeReflectionFigure, matrixFigure, networkFigure } from '../../engine/plots/figures/network.js';
import { networkTables } from '../../engine/report/network.js';
import { impedanceFigure, smithFigure } from '../../engine/plots/figures/port.js';
import { powerFigure } from '../../engine/plots/figures/power.js';
import { probeFigures } from '../../engine/plots/figures/probes.js';
import { listingTables } from '../../engine/report/listings.js';
import { factGroups } from '../../engine/report/tables.js';
import type { Run } from '../../engine/result.js';
import { isCut } from '../../engine/geometry/section.js';
import { hasBodies } from '../../engine/scene/beams.js';
import type { PlaneChoice } from '../protocol.js';
import { antennaModel } from './antenna-model.js';
import { isLoaded } from './libraries.js';
import { MODES } from './modes.js';
import { chosenPlane } from './plane.js';
import { patternMesh } from './pattern-mesh.js';
import { liveSection, placingFigure, shapeFigure, shapePoints } from './section.js';
import { apart, type LiveFigure, type Subject, type View, wide } from './subject.js';
import { waveSheet } from './wave.js';

const withReadOut = (figure: Figure | undefined, run: Run): LiveFigure | undefined =>
  figure && { ...figure, cuts: cutsOf(run) };

function besidePinned({ run, pinned }: Subject): Figure[] {
  if (!pinned || !cutsOf(run).length || Boolean(pinned.run.cuts) !== Boolean(run.cuts)) return [];
  const names = [
    `Now, at ${describeFrequency(run.frequencyHz)}`,
    `Pinned, at ${describeFrequency(pinned.run.frequencyHz)}: ${pinned.name}`,
  ];
  return overlayFigures([run, pinned.run], { names, by: 'beside the pinned one', planes: 2 });
}

/** Each figure of a band that the pinned result has too, with a curve for both. One pinned frequency is a dot. */
function bandBesidePinned({ result, pinned }: Subject): Figure[] {
  if (!result || !pinned || pinned.result === result) return [];
  const [now, kept] = [result.runs, pinned.result.runs];
  const shared = HEADLINES.filter(({ of }) => [now, kept].every((runs) => runs.some((run) => of(run) !== undefined)));
  const all = [...now, ...kept];
  const nameOf = (run: Run): string => (now.includes(run) ? 'Now' : `Pinned: ${pinned.name}`);
  return apart({
    name: 'band-pinned',
    title: 'Beside the pinned result',
    caption: 'Joined by straight lines.',
    ...curvesChart(all, frequencyAxis(all), shared, nameOf),
  });
}

/** What stands beside a section. */
function chiefPattern(subject: Subject): LiveFigure | undefined {
  const { run } = subject;
  const cuts = mainBeamFigure(run) ?? fullPatternFigure(run) ?? bistaticFigure(run);
  return besidePinned(subject)[0] ?? beamsFigure(run) ?? withReadOut(cuts, run);
}

const planeIn = (subject: Subject): PlaneChoice | undefined => subject.run.section && chosenPlane(subject).choice;

/** Whether the 3-D view needs the library that makes cuts, and it is yet to be loaded. */
export const awaitsCutter = ({ sketch }: Pick<Subject, 'sketch'>): boolean =>
  !isLoaded('manifold') && sketch.problem.bodies.some(isCut);

export const VIEWS: (View & { has(subject: Subject): unknown })[] = [
  {
    id: 'section',
    label: 'Section',
    has: ({ run }) => run.section,
    draw: (subject) => ({ plane: planeIn(subject), figures: [liveSection(subject), chiefPattern(subject)] }),
  },
  {
    id: 'shape',
    label: 'Edit shape',
    has: (subject) => subject.run.section && shapePoints(subject).length,
    draw: (subject) => ({ figures: [shapeFigure(subject), chiefPattern(subject)] }),
  },
  {
    id: 'place',
    label: 'Move and turn',
    has: ({ run, scene }) => run.section && hasBodies(scene),
    draw: (subject) => ({ plane: planeIn(subject), figures: [placingFigure(subject), chiefPattern(subject)] }),
  },
  {
    id: 'field',
    label: 'Wave',
    pictured: true,
    has: ({ run }) => run.fieldMap,
    draw: waveSheet,
  },
  {
    id: 'cutaway',
    label: '3-D cutaway',
    has: ({ run }) => run.section,
    draw: (subject) => ({
      plane: planeIn(subject),
      intro: awaitsCutter(subject) ? 'Making the cuts…' : undefined,
      solid: subject.run.section && !awaitsCutter(subject) ? { antenna: antennaModel(subject) } : undefined,
    }),
  },
  {
    id: 'aperture',
    label: 'Aperture',
    pictured: true,
    has: ({ run }) => run.aperture?.profiles,
    draw: ({ run }) => ({ figures: [...apart(apertureFigure(run)), ...apart(apertureMapFigure(run))] }),
  },
  {
    id: 'cuts',
    label: 'Cuts',
    has: ({ run }) => run.cuts ?? run.bistatic ?? run.linePatterns,
    draw: ({ run, ...rest }) => ({
      figures: [
        ...[mainBeamFigure, fullPatternFigure, bistaticFigure].map((figureOf) => withReadOut(figureOf(run), run)),
        phaseFigure(run),
        axialRatioFigure(run),
        monostaticFigure(run),
        linePatternFigure(run),
        ...besidePinned({ run, ...rest }),
      ],
    }),
  },
  {
    id: 'map',
    label: 'Polar and u–v',
    has: ({ run }) => run.cuts,
    draw: ({ run }) => ({ figures: [polarFigure(run), ...apart(gainMapFigure(run))] }),
  },
  {
    id: 'beams',
    label: 'Beams',
    has: ({ run }) => run.beams,
    draw: ({ run }) => ({ figures: [wide(beamsFigure(run)), beamDirectionsFigure(run)], tables: listingTables([run]) }),
  },
  {
    id: 'network',
    label: 'S-parameters',
    has: ({ run: { network } }) =>
      network && (network.ports.length > 1 || network.ports[0].solved || network.ports[0].activeReflection),
    draw: ({ run, result }) => ({
      figures: [
        ...apart(result && (networkFigure(result) ?? impedanceFigure(result))),
        matrixFigure(run),
        activeReflectionFigure(run),
        smithFigure(result ?? { version: 1, runs: [run] }),
      ],
      tables: networkTables([run]),
    }),
  },
  {
    id: 'probes',
    label: 'Probes',
    has: ({ scene }) => scene.probes,
    draw: ({ run }) => ({
      figures: probeFigures(run),
      tables: listingTables([{ ...run, beams: undefined, crossovers: undefined }]),
    }),
  },
  {
    id: 'pattern3d',
    label: '3-D pattern',
    has: ({ run }) => run.cuts,
    draw: ({ run: { farField } }) => ({ solid: farField && { pattern: patternMesh(farField) } }),
  },
  {
    id: 'insulated',
    label: 'Current and SAR',
    pictured: true,
    has: ({ run, result, scene }) => run.current ?? run.absorptionMap ?? (!result && scene.density),
    draw: ({ run }) => ({ figures: [wide(heatingFigure(run)), ...apart(currentFigure(run))] }),
  },
  {
    id: 'power',
    label: 'Power',
    has: ({ run }) => powerFigure(run) ?? run.efficiency ?? run.absorptionByLayer,
    draw: ({ run }) => ({ figures: [powerFigure(run), efficiencyFigure(run), absorptionFigure(run)].map(wide) }),
  },
  {
    id: 'noise',
    label: 'Noise',
    pictured: true,
    has: ({ run }) => run.noise,
    draw: ({ run }) => ({ figures: apart(noiseFigure(run)) }),
  },
  {
    id: 'band',
    label: 'Band',
    has: ({ scene }) => scene.frequencies.length > 1,
    draw: ({ result, ...rest }) => ({
      figures: result && [
        ...bandBesidePinned({ result, ...rest }),
        ...apart(bandFigure(result)),
        ...bandBeamFigures(result).flatMap((figure) => apart(figure)),
        ...apart(impedanceFigure(result)),
        smithFigure(result),
      ],
    }),
  },
  MODES,
  {
    id: 'facts',
    label: 'Numbers',
    has: () => true,
    draw: ({ run }) => ({
      notes: notesOn([run]),
      tables: factGroups([run]).map(({ title, facts }) => [
        [title, ''],
        ...facts.map(({ label, text }) => [label, text]),
      ]),
    }),
  },
];
