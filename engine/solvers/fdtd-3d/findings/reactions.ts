/** The wave that a model feed receives from a field on the grid: −k²/8π·∫(J·E − M·H) dV, over the feed's currents. */
import { type Complex, complex, ONE } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { stencilOf } from '../drive/currents.js';
import { feedCurrents } from '../drive/feeds.js';
import { withTruePower } from '../drive/incident.js';
import { type GridFeed, incidentField, type Lighting } from '../drive/lighting.js';
import type { Surface } from '../drive/surface.js';
import { AXES, HALVES } from '../grid/grid.js';
import { imagesOf, paritiesOf, signatureOfLighting } from '../plan/parities.js';
import { boundsOfFeed, type Plan } from '../plan/plan.js';
import { GHOSTS } from '../steppers/program.js';
import type { Field, Watch } from './watch.js';

export type Receiver = (field: Field, feed: GridFeed, tone: number, isInside: boolean) => Complex;

/** `near` are the feeds on the grid that are to be heard, at the lowest tone, where they are widest. The surface comes first in the watch. */
export function receiverOf(watch: Watch, plan: Plan, surface: Surface, near: readonly GridFeed[]): Receiver {
  const { grid, lattice } = watch;
  const slots = new Map<number, number>();
  for (const { min, max } of near.map(boundsOfFeed)) {
    const folded = (pick: (a: number, b: number) => number, corner: Vector): Vector =>
      AXES.map((i) =>
        !plan.mirrors[i]
          ? corner[i]
          : pick(pick(Math.abs(min[i]), Math.abs(max[i])), min[i] * max[i] < 0 ? 0 : Math.abs(min[i])),
      ) as Vector;
    const box = grid.boxRound({ min: folded(Math.min, min), max: folded(Math.max, max) }, stencilOf(grid) / 2 + 1);
    for (let k = Math.max(GHOSTS, box.min[2]); k < box.max[2]; k++)
      for (let j = Math.max(GHOSTS, box.min[1]); j < box.max[1]; j++)
        for (let i = Math.max(GHOSTS, box.min[0]), cell = grid.cellOf([i, j, k]); i < box.max[0]; i++, cell++)
          for (let component = 0; component < 6; component++)
            if (!slots.has(component * grid.size + cell))
              slots.set(component * grid.size + cell, watch.add(component, cell));
  }
  const copies = imagesOf(plan.mirrors).length;

  return (field, feed, tone, isInside) => {
    const lighting: Lighting = { tone, feeds: [{ ...feed, weight: ONE }] };
    const feedParities = paritiesOf(signatureOfLighting(lighting), plan.mirrors);
    let [re, im] = [0, 0];
    const addProduct = (
      component: number,
      weight: number,
      a: ArrayLike<number>,
      i: number,
      b: ArrayLike<number>,
      k: number,
    ): void => {
      const signed = component < 3 ? weight : -weight;
      re += signed * (a[2 * i] * b[2 * k] - a[2 * i + 1] * b[2 * k + 1]);
      im += signed * (a[2 * i] * b[2 * k + 1] + a[2 * i + 1] * b[2 * k]);
    };
    for (const { parities, values } of field.filter((part) =>
      feedParities.some((each) => each.join() === part.parities.join()),
    )) {
      if (isInside) {
        const { unknowns, densities } = feedCurrents(lighting, grid, parities, plan.wavenumber);
        for (let i = 0; i < unknowns.length; i++) {
          const [component, cell] = [Math.floor(unknowns[i] / grid.size), unknowns[i] % grid.size];
          const [index, slot] = [grid.indexOf(cell), slots.get(unknowns[i])];
          const onMirrors = AXES.filter((n) => grid.axes[n].isOnMirror(HALVES[component][n], index[n])).length;
          if (slot !== undefined && lattice.openShareOf(component, cell))
            addProduct(component, grid.volumeOf({ component, index }) / 2 ** onMirrors, densities, i, values, slot);
        }
      } else {
        // By reciprocity, the feed's field may act on the currents that stand for the grid's.
        const incident = withTruePower(
          surface,
          lighting,
          surface.sampled(incidentField(lighting), feedParities.length > 1 ? parities : undefined),
        );
        const moments = surface.currentsOf(values, 'outward moments');
        surface.each((at, component) => addProduct(component, 1, moments, at, incident, at));
      }
    }
    const factor = (-copies * tone * tone) / (8 * Math.PI);
    return complex(factor * re, factor * im);
  };
}
