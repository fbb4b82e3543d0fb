/** The smooth profiles that rays follow in place of thin shells and rings, as revolved/stand-in.ts explains, for lenses that lie anywhere. */
import { asDesigned, type Body, bodyOf } from '../../../geometry/body.js';
import type { RevolvedBody } from '../../../geometry/revolved/body.js';
import { groupsOf } from '../../../geometry/revolved/coatings.js';
import type { Problem } from '../../../problem/problem.js';
import { type SteppedLens, standInFor } from '../revolved/stand-in.js';

/** A lens, or a part that is one, in its own frame. */
function asLens(group: Body[], { lens, wavelength }: Problem): SteppedLens | undefined {
  const [{ owner, worldFromBody }] = group;
  const drawn = group.flatMap((body) => (body.worldFromBody === worldFromBody && asDesigned(body)) || []);
  if (drawn.length < group.length || owner === 'feed') return undefined;
  const bodies = drawn.map(({ owner, part, ...body }): RevolvedBody => body);
  if (owner || !lens) return { bodies, wavelength };
  return {
    bodies,
    wavelength,
    lens: { facts: lens.facts, continuous: lens.continuous?.flatMap((body) => asDesigned(body) ?? []) },
  };
}

export const steppedLenses = (problem: Problem): SteppedLens[] =>
  groupsOf(problem.bodies).flatMap((group) => asLens(group, problem) ?? []);

export const tracedSolids = (problem: Problem): Body[] =>
  groupsOf(problem.bodies).flatMap((group) => {
    const [lens, [{ owner, part, worldFromBody }]] = [asLens(group, problem), group];
    const smooth = lens && standInFor(lens);
    return smooth ? smooth.map((body) => bodyOf({ ...body, owner, part }, worldFromBody)) : group;
  });
