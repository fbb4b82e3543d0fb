import { magnitudesOf, PARTS } from '../../../farfield/rings.js';
import { abs2, type Complex, complex } from '../../../math/complex.js';
import { Fft, powerOfTwoFor } from '../../../math/fft.js';
import { type Decibels, toDecibels } from '../../../base/units.js';
import { type Bundle, launchField } from '../bundle.js';
import type { RingCurrents } from './ring-currents.js';
import type { SurfaceModel } from '../revolved/model.js';

/** Fills the transform with the fields at equal steps round a ring. */
function fieldsRound(fft: Fft, magnitudes: readonly number[], moments: Float64Array): void {
  const { data } = fft;
  data.fill(0);
  magnitudes.forEach((m, i) => {
    const [ahead, back] = [fft.placeOf(m), fft.placeOf(-m)];
    for (let part = 0, cos = 2 * PARTS * i, sin = cos + PARTS; part < PARTS; part += 2, cos += 2, sin += 2) {
      data[ahead + part] = moments[cos] + moments[sin + 1];
      data[ahead + part + 1] = moments[cos + 1] - moments[sin];
      data[back + part] = moments[cos] - moments[sin + 1];
      data[back + part + 1] = moments[cos + 1] + moments[sin];
    }
  });
  fft.transform();
}

/**
 * By reciprocity, the wave that returns to a matched feed is the reaction of the rays with the feed's own field:
 * ∮ (E × Hᵢ − Eᵢ × H)·n dS over the Huygens surface, against twice the feed's power.
 */
export function echoInto({ source, rings }: SurfaceModel, bundle: Bundle, currents: RingCurrents): Complex | undefined {
  const aside = Math.hypot(source[0], source[1]);
  const faces = ({ rho, z, tangent }: (typeof rings)[number]): boolean =>
    Math.abs(tangent[1]) * (aside - rho) + tangent[0] * (source[2] - z) > 0;
  if (!rings.some((ring) => ring.rho > 0 && faces(ring))) return undefined;
  const magnitudes = magnitudesOf(currents.orders);
  const fft = new Fft(powerOfTwoFor(2 * magnitudes[magnitudes.length - 1] + 2), PARTS / 2);
  const { data: fields, size } = fft;
  let re = 0;
  let im = 0;
  for (const { rho, z, tangent, moments } of currents.rings.filter(faces)) {
    fieldsRound(fft, magnitudes, moments);
    for (let place = 0, at = 0; place < size; place++, at += PARTS) {
      const cos = Math.cos((2 * Math.PI * place) / size);
      const sin = Math.sin((2 * Math.PI * place) / size);
      const x = rho * cos - source[0];
      const y = rho * sin - source[1];
      const across = Math.sqrt(x * x + y * y);
      const range = Math.sqrt(across * across + (z - source[2]) ** 2);
      const cosTheta = (z - source[2]) / range;
      const phi = Math.atan2(y, x);
      const { p, s } = launchField(bundle, Math.min(Math.acos(cosTheta), bundle.cone), phi);

      // The feed's θ̂ and φ̂, along the ring's meridian and along its hoop. Its ηH is p·φ̂ − s·θ̂.
      const outward = Math.cos(phi) * cos + Math.sin(phi) * sin;
      const sideways = Math.sin(phi) * cos - Math.cos(phi) * sin;
      const thetaMeridian = tangent[0] * cosTheta * outward - (tangent[1] * across) / range;
      const thetaHoop = cosTheta * sideways;
      const phiMeridian = -tangent[0] * sideways;
      // Eₜ·Hᵢφ − Eφ·Hᵢₜ + Hₜ·Eᵢφ − Hφ·Eᵢₜ, as what multiplies p and what multiplies s.
      const withP = (i: number): number =>
        fields[i] * outward - fields[i + 2] * phiMeridian + fields[i + 4] * thetaHoop - fields[i + 6] * thetaMeridian;
      const withS = (i: number): number =>
        -fields[i] * thetaHoop + fields[i + 2] * thetaMeridian + fields[i + 4] * outward - fields[i + 6] * phiMeridian;
      const sumRe = p.re * withP(at) - p.im * withP(at + 1) + s.re * withS(at) - s.im * withS(at + 1);
      const sumIm = p.re * withP(at + 1) + p.im * withP(at) + s.re * withS(at + 1) + s.im * withS(at);
      const delayCos = Math.cos(2 * Math.PI * range) / range;
      const delaySin = Math.sin(2 * Math.PI * range) / range;
      re += sumRe * delayCos + sumIm * delaySin;
      im += sumIm * delayCos - sumRe * delaySin;
    }
  }
  return complex(-re / (8 * Math.PI * size), -im / (8 * Math.PI * size));
}

/** It is known no deeper than reflections are followed. */
export const returnLossOf = (echo: Complex, powerThreshold: number): Decibels =>
  -toDecibels(Math.max(abs2(echo), powerThreshold));

/** What rays may miss of a wave into a feed: a share of the strongest, and what the rims of a lens send back. */
export const doubtOfWave = (strongest: number): number => 0.3 * strongest + 0.01;
