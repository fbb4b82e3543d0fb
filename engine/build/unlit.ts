/** A scene's bodies with no source, as a search for their modes takes them. */

import { refuse } from '../base/messages.js';
import type { Hertz } from '../base/units.js';
import { type Body, isVoid, ofFeed } from '../geometry/body.js';
import type { Problem } from '../problem/problem.js';
import type { Scene } from '../scene/types.js';
import { buildProblem, withBodiesOf } from './problem.js';

/** With no source, a feed's bodies are parts like any others. */
const unlit = ({ compact, ...problem }: Problem): Problem => ({
  ...problem,
  bodies: problem.bodies.map((body): Body => (body.owner === 'feed' ? { ...body, owner: 'part' } : body)),
  excitations: [],
  probes: [],
});

function checkCompact({ bodies, background, excitations: [first] }: Problem): void {
  if (background.im)
    refuse('Modes are found only in a lossless medium.', 'Run a band, and read the resonance from its impedance.', [
      'medium',
    ]);
  if (!bodies.length || (first.kind === 'port' && first.port.kind === 'line'))
    refuse(
      bodies.length
        ? 'This antenna is on a feed line that has no end, so it has no modes of its own.'
        : 'This antenna is known only by a closed form, and has no bodies whose modes could be found.',
      'Run a band to find its resonance, or draw it as parts.',
      ['source'],
    );
}

/** A resonator or a patch keeps its ground, and slots their sheet. A horn or a guide is left out. */
export function unlitProblems(scene: Scene): (frequency: Hertz) => Problem {
  const first = buildProblem(scene, scene.frequencies[0]);
  if (first.compact) {
    checkCompact(first);
    return (frequency) => unlit(buildProblem(scene, frequency));
  }
  const isModel = first.excitations.every(({ kind }) => kind === 'feed' || kind === 'array');
  const [feed, { warnings = [] }] = [ofFeed(first.bodies), first];
  const leftOut =
    feed.length && !isModel ? ["The feed's own walls are left out: these are the modes of the other bodies."] : [];
  const kept = { ...first, bodies: isModel ? feed : [], warnings: [...warnings, ...leftOut] };
  const problemAt = (frequency: Hertz): Problem =>
    unlit(withBodiesOf(scene, { ...kept, frequency, wavelength: (first.wavelength * first.frequency) / frequency }));
  if (problemAt(first.frequency).bodies.every((body) => isVoid(body, first.background)))
    refuse('The scene has no body that could resonate.', 'Give it a lens or parts.', ['parts']);
  return problemAt;
}
