/** The cylinder round some bodies. A lens may have thousands that share a place, and a grid thousands that share a shape. */

import type { Metres } from '../base/units.js';
import { integers } from '../math/sampling.js';
import { dot, type Vector } from '../math/vector.js';
import { asDesigned, type Body } from './body.js';
import type { Arc } from './curve.js';
import { extentOf, type RevolvedBody } from './revolved/body.js';
import { compose, invert, isUnmoved, placeDirection, type Rigid, UNMOVED } from './rigid.js';
import { reach, roundForm } from './shapes/index.js';

/** A cylinder about the z axis of a frame. */
export interface Envelope {
  radius: Metres;
  back: Metres;
  front: Metres;
}

const SIDES = 32;
/** Behind, ahead, and then round the axis. */
const DIRECTIONS: Vector[] = [
  [0, 0, -1],
  [0, 0, 1],
  ...integers(1, SIDES).map((i): Vector => [
    Math.cos((2 * Math.PI * i) / SIDES),
    Math.sin((2 * Math.PI * i) / SIDES),
    0,
  ]),
];

/** Of outlines whose axis is parallel to the frame's. */
function aroundOutlines(outlines: RevolvedBody[], { rotation, translation: [x, y, z] }: Rigid): Envelope {
  const { rhoMax, zMin, zMax } = extentOf(outlines);
  const [back, front] = rotation[8] < 0 ? [-zMax, -zMin] : [zMin, zMax];
  return { radius: rhoMax + Math.hypot(x, y), back: back + z, front: front + z };
}

function aroundBall({ edges }: RevolvedBody, { translation: [x, y, z] }: Rigid): Envelope {
  const radius = Math.max(...edges.map(({ curve }) => (curve as Arc).radii[0]));
  return { radius: radius + Math.hypot(x, y), back: z - radius, front: z + radius };
}

/** Without the endless ends of feed lines. Round a body that is tilted or not round, it may be 0.5% too wide. */
export function envelopeOf(bodies: readonly Body[], frameFromWorld: Rigid = UNMOVED): Envelope {
  const whole: Envelope = { radius: -Infinity, back: Infinity, front: -Infinity };
  const include = ({ radius, back, front }: Envelope): void => {
    whole.radius = Math.max(whole.radius, radius);
    whole.back = Math.min(whole.back, back);
    whole.front = Math.max(whole.front, front);
  };
  const byPlace = new Map<Rigid, Body[]>();
  for (const body of bodies)
    if (byPlace.get(body.worldFromBody)?.push(body) === undefined) byPlace.set(body.worldFromBody, [body]);

  let last: { body: Body; reaches: Metres[] } | undefined;
  const reachesOf = (body: Body, frameFromBody: Rigid): Metres[] => {
    const { rotation } = body.worldFromBody;
    if (last?.body.shape !== body.shape || last.body.worldFromBody.rotation.some((entry, i) => entry !== rotation[i])) {
      const bodyFromFrame = invert(frameFromBody);
      last = { body, reaches: DIRECTIONS.map((way) => reach(body.shape, placeDirection(bodyFromFrame, way))) };
    }
    return last.reaches;
  };
  for (const [worldFromBody, group] of byPlace) {
    const frameFromBody = isUnmoved(frameFromWorld) ? worldFromBody : compose(frameFromWorld, worldFromBody);
    const { rotation, translation } = frameFromBody;
    const [isUpright, upright] = [Math.hypot(rotation[6], rotation[7]) < 1e-12, [] as RevolvedBody[]];
    for (const body of group) {
      const drawn = asDesigned(body);
      if (drawn?.edges[0].curve.kind === 'arc' && roundForm(body.shape)!.anyAxis)
        include(aroundBall(drawn, frameFromBody));
      else if (drawn && isUpright) upright.push(drawn);
      else {
        const [behind, front, ...sides] = reachesOf(body, frameFromBody).map(
          (far, i) => far + dot(translation, DIRECTIONS[i]),
        );
        include({ radius: Math.max(...sides) / Math.cos(Math.PI / SIDES), back: -behind, front });
      }
    }
    if (upright.length) include(aroundOutlines(upright, frameFromBody));
  }
  return whole;
}
