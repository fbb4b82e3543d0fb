import type { Run } from '../../result.js';
import { domainAround } from '../chart/axis.js';
import { box } from '../chart/marks.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import { extent } from '../numbers.js';
import { lengthUnit } from '../../base/units.js';
import type { Figure } from './figure.js';
import { MOST_OUTLINED } from '../../geometry/visible-edges.js';

/** The radius of the conducting core, or 0. */
function coreOf({ section }: Run): number {
  const core = section?.bodies.find(({ permittivity }) => permittivity === 'metal');
  return core ? Math.hypot(...core.outline[0]) : 0;
}

export function absorptionFigure(run: Run): Figure | undefined {
  const layers = run.absorptionByLayer ?? [];
  const [, most] = extent(layers.map(({ share }) => 100 * share));
  if (layers.length < 2 || !(most > 0)) return undefined;
  const radii = [coreOf(run), ...layers.map(({ outerRadiusM }) => outerRadiusM)];
  const { symbol: unit, size } = lengthUnit(radii[layers.length]);
  const style = {
    ...(layers.length <= 2 * MOST_OUTLINED ? stroke(INK, 0.5) : stroke(COLOURS.orange, 0.5)),
    fill: COLOURS.orange,
  };
  const whole = run.power ? "the source's power" : "the power that falls on the sphere's geometric cross-section";
  return {
    name: 'absorption',
    title: 'Absorption by layer',
    caption: `Each bar spans one layer. Its height, not its area, is that layer's heat as a share of ${whole}.`,
    panels: [
      {
        x: { label: 'Radius', unit, domain: [0, radii[layers.length] / size] },
        y: { label: 'Absorbed', unit: '%', domain: [0, domainAround([0, most], 0)[1]] },
        height: 240,
        marks: layers.map(({ share }, i) => box([radii[i] / size, radii[i + 1] / size], [0, 100 * share], style)),
      },
    ],
  };
}
