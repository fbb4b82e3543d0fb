/** How far an FDTD gain may be out, from the causes that can be named. validation/sections/error-bars.ts judges it on other cases than it was set by. */

import { type FarField, normalised } from '../../farfield/far-field.js';
import { gainOf, sampleToward } from '../../farfield/probe.js';
import { type Point, distanceBetween } from '../../geometry/curve.js';
import { outerRadius } from '../../geometry/revolved/spheres.js';
import { abs, type Complex, ONE, sub } from '../../math/complex.js';
import { directionOf } from '../../math/vector.js';
import { brief, type Decibels, toDecibels } from '../../base/units.js';
import type { DiscSource } from '../../waves/disc-source.js';
import { doubtsOfDisc } from '../feed-doubts.js';
import { type Stance } from '../feed-room.js';
import type { Layout, SheetFeed } from './layout.js';
import { finestSine } from './sheet.js';

export interface Evidence {
  /** Over the layout's own. */
  frequency: number;
  cellsPerWavelength: number;
  /** The directivity. */
  pattern?: FarField;
  /** What heat takes off the gain. */
  lossDb: Decibels;
  /** By how much the power that is radiated and absorbed passes that delivered. */
  imbalance: number;
  /** The last change of the fields. */
  change: number;
  /** How often a wave could cross the grid while the fields died away. */
  crossings: number;
}

/** The scheme is of second order. This is its error at normal accuracy, 24 cells a wavelength, where nothing rings. */
const GRID_DB = 0.1;
/** Set by small dense spheres, against the Mie series. A wave that does not ring is gone in four crossings of the grid. */
const RINGING = 2;
/** Each so many decibels of attenuation add the grid's error once more. Set by lossy plugs in a guide, against the finite elements. */
const LOSS_DB = 8;
const WORTH_A_WARNING_DB = 0.3;

/** From a point on the axis to each dielectric and metal, in wavelengths, with its contrast. */
function neighboursOf({ spheres, parts }: Layout, z: number): { distance: number; contrast: number }[] {
  const contrastOf = (permittivity: Complex | 'metal'): number =>
    permittivity === 'metal' ? 1 : abs(sub(permittivity, ONE)) / (abs(permittivity) + 1);
  const toSide = (a: Point, b: Point): number => {
    const share = (-a[0] * (b[0] - a[0]) + (z - a[1]) * (b[1] - a[1])) / (distanceBetween(a, b) ** 2 || 1);
    const along = Math.min(1, Math.max(0, share));
    return Math.hypot(a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1]) - z);
  };
  return [
    ...(spheres ? [{ distance: -z - outerRadius(spheres), contrast: contrastOf(spheres.layers.at(-1)!.outer) }] : []),
    ...parts.map(({ outline, permittivity }) => ({
      distance: outline.reduce((least, point, i) => Math.min(least, toSide(outline.at(i - 1)!, point)), Infinity),
      contrast: contrastOf(permittivity),
    })),
  ];
}

/** The grid radiates the disc's own pattern, so what that misses on the axis counts too. */
function fitErrorDb(
  layout: Layout,
  feed: SheetFeed,
  disc: DiscSource,
  z: number,
  frequency: number,
  gain: number,
): Decibels {
  const { bodies, wavelength } = layout;
  const stance: Stance = { position: [0, 0, z * wavelength], axis: [0, 0, 1], wavelength: wavelength / frequency };
  const [given, fitted] = [feed.pattern, normalised(disc.pattern)].map((field) =>
    gainOf(sampleToward(field, [0, 0, 1])),
  );
  return doubtsOfDisc(feed, disc, bodies, stance, gain).errorDb + (Math.abs(toDecibels(fitted / given)) || 0);
}

/** A sheet of current is cut off at the grid's side, and holds no wave finer than four cells. */
function sheetErrors(layout: Layout, { frequency, cellsPerWavelength, pattern }: Evidence): [Decibels, string][] {
  const { port } = layout;
  if (port.kind !== 'sheet' || !pattern) return [];
  const feed = port.feedAt(frequency);
  const grazing = Math.max(
    ...[0, Math.PI / 2].map((phi) => gainOf(sampleToward(feed.pattern, directionOf(Math.PI / 2, phi)))),
  );
  const beam = Math.max(grazing, gainOf(sampleToward(pattern, [0, 0, 1])));
  const finest = finestSine(1 / cellsPerWavelength);
  // A point source's evanescent waves weigh as κ³, and fade as exp(−2kκd) on their way to a face and back.
  const lost = Math.max(
    0,
    ...neighboursOf(layout, port.z).map(
      ({ distance, contrast }) =>
        contrast *
        finest ** 2 *
        Math.exp(-4 * Math.PI * frequency * finest * Math.max(0, distance) - 2 * (feed.point?.kb ?? 0)),
    ),
  );
  return [
    [
      0.25 * Math.sqrt(grazing / beam),
      'The feed radiates strongly along its own plane, which its sheet of current does poorly',
    ],
    [toDecibels(1 + lost), 'The feed is so near the lens that waves finer than the grid couple the two'],
    [
      feed.disc ? fitErrorDb(layout, feed, feed.disc, port.z, frequency, beam) : 0,
      'No currents within the room that the feed has give its pattern exactly',
    ],
  ];
}

export function errorOf(layout: Layout, evidence: Evidence): { errorDb: Decibels; warnings: string[] } {
  const { cellsPerWavelength, lossDb, imbalance, change, crossings, pattern } = evidence;
  const grid = GRID_DB * (24 / cellsPerWavelength) ** 2;
  const errors: [Decibels, string][] = [
    [grid, 'The grid is coarse'],
    // A resonance is shifted by the grid's error of phase, and what that costs grows with how long it rings.
    [RINGING * grid * Math.max(0, crossings / 4 - 1) ** 0.5, 'The antenna rings, and the grid shifts its resonances'],
    [(grid * lossDb) / LOSS_DB, 'Most of the power is absorbed, and the grid misjudges the attenuation'],
    [Math.abs(toDecibels(1 + imbalance)) + 2 * toDecibels(1 + Math.min(1, change)), 'The fields have not settled'],
    ...sheetErrors(layout, evidence),
  ];
  const errorDb = Math.hypot(...errors.map(([size]) => size));
  const [, cause] = errors.reduce((a, b) => (b[0] > a[0] ? b : a));
  const warns = pattern && errorDb > WORTH_A_WARNING_DB;
  return {
    errorDb,
    warnings: warns ? [`${cause}, so the gain may be off by ${brief(errorDb, 2)} dB. Use "solver: fem".`] : [],
  };
}
