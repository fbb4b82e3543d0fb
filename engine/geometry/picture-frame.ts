/** Pictures that were drawn about an axis other than the scene's z. */

import { dot, plus } from '../math/vector.js';
import type { FieldMap, LocalFrame, Section, SectionPoint } from '../result.js';
import { axisOf, isUnmoved, type Rigid } from './rigid.js';

/** The frame as a result gives it: with its origin at the point of the axis that is nearest to the scene's. */
export function inFrame(worldFromAxis: Rigid): LocalFrame | undefined {
  const { rotation, translation } = worldFromAxis;
  const along = axisOf(worldFromAxis, 2);
  const originM = plus(translation, -dot(translation, along), along);
  return isUnmoved({ rotation, translation: originM }) ? undefined : { originM, worldFromFrame: rotation };
}

/** A picture that was drawn in the frame of an axis, with its z counted as `inFrame` has it. */
export function framed<Picture extends Section | FieldMap>(picture: Picture, worldFromAxis: Rigid): Picture {
  if (isUnmoved(worldFromAxis)) return picture;
  const by = dot(worldFromAxis.translation, axisOf(worldFromAxis, 2));
  const point = ([z, x]: SectionPoint): SectionPoint => [z + by, x];
  const outlined = <Item extends { outline: SectionPoint[] }>(items: Item[]): Item[] =>
    items.map((item) => ({ ...item, outline: item.outline.map(point) }));
  const traced = (rays: Section['rays']): Section['rays'] =>
    rays.map((ray) => ({ ...ray, points: ray.points.map(point) }));
  const { view, source } = picture;
  const shared = {
    ...picture,
    frame: inFrame(worldFromAxis),
    view: { ...view, zMin: view.zMin + by, zMax: view.zMax + by },
    source: source && point(source),
  };
  if ('outlines' in picture) return { ...shared, outlines: picture.outlines.map((outline) => outline.map(point)) };
  return {
    ...shared,
    bodies: outlined(picture.bodies),
    shadows: outlined(picture.shadows),
    rays: traced(picture.rays),
    beams: picture.beams?.map((beam) => ({ ...beam, feeds: beam.feeds.map(point), rays: traced(beam.rays) })),
  };
}
