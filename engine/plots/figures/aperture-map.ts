/** The aperture's plane as rays light it, with its shadows. */

import { scaleSequential } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import { lengthUnit } from '../../base/units.js';
import type { Run } from '../../result.js';
import type { Axis, Domain } from '../chart/axis.js';
import { raster } from '../chart/raster.js';
import { aboutAxis } from '../frames.js';
import { extent, percent } from '../numbers.js';
import type { Figure } from './figure.js';

const DOMAIN: Domain = [-30, 0];
const [SHADOW, OUTSIDE] = ['#d55e00', '#ffffff'];
/** The map has its shadows at this level. */
const SHADOW_DB = -60;

export function apertureMapFigure({ shadow, axis }: Run): Figure | undefined {
  if (!shadow?.map) return undefined;
  const { xM, yM, levelDb } = shadow.map;
  const { symbol: unit, size } = lengthUnit(
    Math.max(...[xM, yM].map((places) => places[places.length - 1] - places[0])),
  );
  const axisOver = (label: string, places: number[]): Axis => {
    const [[first, last], half] = [extent(places), (places[1] - places[0]) / 2];
    return { label, unit, domain: [(first - half) / size, (last + half) / size] };
  };
  const colourBar = {
    label: 'Power density',
    unit: 'dB',
    domain: DOMAIN,
    colour: scaleSequential(DOMAIN, interpolateViridis),
  };
  // Shadows and the outside are painted as two further levels, below the key's.
  const [dark, outside] = [DOMAIN[0] - 1, DOMAIN[0] - 2];
  const cells = levelDb.map((level) =>
    level === null ? outside : level <= SHADOW_DB ? dark : Math.max(level, DOMAIN[0]),
  );
  const colour = (level: number): string =>
    level < dark - 0.5 ? OUTSIDE : level < dark + 0.5 ? SHADOW : colourBar.colour(level);
  return {
    name: 'aperture-map',
    title: 'The aperture and its shadows',
    caption:
      `The straight-through rays on the plane that touches the front of the antenna. No such ray reaches ${percent(shadow.areaFraction ?? 0)} of its outline. ` +
      `Diffraction fills a shadow within a few wavelengths.${aboutAxis(axis)}`,
    panels: [
      {
        x: axisOver('x', xM),
        y: axisOver('y', yM),
        height: 400,
        toScale: true,
        grid: 'none',
        colourBar,
        marks: [raster(cells, xM.length, { ...colourBar, domain: [outside, DOMAIN[1]], colour })],
      },
    ],
    legend: cells.includes(dark) ? [[{ text: 'Shadow', shape: 'area', style: { fill: SHADOW } }]] : undefined,
  };
}
