import { type RevolvedBody, type Edge, endOf, reversed, startOf, straight } from './body.js';
import { beside, curveThrough, knotsOf, pointOn } from '../curve.js';
import { type Medium, uniform } from '../medium.js';

/** The coatings of a body's faces, as bodies of their own. */
export const coatingsOf = ({ edges, owner }: RevolvedBody): RevolvedBody[] =>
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
    const medium: Medium = permittivity.every((own) => own === permittivity[0])
      ? uniform({ re: permittivity[0], im: 0 })
      : { kind: 'anisotropic', permittivity, guide: curve };
    return [{ medium, edges: loop.filter((edge) => pointOn(edge.curve, 0.5)[0] > 0), ...(owner && { owner }) }];
  });

const uncoated = (body: RevolvedBody): RevolvedBody =>
  body.edges.some(({ coating }) => coating) ? { ...body, edges: body.edges.map(({ coating, ...bare }) => bare) } : body;

/** The bodies as a wave meets them. Coatings come first, so that none cuts into a body. */
export const withCoatings = (bodies: readonly RevolvedBody[]): RevolvedBody[] => [
  ...bodies.flatMap(coatingsOf),
  ...bodies.map(uncoated),
];
