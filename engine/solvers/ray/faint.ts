/**
 * Parts that are all but air. A wave barely feels one, but rays would find edges and total reflections in it, and a sphere
 * beside it would lose its own tracer. So they are left out, and the phase that they add joins the error bar.
 */
import type { Radians } from '../../base/units.js';
import { extentOf, type RevolvedBody } from '../../geometry/revolved/body.js';
import { meets } from '../../geometry/revolved/meeting.js';
import { abs, type Complex, ONE, sqrt, sub } from '../../math/complex.js';
import { total } from '../../math/sampling.js';
import { type Excitation, type FeedExcitation } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';

/** Along the longest path through a part. */
const MOST_PHASE: Radians = 0.1;

interface Lightened {
  traced: RevolvedProblem;
  /** What the parts that are left out add along the axis. */
  phase: Radians;
}

const known = new WeakMap<RevolvedProblem, Lightened>();

export function withoutFaintParts(problem: RevolvedProblem): Lightened {
  if (!known.has(problem)) known.set(problem, lightened(problem));
  return known.get(problem)!;
}

function lightened(problem: RevolvedProblem): Lightened {
  const bodies: RevolvedBody[] = [];
  const omitted: { permittivity: Complex; phase: Radians }[] = [];
  for (const body of problem.bodies) {
    const { medium, owner, edges } = body;
    if (owner === 'part' && medium.kind === 'uniform' && !edges.some(({ coating }) => coating)) {
      const { rhoMax, zMin, zMax } = extentOf([body]);
      const rate = (2 * Math.PI * abs(sub(sqrt(medium.permittivity), ONE))) / problem.wavelength;
      if (rate * Math.hypot(2 * rhoMax, zMax - zMin) < MOST_PHASE && !meets(body, bodies)) {
        omitted.push({ permittivity: medium.permittivity, phase: rate * (zMax - zMin) });
        continue;
      }
    }
    bodies.push(body);
  }
  const isLit = problem.excitations.some(({ kind }) => kind === 'plane-wave');
  if (!omitted.length || (isLit && !bodies.length)) return { traced: problem, phase: 0 };

  const freed = (feed: FeedExcitation): FeedExcitation => {
    const { immersion, ...inAir } = feed;
    return immersion && omitted.some(({ permittivity }) => !abs(sub(permittivity, immersion.permittivity)))
      ? inAir
      : feed;
  };
  const excitations = problem.excitations.map((excitation): Excitation => {
    if (excitation.kind !== 'array') return excitation.kind === 'feed' ? freed(excitation) : excitation;
    return { ...excitation, elements: excitation.elements.map(({ feed, weight }) => ({ feed: freed(feed), weight })) };
  });
  return { traced: { ...problem, bodies, excitations }, phase: total(omitted.map(({ phase }) => phase)) };
}
