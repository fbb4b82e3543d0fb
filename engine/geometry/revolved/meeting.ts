import { encloses, polygonOf, type RevolvedBody } from './body.js';
import { boundariesOf } from './boundaries.js';

/** Whether a body touches or cuts any of some others. */
export function meets(body: RevolvedBody, others: readonly RevolvedBody[]): boolean {
  // A solid whose outline the body's does not meet lies wholly inside it, or wholly outside.
  const points = others.flatMap((other) => polygonOf(other).slice(0, other.sheet ? undefined : 1));
  if (points.some((point) => encloses(polygonOf(body), point))) return true;
  return (
    others.length > 0 &&
    boundariesOf([...others, body]).some(({ inside, outside }) => inside === others.length && outside >= 0)
  );
}
