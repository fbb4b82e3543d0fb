import {
  BufferGeometry,
  CanvasTexture,
  Line,
  LineBasicMaterial,
  type Object3D,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector3,
} from 'three';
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
  colourBar?: ColourBar;
  legend?: LegendEntry[];
}

export const lineThrough = (points: Vector3[], color: string, opacity = 1): Line =>
  new Line(
    new BufferGeometry().setFromPoints(points),
    new LineBasicMaterial({ color, opacity, transparent: true, depthWrite: false }),
  );

/** Text that faces the viewer, with a size to suit a model of this radius. */
export function textAt(position: Vector3, text: string, radius: number): Sprite {
  const canvas = Object.assign(document.createElement('canvas'), { width: 256, height: 48 });
  const pen = Object.assign(canvas.getContext('2d')!, {
    font: '36px sans-serif',
    textAlign: 'center',
    textBaseline: 'middle',
    lineWidth: 6,
    strokeStyle: 'white',
    fillStyle: INK,
  });
  pen.strokeText(text, 128, 24);
  pen.fillText(text, 128, 24);
  const sprite = new Sprite(
    new SpriteMaterial({
      map: Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace }),
      depthTest: false,
    }),
  );
  sprite.position.copy(position);
  sprite.scale.set(0.48 * radius, 0.09 * radius, 1);
  sprite.renderOrder = 1;
  return sprite;
}
