import {
  BufferGeometry,
  CanvasTexture,
  Line,
  LinearFilter,
  LineBasicMaterial,
  Matrix3,
  type Object3D,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector3,
} from 'three';
import type { Frame } from '../../engine/math/vector.js';
import type { ColourBar } from '../../engine/plots/chart/colour-bar.js';
import type { LegendEntry } from '../../engine/plots/chart/legend.js';
import { INK } from '../../engine/plots/chart/style.js';

/** Something to look at in three dimensions, in the antenna's frame. */
export interface Model {
  name: string;
  title: string;
  caption: string;
  objects: Object3D[];
  /** Of a ball that frames it. */
  centre: Vector3;
  radius: number;
  /** It is first seen with this frame's z to the right and its x upward. The scene's own, if absent. */
  frame?: Frame;
  colourBar?: ColourBar;
  legend?: LegendEntry[];
}

/** The azimuth and the elevation, in radians. */
export const FIRST_VIEW = [0.5, 0.35] as const;

export const towardCamera = (azimuth: number, elevation: number, frame: Frame): Vector3 =>
  new Vector3(
    Math.sin(elevation),
    Math.cos(elevation) * Math.cos(azimuth),
    Math.cos(elevation) * Math.sin(azimuth),
  ).applyMatrix3(new Matrix3().fromArray(frame));

export const lineThrough = (points: Vector3[], color: string, opacity = 1): Line =>
  new Line(
    new BufferGeometry().setFromPoints(points),
    new LineBasicMaterial({ color, opacity, transparent: true, depthWrite: false }),
  );

/** The size of a label on the screen, in pixels. */
export const LABEL = { width: 96, height: 18 };

/** Text that faces the viewer. The stage gives it its size. */
export function textAt(position: Vector3, text: string): Sprite {
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * LABEL.width, height: 2 * LABEL.height });
  const pen = Object.assign(canvas.getContext('2d')!, {
    font: '26px sans-serif',
    textAlign: 'center',
    textBaseline: 'middle',
    lineWidth: 4,
    strokeStyle: 'white',
    fillStyle: INK,
  });
  pen.strokeText(text, LABEL.width, LABEL.height);
  pen.fillText(text, LABEL.width, LABEL.height);
  const sprite = new Sprite(
    new SpriteMaterial({
      map: Object.assign(new CanvasTexture(canvas), {
        colorSpace: SRGBColorSpace,
        generateMipmaps: false,
        minFilter: LinearFilter,
      }),
      depthTest: false,
    }),
  );
  sprite.position.copy(position);
  sprite.renderOrder = 1;
  return sprite;
}
