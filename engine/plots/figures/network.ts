/** The S-matrix of several feeds, and the active reflection of an array. */

import { scaleSequential } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import { frequencyUnit } from '../../base/units.js';
import type { Network, Result, Run } from '../../result.js';
import { type Axis, type Domain, domainAround } from '../chart/axis.js';
import { box, centred, dots, type Samples, series } from '../chart/marks.js';
import type { Panel } from '../chart/panel.js';
import { raster } from '../chart/raster.js';
import { COLOURS, fitted, seriesStyles } from '../chart/style.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';

/** A level below this is shown at it: crossed polarisations couple only by rounding. */
const FLOOR_DB = -80;
const MOST_CURVES = 6;
const MOST_DOTS = 60;
/** Up to so many feeds, the map has its levels written in it. */
const MOST_WRITTEN = 8;

/** "S21", or past nine feeds "S12,3". */
export const entryName = (i: number, j: number, count: number): string => `S${i + 1}${count > 9 ? ',' : ''}${j + 1}`;

/** What a reader must know of a matrix that has models in it. */
export const modelNote = ({ ports }: Network): string =>
  ports.every(({ solved }) => solved) ? '' : 'Between model feeds, S is only what comes by way of the bodies.';

const numbering = ({ ports }: Network): string =>
  ports.length > MOST_WRITTEN || ports.every(({ name }, i) => name === String(i + 1))
    ? ''
    : `The feeds are ${ports.map(({ name }, i) => `${i + 1}: ${name}`).join(', ')}.`;

const sentences = (...texts: (string | false)[]): string => texts.filter(Boolean).join(' ');

interface Curve {
  text: string;
  values: Samples;
}

const strongest = (curves: Curve[]): Curve[] => {
  const peakOf = ({ values }: Curve): number => extent(values)[1];
  const kept = curves.toSorted((a, b) => peakOf(b) - peakOf(a)).slice(0, MOST_CURVES);
  return curves.filter((curve) => kept.includes(curve));
};

export function networkFigure(result: Result): Figure | undefined {
  const runs = result.runs.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const network = runs.find((run) => run.network)?.network;
  if (!network || new Set(runs.map(({ frequencyHz }) => frequencyHz)).size < 2) return undefined;
  const { ports } = network;
  const over = (text: string, of: (matrix: Network) => number | null | undefined): Curve => ({
    text,
    values: runs.map((run) => {
      const level = run.network && of(run.network);
      return typeof level === 'number' ? Math.max(FLOOR_DB, level) : undefined;
    }),
  });
  const entry = (i: number, j: number): Curve => over(entryName(i, j, ports.length), ({ sDb }) => sDb[i]?.[j]);
  const all: [label: string, curves: Curve[]][] = [
    ['Reflection', ports.length > 1 ? ports.map((_, i) => entry(i, i)) : []],
    ['Coupling', ports.flatMap((_, i) => ports.slice(0, i).map((_, j) => entry(i, j)))],
    [
      'Active reflection',
      ports.flatMap(({ activeReflection = [] }, i) =>
        activeReflection.map((_, k) =>
          over(
            `Element ${k + 1}${ports.length > 1 ? ` of feed ${i + 1}` : ''}`,
            (matrix) => matrix.ports[i]?.activeReflectionDb?.[k],
          ),
        ),
      ),
    ],
  ];
  const groups = all.flatMap(([label, curves]) => (curves.length ? { label, curves: strongest(curves) } : []));
  if (!groups.length) return undefined;
  const { symbol: unit, size } = frequencyUnit(runs.at(-1)!.frequencyHz);
  const frequencies = runs.map(({ frequencyHz }) => frequencyHz / size);
  const [low, high] = extent(frequencies);
  const domain: Domain = [low - 0.02 * (high - low), high + 0.02 * (high - low)];
  const shown = groups.flatMap(({ curves }) => curves);
  const styles = seriesStyles(shown.length);
  const panels = groups.map(({ label, curves }, p): Panel => ({
    x: p < groups.length - 1 ? { domain } : { label: 'Frequency', unit, domain },
    y: {
      label,
      unit: 'dB',
      domain: domainAround(
        curves.flatMap(({ values }) => values),
        2,
      ),
    },
    height: 230,
    marks: curves.flatMap((curve) => {
      const style = styles[shown.indexOf(curve)];
      return [
        series(frequencies, curve.values, style),
        dots(frequencies, runs.length <= MOST_DOTS ? curve.values : [], { fill: style.stroke }),
      ];
    }),
  }));
  return {
    name: 's-parameters',
    title: 'S-parameters against frequency',
    caption: sentences(
      'Joined by straight lines.',
      ports.length > 1 && 'S is symmetric, so each pair is drawn once.',
      all.some(([, curves]) => curves.length > MOST_CURVES) && `Each panel has its ${MOST_CURVES} highest curves.`,
      numbering(network),
      modelNote(network),
    ),
    panels,
    legend: [shown.map(({ text }, i) => ({ text, shape: 'line', style: styles[i] }))],
  };
}

export function matrixFigure({ network }: Run): Figure | undefined {
  if (!network || network.ports.length < 2) return undefined;
  const { ports, sDb } = network;
  const count = ports.length;
  const levels = sDb.toReversed().flatMap((row) => row.map((level) => Math.max(FLOOR_DB, level)));
  const [least, most] = extent(levels);
  const top = Math.min(0, 5 * Math.ceil(most / 5));
  const domain: Domain = [Math.min(top - 10, 5 * Math.floor(least / 5)), top];
  const colourBar = { label: 'Level', unit: 'dB', domain, colour: scaleSequential(domain, interpolateViridis) };
  const every = Math.ceil(count / 12);
  const axis = (label: string, placeOf: (feed: number) => number): Axis => ({
    label,
    domain: [-0.5, count - 0.5],
    ticks: ports.flatMap(({ name }, i) =>
      i % every ? [] : { value: placeOf(i), text: fitted(name, Math.min(60, (320 * every) / count)) },
    ),
  });
  const cellAt = (cell: number): [number, number] => [cell % count, Math.floor(cell / count)];
  const marks =
    count > MOST_WRITTEN
      ? [raster(levels, count, colourBar)]
      : levels.flatMap((level, cell) => {
          const [x, y] = cellAt(cell);
          return [
            box([x - 0.5, x + 0.5], [y - 0.5, y + 0.5], { fill: colourBar.colour(level) }),
            centred([x, y], level > FLOOR_DB ? level.toFixed(1).replace('-', '−') : `< −${-FLOOR_DB}`),
          ];
        });
  return {
    name: 's-matrix',
    title: 'The S-matrix',
    caption: sentences(
      'The wave out of each feed for a unit wave into one, with the others matched.',
      modelNote(network),
    ),
    panels: [
      {
        x: axis('Driven feed', (i) => i),
        y: axis('Receiving feed', (i) => count - 1 - i),
        height: Math.min(400, 140 + 50 * count),
        toScale: true,
        grid: 'none',
        colourBar,
        marks,
      },
    ],
  };
}

export function activeReflectionFigure({ network }: Run): Figure | undefined {
  const arrays = network?.ports.filter(({ activeReflectionDb }) => activeReflectionDb).slice(0, MOST_CURVES) ?? [];
  if (!arrays.length) return undefined;
  const levels = arrays.map(({ activeReflectionDb }) =>
    activeReflectionDb!.map((level) => level && Math.max(FLOOR_DB, level)),
  );
  const count = Math.max(...levels.map(({ length }) => length));
  const elements = Array.from({ length: count }, (_, i) => i + 1);
  const fills = arrays.length > 1 ? seriesStyles(arrays.length).map(({ stroke }) => stroke) : [COLOURS.blue];
  const ticks = elements
    .filter((_, i) => i % Math.ceil(count / 16) === 0)
    .map((value) => ({ value, text: String(value) }));
  return {
    name: 'active-reflection',
    title: "The array's active reflection",
    caption: sentences(
      'The wave out of each element over the wave into it, with all of them driven.',
      modelNote(network!),
    ),
    panels: [
      {
        x: { label: 'Element', domain: [0.5, count + 0.5], ticks },
        y: { label: 'Active reflection', unit: 'dB', domain: domainAround(levels.flat(), 2) },
        height: 260,
        marks: levels.map((level, i) => dots(elements, level, { r: 4, fill: fills[i] })),
      },
    ],
    legend: [
      arrays.length > 1 ? arrays.map(({ name }, i) => ({ text: name, shape: 'dot', style: { fill: fills[i] } })) : [],
    ],
  };
}
