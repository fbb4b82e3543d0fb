/** How far a scene's parts deflect its beam. */

import { toDegrees, toRadians } from '../base/units.js';
import { buildWithout } from '../build/variants.js';
import { cross, directionOf, dot, inverted, rotate, type Vector } from '../math/vector.js';
import { mountsOf } from '../problem/excitation.js';
import type { Metrics, Run } from '../result.js';
import type { Scene } from '../scene/types.js';
import { drawnForm } from './shortlist.js';

/** A second lobe within this of the peak may take its place for no reason of note. */
const RIVAL_DB = 1;

export const peakDirectionOf = ({ beam }: Metrics): Vector =>
  directionOf(toRadians(beam!.thetaDeg), toRadians(beam!.phiDeg));

export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(Math.hypot(...cross(a, b)), dot(a, b));

/** A dipole's ring, a cone and a difference pattern have no one direction. */
const hasOnePeak = ({ hpbwDeg, highestSidelobeDb = {}, frontToBackDb = 0 }: Metrics): boolean =>
  Boolean(hpbwDeg?.e && hpbwDeg.h) &&
  frontToBackDb > RIVAL_DB &&
  Object.values(highestSidelobeDb).every((level) => level < -RIVAL_DB);

/** `bare` is the run without the parts. With no lens either, its source stood upright, and is turned back here. */
export function boresightErrorOf(scene: Scene, run: Run, bare: Run): number | undefined {
  if (!hasOnePeak(bare.metrics)) return undefined;
  let aim = peakDirectionOf(bare.metrics);
  if (!scene.lens) {
    const [placed, upright] = ([[], ['parts']] as const).map((more) => {
      const omissions = ['later-beams', 'probes', 'field-map', ...more] as const;
      const { excitations } = buildWithout(scene, omissions, run.frequencyHz, { as: drawnForm(scene) });
      return mountsOf(excitations[0])[0].worldFromFeed;
    });
    aim = rotate(placed, rotate(inverted(upright), aim));
  }
  return Math.round(1e4 * toDegrees(angleBetween(peakDirectionOf(run.metrics), aim))) / 1e4;
}
