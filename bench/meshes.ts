/** Loads a lens of two million triangles from each kind of file, by `lenswave validate`, which also finds it round. */

import { zipSync } from 'fflate';
import type { Point } from '../engine/geometry/curve.js';
import type { Triangles } from '../engine/geometry/shapes/index.js';
import { turnedTriangles } from '../engine/geometry/shapes/revolved.js';
import { enclosedVolume, insideOut, joinedTriangles, vertexAt } from '../engine/geometry/shapes/triangles.js';
import { stlOf } from '../engine/making/stl.js';
import { linspace } from '../engine/math/sampling.js';
import { timedCommand } from './command.js';
import type { Finding } from './measure.js';

/** In millimetres, with 2000 triangles for each ring. */
function lensOf(rings: number, radius: number): Triangles {
  const face = (sign: number): Point[] =>
    linspace(0, radius, rings / 2 + 1).map((rho) => [rho, sign * (0.4 * radius - (0.3 * rho * rho) / radius)]);
  return turnedTriangles([...face(1), ...face(-1).reverse()], 1000);
}

/** Lines of text, gathered in blocks, since all of them are more than one string should hold. */
function lines(count: number, line: (i: number) => string): Buffer {
  const blocks: Buffer[] = [];
  for (let from = 0; from < count; from += 10_000)
    blocks.push(
      Buffer.from(Array.from({ length: Math.min(10_000, count - from) }, (_, i) => `${line(from + i)}\n`).join('')),
    );
  return Buffer.concat(blocks);
}

function writersOf({ vertices, indices }: Triangles): Record<string, () => Uint8Array> {
  const [points, faces] = [vertices.length / 3, indices.length / 3];
  const point = (i: number): string[] => vertexAt(vertices, i).map((length) => length.toExponential(6));
  const face = (i: number): number[] => [...indices.subarray(3 * i, 3 * i + 3)];
  const joined = (...parts: (string | Buffer)[]): Buffer =>
    Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  return {
    'binary.stl': () => stlOf({ vertices, triangles: indices }),
    'text.stl': () => {
      const written = Array.from({ length: points }, (_, i) => `      vertex ${point(i).join(' ')}\n`);
      const facet = (i: number): string =>
        `  facet normal 0.000000e+00 0.000000e+00 1.000000e+00\n    outer loop\n${face(i)
          .map((corner) => written[corner])
          .join('')}    endloop\n  endfacet`;
      return joined('solid lens\n', lines(faces, facet), 'endsolid lens\n');
    },
    'lens.obj': () =>
      joined(
        lines(points, (i) => `v ${point(i).join(' ')}`),
        lines(
          faces,
          (i) =>
            `f ${face(i)
              .map((corner) => corner + 1)
              .join(' ')}`,
        ),
      ),
    'lens.3mf': () => {
      const model = joined(
        '<model><resources><object id="1"><mesh><vertices>',
        lines(
          points,
          (i) =>
            `<vertex ${point(i)
              .map((length, axis) => `${'xyz'[axis]}="${length}"`)
              .join(' ')}/>`,
        ),
        '</vertices><triangles>',
        lines(
          faces,
          (i) =>
            `<triangle ${face(i)
              .map((corner, k) => `v${k + 1}="${corner}"`)
              .join(' ')}/>`,
        ),
        '</triangles></mesh></object></resources><build><item objectid="1"/></build></model>',
      );
      return zipSync({ '3D/3dmodel.model': model }, { level: 1 });
    },
  };
}

function loading(label: string, file: string, content: Uint8Array, surface: Triangles): Finding[] {
  const scene = {
    frequency: '10 GHz',
    parts: [{ type: 'mesh', material: 'ptfe', file, unit: 'mm' }],
    source: { type: 'plane-wave' },
  };
  const { stdout, processorSeconds, peakBytes } = timedCommand(scene, () => ['validate', '--json'], {
    files: { [file]: content },
  });
  const [{ volumeM3, isRound }] = JSON.parse(stdout).parts;
  if (!isRound || Math.abs((1e9 * volumeM3) / enclosedVolume(surface) - 1) > 1e-5)
    throw new Error(`${label} was misread.`);
  return [
    { label: `${label}, ${Math.round(content.length / 1e6)} MB: processor seconds`, value: processorSeconds },
    { label: 'its peak memory: GB', value: peakBytes / 1e9, target: { atMost: 1.5 } },
  ];
}

export async function benchMeshes(): Promise<Finding[]> {
  const [lens, hollow] = [lensOf(1000, 100), joinedTriangles([lensOf(500, 100), insideOut(lensOf(500, 90))])];
  return [
    ...Object.entries(writersOf(lens)).flatMap(([file, write]) => loading(file, file, write(), lens)),
    ...loading('binary.stl with a cavity', 'binary.stl', writersOf(hollow)['binary.stl'](), hollow),
  ];
}
