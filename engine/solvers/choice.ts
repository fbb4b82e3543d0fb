import type { Antenna } from '../antenna.js';
import { InputError } from '../errors.js';
import { outerRadius } from '../geometry/spheres.js';
import { LIMITS } from '../limits.js';
import type { Backend } from '../platform.js';
import type { Scene, SolverName } from '../scene/types.js';
import { brief } from '../units.js';

/** Why a solver cannot take an antenna, or undefined if it can. The most exact solver comes first. */
const OBJECTIONS: Record<SolverName, (antenna: Antenna) => string | undefined> = {
  spherical({ lens, wavelength, compact }): string | undefined {
    if (compact) return 'The spherical solver takes only spherical lenses.';
    if (!lens) return undefined;
    if (lens.geometry.kind !== 'spheres') return 'The spherical solver takes only spherical lenses.';
    if (lens.geometry.cap) return 'The spherical solver does not take a conducting cap.';
    const size = (2 * Math.PI * outerRadius(lens.geometry)) / wavelength;
    if (size <= LIMITS.sphereKa) return undefined;
    return `The sphere has ka = ${brief(size)}, and the spherical solver takes up to ${LIMITS.sphereKa}.`;
  },
  ray({ lens, feed, compact }): string | undefined {
    if (compact) return `The ray solver does not take a source of type ${compact.type}.`;
    return feed || lens?.geometry.kind === 'spheres'
      ? undefined
      : 'The ray solver takes a plane wave only on a sphere.';
  },
  'closed-form': ({ compact }) => (compact ? undefined : 'There is no closed form for a lens or a feed.'),
};

export const SOLVERS = Object.keys(OBJECTIONS) as SolverName[];

const REASONS: Record<SolverName, string> = {
  spherical: 'It is exact for spheres.',
  'closed-form': 'The antenna has a closed form.',
  ray: 'The lens is beyond the exact solver.',
};

/** The solvers that can take an antenna, the most exact first. */
export const solversFor = (antenna: Antenna): SolverName[] => SOLVERS.filter((name) => !OBJECTIONS[name](antenna));

/** `backend: gpu` promises WGSL, so under it `auto` passes over the solvers that have none. */
export function chooseSolver(
  { solver }: Scene,
  antenna: Antenna,
  backend: Backend = 'auto',
): { solver: SolverName; solverReason: string } {
  const able = solversFor(antenna);
  const shaded = backend === 'gpu' ? able.find((name) => hasShaders(name, antenna)) : undefined;
  const chosen = solver === 'auto' ? (shaded ?? able[0]) : solver;
  if (able.includes(chosen)) {
    if (antenna.feed && !antenna.lens)
      return { solver: chosen, solverReason: "With no lens, the pattern is the source's own." };
    if (backend === 'gpu' && !hasShaders(chosen, antenna)) {
      throw new InputError(
        ['solver'],
        `The ${chosen} solver has no shaders, and the gpu backend runs nothing else.`,
        'Use the auto or cpu backend.',
      );
    }
    if (solver !== 'auto') return { solver: chosen, solverReason: 'The scene asks for it.' };
    return {
      solver: chosen,
      solverReason:
        chosen === able[0]
          ? REASONS[chosen]
          : `The ${able[0]} solver is more exact, but has no shaders for the gpu backend.`,
    };
  }
  if (able.length)
    throw new InputError(['solver'], OBJECTIONS[chosen](antenna) ?? '', `Use ${able.join(' or ')}, or auto.`);
  const objections = Object.values(OBJECTIONS).map((objection) => objection(antenna));
  throw new InputError(['source'], objections.join(' '), 'Change the source or the lens.');
}

/** Whether a run would use a GPU, given one. */
export const hasShaders = (solver: SolverName, { lens }: Antenna): boolean => solver === 'ray' && lens !== undefined;
