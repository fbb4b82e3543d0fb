/** The painted surfaces of bodies, and the faces that cutting them open leaves. */

import {
  BufferAttribute,
  BufferGeometry,
  CanvasTexture,
  Color,
  Data3DTexture,
  DoubleSide,
  EdgesGeometry,
  LinearFilter,
  LineBasicMaterial,
  LineSegments,
  Matrix3,
  Matrix4,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  type Plane,
  PlaneGeometry,
  SRGBColorSpace,
  Vector3,
} from 'three';
import { loopsIn } from '../../engine/geometry/visible-edges.js';
import { windowRound } from '../../engine/geometry/window.js';
import type { ColourBar } from '../../engine/plots/chart/colour-bar.js';
import { METAL, OUTLINE } from '../../engine/plots/figures/section-bodies.js';
import type { SectionBody } from '../../engine/result.js';
import type { AntennaModel, Surface } from '../protocol.js';

const FACE_PIXELS = 1536;

/** Colours each point of a surface by the permittivity there, from a grid over its box. */
function grade(
  material: MeshLambertMaterial,
  { min, max, cells, values }: Required<Surface>['grading'],
  key: ColourBar,
): void {
  const [data, known] = [new Uint8Array(4 * values.length), new Map<string, number[]>()];
  values.forEach((value, i) => {
    const level = value.toPrecision(3);
    if (!known.has(level))
      known.set(
        level,
        new Color(key.colour(value)).toArray().map((part) => 255 * part),
      );
    data.set(known.get(level)!, 4 * i);
  });
  const texture = new Data3DTexture(data, cells, cells, cells);
  Object.assign(texture, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
  material.addEventListener('dispose', () => texture.dispose());
  material.onBeforeCompile = (shader) => {
    const [low, high] = [min, max].map((corner) => ({ value: new Vector3(...corner) }));
    Object.assign(shader.uniforms, { grading: { value: texture }, low, high });
    shader.vertexShader = `uniform vec3 low, high;\nvarying vec3 cell;\n${shader.vertexShader}`.replace(
      '#include <begin_vertex>',
      '$&\ncell = (position - low) / (high - low);',
    );
    shader.fragmentShader = `uniform highp sampler3D grading;\nvarying vec3 cell;\n${shader.fragmentShader}`.replace(
      '#include <color_fragment>',
      'diffuseColor.rgb = texture(grading, cell).rgb;',
    );
  };
}

/** `rank` runs from 0 to 1. Where two surfaces coincide, the later shows. Only what is behind all the `kept` planes is left out. */
export function skinOf(surface: Surface, key: ColourBar, rank: number, kept: Plane[]): Mesh {
  const { positions, indices, permittivity, grading } = surface;
  const material = new MeshLambertMaterial({
    color: permittivity === 'metal' ? METAL.fill : key.colour(permittivity),
    side: DoubleSide,
    flatShading: true,
    clippingPlanes: kept,
    clipIntersection: true,
    polygonOffset: true,
    polygonOffsetFactor: 1 - rank,
    polygonOffsetUnits: 2000 * (1 - rank),
  });
  if (grading) grade(material, grading, key);
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return new Mesh(geometry.setIndex(new BufferAttribute(indices, 1)), material);
}

/** Finding the sharp edges of more triangles than this would stall the page. */
const MOST_CREASED = 60_000;
const CREASE_DEG = 40;

/** Lines along the sharp edges of a skin, without which holes and steps hardly show. */
export function creasesOf({ geometry }: Mesh, kept: Plane[], radius: number): Object3D[] {
  if (geometry.index!.count > 3 * MOST_CREASED) return [];
  // Three.js takes points within a ten-thousandth of a unit for one.
  const scale = 100 / radius;
  const edges = new EdgesGeometry(geometry.clone().scale(scale, scale, scale), CREASE_DEG);
  const style = { color: OUTLINE, opacity: 0.6, transparent: true, clippingPlanes: kept, clipIntersection: true };
  return [new LineSegments(edges.scale(1 / scale, 1 / scale, 1 / scale), new LineBasicMaterial(style))];
}

function paint(pen: CanvasRenderingContext2D, body: SectionBody, key: ColourBar): void {
  const { permittivity, cut, shading } = body;
  const path = new Path2D();
  for (const loop of loopsIn(body)) loop.forEach(([z, x], i) => (i ? path.lineTo(z, x) : path.moveTo(z, x)));
  pen.save();
  pen.globalCompositeOperation = cut ? 'destination-out' : 'source-over';
  pen.fillStyle = permittivity === 'metal' ? METAL.fill : key.colour(permittivity);
  pen.fill(path);
  if (shading) {
    const { view, columns, permittivities } = shading;
    const [width, height] = [view.zMax - view.zMin, (view.xMax - view.xMin) / (permittivities.length / columns)];
    pen.clip(path);
    permittivities.forEach((value, i) => {
      pen.fillStyle = key.colour(value);
      // Each runs under the next, so that no seam shows.
      const [z, x] = [view.zMin + ((i % columns) * width) / columns, view.xMin + Math.floor(i / columns) * height];
      pen.fillRect(z, x, (2 * width) / columns, 2 * height);
    });
  }
  pen.restore();
}

/** A slice as a picture on its plane, on one side of `kept`. Its edges are lifted a little `outward`. */
export function cutFace(
  { plane, bodies, edges }: AntennaModel['faces'][number],
  key: ColourBar,
  kept: Plane,
  outward: Vector3,
  radius: number,
): Object3D[] {
  if (!edges.length) return [];
  const { zMin, zMax, xMin, xMax } = windowRound(edges.flat(), 0.01);
  const canvas = Object.assign(document.createElement('canvas'), { width: FACE_PIXELS, height: FACE_PIXELS });
  const pen = canvas.getContext('2d')!;
  pen.scale(FACE_PIXELS / (zMax - zMin), -FACE_PIXELS / (xMax - xMin));
  pen.translate(-zMin, -xMax);
  for (const body of bodies) paint(pen, body, key);

  const worldFromPlane = new Matrix4()
    .setFromMatrix3(new Matrix3().fromArray(plane.rotation))
    .setPosition(...plane.translation);
  const planeFromPicture = new Matrix4().makeBasis(new Vector3(0, 0, 1), new Vector3(1, 0, 0), new Vector3(0, 1, 0));
  const placed = (geometry: BufferGeometry): BufferGeometry =>
    geometry.applyMatrix4(planeFromPicture).applyMatrix4(worldFromPlane);
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const sheet = new PlaneGeometry(zMax - zMin, xMax - xMin).translate((zMin + zMax) / 2, (xMin + xMax) / 2, 0);
  const ends = edges.flatMap((line) => line.slice(1).flatMap((to, i) => [...line[i], 0, ...to, 0]));
  const lines = new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(ends), 3));
  const { x, y, z } = outward.clone().multiplyScalar(2e-3 * radius);
  return [
    new Mesh(placed(sheet), new MeshLambertMaterial({ map, alphaTest: 0.5, side: DoubleSide, clippingPlanes: [kept] })),
    new LineSegments(
      placed(lines).translate(x, y, z),
      new LineBasicMaterial({ color: OUTLINE, clippingPlanes: [kept] }),
    ),
  ];
}
