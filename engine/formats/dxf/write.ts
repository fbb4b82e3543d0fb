/** DXF of AutoCAD 2000, the first to state its unit. CAD programs want all its tables, and a handle on every record. */

import type { Point } from '../../geometry/curve.js';

type Groups = (string | number)[];

const MILLIMETRES = 4;
const SPACES = ['*Model_Space', '*Paper_Space'];

/** A closed polyline for each outline, in millimetres and on a layer of its name, with ρ as x and z as y. */
export function dxfText(bodies: readonly { name: string; outline: readonly Point[] }[]): string {
  let handles = 0;
  const handle = (): string => (++handles).toString(16).toUpperCase();
  const section = (name: string, groups: Groups): Groups => [0, 'SECTION', 2, name, ...groups, 0, 'ENDSEC'];
  const spaces = SPACES.map(handle);

  function table(type: string, kind: string, entries: [name: string, groups: Groups][], ids: string[] = []): Groups {
    const [id, isStyle] = [handle(), type === 'DIMSTYLE'];
    return [
      ...[0, 'TABLE', 2, type, 5, id, 330, 0, 100, 'AcDbSymbolTable', 70, entries.length],
      ...(isStyle ? [100, 'AcDbDimStyleTable'] : []),
      ...entries.flatMap(([name, groups], i) => [
        ...[0, type, isStyle ? 105 : 5, ids[i] ?? handle(), 330, id],
        ...[100, 'AcDbSymbolTableRecord', 100, `AcDb${kind}TableRecord`, 2, name, ...groups],
      ]),
      ...[0, 'ENDTAB'],
    ];
  }
  const entity = (type: string, owner: string, layer: string, kind: string): Groups => [
    ...[0, type, 5, handle(), 330, owner],
    ...[100, 'AcDbEntity', 8, layer, 100, kind],
  ];

  const [root, groups, plotStyles, normal] = [handle(), handle(), handle(), handle()];
  const lineTypes = ['ByBlock', 'ByLayer', 'Continuous'];
  const layers = [...new Set(['0', ...bodies.map(({ name }) => name)])];
  const tables = [
    ...table('VPORT', 'Viewport', []),
    ...table(
      'LTYPE',
      'Linetype',
      lineTypes.map((name) => [name, [70, 0, 3, '', 72, 65, 73, 0, 40, 0]]),
    ),
    ...table(
      'LAYER',
      'Layer',
      layers.map((name) => [name, [70, 0, 62, 7, 6, 'Continuous', 390, normal]]),
    ),
    ...table('STYLE', 'TextStyle', [['Standard', [70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, 'txt', 4, '']]]),
    ...table('VIEW', 'View', []),
    ...table('UCS', 'UCS', []),
    ...table('APPID', 'RegApp', [['ACAD', [70, 0]]]),
    ...table('DIMSTYLE', 'DimStyle', [['Standard', [70, 0]]]),
    ...table(
      'BLOCK_RECORD',
      'Block',
      SPACES.map((name) => [name, []]),
      spaces,
    ),
  ];
  const blocks = SPACES.flatMap((name, i) => [
    ...entity('BLOCK', spaces[i], '0', 'AcDbBlockBegin'),
    ...[2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, ''],
    ...entity('ENDBLK', spaces[i], '0', 'AcDbBlockEnd'),
  ]);
  const entities = bodies.flatMap(({ name, outline }) => [
    ...entity('LWPOLYLINE', spaces[0], name, 'AcDbPolyline'),
    ...[90, outline.length, 70, 1],
    ...outline.flatMap(([rho, z]) => [10, rho, 20, z]),
  ]);
  const objects = [
    ...[0, 'DICTIONARY', 5, root, 330, 0, 100, 'AcDbDictionary', 281, 1],
    ...[3, 'ACAD_GROUP', 350, groups, 3, 'ACAD_PLOTSTYLENAME', 350, plotStyles],
    ...[0, 'DICTIONARY', 5, groups, 330, root, 100, 'AcDbDictionary', 281, 1],
    ...[0, 'ACDBDICTIONARYWDFLT', 5, plotStyles, 330, root, 100, 'AcDbDictionary', 281, 1, 3, 'Normal', 350, normal],
    ...[100, 'AcDbDictionaryWithDefault', 340, normal],
    ...[0, 'ACDBPLACEHOLDER', 5, normal, 330, plotStyles],
  ];
  const header = [
    9,
    '$ACADVER',
    1,
    'AC1015',
    9,
    '$HANDSEED',
    5,
    handle(),
    9,
    '$INSUNITS',
    70,
    MILLIMETRES,
    9,
    '$MEASUREMENT',
    70,
    1,
  ];
  const sections = {
    HEADER: header,
    CLASSES: [],
    TABLES: tables,
    BLOCKS: blocks,
    ENTITIES: entities,
    OBJECTS: objects,
  };
  return [...Object.entries(sections).flatMap(([name, groups]) => section(name, groups)), 0, 'EOF', ''].join('\n');
}
