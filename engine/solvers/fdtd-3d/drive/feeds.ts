/**
 * A model feed as currents on the grid. With k its tone, an electric moment p and a magnetic one m radiate the pattern
 * F = −jk²/4π·(p − r̂ × m), less its part along r̂.
 */
import type { Cone } from '../../../farfield/spectrum.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import { add, type Complex, complex, mix, mul, polar, scale, ZERO } from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import { clamp } from '../../../math/sampling.js';
import { plus, rotate, type Vector } from '../../../math/vector.js';
import { onAxisOf, SPENT } from '../../../waves/dipoles.js';
import { type DiscSource, discSourceOf } from '../../../waves/disc-source.js';
import { hasClosedForm } from '../../../waves/feed-field.js';
import { CARTESIAN_SIZE } from '../../../waves/field-writer.js';
import { launchedCones } from '../../../waves/launched.js';
import { conesOf, fieldsOnGrid } from '../../../waves/spectrum.js';
import { AXES, type Grid } from '../grid/grid.js';
import { type Currents, Spreader } from './currents.js';
import { type GridFeed, isDipole, type Lighting } from './lighting.js';

/** Adds moments along the feed's own x and y, at a point of its frame in the grid's radians. */
type Emit = (place: Vector, electric: Complex[], magnetic: Complex[], isBesideSheet?: boolean) => void;

/** The moments that give a feed's field on its axis, in a medium of some index. */
function momentsOf({ feed, index }: GridFeed, tone: number, magnetic: number): [Complex[], Complex[]] {
  const [x, y] = onAxisOf(feed).map((part) => mul(part, complex(0, (4 * Math.PI) / tone ** 2)));
  return [
    [scale(x, 1 - magnetic), scale(y, 1 - magnetic)],
    [scale(y, -magnetic / index), scale(x, magnetic / index)],
  ];
}

const scaledAll = (moments: Complex[][], factor: Complex): [Complex[], Complex[]] =>
  moments.map((pair) => pair.map((part) => mul(part, factor))) as [Complex[], Complex[]];

/** A pattern is a root of power density. In a medium a dipole's grows by √n, and in a face by 2n/(n + 1) besides. */
function emitDipole(source: GridFeed, tone: number, emit: Emit): void {
  const { feed, index } = source;
  const factor = (feed.immersion?.lies === 'face' ? (index + 1) / (2 * index) : 1) / Math.sqrt(index);
  emit([0, 0, 0], ...scaledAll(momentsOf(source, tone, feed.point!.magnetic), complex(factor)));
}

const azimuthsOn = (rho: number, spacing: number, least = 8): number =>
  4 * Math.ceil(Math.max(least, (2 * Math.PI * rho) / spacing) / 4);

/**
 * Dipoles at the complex point −jb. A field there is ∂(K∗f)/∂b − jK∗∂f/∂z, where K∗f = ∫cosh s·f̄(√(b² − s²)) ds from 0 to b,
 * and f̄ is the mean round a ring of the real plane. The same weights on real dipoles give the feed's field exactly.
 */
function emitComplexPoint(source: GridFeed, tone: number, spacing: number, emit: Emit): void {
  const { kb, magnetic } = source.feed.point!;
  const [moments, delta] = [momentsOf(source, tone, magnetic), Math.min(kb, tone * spacing) / 20];
  const disc = (b: number, z: number, factor: Complex): void => {
    // With s = b·cos α, the rings lie evenly in α.
    const widest = Math.acos(Math.max(0, 1 - SPENT / kb));
    const { nodes, weights } = panelRule(0, widest, Math.ceil((kb * widest) / (10 * tone * spacing)));
    nodes.forEach((angle, i) => {
      const [s, rho] = [b * Math.cos(angle), (b * Math.sin(angle)) / tone];
      const count = azimuthsOn(rho, spacing);
      const share = ((Math.exp(s - kb) + Math.exp(-s - kb)) * weights[i] * b * Math.sin(angle)) / (2 * count);
      const each = scaledAll(moments, scale(factor, share));
      for (let n = 0.5; n < count; n++)
        emit([rho * Math.cos((2 * Math.PI * n) / count), rho * Math.sin((2 * Math.PI * n) / count), z / tone], ...each);
    });
  };
  for (const way of [1, -1]) {
    disc(kb + way * delta, 0, complex(way / (2 * delta)));
    disc(kb, way * delta, complex(0, -way / (2 * delta)));
  }
}

/** In a face, the currents fade out over the outer half of their radius, or so many radians in the dielectric. */
const FADING = 6 * Math.PI;

/** J = ẑ × H and M = E × ẑ of the jump in a field across the feed's plane. For a given power, E falls as √n and H grows as much. */
function emitSheet(source: GridFeed, tone: number, spacing: number, emit: Emit): void {
  const { feed, index, radius } = source;
  const [inside, disc, { orders }] = [tone * index, discOf(source, tone), feed.pattern];
  const { nodes, weights } = panelRule(0, radius, Math.ceil(radius / (10 * spacing)));
  const rings = nodes.map((rho) => ({ rho: inside * rho, z: 0 }));
  const fieldOf = (cones: Cone[]): Float64Array =>
    fieldsOnGrid(
      cones,
      orders,
      rings.map(({ rho }) => rho),
      [0],
    );
  const behind = disc && fieldOf(conesOf(disc, -1, rings));
  const jump = disc
    ? fieldOf(conesOf(disc, 1, rings)).map((part, at) => part - behind![at])
    : fieldOf(launchedCones(feed.pattern, rings));
  nodes.forEach((rho, ring) => {
    const count = azimuthsOn(rho, spacing, 2 * Math.max(...orders) + 6);
    const window = disc
      ? 1
      : Math.sin((Math.PI / 2) * clamp((radius - rho) / Math.min(radius / 2, FADING / inside), 0, 1)) ** 2;
    const area = (window * Math.sqrt(index) * 2 * Math.PI * rho * weights[ring]) / count;
    for (let n = 0.5; n < count; n++) {
      const phi = (2 * Math.PI * n) / count;
      const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
      const [eRho, ePhi, hRho, hPhi] = [0, 2, 6, 8].map((part) =>
        orders.reduce((sum, order, slot) => {
          const at = CARTESIAN_SIZE * (ring * orders.length + slot) + part;
          return add(sum, mul(complex(jump[at], jump[at + 1]), polar(area * (part < 6 ? 1 : index), order * phi)));
        }, ZERO),
      );
      emit(
        [rho * cos, rho * sin, 0],
        [mix(-sin, hRho, -cos, hPhi), mix(cos, hRho, -sin, hPhi)],
        [mix(sin, eRho, cos, ePhi), mix(-cos, eRho, sin, ePhi)],
      );
    }
  });
}

/** The slots' field is a magnetic current on each side of the closed sheet, whose image doubles it. */
function emitSlots(source: GridFeed, tone: number, spacing: number, [length, apart]: number[], emit: Emit): void {
  const { feed, index } = source;
  const mean = tone * Math.sqrt((1 + index * index) / 2);
  const { nodes, weights } = panelRule(0, length / 2, Math.ceil(length / (16 * spacing)));
  const whole = (4 * (1 - Math.cos((mean * length) / 2))) / mean;
  const [[cos, sin], moments] = [CO_POLAR[feed.polarization].map(({ re }) => re), momentsOf(source, tone, 1)];
  nodes.forEach((node, i) => {
    const share = (weights[i] * Math.sin(mean * (length / 2 - node))) / (2 * whole * Math.sqrt(index));
    for (const across of [-apart / 2, apart / 2])
      for (const along of [-node, node])
        for (const side of [1, -1])
          emit(
            [cos * across - sin * along, sin * across + cos * along, (side * spacing) / 4],
            ...scaledAll(moments, complex(side * share)),
            true,
          );
  });
}

/** The currents that were fitted to a feed's pattern, if it has no others. */
export function discOf({ feed, model, room, index }: GridFeed, tone: number): DiscSource | undefined {
  const { immersion } = feed;
  if (isDipole(feed) || immersion?.lies === 'face' || (immersion && model.type === 'twin-slot')) return undefined;
  return !immersion && hasClosedForm(feed, tone * room) ? undefined : discSourceOf(feed.pattern, tone * index * room);
}

export function feedCurrents({ feeds, tone }: Lighting, grid: Grid, parities: Vector, wavenumber: number): Currents {
  const spreader = new Spreader(grid, parities);
  for (const source of feeds) {
    const { feed, model, centre, gridFromFeed: turn, weight } = source;
    const normal = AXES.findIndex((axis) => Math.abs(turn[6 + axis]) > 0.999);
    const emit: Emit = (place, electric, magnetic, isBesideSheet) => {
      const point = plus(centre, 1, rotate(turn, place));
      [electric, magnetic].forEach(([x, y], kind) => {
        for (const axis of AXES) {
          const { re, im } = mul(weight, mix(turn[axis], x, turn[3 + axis], y));
          if (Math.abs(re) + Math.abs(im) > 1e-14)
            spreader.add(3 * kind + axis, point, re, im, isBesideSheet ? normal : -1);
        }
      });
    };
    const widths = grid.axes.map((axis, i) => axis.width(0, axis.nearestNode(centre[i])));
    const spacing = 0.7 * Math.min(...widths.filter((_, axis) => axis !== normal));
    if (isDipole(feed)) emitDipole(source, tone, emit);
    else if (feed.immersion && model.type === 'twin-slot')
      emitSlots(source, tone, Math.min(...widths), [wavenumber * model.length, wavenumber * model.spacing], emit);
    else if (feed.immersion || discOf(source, tone)) emitSheet(source, tone, spacing, emit);
    else emitComplexPoint(source, tone, spacing, emit);
  }
  return spreader.currents;
}
