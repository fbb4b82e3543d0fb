/** Solves a layout at several frequencies with one pulse. */

import { InputError } from '../../errors.js';
import { normalised, scaled } from '../../farfield/far-field.js';
import { tabulated } from '../../farfield/tabulated.js';
import { type Job, portion } from '../../base/job.js';
import { LIMITS } from '../../base/limits.js';
import { abs, ONE, polar } from '../../math/complex.js';
import type { FdtdSettings } from '../../base/settings.js';
import { brief, toDecibels } from '../../base/units.js';
import { errorOf } from './error.js';
import { radiates, refuseClosed, type Wave } from '../port-solution.js';
import { type Grid, gridFor, refuseGrid } from './grid.js';
import { latticeOf } from './lattice.js';
import type { Layout } from './layout.js';
import { LIKELY_CROSSINGS, march } from './march.js';
import { boxOf, farFieldOf, heatIn, lossesOf, outflow } from './monitors.js';
import { absorptionMap, apertureProfiles, fieldMap, sectionIn } from './pictures.js';
import { driverOf, type Phasors } from './ports.js';
import { programOf } from './program.js';
import { pulseFor } from './pulse.js';

const ACCURACIES: Record<FdtdSettings['accuracy'], { cells: number; tolerance: number }> = {
  draft: { cells: 12, tolerance: 1e-2 },
  normal: { cells: 24, tolerance: 2e-3 },
  fine: { cells: 40, tolerance: 3e-4 },
};

export const cellsFor = ({ accuracy, cellsPerWavelength }: FdtdSettings): number =>
  cellsPerWavelength ?? ACCURACIES[accuracy].cells;

/** For a wave to cross the grid, and never less than two periods. */
const crossingOf = ({ background }: Layout, { rho, z }: Grid): number =>
  Math.max(2, Math.sqrt(abs(background)) * Math.hypot(rho[rho.length - 1], z[z.length - 1] - z[0]));

/** Roughly, from the grid alone. Throws an InputError if the grid would not fit. */
export function likelyUpdates(layout: Layout, grid: Grid): number {
  const [across, along] = [grid.rho, grid.z].map((lines) =>
    lines.slice(1).reduce((least, line, i) => Math.min(least, line - lines[i]), Infinity),
  );
  return (
    grid.rho.length *
    grid.z.length *
    (10 + LIKELY_CROSSINGS * crossingOf(layout, grid)) *
    Math.hypot(1.2 / across, 1 / along)
  );
}

/** The places that a reading asks for. */
function placesRead(reading: (phasors: Phasors) => unknown, places: Set<number>): number {
  reading((at) => {
    places.add(at);
    return ONE;
  });
  return places.size;
}

export interface Tone {
  /** Over the layout's own. */
  frequency: number;
  drawn: boolean;
}

export async function solveTones(
  layout: Layout,
  tones: readonly Tone[],
  settings: FdtdSettings,
  job: Job,
): Promise<Wave[]> {
  const top = Math.max(...tones.map(({ frequency }) => frequency));
  const grid = gridFor(layout, cellsFor(settings) * top);
  const updates = likelyUpdates(layout, grid);
  if (updates > LIMITS.cellUpdates) {
    refuseGrid(
      `The run would take about ${updates.toExponential(0)} cell updates, and the limit is ${LIMITS.cellUpdates.toExponential(0)}. Its smallest feature sets its step.`,
    );
  }
  await job.checkpoint('Laying out the grid', 0);
  const lattice = latticeOf(layout, grid);
  const driver = driverOf(layout, lattice);
  const pulse = pulseFor(
    driver,
    tones.map(({ frequency }) => frequency),
    lattice.step,
  );
  const [box, losses] = [boxOf(layout, lattice), lossesOf(lattice)];
  const open = layout.background.im === 0;
  const draw = (phasors: Phasors, delivered: number): Wave['pictures'] => {
    if (!open && !layout.order) return { absorptionMap: absorptionMap(layout, lattice, phasors, 1 / delivered) };
    const map = fieldMap(layout, lattice, phasors);
    return {
      fieldMap: map,
      section: sectionIn(layout, map),
      profiles: layout.aperture ? apertureProfiles(layout, lattice, phasors, layout.aperture) : undefined,
    };
  };

  const places = new Set<number>();
  const atPort = placesRead((phasors) => driver.read(phasors, pulse.currentsAt(1)), places);
  const watched = placesRead((phasors) => outflow(box, phasors), places);
  const counted = placesRead((phasors) => heatIn(losses, phasors), places);
  const all = tones.some(({ drawn }) => drawn) ? placesRead((phasors) => draw(phasors, 1), places) : counted;
  const { tolerance } = ACCURACIES[settings.accuracy];
  const schedule = {
    step: lattice.step,
    crossing: crossingOf(layout, grid),
    tolerance,
    watched,
    // Behind a lossy load the box's field is far weaker than the port's, and must settle on its own.
    weakFrom: open && losses.length ? atPort : 0,
    tones: tones.map(({ frequency, drawn }) => ({ frequency, probes: drawn ? all : counted })),
  };
  const { phasors, steps, change, onGpu } = await march(
    programOf(layout, lattice, pulse, [...places]),
    pulse,
    schedule,
    portion(job, 0.02, 0.95),
  );

  const waves: Wave[] = [];
  for (const [i, { frequency, drawn }] of tones.entries()) {
    const { delivered, phase = 0, ...port } = driver.read(phasors[i], pulse.currentsAt(frequency));
    const [radiated, absorbed] = [
      outflow(box, phasors[i]) / delivered,
      (heatIn(losses, phasors[i]) * Math.cos(Math.PI * frequency * lattice.step)) / delivered,
    ];
    if (!(delivered > 0 && radiated + absorbed > 1e-3)) {
      throw new InputError(
        ['source'],
        'The antenna takes no power: all of it returns down the feed, or the feed is shorted.',
        'Open a way out through the metal.',
      );
    }
    if (open && !radiates(radiated, absorbed)) refuseClosed(port.reflection);
    const field = open
      ? await tabulated(
          farFieldOf(box, phasors[i], layout.order, frequency, Math.sqrt(layout.background.re)),
          portion(job, 0.95, 0.95),
        )
      : undefined;
    const pattern = field && scaled(normalised(field), polar(1, -phase));
    const cellsPerWavelength = (cellsFor(settings) * top) / frequency;
    const doubts = errorOf(layout, {
      frequency,
      cellsPerWavelength,
      pattern,
      lossDb: open ? toDecibels(1 + absorbed / radiated) : 0,
      imbalance: radiated + absorbed - 1,
      change,
      crossings: (steps * lattice.step - pulse.duration) / schedule.crossing,
    });
    waves.push({
      errorDb: doubts.errorDb,
      ...port,
      radiated,
      absorbed,
      pattern,
      pictures: drawn ? draw(phasors[i], delivered) : undefined,
      convergence: {
        cells: grid.rho.length * grid.z.length,
        cellsPerWavelength,
        steps,
        fieldChange: change,
      },
      onGpu,
      warnings: [
        ...layout.warnings,
        ...doubts.warnings,
        change > tolerance &&
          `The fields were still ringing after ${steps} steps: the last crossing of the grid changed them by ${brief(100 * change, 2)}%. The true error may be many times that.`,
        !(Math.abs(radiated + absorbed - 1) < 0.02) &&
          `The power that is radiated and absorbed is ${brief(100 * (radiated + absorbed), 3)}% of that delivered. Use a finer fdtd.accuracy.`,
      ].filter((warning) => warning !== false),
    });
  }
  return waves;
}
