/** A scene's dielectrics as they are to be made: in their places, and with later parts cut out of them. */

import { nominalFrequency } from '../base/frequencies.js';
import { refuse } from '../base/messages.js';
import { buildProblem } from '../build/problem.js';
import { asMedium } from '../build/variants.js';
import type { KeyPath } from '../errors.js';
import { cadLibraries, canCombine } from '../formats/meshes/provided.js';
import { asDesigned, isVoid, ofFeed, ofLens, type Body as PlacedBody } from '../geometry/body.js';
import type { Point } from '../geometry/curve.js';
import { permittivityAt } from '../geometry/medium.js';
import { boundsOf, type RevolvedBody } from '../geometry/revolved/body.js';
import { coatingsOf } from '../geometry/revolved/coatings.js';
import { compose, isUnmoved, placeDirection, placePoint, type Rigid, UNMOVED } from '../geometry/rigid.js';
import { roundForm, type Triangles } from '../geometry/shapes/index.js';
import { crossingsOf } from '../geometry/shapes/mesh/tree.js';
import { turnedTriangles } from '../geometry/shapes/revolved.js';
import { roundFormOfFacets } from '../geometry/shapes/round/index.js';
import { joinedTriangles, placedTriangles } from '../geometry/shapes/triangles.js';
import { permittivityOf } from '../materials/permittivity.js';
import { complex } from '../math/complex.js';
import { dot, plus } from '../math/vector.js';
import type { Scene } from '../scene/types.js';
import { type Body, checkUngraded, type Hole, isStepped, named, outlineOf, solidsOf } from './bodies.js';
import { cutterFinder, facetsOf } from './cuts.js';
import { SECTORS } from '../lenses/lattice/solid.js';
import { drillFor, textured } from './texture.js';

/** A body, and the first of the scene's parts that may cover it. */
type Stock = Body & { firstPart: number };

/** In the scene's frame. */
export const surfaceOf = ({ surface, outline, worldFromBody = UNMOVED }: Body): Triangles =>
  surface ?? placedTriangles(turnedTriangles(outline, SECTORS), worldFromBody);

/** An outline that lies about the scene's z axis is given in the scene's frame. */
function placedOutline(outline: Point[], place: Rigid): Pick<Body, 'outline' | 'worldFromBody'> {
  const { rotation, translation } = place;
  if (isUnmoved(place)) return { outline };
  if (Math.hypot(rotation[6], rotation[7], translation[0], translation[1]) > 1e-12)
    return { outline, worldFromBody: place };
  const moved = outline.map(([rho, z]): Point => [rho, Math.sign(rotation[8]) * z + translation[2]]);
  return { outline: rotation[8] < 0 ? moved.reverse() : moved };
}

/** The copies of a repeated body make one. */
function placedAt(places: readonly Rigid[], body: Body): Body {
  if (places.length === 1) return { ...body, ...placedOutline(body.outline, places[0]) };
  const sectors = Math.max(32, Math.min(SECTORS, 4 * Math.ceil(2500 / places.length)));
  const one = turnedTriangles(body.outline, sectors);
  return { ...body, outline: [], surface: joinedTriangles(places.map((place) => placedTriangles(one, place))) };
}

const placesOf = (bodies: readonly PlacedBody[]): Rigid[] => [
  ...new Set(bodies.map(({ worldFromBody }) => worldFromBody)),
];

/** Those of the first copy, in their own frame. */
const drawnOf = (bodies: readonly PlacedBody[]): RevolvedBody[] =>
  bodies.flatMap((body) => (body.worldFromBody === bodies[0].worldFromBody && asDesigned(body)) || []);

function madeOfSolid(copies: readonly PlacedBody[], medium: number): Body[] {
  const [{ shape, medium: filling, part }] = copies;
  if (filling.kind === 'metal') return [];
  checkUngraded(filling, ['parts', part!]);
  const [form, body] = [roundForm(shape), { name: 'part', permittivity: permittivityAt(filling, [0, 0]).re * medium }];
  if (!form || form.facetError !== undefined)
    return [{ ...body, outline: [], surface: joinedTriangles(copies.map((copy) => facetsOf(copy))) }];
  const places = placesOf(copies).map((place) => compose(place, form.bodyFromAxis));
  const turned = named('part', [{ medium: filling, edges: form.outlines[0] }], medium, ['parts', part!]);
  return turned.map((made) => placedAt(places, made));
}

const numbered = (stem: string, bodies: readonly Stock[]): Stock[] =>
  bodies.map((body, i) => ({ ...body, name: bodies.length > 1 ? `${stem}-${i + 1}` : stem }));

/** The matching layers that are not cut into their lens. */
const plainLayersOf = (body: RevolvedBody): RevolvedBody[] =>
  coatingsOf({ ...body, edges: body.edges.filter(({ coating }) => !coating?.texture) });

/** Those of a lens's holes that are in one of its bodies. */
function holesOf(body: Body, holes: Hole[], bodies: number): Hole[] {
  if (bodies === 1) return holes;
  const surface = surfaceOf(body);
  return holes.filter(({ mouth, direction, depth }) => {
    const ahead = crossingsOf(surface, plus(mouth, depth / 2, direction), direction).filter(
      ({ distance }) => distance > 0,
    );
    return ahead.reduce((sum, { normal }) => sum + Math.sign(dot(normal, direction)), 0) > 0;
  });
}

function stockOf(scene: Scene, bodies: readonly PlacedBody[], medium: number, withLens: boolean): Stock[] {
  const placed = (group: readonly PlacedBody[], made: Body[]): Stock[] =>
    made.map((body) => ({
      ...(body.surface ? body : placedAt(placesOf(group), body)),
      firstPart: (group[0].part ?? -1) + 1,
    }));
  /** A lens, with the grooves and holes that have a pitch. */
  const madeOfLens = (group: readonly PlacedBody[], path?: KeyPath): Stock[] => {
    const cut = textured(drawnOf(group));
    const holes = placesOf(group).flatMap((place) =>
      cut.holes.map((hole) => ({
        ...hole,
        mouth: placePoint(place, hole.mouth),
        direction: placeDirection(place, hole.direction),
      })),
    );
    const made = placed(group, solidsOf(cut.bodies, medium, path));
    return holes.length ? made.map((body) => ({ ...body, holes: holesOf(body, holes, made.length) })) : made;
  };
  const lens = ofLens(bodies);
  const parts = (scene.parts ?? []).map((_, i) => bodies.filter(({ part }) => part === i));
  const isEmpty = (body: PlacedBody): boolean => isVoid(body, complex(1)) || isVoid(body, complex(1 / medium));
  const madeOfParts = parts.flatMap((group, i): Stock[] => {
    if (group.every(isEmpty)) return [];
    if (!asDesigned(group[0])) return madeOfSolid(group, medium).map((body) => ({ ...body, firstPart: i + 1 }));
    const path = ['parts', i];
    return scene.parts![i].type === 'lens'
      ? madeOfLens(group, path)
      : placed(group, named('part', drawnOf(group), medium, path));
  });
  const layers = [lens, ...parts].flatMap((group) =>
    placed(group, named('matching', drawnOf(group).flatMap(plainLayersOf), medium, ['lens'])),
  );
  const feed = ofFeed(bodies).flatMap((body) => placed([body], named('feed', drawnOf([body]), medium, ['source'])));
  return [
    ...(withLens ? madeOfLens(lens) : []),
    ...numbered('matching', layers),
    ...numbered('part', madeOfParts),
    ...numbered('feed', feed),
  ];
}

/** A round body that is cut only on its axis is still one outline, as a lathe needs it. */
function outlineLeft({ outline }: Body, surface: Triangles): Pick<Body, 'outline' | 'worldFromBody'> {
  const form = outline.length ? roundFormOfFacets(surface, false) : undefined;
  if (form?.outlines.length !== 1) return { outline: [] };
  return placedOutline(outlineOf({ edges: form.outlines[0] }, 5e-6 * boundsOf(outline).rhoMax), form.bodyFromAxis);
}

/** Whether every body is drawn about the z axis. Such a scene can always be exported, and its bodies keep an outline. */
const isDrawnUpright = (bodies: readonly PlacedBody[]): boolean =>
  bodies.every((body) => asDesigned(body) && !placedOutline([], body.worldFromBody).worldFromBody);

function withCuts(stock: readonly Stock[], bodies: readonly PlacedBody[]): Body[] {
  const [cuttersOf, lastPart] = [cutterFinder(bodies), bodies.findLast(({ part }) => part !== undefined)?.part ?? -1];
  const isUpright = isDrawnUpright(bodies);
  const cuts = stock.flatMap((body) => {
    const isCovered = body.firstPart <= lastPart && (!isUpright || canCombine());
    if (!isCovered && !body.holes?.length) return [];
    const surface = surfaceOf(body);
    const cut = [...(isCovered ? cuttersOf(surface, body.firstPart) : []), ...(body.holes ?? []).map(drillFor)];
    return cut.length ? [{ body, combination: { join: [surface], cut } }] : [];
  });
  const left = cuts.length
    ? (cadLibraries('Cutting parts or holes out of a body').combine(cuts.map(({ combination }) => combination)) ??
      refuse(
        'The parts cannot be cut out of the bodies that they cover.',
        'Check that each mesh is one closed solid.',
        ['parts'],
      ))
    : [];
  return stock.flatMap((whole): Body[] => {
    const [{ firstPart, ...body }, surface] = [whole, left[cuts.findIndex((cut) => cut.body === whole)]];
    if (!surface) return [body];
    if (!surface.indices.length) return [];
    // The outline of a drilled lens is that of its blank.
    if (body.holes?.length) return [{ ...body, surface }];
    const drawn = outlineLeft(body, surface);
    const outline = isUpright && !drawn.outline.length ? { outline: body.outline } : drawn;
    return [{ name: body.name, permittivity: body.permittivity, ...outline, surface }];
  });
}

/** Whether a part is meant to take something out of the lens. A round holder that only overlaps its rim is not. */
export function cutsLens(scene: Scene): boolean {
  if (!scene.parts) return false;
  const { bodies } = buildProblem(asMedium(scene), nominalFrequency(scene));
  const cuttersOf = cutterFinder(bodies.filter((body) => isVoid(body, complex(1)) || !isDrawnUpright([body])));
  return ofLens(bodies).some((body) => cuttersOf(facetsOf(body), 0).length);
}

/**
 * Everything dielectric in a scene, as designed: the lens's shells from the centre out, or its regions; their matching
 * layers; the parts; and what a horn or a compact antenna holds. A printed lens that is only a lattice is left out.
 */
export function designedBodies(scene: Scene): Body[] {
  const frequency = nominalFrequency(scene);
  const { bodies, compact } = buildProblem(asMedium(scene), frequency);
  const medium = compact ? 1 : permittivityOf(scene.medium, frequency).re;
  const asLattice = scene.printing !== undefined && !isStepped(drawnOf(ofLens(bodies)));
  const made = withCuts(stockOf(scene, bodies, medium, !asLattice), bodies);
  if (made.length || asLattice) return made;
  refuse('The scene has no lens to export, nor any other dielectric.', 'Add one.', ['lens']);
}
