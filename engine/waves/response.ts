import { abs2, type Complex, complex, div, exp, mul, ONE, scale, sub } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { PER_DEGREE, type RadialSweep, type Strata, sweepOutward } from './radial.js';
import { degreeReach, type Riccati } from './riccati.js';
import type { CutSphere } from './strata.js';
import { mapWaves, readAt, type Waves } from './waves.js';

/** What a sphere makes of some incident waves. */
export interface Response {
  /** Outgoing amplitudes, of the degrees that radiate. */
  scattered: Waves;
  /** The radial function f at the surface. */
  atSurface: Waves;
  /** For each degree. */
  absorbed: number[];
  /** f′/f just outside the surface, whose imaginary part is what flows in. */
  admittance: Float64Array;
}

type Admittances = Pick<RadialSweep, 'admittance' | 'degrees'>;

/** The power that each degree carries inward, given its admittances and its |f|² over that at the surface. */
function inwardFlux(
  { amplitudes }: Waves,
  { admittance, degrees }: Admittances,
  share: (at: number) => number,
): number[] {
  return Array.from({ length: degrees }, (_, i) => {
    let flux = 0;
    for (let at = PER_DEGREE * i; at < PER_DEGREE * (i + 1); at += 2) {
      for (const amplitude of amplitudes) flux += (abs2(readAt(amplitude, at)) * share(at) * admittance[at + 1]) / 2;
    }
    return flux;
  });
}

export function respond(strata: Strata, incident: Waves, surface: Riccati[]): Response {
  return responseOf(sweepOutward(strata, surface.length), strata.layers[strata.layers.length - 1].x, incident, surface);
}

/** The same for a sphere of size `ka` that is known only by its admittances at the surface. */
export function responseOf(sweep: Admittances, ka: number, incident: Waves, surface: Riccati[]): Response {
  const of = (at: number): Riccati => surface[Math.floor(at / PER_DEGREE)];
  const g = (at: number): Complex => div(ONE, sub(readAt(sweep.admittance, at), of(at).outgoing));
  const doubled = mapWaves(incident, (amplitude) => mul(amplitude, complex(0, 2)));
  const atSurface = mapWaves(doubled, (amplitude, at) => mul(amplitude, g(at)));
  const radiating = Math.min(surface.length, degreeReach(ka));
  return {
    scattered: mapWaves(
      doubled,
      (amplitude, at) => mul(mul(amplitude, sub(g(at), of(at).product)), exp(scale(of(at).logXi, -1))),
      radiating,
    ),
    atSurface,
    absorbed: inwardFlux(atSurface, sweep, () => 1),
    admittance: sweep.admittance,
  };
}

/** The highest degrees are left out of the heat's waves while they hold less than this share of the source's power. */
const SLIGHT_HEAT = 1e-4;

/** Waves whose power is that absorbed, over `delivered`. A turn of the source mixes them as it does its own waves. */
export function heatOf({ atSurface, admittance, absorbed }: Response, delivered: number): Waves {
  let [top, left] = [absorbed.length, SLIGHT_HEAT * delivered];
  while (top > 1 && (left -= absorbed[top - 1]) > 0) top--;
  const share = (at: number): number => Math.max(0, admittance[at + 1]) / delivered;
  return mapWaves(atSurface, (amplitude, at) => scale(amplitude, Math.sqrt(share(at))), top);
}

/** The power that each of the lens's layers absorbs: what flows in at its outer face, less what flows on. */
export function absorbedByLayer(cut: CutSphere, { atSurface, absorbed }: Response): number[] {
  const top = absorbed.length;
  const atTop = sweepOutward(cut, top, undefined, true).logAmplitude ?? [];
  const shares: number[] = [];
  let within = 0;
  const visit = (sweep: RadialSweep, i: number): void => {
    if (cut.owners[i] === cut.owners[i + 1]) return;
    const flux = total(
      inwardFlux(atSurface, sweep, (at) => Math.exp(2 * ((sweep.logAmplitude?.[at] ?? 0) - atTop[at]))),
    );
    shares.push(cut.layers[i].permittivity.im === 0 ? 0 : Math.max(0, flux - within));
    within = flux;
  };
  sweepOutward(cut, top, visit, true);
  return shares;
}
