/** The noise temperature of an antenna between a sky and a flat ground. */

import type { Radians } from '../base/units.js';
import { panelRule } from '../math/quadrature.js';
import { anglesOf, inverted, rotate, type Vector } from '../math/vector.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';

export type Kelvins = number;

export interface NoiseSettings {
  /** The sky's brightness at rising elevations. It runs straight between them, and is level beyond. */
  sky: [elevation: Radians, brightness: Kelvins][];
  ground: Kelvins;
  /** Of the scene's +z axis, above the horizon. */
  elevation: Radians;
  /** The scene's axis that points up when the elevation is 0. */
  up: '+x' | '-x' | '+y' | '-y';
  /** Of the antenna's own lossy materials. */
  physical: Kelvins;
  receiver: Kelvins;
}

/** In the scene's frame. */
export function zenithOf({ up, elevation }: NoiseSettings): Vector {
  const across = Math.cos(elevation) * (up[0] === '+' ? 1 : -1);
  return [up[1] === 'x' ? across : 0, up[1] === 'y' ? across : 0, Math.sin(elevation)];
}

function skyAt(sky: NoiseSettings['sky'], elevation: Radians): Kelvins {
  const above = sky.findIndex(([at]) => at >= elevation);
  if (above <= 0) return sky.at(above)![1];
  const [[from, low], [to, high]] = [sky[above - 1], sky[above]];
  return low + ((high - low) * (elevation - from)) / (to - from);
}

/**
 * The means of T·cos qψ round a ring at θ from the pattern's axis, for q up to `highest`. ψ is measured from the azimuth of
 * the zenith, which lies `tilt` from that axis.
 */
function brightnessRound({ sky, ground }: NoiseSettings, theta: Radians, tilt: Radians, highest: number): Float64Array {
  const [middle, swing] = [Math.cos(theta) * Math.cos(tilt), Math.sin(theta) * Math.sin(tilt)];
  const horizon = Math.abs(middle) < swing ? Math.acos(-middle / swing) : middle > 0 ? Math.PI : 0;
  const means = new Float64Array(highest + 1);
  const { nodes, weights } = panelRule(0, horizon, sky.length + Math.ceil((highest * horizon) / 8));
  nodes.forEach((psi, i) => {
    const cos = Math.cos(psi);
    const excess = (weights[i] / Math.PI) * (skyAt(sky, Math.asin(Math.min(1, middle + swing * cos))) - ground);
    for (let q = 0, [before, here] = [cos, 1]; q <= highest; q++) {
      means[q] += excess * here;
      const next = 2 * cos * here - before;
      before = here;
      here = next;
    }
  });
  means[0] += ground;
  return means;
}

/** Nodes in θ. No panel straddles a ring that touches the horizon, nor the pattern's own equator, where it may stop short. */
function ringsFor({ degree }: FarField, tilt: Radians): { theta: Radians; weight: number }[] {
  const touching = Math.abs(Math.PI / 2 - tilt);
  const ends = [0, touching, Math.PI / 2, Math.PI - touching, Math.PI];
  return ends.slice(1).flatMap((to, part) => {
    const span = to - ends[part];
    if (span < 1e-9) return [];
    // The sky's share of a ring begins as a square root, which θ = (1 − cos s)/2 makes smooth.
    const { nodes, weights } = panelRule(0, Math.PI, 2 + Math.ceil((span * degree) / 4));
    return nodes.map((s, i) => ({
      theta: ends[part] + (span * (1 - Math.cos(s))) / 2,
      weight: (weights[i] * span * Math.sin(s)) / 2,
    }));
  });
}

export interface NoiseRing {
  theta: Radians;
  row: Float64Array;
  /** Its share of the sphere. */
  weight: number;
  /** The pattern times the brightness, as harmonics of the pattern's orders. Their product with `row` is the mean of G·T. */
  heated: Float64Array;
}

export function noiseRings(field: FarField, settings: NoiseSettings, zenith: Vector): NoiseRing[] {
  const { orders } = field;
  const { theta: tilt, phi: azimuth } = anglesOf(rotate(inverted(field.worldFromPattern), zenith));
  const highest = Math.max(...orders) - Math.min(...orders);
  const [cosines, sines] = [Math.cos, Math.sin].map((of) =>
    Float64Array.from({ length: highest + 1 }, (_, q) => of(q * azimuth)),
  );
  return ringsFor(field, tilt).map(({ theta, weight }) => {
    const [row, means] = [field.harmonics(theta), brightnessRound(settings, theta, tilt, highest)];
    const heated = new Float64Array(row.length);
    for (let m = 0; m < orders.length; m++) {
      for (let n = 0, to = m * HARMONIC_SIZE, from = 0; n < orders.length; n++, from += HARMONIC_SIZE) {
        const q = Math.abs(orders[n] - orders[m]);
        const re = means[q] * cosines[q];
        const im = orders[n] > orders[m] ? means[q] * sines[q] : -means[q] * sines[q];
        for (let part = 0; part < HARMONIC_SIZE; part += 2) {
          heated[to + part] += re * row[from + part] - im * row[from + part + 1];
          heated[to + part + 1] += re * row[from + part + 1] + im * row[from + part];
        }
      }
    }
    return { theta, row, heated, weight: (weight * Math.sin(theta)) / 2 };
  });
}

/** The share of the power that the pattern holds, and the brightness that it sees: ∮G·T dΩ over ∮G dΩ. */
export function brightnessSeen(rings: readonly NoiseRing[]): { radiated: number; brightness: Kelvins } {
  let [radiated, received] = [0, 0];
  for (const { row, heated, weight } of rings) {
    for (let i = 0; i < row.length; i++) {
      radiated += weight * row[i] * row[i];
      received += weight * row[i] * heated[i];
    }
  }
  return { radiated, brightness: received / radiated };
}

/** By Kirchhoff's law, what absorbs a share of the power sent also gives that share of its own temperature. */
export const antennaTemperature = (brightness: Kelvins, absorbed: number, { physical }: NoiseSettings): Kelvins =>
  (1 - absorbed) * brightness + absorbed * physical;
