import { type Cell, csvText } from '../formats/csv.js';
import type { Cut, Result, Run } from '../result.js';
import { present, QUANTITIES, valueOf } from './quantities.js';

/** A row for each run, and a column for each quantity that some run has. */
export function summaryCsv({ name, runs }: Result): string {
  const columns = present(QUANTITIES, runs);
  return csvText(
    [...columns.map(({ key }) => key), 'name', 'warnings'],
    runs.map((run) => [...columns.map((quantity) => valueOf(quantity, run)), name, run.warnings.join(' | ')]),
  );
}

export const CUT_COLUMNS = ['phiDeg', 'thetaDeg', 'coDbi', 'crossDbi', 'coPhaseDeg', 'crossPhaseDeg', 'axialRatioDb'];

/** Point i of a cut. */
export const cutCells = (cut: Cut, i: number): Cell[] => [
  cut.phiDeg,
  cut.thetaDeg[i],
  cut.coDbi[i],
  cut.crossDbi[i],
  cut.coPhaseDeg?.[i],
  cut.crossPhaseDeg?.[i],
  cut.axialRatioDb?.[i],
];

function* cutRows(runs: Run[]): Generator<Cell[]> {
  for (const { frequencyHz, cuts = [] } of runs) {
    for (const cut of cuts) for (const i of cut.thetaDeg.keys()) yield [frequencyHz, ...cutCells(cut, i)];
  }
}

export function cutsCsv({ runs }: Result): string | undefined {
  if (!runs.some(({ cuts }) => cuts?.length)) return undefined;
  return csvText(['frequencyHz', ...CUT_COLUMNS], cutRows(runs));
}

function* apertureRows(runs: Run[]): Generator<Cell[]> {
  for (const { frequencyHz, aperture } of runs) {
    for (const { plane, positionM, amplitudeDb, phaseDeg } of aperture?.profiles ?? []) {
      for (const [i, position] of positionM.entries())
        yield [frequencyHz, plane, position, amplitudeDb[i], phaseDeg[i]];
    }
  }
}

export function apertureCsv({ runs }: Result): string | undefined {
  if (!runs.some(({ aperture }) => aperture?.profiles?.length)) return undefined;
  return csvText(['frequencyHz', 'plane', 'positionM', 'amplitudeDb', 'phaseDeg'], apertureRows(runs));
}

function* bistaticRows(runs: Run[]): Generator<Cell[]> {
  for (const { frequencyHz, bistatic = [] } of runs) {
    for (const { phiDeg, thetaDeg, coDbsm, crossDbsm } of bistatic) {
      for (const [i, theta] of thetaDeg.entries()) yield [frequencyHz, phiDeg, theta, coDbsm[i], crossDbsm[i]];
    }
  }
}

export function bistaticCsv({ runs }: Result): string | undefined {
  if (!runs.some(({ bistatic }) => bistatic?.length)) return undefined;
  return csvText(['frequencyHz', 'phiDeg', 'thetaDeg', 'coDbsm', 'crossDbsm'], bistaticRows(runs));
}

const sheet = (header: string[], rows: Cell[][]): string | undefined =>
  rows.length ? csvText(header, rows) : undefined;

export function absorptionCsv({ runs }: Result): string | undefined {
  const rows = runs.flatMap(({ frequencyHz, absorptionByLayer = [] }) =>
    absorptionByLayer.map(({ outerRadiusM, share }) => [frequencyHz, outerRadiusM, share]),
  );
  return sheet(['frequencyHz', 'outerRadiusM', 'share'], rows);
}

export const currentCsv = ({ runs }: Result): string | undefined =>
  sheet(
    ['frequencyHz', 'zM', 'reA', 'imA'],
    runs.flatMap(
      ({ frequencyHz, current }) => current?.zM.map((z, i) => [frequencyHz, z, current.re[i], current.im[i]]) ?? [],
    ),
  );

export const heatingCsv = ({ runs }: Result): string | undefined =>
  sheet(
    ['frequencyHz', 'rhoM', 'zM', 'powerWPerM3', 'sarWPerKg'],
    runs.flatMap(
      ({ frequencyHz, absorptionMap: map }) =>
        map?.powerWPerM3.map((power, i) => [
          frequencyHz,
          map.rhoM[Math.floor(i / map.zM.length)],
          map.zM[i % map.zM.length],
          power,
          map.sarWPerKg?.[i],
        ]) ?? [],
    ),
  );

export const monostaticCsv = ({ runs }: Result): string | undefined =>
  sheet(
    ['frequencyHz', 'thetaDeg', 'dbsm'],
    runs.flatMap(
      ({ frequencyHz, monostatic }) =>
        monostatic?.thetaDeg.map((theta, i) => [frequencyHz, theta, monostatic.dbsm[i]]) ?? [],
    ),
  );
