/** One part of the whole E, on a grid in a plane through the axis. */
import {
  add,
  type Complex,
  complex,
  type ComplexVector,
  J,
  mix,
  mul,
  ONE,
  polar,
  scale,
  ZERO,
} from '../../../math/complex.js';
import { times, type Vector } from '../../../math/vector.js';
import type { Drive } from '../drives/drive.js';
import { addField, E_RHO, E_Z, FIELD_SIZE, signOf, type Stencil, stencilAt, U } from '../elements/fields.js';
import { placerOf } from '../elements/space.js';
import { noField } from '../elements/system.js';
import { flatSourceOn, type Plane, scatteredBeyond } from './beyond.js';
import { coefficientsOf, electricField } from './near-field.js';
import { nearSingularity } from './singular.js';
import type { Solved } from './solved.js';

/** In radians. Further from such a ring, what is missing would not show in a picture. */
const MAPPED_REACH = 1.5;

const PART_OF = { along: E_RHO, normal: U, axial: E_Z };

/**
 * The orders above 0 sum to one vector of coefficients, since e is linear in 1/m. There is one for each side of the axis,
 * in the background and in the bodies. Order 0, which has unknowns of its own, comes first.
 */
function summed({ model, channels }: Solved, { azimuth, part }: Plane): Float64Array[][][] {
  const sums: Float64Array[][][] = [];
  for (const { order, factor, response } of channels) {
    const sides = (sums[order ? 1 : 0] ??= [0, 1].map(() => [0, 1].map(() => noField(model.space))));
    const own = part === 'normal' ? scale(J, signOf(order)) : complex(1 / (Math.abs(order) || 1));
    const weight = mul(mul(factor, own), polar(1, order * azimuth));
    coefficientsOf(model, response).forEach((coefficients, region) =>
      sides.forEach((side, opposite) => {
        const { re, im } = scale(weight, opposite && (order % 2 === 0) !== (part === 'axial') ? -1 : 1);
        const sum = side[region];
        for (let at = 0; at < sum.length; at += 2) {
          sum[at] += re * coefficients[at] - im * coefficients[at + 1];
          sum[at + 1] += re * coefficients[at + 1] + im * coefficients[at];
        }
      }),
    );
  }
  return sums;
}

function partIn({ azimuth, part }: Plane, [x, y, z]: ComplexVector): Complex {
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  return part === 'axial' ? z : part === 'along' ? mix(cos, x, sin, y) : mix(-sin, x, cos, y);
}

/** The cells near the ring of a source that lies in the mesh are found one by one. */
function mendNearSources(solved: Solved, plane: Plane, rows: Complex[][]): void {
  const [isNear, { wavenumber }] = [nearSingularity(solved.drive, MAPPED_REACH), solved.model.domain];
  if (!solved.drive.load) return;
  const [cos, sin] = [Math.cos(plane.azimuth), Math.sin(plane.azimuth)];
  const cells = plane.across.flatMap((rho, row) =>
    plane.zs.flatMap((z, column) => {
      const point: Vector = [rho * cos, rho * sin, z];
      return isNear(times(wavenumber, point)) ? { row, column, point } : [];
    }),
  );
  const fields = electricField(
    solved,
    cells.map(({ point }) => point),
  );
  cells.forEach(({ row, column }, i) => (rows[row][column] = partIn(plane, fields[i])));
}

function incidentOn({ fieldAt, gridded }: Drive, plane: Plane, wavenumber: number): Complex[][] | undefined {
  const { across, zs, azimuth, part } = plane;
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  if (gridded && part !== 'axial' && Math.abs(sin * gridded.position[0] - cos * gridded.position[1]) < 1e-6)
    return flatSourceOn(gridded, plane, wavenumber);
  const fields = fieldAt?.(across.flatMap((rho) => zs.map((z) => times(wavenumber, [rho * cos, rho * sin, z]))));
  return fields && across.map((_, row) => zs.map((_, column) => partIn(plane, fields[row * zs.length + column])));
}

/** A list along `zs` for each place `across`. */
export function fieldOnPlane(solved: Solved, plane: Plane): Complex[][] {
  const { model, drive } = solved;
  const { space, clear, domain } = model;
  const { across, zs, part } = plane;
  const [behind, ahead] = [zs.filter((z) => z < domain.inner.zMin), zs.filter((z) => z > domain.inner.zMax)];
  const [before, after] = [behind, ahead].map((rows) => scatteredBeyond(solved, plane, rows));
  const rows = across.map((_, i) => [
    ...before[i],
    ...zs.slice(behind.length + ahead.length).map(() => ZERO),
    ...after[i],
  ]);
  const dark = rows.map(() => new Uint8Array(zs.length));

  const [sums, place, parts] = [summed(solved, plane), placerOf(space), new Float64Array(FIELD_SIZE)];
  let stencil: Stencil | undefined;
  for (let i = across.length / 2; i < across.length; i++) {
    for (let k = behind.length; k < zs.length - ahead.length; k++) {
      const found = place([across[i], zs[k]]);
      if (found) stencil = stencilAt(space, found, stencil);
      [i, across.length - 1 - i].forEach((row, side) => {
        dark[row][k] = Number(!found || !clear[found.triangle]);
        parts.fill(0);
        if (found) sums.forEach((sum, order) => addField(space, stencil!, order, sum[side][dark[row][k]], 1, parts, 0));
        rows[row][k] = complex(parts[2 * PART_OF[part]], parts[2 * PART_OF[part] + 1]);
      });
    }
  }
  for (const { drive: own, weight } of drive.elements ?? [{ drive, weight: ONE }]) {
    incidentOn(own, plane, domain.wavenumber)?.forEach((row, i) =>
      row.forEach((value, k) => {
        if (!dark[i][k]) rows[i][k] = add(rows[i][k], mul(weight, value));
      }),
    );
  }
  mendNearSources(solved, plane, rows);
  return rows;
}
