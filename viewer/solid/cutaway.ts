/** The antenna in the scene's own frame, whole or with a quarter cut away. */

import { scaleLinear } from 'd3-scale';
import {
  ConeGeometry,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  Plane,
  Quaternion,
  SphereGeometry,
  Vector3,
} from 'three';
import { lengthUnit } from '../../engine/base/units.js';
import { axisOf } from '../../engine/geometry/rigid.js';
import type { Frame } from '../../engine/math/vector.js';
import { MOST_OUTLINED } from '../../engine/geometry/visible-edges.js';
import { INK, MUTED } from '../../engine/plots/chart/style.js';
import { METAL, permittivitiesIn, permittivityKey } from '../../engine/plots/figures/section-bodies.js';
import { FATES } from '../../engine/plots/figures/section.js';
import { extent } from '../../engine/plots/numbers.js';
import { opacityOf } from '../../engine/plots/stray-rays.js';
import type { AntennaModel } from '../protocol.js';
import { FIRST_VIEW, lineThrough, type Model, textAt, towardCamera } from './model.js';
import { creasesOf, cutFace, skinOf } from './skins.js';

const vector = (parts: readonly number[]): Vector3 => new Vector3().fromArray(parts);

function arrow(from: Vector3, direction: Vector3, length: number): Object3D[] {
  const tip = from.clone().addScaledVector(direction, length);
  const head = new ConeGeometry(0.09 * length, 0.3 * length)
    .applyQuaternion(new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), direction))
    .translate(tip.x, tip.y, tip.z);
  return [lineThrough([from, tip], INK), new Mesh(head, new MeshBasicMaterial({ color: INK }))];
}

/** Three edges of the box, with their scales: the leftmost of those that stand upright in the first view, and the lowest of the others. */
function axes(min: Vector3, max: Vector3, radius: number, frame: Frame): Object3D[] {
  const { symbol, size } = lengthUnit(2 * radius);
  const [toward, upright] = [towardCamera(...FIRST_VIEW, frame), vector(frame)];
  const right = upright.clone().cross(toward).normalize();
  const up = toward.clone().cross(right);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
    vector([0, 1, 2].map((k) => (i & (1 << k) ? max : min).getComponent(k))),
  );
  const edges = [0, 1, 2].map((axis) => {
    const [across, rise] = [right, up].map((way) => way.getComponent(axis));
    const sense = Math.sign(Math.abs(rise) > 0.7 ? rise : -across);
    const way = up
      .clone()
      .multiplyScalar(sense * across)
      .addScaledVector(right, -sense * rise);
    const corner = corners.reduce((best, next) => (next.dot(way) > best.dot(way) ? next : best));
    return { axis, corner, outward: way.setLength(0.1 * radius), shortening: Math.hypot(across, rise) };
  });
  return edges.flatMap(({ axis, corner, outward, shortening }) => {
    const [low, high] = [min, max].map((end) => end.getComponent(axis));
    const at = (value: number, away = 0): Vector3 =>
      corner.clone().setComponent(axis, value).addScaledVector(outward, away);
    const count = (3.6 * shortening * (high - low)) / radius;
    const ticks = count < 1 ? [] : scaleLinear([low / size, high / size], [0, 1]).ticks(count);
    return [
      lineThrough([at(low), at(high)], MUTED),
      ...ticks.flatMap((tick) => [
        lineThrough([at(tick * size), at(tick * size, 0.3)], MUTED),
        textAt(at(tick * size, 1.2), String(tick).replace('-', '−')),
      ]),
      textAt(
        at((low + high) / 2, 2.3 + (1.2 * Math.abs(outward.dot(right))) / outward.length()),
        `${'xyz'[axis]} (${symbol})`,
      ),
    ];
  });
}

export function cutaway(antenna: AntennaModel, isOpen: boolean): Model {
  const { surfaces, faces, rays, raysInSpace, feeds, wave, uncut } = antenna;
  const [min, max] = [vector(antenna.box.min), vector(antenna.box.max)];
  const [centre, radius] = [min.clone().lerp(max, 0.5), 0.6 * min.distanceTo(max)];
  const permittivities = [
    ...permittivitiesIn(faces.flatMap(({ bodies }) => bodies)),
    ...surfaces.flatMap(({ permittivity, grading }) =>
      permittivity === 'metal' ? [] : grading ? extent([...grading.values]) : permittivity,
    ),
  ];
  const key = permittivityKey(permittivities);

  // What lies both before the first face and above the second is cut away.
  const [{ plane }, { plane: second }] = faces;
  const [toward, up] = [1, 0].map((axis) => vector(axisOf(plane, axis)));
  const kept = [toward, up].map((way) =>
    new Plane().setFromNormalAndCoplanarPoint(way.clone().negate(), vector(second.translation)),
  );
  const skins = surfaces.map((surface, order) => skinOf(surface, key, order / surfaces.length, isOpen ? kept : []));
  const objects: Object3D[] = [
    ...skins,
    ...(skins.length > MOST_OUTLINED ? [] : skins.flatMap((skin) => creasesOf(skin, isOpen ? kept : [], radius))),
    ...(isOpen
      ? faces.flatMap((face, i) => cutFace(face, key, kept[1 - i].clone().negate(), i ? up : toward, radius))
      : []),
  ];

  const fates = FATES.filter(({ fate }) => rays.some((ray) => ray.fate === fate));
  for (const { points, fate, power } of rays) {
    const rank = fates.findIndex((listed) => listed.fate === fate);
    const path = points.map((point) => vector(point).addScaledVector(toward, 4e-3 * radius));
    const line = lineThrough(path, String(fates[rank].style.stroke), (raysInSpace ? 0.55 : 1) * opacityOf(power));
    objects.push(Object.assign(line, { renderOrder: -rank }));
  }
  for (const { place, aim } of feeds)
    objects.push(
      new Mesh(new SphereGeometry(0.015 * radius).translate(...place), new MeshBasicMaterial({ color: INK })),
      ...arrow(vector(place), vector(aim), 0.16 * radius),
    );
  if (wave) objects.push(...arrow(centre.clone().addScaledVector(vector(wave), -radius), vector(wave), 0.25 * radius));

  const hasMetal = surfaces.some(({ permittivity }) => permittivity === 'metal');
  return {
    name: 'cutaway',
    title: isOpen ? 'Cutaway' : 'The antenna',
    caption:
      `To scale${rays.length ? `, with ${raysInSpace ? 'some of the rays' : 'the rays in the plane of the section'}` : ''}. An arrow shows where the ${wave ? 'plane wave travels' : 'feed aims'}.` +
      (uncut ? ' Some cuts could not be made in 3-D, and show only in the section.' : ''),
    objects: [...objects, ...axes(min, max, radius, plane.rotation)],
    centre,
    radius,
    frame: plane.rotation,
    colourBar: new Set(permittivities).size > 1 ? key : undefined,
    legend: [
      ...fates.map(({ text, style }) => ({
        text,
        shape: 'line' as const,
        style: { ...style, 'stroke-dasharray': undefined, 'stroke-width': 2 },
      })),
      ...(hasMetal ? [{ text: 'Metal', shape: 'area' as const, style: METAL }] : []),
    ],
  };
}
