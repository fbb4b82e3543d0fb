// DXF entities, from the format's group codes.

export const dxf = (entities, { units = 4, tables = [], blocks = [] } = {}) =>
  [
    [0, 'SECTION', 2, 'HEADER', units ? [9, '$INSUNITS', 70, units] : [], 0, 'ENDSEC'],
    [0, 'SECTION', 2, 'TABLES', tables, 0, 'ENDSEC', 0, 'SECTION', 2, 'BLOCKS', blocks, 0, 'ENDSEC'],
    [0, 'SECTION', 2, 'ENTITIES', entities, 0, 'ENDSEC', 0, 'EOF'],
  ]
    .flat(Infinity)
    .join('\n');

export const line = (x, y, u, v, ...more) => [0, 'LINE', 10, x, 20, y, 11, u, 21, v, more];
export const arc = (x, y, radius, from, to, ...more) => [0, 'ARC', 10, x, 20, y, 40, radius, 50, from, 51, to, more];
const vertex = ([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge];
export const polyline = (points, ...more) => [0, 'LWPOLYLINE', 70, 1, points.map(vertex), more];

export const rectangle = (x, y, u, v, ...more) =>
  polyline(
    [
      [x, y],
      [u, y],
      [u, v],
      [x, v],
    ],
    ...more,
  );

const QUARTER = Math.tan(Math.PI / 8);
const [BASE, CAP] = [line(0, 50, 30, 50), arc(0, 50, 30, 0, 90)];
const HALF = [
  [0, 50],
  [30, 50, QUARTER],
  [0, 80],
];
const onCap = (degrees) => [30 * Math.cos((degrees * Math.PI) / 180), 50 + 30 * Math.sin((degrees * Math.PI) / 180)];

/** A hemisphere of 30 mm radius whose base is at z = 50 mm, with what the scene must add to each drawing of it. */
export const HEMISPHERES = {
  'a line and an arc': [dxf([CAP, BASE])],
  'a polyline with a bulge': [dxf(polyline(HALF))],
  'an old polyline with no unit': [
    dxf([0, 'POLYLINE', 70, 1, HALF.map((point) => [0, 'VERTEX', vertex(point)]), 0, 'SEQEND'], { units: 0 }),
    { unit: 'mm' },
  ],
  'a rational spline': [
    dxf([
      BASE,
      0,
      'SPLINE',
      71,
      2,
      [0, 0, 0, 1, 1, 1].map((knot) => [40, knot]),
      41,
      1,
      41,
      Math.SQRT1_2,
      41,
      1,
      10,
      30,
      20,
      50,
      10,
      30,
      20,
      80,
      10,
      0,
      20,
      80,
    ]),
  ],
  'a spline through points': [
    dxf([
      BASE,
      0,
      'SPLINE',
      12,
      0,
      22,
      1,
      13,
      -1,
      23,
      0,
      [0, 10, 20, 30, 40, 50, 60, 70, 80, 90].map(onCap).map(([x, y]) => [11, x, 21, y]),
    ]),
  ],
  'an ellipse': [dxf([BASE, 0, 'ELLIPSE', 10, 0, 20, 50, 11, 30, 21, 0, 40, 1, 41, 0, 42, Math.PI / 2])],
  inches: [dxf(polyline(HALF.map(([x, y, bulge]) => [x / 25.4, y / 25.4, bulge])), { units: 1 })],
  'both halves, a centre line and a note': [
    dxf([line(-30, 50, 30, 50), arc(0, 50, 30, 0, 180), line(-40, 60, 40, 60, 6, 'CENTER'), 0, 'TEXT', 1, 'R30']),
  ],
  'an arc seen from behind': [dxf([BASE, arc(0, 50, 30, 90, 180, 230, -1)])],
  'its axis along x': [dxf([line(50, 0, 50, 30), arc(50, 0, 30, 0, 90)]), { axis: 'x' }],
  'a turned and scaled block': [
    dxf([0, 'INSERT', 2, 'B', 10, 0, 20, 50, 41, 3, 42, 3, 50, 90], {
      blocks: [0, 'BLOCK', 2, 'B', line(0, 0, 0, -10), arc(0, 0, 10, 270, 360), 0, 'ENDBLK'],
    }),
  ],
  'an ISO centre line, and one known only by its pattern': [
    dxf([CAP, BASE, line(-5, 60, 35, 60, 6, 'ACAD_ISO04W100'), line(9, 0, 9, 90, 6, 'Mitte')], {
      tables: [0, 'LTYPE', 2, 'Mitte', 49, 12, 49, -3, 49, 0, 49, -3],
    }),
  ],
  "a centre line that takes its block's type": [
    dxf([CAP, BASE, 0, 'INSERT', 2, 'B', 10, 0, 20, 60, 6, 'CENTER'], {
      blocks: [0, 'BLOCK', 2, 'B', line(-5, 0, 35, 0, 6, 'ByBlock'), 0, 'ENDBLK'],
    }),
  ],
  'a block on a layer that is off': [
    dxf([0, 'INSERT', 2, 'B', 10, 0, 20, 0, 8, 'off'], {
      tables: [0, 'LAYER', 2, 'off', 62, -7],
      blocks: [0, 'BLOCK', 2, 'B', polyline(HALF, 8, 'lens'), line(5, 0, 9, 9), 0, 'ENDBLK'],
    }),
  ],
  'an escaped layer name': [
    dxf([polyline(HALF, 8, '\\U+900F\\U+955C'), line(5, 0, 9, 9, 8, 'horn')]),
    { layer: '透镜' },
  ],
  'a border, and a title block': [dxf([rectangle(-50, 0, 90, 99), line(40, 0, 40, 9), CAP, BASE]), { loop: 2 }],
  'its axis at x = 100': [dxf([line(70, 55, 130, 55), arc(100, 55, 30, 0, 180)]), { origin: ['10 cm', '5 mm'] }],
  'halves that differ': [
    dxf([polyline(HALF.map(([x, y, bulge = 0]) => [-x, y, -bulge])), line(0, 50, 30, 80), line(30, 80, 0, 80)]),
    { half: 'negative' },
  ],
  'one layer of two': [dxf([polyline(HALF, 8, 'Lens'), line(5, 0, 9, 9, 8, 'horn')]), { layer: 'lens' }],
};
