/**
 * Ports on the grid. Each has a load that takes up most of what reaches it, and for each mode a source and a gauge. The
 * gauge reads the waves in both directions, so a load need not be a perfect match: the runs are combined until it is.
 */
import { refuse } from '../../../base/messages.js';
import { freeSpaceWavelength, VACUUM_IMPEDANCE } from '../../../base/units.js';
import { axisOf, invert, placeDirection, placePoint } from '../../../geometry/rigid.js';
import { joinedBounds } from '../../../geometry/shapes/index.js';
import {
  abs2,
  add,
  type Complex,
  complex,
  conj,
  div,
  exp,
  mix,
  mul,
  scale,
  sqrt,
  sub,
  ZERO,
} from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { dot, times, type Vector } from '../../../math/vector.js';
import type { Problem } from '../../../problem/problem.js';
import { type FeedPort, type GuidePort, isInSection, type LumpedPort } from '../../../sources/ports.js';
import { dominantModes, propagationOf } from '../../../waves/guide-modes.js';
import { AXES, type Grid, type Site } from '../grid/grid.js';
import type { Lattice, Load } from '../media/lattice.js';
import { ALONG_LINE } from '../plan/demands.js';
import { cornersOf } from '../plan/mirrors.js';

/** At the reference plane. A wave's square is its power, on the scale of a far field whose mean square is 1. */
export interface Waves {
  incoming: Complex;
  outgoing: Complex;
}

/** One mode of one port. */
export interface Terminal {
  port: number;
  mode: number;
  /** Re and Im of the density of current at each site. */
  source: { sites: Site[]; densities: number[] };
  gauge: Site[];
  /** From what the gauge's unknowns hold. `problem` is that of the tone, and `driven` the phasor of its own source. */
  wavesOf(held: Complex[], lattice: Lattice, problem: Problem, driven: Complex): Waves;
}

export interface GridPort {
  loads: Load[];
  terminals: Terminal[];
}

const powerScale = (tone: number): number => tone / Math.sqrt(4 * Math.PI);

/** The load takes so many nepers from a wave on its way to the closing wall. */
const LOAD_NEPERS = 4;
/** Back from the end of the clear stretch, in cells: the gauge, the middle of the source, and the start of the load. */
const [GAUGE, SOURCE, LOAD] = [[0.4, 2.9], 4.5, 5.5];

function guideOn(grid: Grid, port: GuidePort, place: number, { wavelength }: Problem): GridPort {
  const wavenumber = (2 * Math.PI) / wavelength;
  const [portFromGrid, line] = [invert(port.worldFromPort), axisOf(port.worldFromPort, 2)];
  const [clear, back] = [wavenumber * port.clear, wavenumber * port.back!];
  const front = times(
    wavenumber,
    placePoint(port.worldFromPort, [0, 0, port.clear - (port.clear - port.back!) / ALONG_LINE]),
  );
  const widths = grid.axes.map((axis, i) => axis.width(0, axis.nearestNode(front[i])));
  const cell = Math.min(Math.hypot(...line.map((part, i) => part * widths[i])), (clear - back) / (LOAD + 2.5));
  const bounds = joinedBounds(
    cornersOf(port).map((corner) => ({ min: times(wavenumber, corner), max: times(wavenumber, corner) })),
  );
  const within = grid.sitesIn(bounds, 0, 6).flatMap((site) => {
    const [x, y, z] = placePoint(portFromGrid, times(1 / wavenumber, grid.placeOf(site)));
    const [across, depth] = [1 - line[site.component % 3] ** 2, (clear - wavenumber * z) / cell];
    return across > 1e-9 && depth > 0 && z > port.back! && isInSection(port.section, x, y)
      ? { site, x, y, z, across, depth }
      : [];
  });

  // Losses in E and H in this ratio keep the mode's impedance.
  const admittance = Math.max(0.3, propagationOf(port, wavelength).admittance.re);
  const length = clear - back - LOAD * cell;
  const loads = within.flatMap(({ site, across, depth }): Load[] => {
    const rate = (3 * LOAD_NEPERS * (((depth - LOAD) * cell) / length) ** 2) / (length * admittance);
    return depth > LOAD
      ? [{ ...site, rate: across * rate * (site.component < 3 ? admittance ** 2 / port.filling.re : 1) }]
      : [];
  });

  const terminals = dominantModes(port.section).map((field, mode): Terminal => {
    /** Of the mode's E, or of ẑ × E, with ∫e² dS = 1 in the grid's radians. */
    const shapeAt = ({ site, x, y }: (typeof within)[number]): number => {
      const [alongX, alongY] = field(x, y);
      const vector: Vector = site.component < 3 ? [alongX, alongY, 0] : [-alongY, alongX, 0];
      return placeDirection(port.worldFromPort, vector)[site.component % 3] / wavenumber;
    };
    const driven = within.filter(({ site, depth }) => site.component < 3 && Math.abs(depth - SOURCE) < 1);
    const read = within.filter(
      (each) => each.depth > GAUGE[0] && each.depth < GAUGE[1] && Math.abs(shapeAt(each)) > 1e-9,
    );
    const shapes = read.map(shapeAt);
    if (!read.length || !driven.length)
      refuse('A guide is too small for the grid.', 'Use a finer fdtd.accuracy.', ['source']);
    return {
      port: place,
      mode,
      source: {
        sites: driven.map(({ site }) => site),
        densities: driven.flatMap((each) => [(shapeAt(each) * (1 - Math.abs(each.depth - SOURCE))) / cell, 0]),
      },
      gauge: read.map(({ site }) => site),
      // E = e·(a·f + b/f) and H = Y·ẑ × e·(a·f − b/f), with f = exp(−jβz), are fitted by least squares.
      wavesOf(held, lattice, problem): Waves {
        const { beta, admittance: y } = propagationOf(problem.ports![place] as GuidePort, problem.wavelength);
        let [aa, bb, ab, withA, withB] = [0, 0, ZERO, ZERO, ZERO];
        read.forEach(({ site, z }, i) => {
          const open = lattice.openShareOf(site.component, grid.storedCell(site));
          if (!open) return;
          const [weight, isElectric] = [open * grid.volumeOf(site), site.component < 3];
          const value = isElectric ? scale(held[i], 1 / open) : div(held[i], y);
          const forward = scale(exp(mul(beta, complex(0, -z))), shapes[i]);
          const backward = scale(exp(mul(beta, complex(0, z))), isElectric ? shapes[i] : -shapes[i]);
          aa += weight * abs2(forward);
          bb += weight * abs2(backward);
          ab = mix(1, ab, weight, mul(conj(forward), backward));
          withA = mix(1, withA, weight, mul(conj(forward), value));
          withB = mix(1, withB, weight, mul(conj(backward), value));
        });
        const flux = dot(
          line.map((part) => part * part) as Vector,
          grid.axes.map((axis, i) =>
            axis.fluxFactor(axis.nearestNode(front[i]), (line[i] * beta.re) / wavenumber),
          ) as Vector,
        );
        const factor = scale(sqrt(scale(y, flux)), powerScale(wavelength / problem.wavelength) / (aa * bb - abs2(ab)));
        return {
          incoming: mul(factor, sub(scale(withA, bb), mul(ab, withB))),
          outgoing: mul(factor, sub(scale(withB, aa), mul(conj(ab), withA))),
        };
      },
    };
  });
  return { loads, terminals };
}

/** A current along one edge has the field of a wire whose radius is this share of the cell's diagonal (Peaceman, SPE J. 23, 531). */
const GRID_RADIUS = 0.14;

function lumpedOn(grid: Grid, port: LumpedPort, place: number, { wavelength, frequency }: Problem): GridPort {
  const wavenumber = (2 * Math.PI) / wavelength;
  const [start, end] = [port.from, port.to].map(
    (point) => grid.axes.map((axis, i) => axis.nearestNode(wavenumber * point[i])) as Vector,
  );
  const path: { site: Site; way: number; length: number; area: number; radius: number }[] = [];
  for (const node = [...start] as Vector; node.some((index, i) => index !== end[i]);) {
    const doneAlong = (i: number): number =>
      node[i] === end[i] ? 2 : (Math.abs(node[i] - start[i]) + 0.5) / Math.abs(end[i] - start[i]);
    const [component] = AXES.toSorted((a, b) => doneAlong(a) - doneAlong(b));
    const way = Math.sign(end[component] - node[component]);
    const site = { component, index: node.with(component, node[component] + Math.min(0, way)) as Vector };
    const [length, sides] = [
      grid.axes[component].width(1, site.index[component]),
      AXES.flatMap((i) => (i === component ? [] : grid.axes[i].width(0, node[i]))),
    ];
    path.push({ site, way, length, area: sides[0] * sides[1], radius: GRID_RADIUS * Math.hypot(...sides) });
    node[component] += way;
  }
  if (!path.length) refuse('The two ends of a lumped port are too close for the grid.', 'Move them apart.', ['source']);
  const whole = total(path.map(({ length }) => length));
  const resistance = (port.impedance * freeSpaceWavelength(frequency)) / (VACUUM_IMPEDANCE * wavelength);
  // The grid's wire has another radius than the port's, and so lacks this inductance.
  const inductance =
    total(path.map(({ length, radius }) => length * Math.log(radius / (wavenumber * port.radius)))) / (2 * Math.PI);
  const sites = path.map(({ site }) => site);
  const terminal: Terminal = {
    port: place,
    mode: 0,
    source: { sites, densities: path.flatMap(({ way, area }) => [way / area, 0]) },
    gauge: sites,
    wavesOf(held, { step }, problem, driven): Waves {
      const tone = wavelength / problem.wavelength;
      const gap = path.reduce((sum, { way, length }, i) => mix(1, sum, -way * length, held[i]), ZERO);
      // The resistor acts on the mean of two steps, which is exact only at the middle of the band.
      const lag = Math.sqrt((1 - ((tone * step) / 2) ** 2) / (1 - (step / 2) ** 2));
      const current = mix(1, driven, -lag / resistance, gap);
      const voltage = add(gap, mul(complex(0, tone * inductance), current));
      const factor = powerScale(tone) / (2 * Math.sqrt(resistance));
      return {
        incoming: mix(factor, voltage, factor * resistance, current),
        outgoing: mix(factor, voltage, -factor * resistance, current),
      };
    },
  };
  return {
    loads: path.map(({ site, area }) => ({ ...site, conductivity: whole / (resistance * area) })),
    terminals: [terminal],
  };
}

/** `ports` are in the grid's frame, and `problem` is at the middle of the band. */
export const portsOn = (grid: Grid, ports: readonly FeedPort[], problem: Problem): GridPort[] =>
  ports.map((port, i) => (port.kind === 'guide' ? guideOn(grid, port, i, problem) : lumpedOn(grid, port, i, problem)));
