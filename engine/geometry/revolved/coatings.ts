import { type RevolvedBody, type Edge, endOf, type Ownership, reversed, startOf, straight } from './body.js';
import { beside, curveThrough, knotsOf, pointOn } from '../curve.js';
import { type Medium, uniform } from '../medium.js';

/** The coatings of a body's faces, as bodies of their own. */
export const coatingsOf = ({ edges, owner, part }: RevolvedBody): RevolvedBody[] =>
  edges.flatMap(({ coating, ...bare }): RevolvedBody[] => {
    if (!coating) return [];
    const { curve } = bare;
    const top: Edge = {
      ...bare,
      curve: curveThrough((along) => beside(curve, along, coating.thickness), knotsOf(curve)),
    };
    const loop = [
      top,
      straight('rim', endOf(top), endOf(bare)),
      reversed(bare),
      straight('rim', startOf(bare), startOf(top)),
    ];
    const { permittivity } = coating;
    const medium: Medium = permittivity.every((value) => value === permittivity[0])
      ? uniform({ re: permittivity[0], im: 0 })
      : { kind: 'anisotropic', permittivity, guide: curve };
    const offAxis = loop.filter((edge) => pointOn(edge.curve, 0.5)[0] > 0);
    return [{ medium, edges: offAxis, ...(owner && { owner }), ...(part !== undefined && { part }) }];
  });

const uncoated = (body: RevolvedBody): RevolvedBody =>
  body.edges.some(({ coating }) => coating) ? { ...body, edges: body.edges.map(({ coating, ...bare }) => bare) } : body;

export const haveOneOwner = (a: Ownership, b: Ownership): boolean => a.owner === b.owner && a.part === b.part;

/** Neighbours in a list that make one lens, one part or one feed. */
export function groupsOf<Member extends Ownership>(bodies: readonly Member[]): Member[][] {
  const groups: Member[][] = [];
  for (const body of bodies) {
    const last = groups.at(-1);
    if (last && haveOneOwner(last[0], body)) last.push(body);
    else groups.push([body]);
  }
  return groups;
}

/** The bodies as a wave meets them. A lens's coatings cover what the lens covers, and cut into none of its own bodies. */
export const withCoatings = (bodies: readonly RevolvedBody[]): RevolvedBody[] =>
  groupsOf(bodies).flatMap((group) => [...group.flatMap(coatingsOf), ...group.map(uncoated)]);
