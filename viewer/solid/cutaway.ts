import { scaleLinear } from 'd3-scale';
import {
  DoubleSide,
  LatheGeometry,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  Shape,
  ShapeGeometry,
  SphereGeometry,
  Vector2,
  Vector3,
} from 'three';
import { INK, MUTED } from '../../engine/plots/chart/style.js';
import { FATES, isOutlined, METAL, permittivityKey, OUTLINE } from '../../engine/plots/figures/section.js';
import { drawnRays, opacityOf } from '../../engine/plots/stray-rays.js';
import { lengthUnit } from '../../engine/base/units.js';
import type { Section, SectionPoint } from '../../engine/result.js';
import { lineThrough, type Model, textAt } from './model.js';

const inPlane = ([z, x]: SectionPoint, y = 0): Vector3 => new Vector3(x, y, z);

/** The half of a body above the axis, turned through three quarters, with a face on each cut. `lift` orders the faces. */
function turned(outline: SectionPoint[], color: string, lift: number, outlined: boolean): Object3D[] {
  const half = outline.map(([z, x]) => new Vector2(Math.max(0, x), z));
  // Each corner is doubled, so that the shading does not round it off.
  const profile = [...half, half[0]].flatMap((point) => [point, point]);
  const skin = new LatheGeometry(profile, 72, Math.PI, 1.5 * Math.PI).rotateX(Math.PI / 2);
  skin.computeVertexNormals();
  const face = (): ShapeGeometry => new ShapeGeometry(new Shape(half)).rotateX(Math.PI / 2);
  const paint = new MeshLambertMaterial({ color, side: DoubleSide });
  const edges = [...half, half[0]].map(({ x, y }) => [new Vector3(x, 1.5 * lift, y), new Vector3(1.5 * lift, x, y)]);
  return [
    new Mesh(skin, paint),
    new Mesh(face().translate(0, lift, 0), paint),
    new Mesh(
      face()
        .rotateZ(Math.PI / 2)
        .translate(lift, 0, 0),
      paint,
    ),
    ...(outlined
      ? [0, 1].map((side) =>
          lineThrough(
            edges.map((pair) => pair[side]),
            OUTLINE,
          ),
        )
      : []),
  ];
}

/** A ray's stretch within the window. Only its last leg can run out of it. */
function clipped(points: SectionPoint[], { zMin, zMax, xMin, xMax }: Section['view']): SectionPoint[] {
  const outside = points.findIndex(([z, x]) => z < zMin || z > zMax || x < xMin || x > xMax);
  if (outside < 1) return outside ? points : [];
  const [[z0, x0], [z1, x1]] = [points[outside - 1], points[outside]];
  const reach = (from: number, to: number, min: number, max: number): number =>
    to > max ? (max - from) / (to - from) : to < min ? (min - from) / (to - from) : 1;
  const share = Math.min(reach(z0, z1, zMin, zMax), reach(x0, x1, xMin, xMax));
  return [...points.slice(0, outside), [z0 + share * (z1 - z0), x0 + share * (x1 - x0)]];
}

export function cutaway({ bodies, rays: first, beams = [], source, view }: Section): Model {
  const rays = beams.length > 1 ? beams.flatMap((beam) => beam.rays) : drawnRays({ rays: first, source, view });
  const { zMin, zMax, xMin, xMax } = view;
  const radius = 0.56 * Math.max(zMax - zMin, 1.25 * (xMax - xMin));
  const permittivities = bodies.map(({ permittivity }) => permittivity).filter((value) => value !== 'metal');
  const key = permittivityKey(permittivities);
  const hair = (2e-3 * radius) / bodies.length;
  const objects = bodies.flatMap(({ outline, permittivity }, i) =>
    outline.some(([, x]) => x > 0)
      ? turned(
          outline,
          permittivity === 'metal' ? METAL.fill : key.colour(permittivity),
          hair * (i + 1),
          isOutlined({ bodies }, i),
        )
      : [],
  );
  const fates = FATES.filter(({ fate }) => rays.some((ray) => ray.fate === fate));
  for (const { points, fate, power } of rays) {
    const rank = fates.findIndex((own) => own.fate === fate);
    const path = clipped(points, view).map((point) => inPlane(point, 5e-3 * radius));
    objects.push(
      Object.assign(lineThrough(path, String(fates[rank].style.stroke), opacityOf(power)), { renderOrder: -rank }),
    );
  }
  for (const [z, x] of beams.length ? beams.flatMap(({ feeds }) => feeds) : source ? [source] : [])
    objects.push(
      new Mesh(new SphereGeometry(0.015 * radius).translate(x, 0, z), new MeshBasicMaterial({ color: INK })),
    );

  const { symbol, size } = lengthUnit(2 * radius);
  const ticks = (from: number, to: number): number[] => scaleLinear([from / size, to / size], [0, 1]).ticks(5);
  const out = 0.07 * radius;
  const mark = (at: SectionPoint, [dz, dx]: SectionPoint, value: number): Object3D[] => [
    lineThrough([inPlane(at), inPlane([at[0] + 0.3 * dz, at[1] + 0.3 * dx])], MUTED),
    textAt(inPlane([at[0] + 1.3 * dz, at[1] + dx]), String(value), radius),
  ];
  objects.push(
    lineThrough([inPlane([zMin, xMax]), inPlane([zMin, xMin]), inPlane([zMax, xMin])], MUTED),
    ...ticks(zMin, zMax).flatMap((z) => mark([z * size, xMin], [0, -out], z)),
    ...ticks(xMin, xMax).flatMap((x) => mark([zMin, x * size], [-out, 0], x)),
    textAt(inPlane([zMax + 3 * out, xMin]), `z (${symbol})`, radius),
    textAt(inPlane([zMin, xMax + out]), `Across (${symbol})`, radius),
  );
  return {
    name: 'cutaway',
    title: 'Cutaway',
    caption: rays.length ? 'To scale, with the rays in the plane of the axis and the source.' : 'To scale.',
    objects,
    centre: inPlane([(zMin + zMax) / 2, (xMin + xMax) / 2]),
    radius,
    colourBar: new Set(permittivities).size > 1 ? key : undefined,
    legend: fates.map(({ text, style }) => ({
      text,
      shape: 'line',
      style: { ...style, 'stroke-dasharray': undefined, 'stroke-width': 2 },
    })),
  };
}
