/** A round horn's guide runs back for ever. A solver in three dimensions takes it closed, as a rectangular one is. */

import { asDesigned, type Body, bodyOf } from '../geometry/body.js';
import { line, type Point } from '../geometry/curve.js';
import { METAL } from '../geometry/medium.js';
import { ENDLESS, isEndless } from '../geometry/revolved/body.js';
import { ring } from '../geometry/revolved/polygon-body.js';
import { compose, invert } from '../geometry/rigid.js';
import type { Metres } from '../base/units.js';
import { type GuidePort, halfSizesOf } from '../sources/ports.js';
import type { Problem } from './problem.js';

/** The problem with each endless line ended `length` behind its clear stretch, by a wall that is `wall` thick. */
export function withClosedLines(problem: Problem, length: Metres, wall: Metres): Problem {
  const isOpen = (port: NonNullable<Problem['ports']>[number]): port is GuidePort =>
    port.kind === 'guide' && port.back === undefined;
  const open = problem.ports?.filter(isOpen) ?? [];
  if (!open.length) return problem;
  const ended = (body: Body): Body => {
    const drawn = asDesigned(body);
    if (!drawn || !isEndless(drawn)) return body;
    const seen = open.map(({ worldFromPort, clear }) => ({
      clear,
      ...compose(invert(body.worldFromBody), worldFromPort),
    }));
    const astray = ({ translation: [x, y], rotation }: (typeof seen)[number]): number =>
      Math.hypot(x, y) + length * (1 - rotation[8]);
    const { translation, clear } = seen.reduce((best, each) => (astray(each) < astray(best) ? each : best));
    const end = ([rho, z]: Point): Point => [rho, z < ENDLESS / 2 ? translation[2] + clear - length - wall : z];
    const edges = drawn.edges.map((edge) =>
      edge.curve.kind === 'line' ? { ...edge, curve: line(end(edge.curve.from), end(edge.curve.to)) } : edge,
    );
    return bodyOf({ ...drawn, edges }, body.worldFromBody);
  };
  const walls = open.map(({ worldFromPort, section, clear }) =>
    bodyOf(
      { ...ring(METAL, 0, 1.001 * halfSizesOf(section)[0], clear - length - wall, clear - length), owner: 'feed' },
      worldFromPort,
    ),
  );
  return {
    ...problem,
    bodies: [...problem.bodies.map(ended), ...walls],
    ports: problem.ports!.map((port) => (isOpen(port) ? { ...port, back: port.clear - length } : port)),
  };
}
