/**
 * A tube's curved course through a graded medium. The counterpart of shaders/graded.wgsl. With k = n·d and dτ = ds/n,
 *
 *   dx/dτ = k        dk/dτ = ∇ε/2        d(path)/dτ = ε        d(ln |e|)/dτ = −π·ε″
 *
 * and a neighbour follows the same equations, linearised: dδk/dτ = (δx·∇)∇ε/2. They are integrated by fourth-order
 * Runge-Kutta-Nyström steps. The field turns with the ray and not about it, which is Rytov's law.
 */
import { Grade, type Gradings } from './grid.js';
import { causticsSince, dim, dot, sectionOf, type Triple, type Tube } from './tube.js';

const grade = new Grade();
/** Nine numbers each: for the ray, and for its two neighbours. */
const [place, speed, probe, first, middle, last] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(9));

/** The pulls on the ray and its neighbours at `probe`. It leaves the medium there in `grade`. */
function pull(out: Float64Array, { grids, gradeAt }: Gradings, grid: number): void {
  gradeAt(grade, grids, grid, probe[0], probe[1], probe[2]);
  const { gradient, hessian } = grade;
  out[0] = gradient.x / 2;
  out[1] = gradient.y / 2;
  out[2] = gradient.z / 2;
  for (let i = 3; i < 9; i += 3) {
    out[i] = (hessian.x.x * probe[i] + hessian.x.y * probe[i + 1] + hessian.x.z * probe[i + 2]) / 2;
    out[i + 1] = (hessian.y.x * probe[i] + hessian.y.y * probe[i + 1] + hessian.y.z * probe[i + 2]) / 2;
    out[i + 2] = (hessian.z.x * probe[i] + hessian.z.y * probe[i + 1] + hessian.z.z * probe[i + 2]) / 2;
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
export function step(to: Tube, from: Tube, gradings: Gradings, length: number): void {
  const { grid } = from.medium;
  const h = length / from.index;
  load(place, from.position, from.shiftA, from.shiftB);
  load(speed, from.direction, from.tiltA, from.tiltB);
  for (let i = 0; i < 9; i++) {
    speed[i] *= from.index;
    probe[i] = place[i];
  }
  pull(first, gradings, grid);
  let path = grade.permittivity;
  let loss = grade.loss;
  for (let i = 0; i < 9; i++) probe[i] = place[i] + h * (speed[i] / 2 + (h * first[i]) / 8);
  pull(middle, gradings, grid);
  path += 4 * grade.permittivity;
  loss += 4 * grade.loss;
  for (let i = 0; i < 9; i++) probe[i] = place[i] + h * (speed[i] + (h * middle[i]) / 2);
  pull(last, gradings, grid);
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
