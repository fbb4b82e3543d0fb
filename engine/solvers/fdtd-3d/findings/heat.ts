/** The power that the bodies absorb: ½∫σ|E|² dV, over every lossy edge or a fair sample of them. */
import { describeLength, toDecibels } from '../../../base/units.js';
import { permittivitiesOf } from '../../../geometry/medium.js';
import { axisOf, invert, placePoint } from '../../../geometry/rigid.js';
import { times, type Vector } from '../../../math/vector.js';
import { isInSection } from '../../../sources/ports.js';
import type { Doubts } from '../../feed-doubts.js';
import { type GridFeed, isDipole } from '../drive/lighting.js';
import { AXES, HALVES } from '../grid/grid.js';
import { clearanceOf, distanceTo, type Plan } from '../plan/plan.js';
import { GHOSTS } from '../steppers/program.js';
import type { Field, Watch } from './watch.js';

/** The phasors that may be kept, over all tones, and the fewest edges that give a sum to about 0.3%. */
const MOST_PHASORS = 12e6;
const LEAST_SAMPLED = 100_000;
/** In radians. Nearer than this, a thin source touches a body. */
const TOUCHING = 3e-3;
/** With a larger loss tangent, the near field of a real feed of Q = 10 would absorb over 5% of its power. */
const NOTABLE_LOSS = 0.005;

interface Reactive {
  feed: GridFeed;
  radius: number;
  lossTangent: number;
}

/** Within a radian of a thin source the field is reactive, and its heat grows without bound as the source shrinks. */
function reactiveZones({ lightings, solids, wavenumber }: Plan): Reactive[] {
  return lightings.flatMap(({ feeds }) =>
    feeds.flatMap((feed): Reactive[] => {
      const isThin = isDipole(feed.feed) || (feed.feed.immersion && feed.model.type === 'twin-slot');
      if (!isThin || !(feed.feed.immersion || clearanceOf(solids, feed.centre, 1, wavenumber) < TOUCHING)) return [];
      const near = solids
        .filter(({ bounds }) => distanceTo(bounds, feed.centre) < 1)
        .flatMap(({ body }) => permittivitiesOf(body.medium));
      const index = Math.sqrt(near.reduce((most, { re }) => Math.max(most, re), 1));
      return [
        {
          feed,
          radius: 1 / index,
          lossTangent: near.reduce((most, { re, im }) => Math.max(most, Math.abs(im / re)), 0),
        },
      ];
    }),
  );
}

export function doubtsOfHeat(plan: Plan): Doubts {
  const [worst] = reactiveZones(plan).sort((a, b) => b.lossTangent - a.lossTangent);
  if (!worst) return { errorDb: 0, warnings: [] };
  const warning = `A thin source that touches a lossy material would lose unbounded power in it. The gain leaves out what is absorbed within ${describeLength(worst.radius / plan.wavenumber)} of the source.`;
  return {
    errorDb: toDecibels(1 + 3 * worst.lossTangent),
    warnings: worst.lossTangent > NOTABLE_LOSS ? [warning] : [],
  };
}

/** Gives a field's heat, on the scale of a far field whose mean square is its power. */
export function heatGauge(watch: Watch, plan: Plan, tones: number): (field: Field, tone: number) => number {
  const { grid, lattice } = watch;
  const { conductivities } = lattice;
  if (!conductivities) return () => 0;
  const zones = reactiveZones(plan);
  const lines = plan.ports.flatMap((port) =>
    port.kind === 'guide' && port.filling.im ? { ...port, portFromGrid: invert(port.worldFromPort) } : [],
  );
  const hotSpots = [
    ...plan.lightings.flatMap(({ feeds }) => feeds.map(({ centre }) => centre)),
    ...plan.ports.map((port) =>
      times(plan.wavenumber, port.kind === 'guide' ? port.worldFromPort.translation : port.from),
    ),
  ].slice(0, 16);
  const isLeftOut = (place: Vector): boolean =>
    zones.some(
      ({ feed: { centre, radius: reach }, radius }) =>
        Math.hypot(...AXES.map((i) => place[i] - centre[i])) < radius + reach,
    );
  // What lies behind a port's reference plane is no part of the antenna. An edge in that plane holds some of it.
  const aheadOfPorts = (conductivity: number, place: Vector, widths: Vector): number =>
    lines.reduce((left, { portFromGrid, worldFromPort, section, filling }) => {
      const [x, y, z] = placePoint(portFromGrid, times(1 / plan.wavenumber, place));
      if (!isInSection(section, 0.9 * x, 0.9 * y)) return left;
      const width = Math.hypot(...axisOf(worldFromPort, 2).map((part, i) => part * widths[i]));
      const behind = 0.5 - (plan.wavenumber * z) / width;
      return behind >= 1 ? 0 : Math.max(0, left + filling.im * Math.max(0, behind));
    }, conductivity);

  const count = conductivities.reduce((sum, each) => each.reduce((lossy, value) => lossy + (value ? 1 : 0), sum), 0);
  const share = Math.max(LEAST_SAMPLED, MOST_PHASORS / tones) / count;
  const [first, weights] = [watch.addresses.length, [] as number[]];
  const copies = 2 ** plan.mirrors.filter(Boolean).length;
  for (const component of AXES) {
    const [xs, ys, zs] = grid.axes.map((axis, i) =>
      axis.widths[HALVES[component][i]].map((width, at) =>
        axis.isOnMirror(HALVES[component][i], at) ? width / 2 : width,
      ),
    );
    const own = conductivities[component];
    for (let k = GHOSTS; k < zs.length; k++) {
      for (let j = GHOSTS; j < ys.length; j++) {
        for (let i = GHOSTS, cell = grid.cellOf([i, j, k]); i < xs.length; i++, cell++) {
          if (!own[cell]) continue;
          let [chance, conductivity] = [1, own[cell]];
          if (share < 1 || zones.length || lines.length) {
            const place = grid.placeOf({ component, index: [i, j, k] });
            const nearest = hotSpots.reduce(
              (least, [x, y, z]) => Math.min(least, (place[0] - x) ** 2 + (place[1] - y) ** 2 + (place[2] - z) ** 2),
              Infinity,
            );
            chance = Math.min(1, share * (0.7 + 30 / (nearest + 0.01)));
            // An additive sequence of low discrepancy.
            if ((0.8191725 * i + 0.6710436 * j + 0.5497005 * k) % 1 >= chance || isLeftOut(place)) continue;
            conductivity = aheadOfPorts(conductivity, place, [xs[i], ys[j], zs[k]]);
            if (!conductivity) continue;
          }
          watch.add(component, cell);
          weights.push((copies * conductivity * xs[i] * ys[j] * zs[k]) / chance);
        }
      }
    }
  }
  // Parts of different parities are orthogonal.
  return (field, tone) => {
    let sum = 0;
    for (const { values } of field)
      for (let i = 0, at = 2 * first; i < weights.length; i++, at += 2)
        sum += weights[i] * (values[at] ** 2 + values[at + 1] ** 2);
    return (sum * tone * tone) / (4 * Math.PI);
  };
}
