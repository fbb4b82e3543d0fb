/**
 * What rays leave out of solids. Each cause is the size of a stray field, on the scale of the far field, and follows from a
 * canonical problem with no fitted weight. docs/solvers/ray-solids.md has them. Lengths are in wavelengths.
 */
import type { Wavelengths } from '../../../base/units.js';
import { dot, sectionOf, strengthOf, type Triple, Tube } from '../optics/tube.js';
import type { SolidModel } from './model.js';
import type { Meeting, TestRay, TestRays } from './test-rays.js';
import { toHuygens } from './trace.js';

export interface Strays {
  edges: number;
  caustics: number;
  criticalAngle: number;
  /** Shares of the source's power: what is totally reflected inside the bodies, and what leaves after that or after a mirror. */
  trapped: number;
  mirrored: number;
}

/** Behind a knife edge, ∫|F − step|²dx of Fresnel's F is this times √(λL). */
const FRESNEL_STRIP = 1 / (Math.SQRT2 * Math.PI);
/** The fringe current of an edge, which physical optics lacks, is that of a strip 1/k wide. */
const FRINGE_STRIP: Wavelengths = 1 / (2 * Math.PI);

/** How much of a strip's field, which travels along a direction, goes toward the beam. */
const towardBeam = (direction: Triple, beam: Triple, width: Wavelengths): number =>
  1 / Math.sqrt(1 + (Math.PI * width) ** 2 * 2 * (1 - dot(direction, beam)));

const scratch = new Tube();
const widthOf = (tube: Tube): Wavelengths => Math.max(1e-3, Math.sqrt(Math.abs(sectionOf(tube))));

/** The first meeting at which two neighbours do not do alike. What follows a total reflection counts as trapped, and has no edges. */
function partingOf(a: TestRay, b: TestRay): number | undefined {
  for (let i = 0; i < Math.max(a.meetings.length, b.meetings.length); i++) {
    const [p, q] = [a.meetings[i], b.meetings[i]];
    if (p?.face !== q?.face || isTotal(p) !== isTotal(q)) return i;
    if (isTotal(p)) break;
  }
  return undefined;
}

const isTotal = ({ index, beyond, cos }: Meeting): boolean =>
  beyond > 0 && index * index * (1 - cos * cos) > beyond * beyond;

/**
 * The distance in free space over which a plane wave would blur an edge as much as this tube does from `edge` on. A tube
 * that spreads is blurred less. One that narrows is blurred more, but that is counted with the caustics.
 */
function runFrom(model: SolidModel, { meetings, leaving }: TestRay, at: number, edge: Meeting): Wavelengths {
  const reduced = (length: Wavelengths, from: Wavelengths, to: Wavelengths): Wavelengths =>
    Math.max(0, length) * Math.min(1, edge.width ** 2 / (from * to));
  let run = 0;
  for (let i = at, width = edge.width; i < meetings.length; i++) {
    const { length, index, width: next } = meetings[i];
    run += reduced((i > at ? length : length - edge.length) / index, width, next);
    if (isTotal(meetings[i])) return run;
    width = next;
  }
  if (!leaving || at >= meetings.length) return run;
  // A parallel beam keeps its far field on the way to the Huygens surface, however its edge is blurred.
  const width = widthOf(leaving);
  toHuygens(model, scratch.copy(leaving));
  const end = widthOf(scratch);
  return run + Math.min(1, Math.abs(end / width - 1)) * reduced(scratch.path - leaving.path, width, end);
}

/**
 * A field that ends at an edge sends an edge wave toward the beam, as a strip 1/kq wide would, where q is the chord between
 * the two directions. Rays start it from the Huygens surface, a distance L on, and so out of phase by kLq²/2. This is the
 * width of the strip that is then wrong.
 */
function misplacedStrip(model: SolidModel, leaving: Tube, edge: Meeting, beam: Triple): Wavelengths {
  const chord = Math.sqrt(Math.max(1e-12, 2 - 2 * dot(leaving.direction, beam)));
  if (leaving.reflected || !toHuygens(model, scratch.copy(leaving))) return 0;
  const phase = Math.PI * Math.max(0, scratch.path - edge.path) * chord ** 2;
  return Math.min(phase, Math.SQRT2) / (2 * Math.PI * chord);
}

/** The field of the strip along one edge, toward the beam. */
interface EdgeSum {
  re: number;
  im: number;
  /** As if it were all in phase. */
  size: number;
  length: Wavelengths;
}

/** Adds the stretch of an edge that passes between two neighbours. */
function addEdge(sum: EdgeSum, model: SolidModel, pair: TestRay[], at: number, pitch: number, beam: Triple): void {
  const ends = pair.flatMap(({ meetings }) => meetings[at] ?? []);
  const edge = ends.reduce((a, b) => (b.length < a.length ? b : a));
  const run = Math.max(...pair.map((testRay) => runFrom(model, testRay, at, edge)));
  const strip = Math.min(edge.width, Math.hypot(FRINGE_STRIP, FRESNEL_STRIP * Math.sqrt(run)));
  // An edge parts two fields only as far as the phase across the step, or their ways on, make them differ.
  const step = Math.max(...ends.map(({ index, beyond }) => Math.abs(index - beyond)));
  const [a, b] = pair.map(({ leaving }) => leaving?.direction);
  const turn = a && b ? Math.sqrt(Math.max(0, 2 - 2 * dot(a, b))) : 2;
  const contrast = Math.min(1, 2 * Math.PI * Math.max(step * Math.max(run, FRINGE_STRIP), turn * strip));
  const fields = pair.map(({ leaving, meetings, solidAngle }) => {
    if (!leaving) return 0;
    const width = at < meetings.length && !leaving.reflected ? widthOf(leaving) : edge.width;
    const blurred = width * strip * towardBeam(leaving.direction, beam, strip);
    const misplaced = edge.width * Math.min(edge.width, misplacedStrip(model, leaving, edge, beam));
    return Math.sqrt(strengthOf(leaving)) * solidAngle * Math.hypot(blurred, misplaced);
  });
  const { leaving } = pair[fields[0] >= fields[1] ? 0 : 1];
  if (!leaving) return;
  // A curve crosses 4/π times as many links of a square grid as it is long.
  const size = ((Math.PI / 4) * contrast * Math.max(...fields)) / (pitch * edge.width);
  // A ray that meets nothing more passes the edge where its neighbour does.
  const onward = at < pair[fields[0] >= fields[1] ? 0 : 1].meetings.length ? 0 : edge.length;
  const turns = dot(beam, leaving.position) - leaving.path + onward * (dot(beam, leaving.direction) - 1);
  sum.re += size * Math.cos(2 * Math.PI * turns);
  sum.im += size * Math.sin(2 * Math.PI * turns);
  sum.size += size;
  sum.length += (Math.PI / 4) * pitch * edge.width;
}

/** The strip has the rays' phase, and besides that an unknown one that changes with each wavelength along it. */
const strayOf = ({ re, im, size, length }: EdgeSum): number =>
  Math.min(size, Math.hypot(re, im, size / Math.sqrt(length || 1)));

/** `size` is ka, and `beam` the direction of the peak in the model. */
export function straysOf(model: SolidModel, { grid, side, pitch }: TestRays, size: number, beam: Triple): Strays {
  const strays: Strays = { edges: 0, caustics: 0, criticalAngle: 0, trapped: 0, mirrored: 0 };
  const edges = new Map<string, EdgeSum>();
  // Fock's parameter: on a curved face, the critical angle is blurred over 1/m in the cosine outside.
  const m = Math.cbrt(size);
  grid.forEach((testRay, at) => {
    if (!testRay) return;
    for (const other of [(at + 1) % side ? grid[at + 1] : undefined, grid[at + side]]) {
      const parting = other && partingOf(testRay, other);
      if (parting === undefined) continue;
      const name = String([testRay, other!].map(({ meetings }) => meetings[parting]?.face).sort());
      if (!edges.has(name)) edges.set(name, { re: 0, im: 0, size: 0, length: 0 });
      addEdge(edges.get(name)!, model, [testRay, other!], parting, pitch, beam);
    }
    const { meetings, leaving, solidAngle } = testRay;
    const total = meetings.findIndex(isTotal);
    if (total >= 0) strays.trapped += (meetings[total].strength * solidAngle) / (4 * Math.PI);
    for (const { index, beyond, cos, strength, width } of total < 0 ? meetings : meetings.slice(0, total + 1)) {
      if (!beyond || beyond >= index) continue;
      const cosBeyond2 = 1 - (index / beyond) ** 2 * (1 - cos * cos);
      const grazing = Math.min(1, 2 * (index - beyond)) / m / (1 + (m * m * cosBeyond2) ** 2);
      strays.criticalAngle += (Math.sqrt(strength) * width * solidAngle * grazing) / m;
    }
    if (!leaving || !meetings.length) return;
    if (leaving.reflected) strays.mirrored += (strengthOf(leaving) * solidAngle) / (4 * Math.PI);
    toHuygens(model, scratch.copy(leaving));
    if (scratch.caustics)
      strays.caustics +=
        (Math.sqrt(strengthOf(leaving)) *
          Math.min(widthOf(leaving), model.range) *
          solidAngle *
          towardBeam(leaving.direction, beam, m)) /
        m;
  });
  for (const sum of edges.values()) strays.edges += strayOf(sum);
  return strays;
}
