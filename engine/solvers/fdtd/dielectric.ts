/** Sub-cell smoothing: along a face the mean of ε counts, and across it the mean of 1/ε (Kottke, Farjadpour and Johnson). */

import { boundsOf } from '../../geometry/revolved/body.js';
import type { Point } from '../../geometry/curve.js';
import { outerRadius, permittivityIn, type Spheres } from '../../geometry/revolved/spheres.js';
import { abs2, type Complex, complex, div, mix, ONE } from '../../math/complex.js';
import { linspace } from '../../math/sampling.js';
import { intervalOf } from '../../math/spline.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { crossings } from './scan.js';

/** Sums over each quarter of a cell: its area free of metal, ε and 1/ε over that, and the outer product of the faces' normals. */
const [AREA, RE, IM, INVERSE_RE, INVERSE_IM, RHO_RHO, RHO_Z, Z_Z, SUMS] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const SLICES = 4;
/** A sphere with more steps than this is taken for a smooth one. */
const MOST_STEPS = 200;

export interface Mixture {
  /** The inverse permittivity that the field along ρ, φ or z meets, in the four quarters round a corner of the half grid. */
  inverse(component: 0 | 1 | 2, halfRho: number, halfZ: number): Complex;
  /** The same between ρ and z. */
  skew(halfRho: number, halfZ: number): number;
}

const halved = (lines: number[]): number[] =>
  lines.flatMap((line, i) => (i ? [(lines[i - 1] + line) / 2, line] : line));

function stepRadii({ layers }: Spheres): number[] {
  const steps = layers
    .filter(({ outer }, i) => outer.re !== (layers[i + 1]?.inner.re ?? 1))
    .map(({ radius }) => radius);
  return steps.length > MOST_STEPS ? steps.slice(-1) : steps;
}

function addAreas(layout: Layout, rho: number[], z: number[], sums: Float32Array): void {
  const { parts, spheres, background } = layout;
  const painted = [
    ...parts.filter((part) => part.permittivity !== 'metal'),
    ...parts.filter((part) => part.permittivity === 'metal'),
  ].map((part) => ({ ...part, ...boundsOf(part.outline) }));
  const [radii, steps] = spheres ? [[0, ...spheres.layers.map(({ radius }) => radius)], stepRadii(spheres)] : [[0], []];
  const reach = Math.max(spheres ? outerRadius(spheres) : 0, ...painted.map(({ rhoMax }) => rhoMax));
  const levels = painted.flatMap(({ outline }) =>
    outline.filter((point, i) => point[1] === outline.at(i - 1)![1]).map(([, level]) => level),
  );

  const slice = (row: number, level: number, height: number): void => {
    const met = painted
      .filter(({ zMin, zMax }) => level > zMin && level < zMax)
      .map(({ outline, permittivity }) => ({ permittivity, ends: crossings(outline, 1, level), passed: 0 }));
    const inSphere = spheres && Math.abs(level) < outerRadius(spheres);
    if (!met.length && !inSphere) return;
    const breaks = [
      ...met.flatMap(({ ends }) => ends),
      ...steps.filter((radius) => radius > Math.abs(level)).map((radius) => Math.sqrt(radius ** 2 - level ** 2)),
      Infinity,
    ].sort((a, b) => a - b);
    for (let column = 0, next = 0, from = 0; from < reach;) {
      const to = Math.min(rho[column + 1], breaks[next]);
      const middle = (from + to) / 2;
      let here: Complex | 'metal' = background;
      const radius = inSphere ? Math.sqrt(middle * middle + level * level) : Infinity;
      if (radius < radii[radii.length - 1])
        here = permittivityIn(spheres!, intervalOf(radii, radius), Math.max(radius, spheres!.core ?? 0));
      for (const part of met) {
        while (part.ends[part.passed] < middle) part.passed++;
        if (part.passed % 2) here = part.permittivity;
      }
      if (here !== background) {
        // The sums hold what differs from the background, as shares of the quarter cell.
        const [at, share] = [
          SUMS * (row * rho.length + column),
          (height * (to - from)) / (rho[column + 1] - rho[column]),
        ];
        const permittivity = here === 'metal' ? complex(0) : here;
        const [size, usual] = [abs2(permittivity) || 1, abs2(background)];
        if (here === 'metal') sums[at + AREA] -= share;
        sums[at + RE] += share * (permittivity.re - background.re);
        sums[at + IM] += share * (permittivity.im - background.im);
        sums[at + INVERSE_RE] += share * (permittivity.re / size - background.re / usual);
        sums[at + INVERSE_IM] -= share * (permittivity.im / size - background.im / usual);
      }
      if (to === breaks[next]) next++;
      else column++;
      from = to;
    }
  };

  for (let row = 0; row + 1 < z.length; row++) {
    const cuts = [
      ...linspace(z[row], z[row + 1], SLICES + 1),
      ...levels.filter((level) => level > z[row] && level < z[row + 1]),
    ].sort((a, b) => a - b);
    for (let i = 1; i < cuts.length; i++)
      slice(row, (cuts[i - 1] + cuts[i]) / 2, (cuts[i] - cuts[i - 1]) / (z[row + 1] - z[row]));
  }
}

function addNormals({ parts, spheres }: Layout, rho: number[], z: number[], sums: Float32Array): void {
  const walk = (from: Point, to: Point): void => {
    const [start, end] = [from, to].map(([x, level]) => [x, Math.max(level, z[0])]);
    const [run, rise] = [end[0] - start[0], end[1] - start[1]];
    const length = Math.hypot(run, rise);
    for (let along = 0; along < length && (start[0] || end[0]);) {
      const [column, row] = [
        intervalOf(rho, start[0] + (run * along) / length),
        intervalOf(z, start[1] + (rise * along) / length),
      ];
      const step = Math.min(
        length - along,
        (length * (rho[column + 1] - rho[column])) / (4 * Math.abs(run)),
        (length * (z[row + 1] - z[row])) / (4 * Math.abs(rise)),
      );
      const [at, weight] = [SUMS * (row * rho.length + column), step / length ** 2];
      sums[at + RHO_RHO] += weight * rise * rise;
      sums[at + RHO_Z] -= weight * rise * run;
      sums[at + Z_Z] += weight * run * run;
      along += Math.max(step, 1e-9 * length);
    }
  };
  const circles = (spheres ? stepRadii(spheres) : []).map((radius) =>
    linspace(0, Math.PI, 721).map((angle): Point => [radius * Math.sin(angle), radius * Math.cos(angle)]),
  );
  for (const outline of [
    ...circles,
    ...parts.filter(({ permittivity }) => permittivity !== 'metal').map((part) => part.outline),
  ]) {
    outline.forEach((point, i) => Math.max(point[0], outline.at(i - 1)![0]) > 1e-9 && walk(outline.at(i - 1)!, point));
  }
}

export function mixtureOf(layout: Layout, grid: Grid): Mixture {
  const [rho, z] = [halved(grid.rho), halved(grid.z)];
  const sums = new Float32Array(SUMS * rho.length * z.length);
  addAreas(layout, rho, z, sums);
  addNormals(layout, rho, z, sums);
  const { background } = layout;
  const usual = div(ONE, background);
  const total = new Float64Array(SUMS);

  /** Fills `total`, and says whether there is anything but the background. */
  function gather(halfRho: number, halfZ: number): boolean {
    total.fill(0);
    let whole = 0;
    for (let row = halfZ - 1; row <= halfZ; row++) {
      for (let column = Math.max(0, halfRho - 1); column <= halfRho; column++) {
        const at = SUMS * (row * rho.length + column);
        const area = (rho[column + 1] - rho[column]) * (z[row + 1] - z[row]);
        whole += area;
        if (sums[at + RE] === 0 && sums[at + IM] === 0 && sums[at + RHO_RHO] + sums[at + Z_Z] === 0) continue;
        for (let part = 0; part < SUMS; part++) total[part] += sums[at + part] * (part < RHO_RHO ? area : 1);
      }
    }
    if (total[RE] === 0 && total[IM] === 0) return false;
    for (let part = 0; part < RHO_RHO; part++) total[part] /= whole;
    return total[AREA] > -0.999;
  }
  const along = (): Complex =>
    div(complex(1 + total[AREA]), complex(background.re + total[RE], Math.min(0, background.im + total[IM])));
  const across = (): Complex =>
    complex(
      (usual.re + total[INVERSE_RE]) / (1 + total[AREA]),
      Math.max(0, usual.im + total[INVERSE_IM]) / (1 + total[AREA]),
    );
  const share = (part: number): number => total[part] / (total[RHO_RHO] + total[Z_Z] || 1);

  return {
    inverse(component, halfRho, halfZ): Complex {
      if (!gather(halfRho, halfZ)) return usual;
      const normal = component === 1 ? 0 : share(component ? Z_Z : RHO_RHO);
      return normal ? mix(1 - normal, along(), normal, across()) : along();
    },
    skew: (halfRho, halfZ) => (gather(halfRho, halfZ) && total[RHO_Z] ? share(RHO_Z) * (across().re - along().re) : 0),
  };
}
