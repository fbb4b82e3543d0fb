/** Mesh files as various programs write them, made from shapes whose volumes are known. Lengths are in the file's unit. */

import { strToU8, zipSync } from 'fflate';
import Module from 'manifold-3d';
import { combineWith, useCadLibraries } from '../../engine/formats/meshes/libraries.js';
import { rigidOf } from '../../engine/geometry/rigid.js';
import { triangles, type Triangles } from '../../engine/geometry/shapes/index.js';
import { vertexAt } from '../../engine/geometry/shapes/triangles.js';
import { stlOf } from '../../engine/making/stl.js';

export const manifold = await Module();
manifold.setup();
useCadLibraries({ manifold });

export const cut = (whole: Triangles, ...cutters: Triangles[]) =>
  combineWith(manifold, [{ join: [whole], cut: cutters }])![0];

export const box = (size, position = [0, 0, 0], rotation = {}) =>
  triangles({ kind: 'box', size }, 1, rigidOf(position, rotation));

/** Each triangle as its three corners. */
export const facets = (...surfaces: Triangles[]) =>
  surfaces.flatMap(({ vertices, indices }) =>
    Array.from({ length: indices.length / 3 }, (_, i) => [0, 1, 2].map((k) => vertexAt(vertices, indices[3 * i + k]))),
  );

export function binaryStl(corners: number[][][], header = 'solid, as some binary files begin') {
  const bytes = stlOf({ vertices: corners.flat(2), triangles: [...corners.flat().keys()] });
  bytes.set(strToU8(header.padEnd(80)));
  return bytes;
}

export const textStl = (solids: Record<string, number[][][]>, number = (x) => x.toExponential(6)) =>
  strToU8(
    Object.entries(solids)
      .flatMap(([name, corners]) => [
        `solid ${name}`,
        ...corners.flatMap((facet) => [
          'facet normal 0 0 0\r\n outer loop',
          ...facet.map((corner) => `\tvertex ${corner.map(number).join(' ')}`),
          ' endloop\r\nendfacet',
        ]),
        `endsolid ${name}`,
      ])
      .join('\r\n'),
  );

export const meshXml = ({ vertices, indices }: Triangles) =>
  `<mesh><vertices>${Array.from({ length: vertices.length / 3 }, (_, i) => vertexAt(vertices, i))
    .map(([x, y, z]) => `<vertex x="${x}" y='${y}' z = "${z}" />`)
    .join('\n')}</vertices><triangles>${Array.from(
    { length: indices.length / 3 },
    (_, i) => `<triangle v1="${indices[3 * i]}" v2="${indices[3 * i + 1]}" v3="${indices[3 * i + 2]}"/>`,
  ).join('')}</triangles></mesh>`;

export const modelXml = (resources: string, build = '', unit = 'millimeter') =>
  `<?xml version="1.0"?><!-- <object id="9"> --><model unit="${unit}"><resources>${resources}</resources><build>${build}</build></model>`;

export const zipOf = (files: Record<string, string>, level: 0 | 6 = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level });

/** A ball with a radius of 2 cm, about [1, 0, 0] cm. */
export const STEP_BALL = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('ball','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT('ball','ball','',(#3));
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT_DEFINITION_FORMATION('','',#2);
#5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#6=PRODUCT_DEFINITION('design','',#4,#5);
#7=PRODUCT_DEFINITION_SHAPE('','',#6);
#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
#9=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#10),#22);
#10=MANIFOLD_SOLID_BREP('ball',#11);
#11=CLOSED_SHELL('',(#12));
#12=ADVANCED_FACE('',(#13),#17,.T.);
#13=FACE_BOUND('',#14,.T.);
#14=VERTEX_LOOP('',#15);
#15=VERTEX_POINT('',#16);
#16=CARTESIAN_POINT('',(1.,0.,-2.));
#17=SPHERICAL_SURFACE('',#18,2.);
#18=AXIS2_PLACEMENT_3D('',#19,#20,#21);
#19=CARTESIAN_POINT('',(1.,0.,0.));
#20=DIRECTION('',(0.,0.,1.));
#21=DIRECTION('',(1.,0.,0.));
#22=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#23,#24,#25)) REPRESENTATION_CONTEXT('',''));
#23=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.));
#24=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
#25=(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT());
ENDSEC;
END-ISO-10303-21;
`;
