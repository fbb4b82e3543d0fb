import { cellCentres } from '../../../geometry/field-map.js';
import { bodiesInSection } from '../../../geometry/section.js';
import { abs2 } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { AbsorptionMap } from '../../../result.js';
import { brief } from '../../../base/units.js';
import { electricField } from './near-field.js';
import type { Solved } from './solved.js';

/** The heat in the medium round an antenna of order 0, for each watt. `delivered` is the power that the solution has. */
export function absorptionMapOf(solved: Solved, delivered: number): AbsorptionMap {
  const { extent, inner, background, wavenumber, line } = solved.model.domain;
  const back = Math.min(extent.zMin, line?.clear ?? Infinity);
  const margin = 0.2 * (extent.zMax - back);
  const from = Math.max(inner.zMin, back - margin);
  const zM = cellCentres(from, Math.min(inner.zMax, extent.zMax + margin), 160);
  const rhoM = cellCentres(extent.rhoMax, Math.min(inner.rhoMax, extent.rhoMax + 2 * margin), 60);
  const fields = electricField(
    solved,
    rhoM.flatMap((rho) => zM.map((z): Vector => [rho, 0, z])),
  );
  const factor = (-background.im * wavenumber ** 3) / (4 * Math.PI * delivered);
  return {
    zM,
    rhoM,
    powerWPerM3: fields.map((field) => Number(brief(factor * field.reduce((sum, part) => sum + abs2(part), 0), 5))),
    bodies: bodiesInSection(solved.problem.bodies, from),
  };
}
