import { fieldMapOf } from '../../geometry/field-map.js';
import { integers } from '../../math/sampling.js';
import type { FieldMap, Run } from '../../result.js';
import { polygon } from '../chart/marks.js';
import { stroke } from '../chart/style.js';
import { fieldFigure } from './field.js';
import type { Figure } from './figure.js';
import { sectionFigure } from './section.js';
import { extent } from '../numbers.js';
import { lengthUnit } from '../../base/units.js';

const DEPTH_DB = 30;
const TRACED = stroke('#ff5a36', 1.3);

/** The part of a map past a plane, on a scale of its own: the feed's own field would drown it. */
function beyond({ re, im, rows, columns, view, ...frame }: FieldMap, z: number): FieldMap {
  const width = (view.zMax - view.zMin) / columns;
  const first = Math.max(0, Math.floor((z - view.zMin) / width));
  const cells = integers(0, rows - 1).map((row) =>
    integers(row * columns + first, (row + 1) * columns - 1).map((at) => ({ re: re[at], im: im[at] })),
  );
  return fieldMapOf(cells, { ...frame, view: { ...view, zMin: view.zMin + first * width } });
}

/** The rays' shadows, and under them the wave in the same window with those shadows outlined. */
export function shadowsFigure(runs: Run[]): Figure | undefined {
  const traced = runs.find(({ solver, section }) => solver === 'ray' && section?.shadows.length);
  const wave = runs.find(({ fieldMap }) => fieldMap);
  if (!traced?.section || !wave?.fieldMap) return undefined;
  // Only a section about the axis shares the wave's frame.
  if (traced.section.slice || wave.fieldMap.frame) return undefined;
  const lensFrom = Math.min(...traced.section.bodies.map(({ outline }) => extent(outline.map(([z]) => z))[0]));
  const fieldMap = beyond(wave.fieldMap, lensFrom - 0.25 * (wave.fieldMap.view.zMax - lensFrom));
  const { view } = fieldMap;
  const { size } = lengthUnit(Math.max(view.zMax - view.zMin, view.xMax - view.xMin));
  const rays = sectionFigure({ ...traced, section: { ...traced.section, view } })!;
  const [magnitude] = fieldFigure({ ...wave, fieldMap }, DEPTH_DB)!.panels;
  const outlines = traced.section.shadows.map(({ outline }) =>
    polygon(
      outline.map(([z, x]) => [z / size, x / size]),
      TRACED,
    ),
  );
  return {
    name: 'shadows',
    title: 'Shadows: by rays, and as the wave has them',
    caption: 'To scale. Diffraction fills a shadow within a few wavelengths, and spreads its loss into ripples.',
    panels: [
      { ...rays.panels[0], height: magnitude.height },
      { ...magnitude, marks: [...magnitude.marks, ...outlines] },
    ],
    legend: [...(rays.legend ?? []), [{ text: "The rays' shadows, on the wave", shape: 'line', style: TRACED }]],
  };
}
