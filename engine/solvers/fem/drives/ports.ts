/**
 * Ports. On the end of a line, each mode ê of admittance Y adds j·Y·⟨ê, E⟩⟨ê, v⟩ to the form, which lets it leave
 * without reflection, and a dominant mode that arrives with amplitude 1 is the load 2j·Y·⟨ê, v⟩.
 */
import { line, type Point } from '../../../geometry/curve.js';
import type { RevolvedBody } from '../../../geometry/revolved/body.js';
import { besselSequence } from '../../../math/bessel-real.js';
import { type Complex, complex, div, J, mul, ONE, scale, sqrt } from '../../../math/complex.js';
import { clamp } from '../../../math/sampling.js';
import { bisect } from '../../../math/search.js';
import type { ElementMatrix } from '../../../math/sparse/index.js';
import type { PortExcitation } from '../../../problem/excitation.js';
import type { Port } from '../../../sources/structure.js';
import type { Domain, Line } from '../domain.js';
import { facetsOnGuides, type Model } from '../elements/model.js';
import { type Surface, surfaceOf, TRACE_SIZE, traceOf } from '../elements/surface.js';
import { noField } from '../elements/system.js';
import type { Drive } from './drive.js';
import { nearestTo } from './surroundings.js';

export interface Mode {
  /** Over k. */
  propagation: Complex;
  /** Over that of free space. */
  admittance: Complex;
  /** Its parts eρ and u at kρ, to within a factor. */
  shape(rho: number): [number, number];
}

/** Modes are kept up to this much above ka. Over half a radius and back, the next has fallen by as many nepers. */
const MODES_PAST_CUT_OFF = 12;

/** The dominant mode comes first. */
export function modesOf({ wavenumber }: Domain, { inner, outer, filling }: Line): Mode[] {
  const index = complex(Math.sqrt(filling));
  if (inner) return [{ propagation: index, admittance: index, shape: (rho) => [1 / rho, 0] }];
  const ka = wavenumber * outer;
  const bessel = new Float64Array(3);
  /** J₁(x)/x and J₁′(x), doubled. */
  const kernels = (x: number): [number, number] => {
    const [j0, , j2] = besselSequence(x, bessel);
    return [j0 + j2, j0 - j2];
  };
  const modes: Mode[] = [];
  for (let x = 1; x < ka * index.re + MODES_PAST_CUT_OFF; x++) {
    // TE modes have their roots in J₁′, and TM modes in J₁. No two roots lie within 1 of each other.
    const vanishing = [0, 1].find((part) => kernels(x)[part] * kernels(x + 1)[part] < 0);
    if (vanishing === undefined) continue;
    const cutOff = bisect((at) => kernels(at)[vanishing] * Math.sign(kernels(x + 1)[vanishing]), x, x + 1) / ka;
    const propagation = sqrt(complex(filling - cutOff * cutOff || 1e-12));
    modes.push({
      propagation,
      admittance: vanishing ? propagation : div(complex(filling), propagation),
      shape(rho) {
        const [ratio, slope] = kernels(cutOff * rho);
        return vanishing ? [ratio, slope] : [slope, ratio];
      },
    });
  }
  return modes;
}

/** ⟨ê, v⟩ for each function v, times a factor, with the mode scaled so that ⟨ê, ê⟩ = ∫|ê|² ρ dρ = 1. */
function overlapOf(port: Surface, order: number, { shape }: Mode, factor: Complex): Float64Array {
  const shapes = port.samples.map(({ rho }) => shape(rho));
  const norm = Math.sqrt(
    port.samples.reduce((sum, { area }, i) => sum + area * (shapes[i][0] ** 2 + shapes[i][1] ** 2), 0),
  );
  const weights = port.samples.flatMap(({ area, tangent }, i) =>
    [shapes[i][0] * tangent[0], shapes[i][1]].flatMap((part) =>
      [factor.re, factor.im].map((half) => (half * part * area) / norm),
    ),
  );
  return traceOf(port, order).applyTransposed(Float64Array.from(weights), noField(port.space));
}

/** The triangles' matrices, and after them the line's. */
export function withPort({ domain, port, space }: Model, order: number, matrix: ElementMatrix): ElementMatrix {
  if (!port) return matrix;
  const slots = [...port.slots];
  return (element, re, im) => {
    if (element < space.triangles) return matrix(element, re, im);
    for (const mode of modesOf(domain, domain.line!)) {
      const [overlap, factor] = [overlapOf(port, order, mode, ONE), mul(J, mode.admittance)];
      slots.forEach((row, i) =>
        slots.forEach((column, k) => {
          re[i * slots.length + k] += factor.re * overlap[2 * row] * overlap[2 * column];
          im[i * slots.length + k] += factor.im * overlap[2 * row] * overlap[2 * column];
        }),
      );
    }
    return false;
  };
}

/** A current that stopped short in a dielectric would have infinite reactance. It fades over this share of its length instead. */
const FADING = 0.2;

/** A cylinder of current, of 1 for each radian round the axis: the load is −j∫ez dz. */
function probeDrive(
  { radius, from, to }: Extract<Port, { kind: 'probe' }>,
  bodies: readonly RevolvedBody[],
): Pick<Drive, 'load' | 'within' | 'guides' | 'points'> {
  const metals = bodies.filter(({ medium }) => medium.kind === 'metal');
  const [low, high] = [from, to].map((z) =>
    nearestTo(metals, [radius, z]).distance < 1e-6 * (to - from) ? 0 : (FADING * (to - from)) / 2,
  );
  const ends = [...new Set([from - low, from + low, to - high, to + high])].map((z): Point => [radius, z]);
  const currentAt = (z: number): number =>
    Math.min(low ? clamp(0.5 + (z - from) / (2 * low), 0, 1) : 1, high ? clamp(0.5 + (to - z) / (2 * high), 0, 1) : 1);
  return {
    load({ space, domain: { wavenumber } }, order): Float64Array {
      const probe = surfaceOf(space, facetsOnGuides(space));
      const weights = new Float64Array(TRACE_SIZE * probe.samples.length);
      probe.samples.forEach(({ area, rho, z, tangent }, i) => {
        weights[TRACE_SIZE * i + 1] = (-area * tangent[1] * currentAt(z / wavenumber)) / rho;
      });
      return traceOf(probe, order).applyTransposed(weights, noField(space));
    },
    within: ends,
    guides: ends.slice(1).map((end, i) => line(ends[i], end)),
    points: ends.map((at) => ({
      at,
      size: Math.min(radius, (FADING * (to - from)) / (low || high ? 1 : FADING)),
      vertex: true,
    })),
  };
}

/** Only the order +1 is solved for a port of order 1. Polarised along x, it has the same parts in the order −1. */
export function portDrive({ port, order }: PortExcitation, bodies: readonly RevolvedBody[]): Drive {
  const common = { orders: [order], likelyOrders: 1, within: [], guides: [], points: [] };
  if (port.kind === 'probe') return { ...common, ...probeDrive(port, bodies) };
  const load = (model: Model): Float64Array => {
    const [dominant] = modesOf(model.domain, model.domain.line!);
    return overlapOf(model.port!, order, dominant, scale(mul(J, dominant.admittance), 2));
  };
  return { ...common, load };
}
