import { randomLcg } from 'd3-random';
import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../engine/errors.js';
import { readMesh } from '../../engine/formats/meshes/index.js';
import { numberAt } from '../../engine/formats/meshes/read/scanner.js';
import { rigidOf } from '../../engine/geometry/rigid.js';
import { bounds, contains, intersect, triangles, volume } from '../../engine/geometry/shapes/index.js';
import { borderLinks } from '../../engine/geometry/shapes/slice.js';
import { insideOut, joinedTriangles, placedTriangles } from '../../engine/geometry/shapes/triangles.js';
import { binaryStl, box, facets, meshXml, modelXml, textStl, zipOf } from './files.js';

const inMetres = (name, bytes, choice = {}) => readMesh(name, bytes, { unit: 1, ...choice });
const fromFacets = (corners) => inMetres('a.stl', binaryStl(corners));
const CUBE = box([2, 2, 2]);
const BALL = triangles({ kind: 'ellipsoid', size: [2, 2, 2] }, 0.02);

/** An L-shaped prism of volume 3, with concave hexagons for its ends and indices of every kind. */
const OBJ = `# made by hand\nmtllib a.mtl\no ell\n${[0, 1]
  .flatMap((z) => ['2 1', '1 1', '1 2', '0 2', '0 0', '2 0'].map((xy) => `v ${xy} ${z} 0.5 0.5 0.5`))
  .join(
    '\n',
  )}\nvn 0 0 1\nvt 0 0\ng ends\nf 6/1/1 5/1/1 4/1/1 3/1/1 \\\n 2/1/1 1/1/1\nf -6 -5 -4 -3 -2 -1 # top\ng sides\n${[
  1, 2, 3, 4, 5, 6,
]
  .map((i) => `f ${i}//1 ${(i % 6) + 1}//1 ${(i % 6) + 7}//1 ${i + 6}//1`)
  .join('\n')}`;

const THREE_MF = {
  '_rels/.rels':
    '<Relationships><Relationship Target="/3D/my%20main.model" Type="http://x/2013/01/3dmodel"/></Relationships>',
  '3D/my main.model': modelXml(
    `<object id="2" name="pair"><components><component p:path="/3D/Objects/a.model" objectid="1"/>
     <component p:path="/3D/Objects/a.model" objectid="1" transform="-1 0 0 0 2 0 0 0 1 5 0 0"/></components></object>
     <object id="3" type="support">${meshXml(CUBE)}</object><object id="4">${meshXml(CUBE)}</object>`,
    '<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 10"/><item objectid="3"/>',
    'centimeter',
  ),
  '3D/Objects/a.model': modelXml(`<object id="1">${meshXml(CUBE)}</object>`),
};

describe('a file', () => {
  test('of STL is read as binary or text, whatever it begins with, and one solid can be taken from it', () => {
    const text = textStl({ 'left vertex': facets(CUBE), right: facets(box([1, 1, 1], [3, 0, 0])) });
    expect(volume(fromFacets(facets(CUBE)).mesh)).toBe(8);
    expect([undefined, 'right', 1].map((solid) => volume(inMetres('A.STL', text, { solid }).mesh))).toEqual([9, 1, 8]);
    expect(() => inMetres('a.stl', text, { solid: 'rigth' })).toThrow(/Did you mean "right"/);
    const withCommas = textStl({ '': facets(box([1, 1, 1])) }, (x) => String(x).replace('.', ','));
    expect(volume(inMetres('a.stl', withCommas).mesh)).toBe(1);
  });

  test('of OBJ may have concave faces, and groups that are only parts of one surface', () => {
    const { mesh, warnings } = inMetres('a.obj', strToU8(OBJ));
    expect([volume(mesh), warnings]).toEqual([3, []]);
    expect(intersect(mesh, [1.4, 1.3, -1], [0, 0, 1])).toEqual([]);
  });

  test('of 3MF has its unit, and components in other files under transforms that mirror and scale', () => {
    const { mesh, warnings } = readMesh('a.3mf', zipOf(THREE_MF));
    expect([Number(volume(mesh).toPrecision(9)), warnings]).toEqual([24e-6, []]);
    expect(bounds(mesh)).toEqual({ min: [-0.02, -0.01, 0.09], max: [0.02, 0.06, 0.11] });
    expect(inMetres('a.3mf', zipOf(THREE_MF)).warnings).toEqual([expect.stringMatching(/states its own unit, 10 mm/)]);
  });

  test.each([
    {
      '3D/3dmodel.model': modelXml(
        `<object id="1">${meshXml(joinedTriangles([CUBE, box([1, 1, 4]), box([5, 5, 5])]))}</object>`,
        '<item objectid="1"/>',
        'meter',
      ),
      'Metadata/Slic3r_PE_model.config': `<config><object id="1">${['ModelPart', 'NegativeVolume', 'ParameterModifier']
        .map(
          (type, i) =>
            `<volume firstid="${12 * i}" lastid="${12 * i + 11}"><metadata key="volume_type" value="${type}"/></volume>`,
        )
        .join('')}</object></config>`,
    },
    {
      '3D/3dmodel.model': modelXml(
        `${[CUBE, box([1, 1, 4]), box([5, 5, 5])].map((part, i) => `<object id="${i + 1}">${meshXml(part)}</object>`).join('')}
         <object id="4"><components>${[1, 2, 3].map((id) => `<component objectid="${id}"/>`).join('')}</components></object>`,
        '<item objectid="4"/>',
        'meter',
      ),
      'Metadata/model_settings.config': `<config><object id="4">${['normal_part', 'negative_part', 'modifier_part']
        .map((type, i) => `<part id="${i + 1}" subtype="${type}"/>`)
        .join('')}</object></config>`,
    },
  ])('from a slicer has its negative volumes cut out, and its modifiers left out', (files) => {
    expect(volume(readMesh('a.3mf', zipOf(files)).mesh)).toBeCloseTo(6, 6);
  });

  test('with no unit is taken in millimetres, with a warning', () => {
    const { mesh, warnings } = readMesh('a.stl', binaryStl(facets(CUBE)));
    expect([bounds(mesh).max[0], warnings]).toEqual([1e-3, [expect.stringMatching(/states no unit/)]]);
  });

  const nested = (count) =>
    `<object id="0">${meshXml(CUBE)}</object>${Array.from({ length: count }, (_, i) => `<object id="${i + 1}"><components>${`<component objectid="${i}"/>`.repeat(2)}</components></object>`).join('')}`;
  const claimsGigabyte = () => {
    const bytes = zipOf({ '3D/3dmodel.model': ' '.repeat(1e6) }, 0);
    new DataView(bytes.buffer).setUint32(bytes.length - 22 - 16 - 46 + 24, 1e9, true);
    return bytes;
  };

  test.each([
    ['a.stl', binaryStl(facets(CUBE)).subarray(0, 500), /should hold 12 triangles, and it has the bytes of 8/],
    [
      'a.stl',
      binaryStl([
        [
          [0, 0, NaN],
          [1, 0, 0],
          [0, 1, 0],
        ],
      ]),
      /not a number/,
    ],
    ['a.stl', strToU8('solid a\nfacet\nouter loop\nvertex 0 0 1.#QNAN'), /^4: "1.#QNAN" is not a number/],
    ['a.stl', strToU8('solid a\nendsolid'), /holds no triangles/],
    ['a.obj', strToU8('v 0 0 0\nf 1 2 3'), /^2: A face names a vertex/],
    ['a.3mf', strToU8('solid a'), /not a whole zip archive/],
    ['a.3mf', claimsGigabyte(), /unzips to more than the limit/],
    [
      'a.3mf',
      zipOf({ '3D/3dmodel.model': modelXml(nested(30), '<item objectid="30"/>') }),
      /more solids than the limit/,
    ],
    [
      'a.3mf',
      zipOf({
        '3D/3dmodel.model': modelXml('<object id="1"><component objectid="1"/></object>', '<item objectid="1"/>'),
      }),
      /nested more than/,
    ],
    ['a.3mf', zipOf({ '3D/3dmodel.model': modelXml('<object id="1"><b:beamlattice/></object>') }), /beamlattice/],
    ['a.3mf', zipOf({ '3D/3dmodel.model': modelXml('<object id="1" s:meshresolution="lowres"/>') }), /rough stand-in/],
    ['a.step', strToU8('solid a'), /ISO-10303-21/],
    ['a.ply', strToU8('ply'), /Give a \.stl/],
  ])('%s that cannot be used is refused with the cause (%#)', (name, bytes, cause) => {
    expect(() => inMetres(name, bytes)).toThrow(cause);
  });

  test.each([
    ['a.stl', binaryStl(facets(CUBE, box([1, 1, 1], [1, 0, 0])))],
    ['a.stl', textStl({ a: facets(CUBE) })],
    ['a.obj', strToU8(OBJ)],
    ['a.3mf', zipOf(THREE_MF, 0)],
    ['a.3mf', zipOf(THREE_MF)],
  ])('%s that is damaged at random gives a solid or a refusal, and nothing else (%#)', (name, whole) => {
    const random = randomLcg(21);
    const place = () => Math.floor(random() * whole.length);
    for (let trial = 0; trial < 150; trial++) {
      const bytes = whole.slice(0, trial % 5 ? undefined : place());
      for (let hit = 0; hit <= trial % 4; hit++) bytes[place()] = trial % 3 ? whole[place()] : 256 * random();
      try {
        expect(volume(inMetres(name, bytes).mesh)).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  });
});

test('numbers are read from bytes as JavaScript reads them', () => {
  const random = randomLcg(3);
  const read = (text) => numberAt(strToU8(text), 0, text.length);
  for (let trial = 0; trial < 500; trial++) {
    const value = (random() - 0.5) * 10 ** Math.round(60 * random() - 30);
    for (const text of [value.toExponential(8), value.toFixed(4).slice(0, 15)]) expect(read(text)).toBe(Number(text));
  }
  expect(['', '-', '.', '1e', '1e+', '1.2.3', '0x1', '1e999'].map(read)).toEqual(Array(8).fill(NaN));
});

describe('mending', () => {
  const turnedOver = (corners, every) => corners.map((facet, i) => (i % every ? facet : facet.toReversed()));
  const [INNER, BESIDE] = [box([1, 1, 1]), box([2, 2, 2], [2, 0, 0])];
  const split = ([a, b, c]) => {
    const middle = a.map((x, axis) => (x + b[axis]) / 2);
    return [
      [a, middle, c],
      [middle, b, c],
    ];
  };

  test.each([
    ['inward normals', facets(insideOut(CUBE)), 8],
    ['some triangles turned over', turnedOver(facets(CUBE), 3), 8],
    ['every triangle twice', facets(CUBE, CUBE), 8],
    ['every triangle from both sides', facets(CUBE, insideOut(CUBE)), 8],
    ['a crack', facets(CUBE).map((facet, i) => facet.map((corner) => corner.map((x) => x + 5e-7 * i))), 8],
    ['T-junctions', facets(CUBE).flatMap((facet, i) => (i % 2 ? [facet] : split(facet))), 8],
    ['a cavity', facets(CUBE, insideOut(INNER)), 7],
    ['a cavity, all inside out', facets(insideOut(CUBE), INNER), 7],
    ['a solid loose in a cavity', facets(CUBE, insideOut(INNER), box([0.5, 0.5, 0.5])), 7.125],
    ['a core that fills its cavity', facets(CUBE, insideOut(INNER), box([1, 1, 1], [0, 0, 0], { x: Math.PI / 2 })), 8],
    ['one of two solids inside out', facets(CUBE, insideOut(box([1, 1, 1], [3, 0, 0]))), 9],
    ['solids that share a face', facets(CUBE, BESIDE), 16],
    ['the same, with other diagonals', facets(CUBE, box([2, 2, 2], [2, 0, 0], { x: Math.PI / 2 })), 16],
    ['the same, with one inside out', facets(CUBE, insideOut(box([2, 2, 2], [2, 0, 0], { x: Math.PI / 2 }))), 16],
    ['solids that share part of a face', facets(CUBE, box([1, 1, 1], [1.5, 0, 0])), 9],
    [
      'the same, turned and so rounded apart',
      facets(
        ...[CUBE, box([1, 1, 1], [1.5, 0, 0])].map((solid) =>
          placedTriangles(solid, rigidOf([0, 0, 0], { x: 0.2, y: 0.03, z: 0.05 })),
        ),
      ),
      9,
    ],
    ['solids that share an edge', facets(CUBE, box([2, 2, 2], [2, 2, 0])), 16],
    ['solids that overlap', facets(CUBE, box([2, 2, 2], [1, 1, 1])), 15],
    ['a bar through a cavity', facets(CUBE, insideOut(INNER), box([4, 0.5, 0.5])), 7.75],
  ])('gives one closed surface, with no warning, from %s', (_, corners, expected) => {
    const { mesh, warnings } = fromFacets(corners);
    expect(volume(mesh)).toBeCloseTo(expected, 2);
    expect(warnings).toEqual([]);
    // No wall is left inside it.
    const places = intersect(mesh, [0, 0.11, 0.07], [1, 0, 0]).map(({ distance }) => distance);
    expect(places.filter((place, i) => place - places[i - 1] < 1e-3)).toEqual([]);
  });

  test('takes an inner shell that faces outward as solid, and says so', () => {
    const { mesh, warnings } = fromFacets(facets(CUBE, INNER));
    expect([volume(mesh), contains(mesh, [0, 0, 0]), warnings]).toEqual([
      expect.closeTo(8, 3),
      true,
      [expect.stringMatching(/taken as solid/)],
    ]);
  });

  test('closes a small hole and says where it was, and refuses a large one', () => {
    const without = (level) => facets(BALL).filter((facet) => facet.some(([, , z]) => z < level));
    const { mesh, warnings } = fromFacets(without(0.95));
    expect(borderLinks(triangles(mesh, 1))).toEqual([]);
    expect(volume(mesh) / volume(fromFacets(facets(BALL)).mesh)).toBeCloseTo(1, 2);
    expect(warnings).toEqual([expect.stringMatching(/open, and was closed.*a hole .* round \[0 mm, 0 mm, 9\d\d/)]);
    expect(() => fromFacets(without(-0.01))).toThrow(/open: it has a hole 2 m wide, round \[0 mm, 0 mm, 0 mm\]/);
    expect(inMetres('a.stl', binaryStl(without(-0.01)), { sheet: true }).mesh.sheet).toBe(true);
  });
});
