import type { Metres } from '../../base/units.js';
import { tidy } from './dimensions.js';
import { choice } from './scalars.js';

const INCH = 0.0254;

/** The EIA's WR numbers, each with its inside width and height in inches. */
const SIZES: [number: number, width: number, height: number][] = [
  [2300, 23, 11.5],
  [2100, 21, 10.5],
  [1800, 18, 9],
  [1500, 15, 7.5],
  [1150, 11.5, 5.75],
  [975, 9.75, 4.875],
  [770, 7.7, 3.85],
  [650, 6.5, 3.25],
  [510, 5.1, 2.55],
  [430, 4.3, 2.15],
  [340, 3.4, 1.7],
  [284, 2.84, 1.34],
  [229, 2.29, 1.145],
  [187, 1.872, 0.872],
  [159, 1.59, 0.795],
  [137, 1.372, 0.622],
  [112, 1.122, 0.497],
  [102, 1.02, 0.51],
  [90, 0.9, 0.4],
  [75, 0.75, 0.375],
  [62, 0.622, 0.311],
  [51, 0.51, 0.255],
  [42, 0.42, 0.17],
  [34, 0.34, 0.17],
  [28, 0.28, 0.14],
  [22, 0.224, 0.112],
  [19, 0.188, 0.094],
  [15, 0.148, 0.074],
  [12, 0.122, 0.061],
  [10, 0.1, 0.05],
  [8, 0.08, 0.04],
  [7, 0.065, 0.0325],
  [6, 0.065, 0.0325],
  [5, 0.051, 0.0255],
  [4, 0.043, 0.0215],
  [3, 0.034, 0.017],
];

const WALLS = new Map<string, { width: Metres; height: Metres }>(
  SIZES.map(([number, width, height]) => [`WR-${number}`, { width: tidy(width * INCH), height: tidy(height * INCH) }]),
);

const aliases = Object.fromEntries(
  SIZES.flatMap(([number]) => [`wr-${number}`, `wr${number}`].map((word) => [word, `WR-${number}`])),
);

/** The name of a standard rectangular waveguide, read as its inside dimensions. */
export const waveguideSize = choice('waveguide size', [...WALLS.keys()], {
  example: 'WR-90',
  aliases,
  otherwise: 'Any other is given by width and height.',
}).transform((name) => WALLS.get(name)!);
