import { scaleSequential } from 'd3-scale';
import { interpolateInferno } from 'd3-scale-chromatic';
import type { Run } from '../../result.js';
import { brief, lengthUnit, toDecibels, toDegrees } from '../../base/units.js';
import { type Domain, domainAround, ticksAt } from '../chart/axis.js';
import type { ColourBar } from '../chart/colour-bar.js';
import { logContours } from '../chart/contours.js';
import { box, polygon, series } from '../chart/marks.js';
import { raster } from '../chart/raster.js';
import { COLOURS, INK, MUTED, stroke } from '../chart/style.js';
import { aboutAxis } from '../frames.js';
import { extent } from '../numbers.js';
import { brokenAtWraps } from './aperture.js';
import type { Figure } from './figure.js';
import { METAL } from './section-bodies.js';

export function currentFigure({ current }: Run): Figure | undefined {
  if (!current) return undefined;
  const { symbol: unit, size } = lengthUnit(current.zM[current.zM.length - 1] - current.zM[0]);
  const zs = current.zM.map((z) => z / size);
  const milliamps = current.re.map((re, i) => 1e3 * Math.hypot(re, current.im[i]));
  const [, most] = extent(milliamps);
  const phases = current.re.map((re, i) =>
    milliamps[i] > 1e-6 * most ? toDegrees(Math.atan2(current.im[i], re)) : null,
  );
  const [domain, style] = [extent(zs), stroke(COLOURS.blue)];
  return {
    name: 'current',
    title: 'Current along the wire',
    caption: "Peak values, at the scene's voltage. The terminals are at z = 0.",
    panels: [
      {
        x: { domain },
        y: { label: 'Current', unit: 'mA', domain: [0, domainAround([0, most], 0)[1]] },
        height: 220,
        marks: [series(zs, milliamps, style)],
      },
      {
        x: { label: 'Along the wire, z', unit, domain },
        y: { label: 'Phase', unit: 'deg', domain: [-185, 185], ticks: ticksAt([-180, -90, 0, 90, 180]) },
        height: 160,
        marks: [series(...brokenAtWraps(zs, phases), style)],
      },
    ],
  };
}

const INSULATION = { ...stroke(INK, 0.4), fill: '#f3ecd9' };
const UNMAPPED = { fill: '#cfe3ee' };
const DEPTH: Domain = [-40, 0];

/** Ones and threes, from below the peak to 30 dB under it. */
function contourLevels(peak: number): number[] {
  const top = Math.floor(Math.log10(peak));
  return [0, 1, 2, 3]
    .flatMap((below) => [3, 1].map((digit) => Number(`${digit}e${top - below}`)))
    .filter((level) => level < 0.7 * peak && level >= 1e-3 * peak);
}

export function heatingFigure({ absorptionMap: map, metrics, axis }: Run): Figure | undefined {
  if (!map) return undefined;
  const values = map.sarWPerKg ?? map.powerWPerM3;
  const [, peak] = extent(values);
  const edges = (centres: number[]): Domain => [
    1.5 * centres[0] - 0.5 * centres[1],
    centres[centres.length - 1] + (centres[1] - centres[0]) / 2,
  ];
  const { symbol: unit, size } = lengthUnit(edges(map.zM)[1] - edges(map.zM)[0]);
  const [along, across] = [map.zM, map.rhoM].map((centres) => edges(centres.map((centre) => centre / size)));
  const title = map.sarWPerKg ? 'SAR' : 'Absorbed power';
  const powerUnit = map.sarWPerKg ? 'W/kg' : 'W/m³';
  const colourBar: ColourBar = {
    label: title,
    unit: 'dB',
    domain: DEPTH,
    colour: scaleSequential(DEPTH, interpolateInferno),
  };
  const drive = metrics.incidentPowerW ? `for ${brief(metrics.incidentPowerW)} W incident` : "at the scene's voltage";
  const grid = { xs: map.zM.map((z) => z / size), ys: map.rhoM.map((rho) => rho / size), values };
  const toScale = along[1] - along[0] < 6 * across[1];
  return {
    name: 'sar',
    title: `${title} round the antenna`,
    caption: `${toScale ? 'To scale' : 'Stretched across the axis'}, ${drive}. These are point values, and the same at every azimuth. The map starts at the antenna's outer radius, so it leaves out the medium in line with it.${aboutAxis(axis)}`,
    panels: [
      {
        x: { label: 'Along the wire, z', unit, domain: along },
        y: { label: 'Radius, ρ', unit, domain: [0, across[1]] },
        height: 300,
        toScale,
        grid: 'none',
        colourBar,
        marks: [
          box(along, [0, across[0]], UNMAPPED),
          raster(
            values.map((value) => toDecibels(value / peak)),
            map.zM.length,
            colourBar,
            across,
          ),
          logContours(grid, contourLevels(peak)),
          ...map.bodies.map(({ outline, permittivity }) =>
            polygon(
              outline.map(([z, x]) => [z / size, x / size]),
              permittivity === 'metal' ? METAL : INSULATION,
            ),
          ),
        ],
      },
    ],
    legend: [
      [
        { text: 'Metal', shape: 'area', style: METAL },
        { text: 'Insulation', shape: 'area', style: INSULATION },
        { text: 'Not mapped', shape: 'area', style: UNMAPPED },
        {
          text: `Contours in ${powerUnit}. 0 dB is ${brief(peak, 3)} ${powerUnit}`,
          shape: 'line',
          style: stroke(MUTED, 0.8),
        },
      ],
    ],
  };
}
