/** The files for a printer: the lens as one lattice, and as a body for each fill. */

import { csvText } from '../formats/csv.js';
import { nominalFrequency } from '../base/frequencies.js';
import type { Point } from '../geometry/curve.js';
import { permittivityOf } from '../materials/permittivity.js';
import { mixtureOf, type Printing, usualCell } from '../materials/printing.js';
import { asDesigned, ofLens } from '../geometry/body.js';
import { buildProblem } from '../build/problem.js';
import { asMedium } from '../build/variants.js';
import type { Scene } from '../scene/types.js';
import { brief } from '../base/units.js';
import { isStepped, shellOutline, solidsOf } from './bodies.js';
import type { Cells } from '../lenses/lattice/cells.js';
import { latticeIn, printedCells, type PrintedLattice } from '../lenses/lattice/index.js';
import { revolved } from '../lenses/lattice/solid.js';
import { stlOf } from './stl.js';
import { threeMfOf } from './three-mf.js';

export interface MadeFile {
  name: string;
  content: string | Uint8Array;
}

interface Piece {
  outline: Point[];
  permittivity: number;
}

/** Each shell, or each ring's stretch of one permittivity. */
const piecesOf = ({ polar, columns }: Cells): Piece[] =>
  columns.flatMap((column) => {
    const [inner, outer] = column[0].across;
    if (polar) return [{ outline: shellOutline(inner, outer), permittivity: column[0].permittivity }];
    const starts = [...column.keys()].filter(
      (j) => !j || Math.abs(column[j].permittivity - column[j - 1].permittivity) > 1e-9,
    );
    return starts.map((start, k) => {
      const [from, to] = [column[start].along[0], column[(starts[k + 1] ?? column.length) - 1].along[1]];
      const outline: Point[] = [
        [inner, to],
        [outer, to],
        [outer, from],
        [inner, from],
      ];
      return { outline, permittivity: column[start].permittivity };
    });
  });

/** Slicers take their infill in whole per cent, so the pieces are gathered by that. */
function byFill(pieces: Piece[], fillOf: (permittivity: number) => number): MadeFile {
  const percentOf = ({ permittivity }: Piece): number => Math.round(100 * fillOf(permittivity));
  const fills = [...new Set(pieces.map(percentOf))].filter((fill) => fill > 0).sort((a, b) => b - a);
  const parts = fills.map((fill) => ({
    percent: fill,
    solids: pieces
      .filter((piece) => percentOf(piece) === fill)
      .map(({ outline }) => revolved(outline.map(([rho, z]) => [1e3 * rho, 1e3 * z]))),
  }));
  return { name: 'fills.3mf', content: threeMfOf(parts) };
}

function latticeTable(polar: boolean, rows: PrintedLattice['rows']): string {
  const [across, along] = polar ? ['r', 'theta'] : ['rho', 'z'];
  const [unit, factor] = polar ? ['deg', 180 / Math.PI] : ['mm', 1e3];
  return csvText(
    [
      `${across} from (mm)`,
      `${across} to (mm)`,
      `${along} from (${unit})`,
      `${along} to (${unit})`,
      'fillFraction',
      ...(rows.some(({ width }) => width) ? ['bar (mm)'] : []),
    ],
    rows.map(({ cell, fill, width }) =>
      [
        ...cell.across.map((end) => 1e3 * end),
        ...cell.along.map((end) => factor * end),
        fill,
        ...(width ? [1e3 * width * (cell.across[1] - cell.across[0])] : []),
      ].map((value) => Number(brief(value, 6))),
    ),
  );
}

/** In the frame in which the lens is round about z, wherever the scene puts it. */
export function printedFiles(scene: Scene, printing: Printing): MadeFile[] {
  const frequency = nominalFrequency(scene);
  const lens = ofLens(buildProblem(asMedium(scene), frequency).bodies).map((body) => asDesigned(body)!);
  const [mixture, medium] = [mixtureOf(printing, frequency), permittivityOf(scene.medium, frequency).re];
  const fillOf = (permittivity: number): number => mixture.fillFor(permittivity * medium);
  const { cell: pitch = usualCell(scene.frequencies) } = printing;
  const cells = printedCells(lens, printing.lattice, pitch, fillOf);
  const bodies = byFill(
    isStepped(lens) || !cells
      ? solidsOf(lens, medium).map((body) => ({ ...body, permittivity: body.permittivity / medium }))
      : piecesOf(cells),
    fillOf,
  );
  if (!cells || printing.lattice === 'none') return [bodies];
  const { rows, solid } = latticeIn(cells, printing.lattice, pitch, fillOf);
  return [
    bodies,
    { name: 'lattice.stl', content: stlOf(solid(1e3)) },
    { name: 'lattice.csv', content: latticeTable(cells.polar, rows) },
  ];
}
