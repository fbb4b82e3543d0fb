/**
 * A tube's curved course through a graded medium. The counterpart of shaders/graded.wgsl. With k = n·d and dτ = ds/n,
 *
 *   dx/dτ = k        dk/dτ = ∇ε/2        d(path)/dτ = ε        d(ln |e|)/dτ = −π·ε″
 *
 * and a neighbour follows the same equations, linearised: dδk/dτ = (δx·∇)∇ε/2. They are integrated by fourth-order
 * Runge-Kutta-Nyström steps. The field turns with the ray and not about it, which is Rytov's law.
 */
import { Grade, gradeAt, strideIn } from './grid.js';
import { crossing, type Hit, nearestHit } from './intersect.js';
import { MOST_STEPS } from '../rules.js';
import type { SurfaceModel } from './model.js';
import { causticsSince, dim, dot, sectionOf, Triple, Tube } from './tube.js';

const grade = new Grade();
/** Nine numbers each: for the ray, and for its two neighbours. */
const [place, speed, probe, first, middle, last] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(9));

/** The pulls on the ray and its neighbours at `probe`. It leaves the medium there in `grade`. */
function pull(out: Float64Array, grids: Float64Array, grid: number): void {
  const x = probe[0];
  const y = probe[1];
  gradeAt(grade, grids, grid, x, y, probe[2]);
  const { radial, bend, twist, axialBend } = grade;
  out[0] = (radial * x) / 2;
  out[1] = (radial * y) / 2;
  out[2] = grade.axial / 2;
  for (let i = 3; i < 9; i += 3) {
    const outward = x * probe[i] + y * probe[i + 1];
    const extra = bend * outward + twist * probe[i + 2];
    out[i] = (radial * probe[i] + extra * x) / 2;
    out[i + 1] = (radial * probe[i + 1] + extra * y) / 2;
    out[i + 2] = (twist * outward + axialBend * probe[i + 2]) / 2;
  }
}

function load(to: Float64Array, a: Triple, b: Triple, c: Triple): void {
  to[0] = a.x;
  to[1] = a.y;
  to[2] = a.z;
  to[3] = b.x;
  to[4] = b.y;
  to[5] = b.z;
  to[6] = c.x;
  to[7] = c.y;
  to[8] = c.z;
}

function store(from: Float64Array, a: Triple, b: Triple, c: Triple): void {
  a.set(from[0], from[1], from[2]);
  b.set(from[3], from[4], from[5]);
  c.set(from[6], from[7], from[8]);
}

/** Turns a transverse vector as little as takes one direction to another. */
function carry(field: Triple, from: Triple, to: Triple): void {
  const share = dot(field, to) / (1 + dot(from, to));
  field.x -= share * (from.x + to.x);
  field.y -= share * (from.y + to.y);
  field.z -= share * (from.z + to.z);
}

/** Makes `to` the tube `from`, about `length` further on. */
function step(to: Tube, from: Tube, grids: Float64Array, length: number): void {
  const { grid } = from.medium;
  const h = length / from.index;
  load(place, from.position, from.shiftA, from.shiftB);
  load(speed, from.direction, from.tiltA, from.tiltB);
  for (let i = 0; i < 9; i++) {
    speed[i] *= from.index;
    probe[i] = place[i];
  }
  pull(first, grids, grid);
  let path = grade.permittivity;
  let loss = grade.loss;
  for (let i = 0; i < 9; i++) probe[i] = place[i] + h * (speed[i] / 2 + (h * first[i]) / 8);
  pull(middle, grids, grid);
  path += 4 * grade.permittivity;
  loss += 4 * grade.loss;
  for (let i = 0; i < 9; i++) probe[i] = place[i] + h * (speed[i] + (h * middle[i]) / 2);
  pull(last, grids, grid);
  for (let i = 0; i < 9; i++) {
    place[i] += h * (speed[i] + (h * (first[i] + 2 * middle[i])) / 6);
    speed[i] += (h * (first[i] + 4 * middle[i] + last[i])) / 6;
  }

  to.copy(from);
  to.index = Math.sqrt(speed[0] * speed[0] + speed[1] * speed[1] + speed[2] * speed[2]);
  for (let i = 0; i < 9; i++) speed[i] /= to.index;
  store(place, to.position, to.shiftA, to.shiftB);
  store(speed, to.direction, to.tiltA, to.tiltB);
  to.wave.copy(to.direction);
  to.path += (h * (path + grade.permittivity)) / 6;
  to.caustics += causticsSince(to, from.shiftA, from.shiftB, sectionOf(from));
  carry(to.re, from.direction, to.direction);
  carry(to.im, from.direction, to.direction);
  if (from.medium.attenuation > 0) dim(to, Math.exp((-Math.PI * h * (loss + grade.loss)) / 6));
}

const trial = new Tube();
const [chord, target] = [new Triple(), new Triple()];

/** Takes the part of a step that reaches the patch which its chord meets, and closes in on that by Newton's method. */
function land(hit: Hit, tube: Tube, grids: Float64Array, length: number, stride: number): void {
  const { position, direction, medium } = tube;
  const patch = hit.patch!;
  target.set(
    position.x + hit.distance * chord.x,
    position.y + hit.distance * chord.y,
    position.z + hit.distance * chord.z,
  );
  hit.distance = length;
  for (let round = 0; round < 2; round++) {
    step(trial, tube, grids, hit.distance);
    tube.copy(trial);
    hit.distance = crossing(patch, position, direction, medium.id === patch.inside.id ? 1 : -1);
    if (Math.abs(hit.distance) < stride / 2) continue;
    // It grazes the surface, and is put where its chord met it.
    position.copy(target);
    hit.distance = 0;
    return;
  }
}

/**
 * Finds the surface that a tube meets next, and how far straight on that is. In a graded medium it first takes the tube
 * to within a hair of it, and shows `visit` each step.
 */
export function approach(hit: Hit, model: SurfaceModel, tube: Tube, visit?: (tube: Tube) => void): void {
  const { position, medium } = tube;
  if (!medium.grid) return nearestHit(hit, model, 0, position, tube.direction, medium.id, Infinity);
  const stride = strideIn(model.grids, medium.grid);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    step(trial, tube, model.grids, stride);
    chord.set(trial.position.x - position.x, trial.position.y - position.y, trial.position.z - position.z);
    const span = Math.sqrt(dot(chord, chord));
    chord.set(chord.x / span, chord.y / span, chord.z / span);
    nearestHit(hit, model, 0, position, chord, medium.id, span);
    if (hit.patch) return land(hit, tube, model.grids, (stride * hit.distance) / span, stride);
    tube.copy(trial);
    visit?.(tube);
  }
}
