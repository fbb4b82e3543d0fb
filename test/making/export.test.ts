import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exportFiles, parseScene } from '../../dist/node.js';
import { cross, dot } from '../../engine/math/vector.js';
import { folderWith, lenswave, ROOT, smallLens } from '../cli/support.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, zoning } from '../support/scenes.js';

const source = gaussian(10, 24);
const filesFor = (lens, material) =>
  exportFiles(parseScene(JSON.stringify({ frequency: '10 GHz', lens, source })), material);
const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

/** The signed volume of a binary STL, in which every edge must be met once each way. */
function watertightVolume(bytes) {
  const view = new DataView(bytes.buffer);
  const open = new Map();
  let volume = 0;
  expect(bytes.length).toBe(84 + 50 * view.getUint32(80, true));
  for (let at = 96; at < bytes.length; at += 50) {
    const corners = [0, 12, 24].map((corner) => [0, 4, 8].map((axis) => view.getFloat32(at + corner + axis, true)));
    volume += dot(cross(corners[0], corners[1]), corners[2]) / 6;
    const names = corners.map(String);
    names.forEach((from, i) => open.set(`${from} ${names[(i + 1) % 3]}`, `${names[(i + 1) % 3]} ${from}`));
  }
  expect(open.size).toBe((3 * (bytes.length - 84)) / 50);
  expect([...open.values()].every((back) => open.has(back))).toBe(true);
  return volume;
}

it.each([
  conic('hyperbolic', 20, 16, zoning('refracting')),
  conic('meniscus', 20, 20, { matching: { exit: 'holes' } }),
  {
    type: 'outline',
    material: 'ptfe',
    outline: [
      ['1 m', '1 m'],
      ['2 m', '1 m'],
      ['1 m', '2 m'],
    ],
  },
])("each STL of a $type lens is watertight, and has its outline's volume", (lens) => {
  const files = filesFor(lens);
  for (const [, name, , volume] of rowsOf(files[0].content))
    expectNear(watertightVolume(files.find((file) => file.name === name).content) / volume, 1, 0.001);
});

it('shells are hollow spheres in millimetres, each with the fill that gives its permittivity', () => {
  const files = filesFor({ type: 'luneburg', diameter: '200 mm', shells: 2 }, { permittivity: 3 });
  expectNear(watertightVolume(files.at(-1).content) / ((4 / 3) * Math.PI * (100 ** 3 - 50 ** 3)), 1, 0.001);
  expect(rowsOf(files[0].content).map((row) => Number(row[4]))).toEqual([0.46875, 0.21875]);
  expect(() => filesFor({ type: 'luneburg', diameter: '200 mm', shells: 2 }, { permittivity: 1.5 })).toThrow(
    /1.938 or more/,
  );
});

it('an exported profile, read back as an outline, is the same lens', async () => {
  const lens = conic('plano-convex', 20, 20, zoning('refracting'));
  const load = () => filesFor(lens)[1].content;
  const { regions } = parseScene(
    JSON.stringify({ frequency: '10 GHz', lens: { type: 'outline', material: 'air', outline: 'profile.csv' }, source }),
    { load },
  ).lens;
  const outline = regions[0].outline.map((point) => point.map((length) => `${length} m`));
  const [drawn, designed] = [
    await run({ lens: { type: 'outline', material: lens.material, outline }, source }, 'gpu'),
    await run({ lens, source }, 'gpu'),
  ];
  expectNear(drawn.metrics.gainDbi, designed.metrics.gainDbi, 0.02);
  expect(drawn.shadow.rings.length).toBe(designed.shadow.rings.length);
});

it('export and gallery write their files', async () => {
  const cwd = folderWith({ 'a.yaml': smallLens('3 GHz', 'name: <i>Mine</i>') });
  expect((await lenswave(['export', 'a.yaml', '--out', 'parts', '--material', 'pla'], { cwd })).code).toBe(0);
  expect(readdirSync(join(cwd, 'parts'))).toEqual(expect.arrayContaining(['shell-4.stl', 'profile.dxf', 'parts.csv']));
  expect((await lenswave(['gallery', cwd, '--out', join(cwd, 'page')], { cwd: ROOT })).code).toBe(0);
  expect(readFileSync(join(cwd, 'page/index.html'), 'utf8')).toContain('&lt;i&gt;Mine');
});
