import { scaleSequential } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import { BufferAttribute, BufferGeometry, Color, DoubleSide, Mesh, MeshLambertMaterial, Vector3 } from 'three';
import { MUTED } from '../../engine/plots/chart/style.js';

import { extent } from '../../engine/plots/numbers.js';
import type { PatternMesh } from '../protocol.js';
import { lineThrough, type Model, textAt } from './model.js';

const SHADES = 256;

/** A surface whose distance from the centre, and colour, go with the gain in dB. */
export function lobes({ columns, directions, gainsDbi }: PatternMesh): Model {
  const top = extent(gainsDbi)[1];
  const depth = top > 25 ? 50 : 40;
  const shades = Array.from({ length: SHADES }, (_, i) => new Color(interpolateViridis(i / (SHADES - 1))));
  const shares = gainsDbi.map((gain) => Math.max(0, 1 + (gain - top) / depth));
  const colours = new Float32Array(directions.length);
  shares.forEach((share, i) => shades[Math.round(share * (SHADES - 1))].toArray(colours, 3 * i));
  const corners: number[] = [];
  for (let i = 0; i < shares.length - columns; i++) {
    if ((i + 1) % columns) corners.push(i, i + columns, i + 1, i + 1, i + columns, i + columns + 1);
  }
  const surface = new BufferGeometry()
    .setIndex(corners)
    .setAttribute(
      'position',
      new BufferAttribute(
        directions.map((part, i) => part * shares[Math.floor(i / 3)]),
        3,
      ),
    )
    .setAttribute('color', new BufferAttribute(colours, 3));
  surface.computeVertexNormals();
  surface.computeBoundingSphere();
  const { center: centre, radius: reach } = surface.boundingSphere!;
  const radius = Math.max(0.72, 1.2 * reach);
  const axes = {
    x: new Vector3(0.85 * radius, 0, 0),
    y: new Vector3(0, 0.85 * radius, 0),
    'z, θ = 0°': new Vector3(0, 0, 1.12),
  };
  return {
    name: 'pattern-3d',
    title: 'Gain in every direction',
    caption: `Both polarisations together. Distance from the origin and colour go with gain in dB, over ${depth} dB.`,
    objects: [
      new Mesh(surface, new MeshLambertMaterial({ vertexColors: true, side: DoubleSide })),
      ...Object.entries(axes).flatMap(([name, end]) => [
        lineThrough([new Vector3(), end], MUTED),
        textAt(end.clone().multiplyScalar(1.07), name),
      ]),
    ],
    centre,
    radius,
    colourBar: {
      label: 'Gain',
      unit: 'dBi',
      domain: [top - depth, top],
      colour: scaleSequential([top - depth, top], interpolateViridis),
    },
  };
}
