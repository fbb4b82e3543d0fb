import { cellCentres } from '../../geometry/field-map.js';
import { clamp, linspace } from '../../math/sampling.js';
import type { AbsorptionMap, SectionPoint } from '../../result.js';
import type { Circuit } from '../solution.js';
import type { InsulatedAntenna } from '../../sources/compact-types.js';
import { brief, type Hertz, type Metres } from '../../base/units.js';
import { currentAt, type Stretch, type Wave } from './arms.js';
import type { Arms } from './insulated-antenna.js';
import { absorbedDensity, nearField } from './insulated-field.js';
import { outerRadiusOf, wavenumberIn } from './insulated-line.js';

const [COLUMNS, ROWS, CURRENT_POINTS] = [160, 60, 241];

/** An endless shaft is shown for three times the length of the tip. */
const shownLength = (arm: Stretch[], tip: Metres): Metres =>
  arm.reduce((sum, { length }) => sum + (length === Infinity ? 3 * tip : length), 0);

function bodiesOf(source: InsulatedAntenna, { wire }: Arms, from: Metres, to: Metres): AbsorptionMap['bodies'] {
  const rod = (radius: Metres, end: Metres, start = from): SectionPoint[] => [
    [start, -radius],
    [end, -radius],
    [end, radius],
    [start, radius],
  ];
  const metal = [
    rod(wire.wireRadius, to),
    ...('shaftRadius' in source ? [rod(source.shaftRadius, 0)] : []),
    ...(source.type === 'sleeve' ? [rod(source.sleeveRadius, 0, -source.sleeveLength)] : []),
  ];
  return [
    ...wire.layers
      .map(({ radius, permittivity }) => ({ outline: rod(radius, to), permittivity: permittivity.re }))
      .reverse(),
    ...metal.map((outline) => ({ outline, permittivity: 'metal' as const })),
  ];
}

export function insulatedPictures(
  source: InsulatedAntenna,
  arms: Arms,
  waves: Wave[],
  frequency: Hertz,
  density?: number,
): Pick<Circuit, 'current' | 'absorptionMap'> {
  const to = arms.upper[0].length;
  const from = -shownLength(arms.lower, to) + 0;
  const zM = linspace(from, to, CURRENT_POINTS);
  const inset = 1e-12 * (to - from);
  const currents = zM.map((z) => currentAt(waves, clamp(z, from + inset, to - inset)));
  const current = { zM, re: currents.map(({ re }) => re), im: currents.map(({ im }) => im) };
  if (arms.wire.medium.im === 0) return { current };

  const radius = outerRadiusOf(arms.wire);
  const reach = Math.max(2 * radius, Math.min(0.35 * (to - from), -2 / wavenumberIn(arms.wire.medium, frequency).im));
  const margin = 0.2 * (to - from);
  const cells = {
    zM: cellCentres(arms.lower.length ? from - margin : 0, to + margin, COLUMNS),
    rhoM: cellCentres(radius, radius + reach, ROWS),
  };
  const span = 2 * (to - from + margin) + Math.max(...waves.map(({ length }) => length));
  const powerWPerM3 = absorbedDensity(nearField(arms.wire, waves, frequency, span), cells.rhoM, cells.zM).flat();
  const short = (value: number): number => Number(brief(value, 5));
  return {
    current,
    absorptionMap: {
      ...cells,
      powerWPerM3: powerWPerM3.map(short),
      sarWPerKg: density === undefined ? undefined : powerWPerM3.map((power) => short(power / density)),
      bodies: bodiesOf(source, arms, from, to),
    },
  };
}
