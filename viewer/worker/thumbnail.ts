/** The small picture of an example: its section, or the pattern of a source that has no bodies. */

import { scaleLinear } from 'd3-scale';
import { nominalFrequency } from '../../engine/base/frequencies.js';
import { envelopeOf } from '../../engine/geometry/envelope.js';
import { someRays } from '../../engine/geometry/section.js';
import type { Platform } from '../../engine/platform.js';
import { COLOURS, INK, stroke } from '../../engine/plots/chart/style.js';
import { box, type Mark, series } from '../../engine/plots/chart/marks.js';
import { linePatternFigure } from '../../engine/plots/figures/curves.js';
import { METAL, OUTLINE, permittivityKey } from '../../engine/plots/figures/section-bodies.js';
import { element } from '../../engine/plots/markup.js';
import { extent } from '../../engine/plots/numbers.js';
import { chooseRoute } from '../../engine/run/route.js';
import type { Microstrip } from '../../engine/sources/compact-types.js';
import type { SceneSource } from '../protocol.js';
import { loadFor } from './libraries.js';
import { runOf } from './passes.js';
import { liveSection, scalerOf } from './section.js';
import { isSlender } from '../../engine/run/sketch.js';
import { Solved, unsolvedRun } from './solved.js';

const [WIDTH, HEIGHT] = [220, 140];
const RAYS_DRAWN = 14;

type Range = readonly [number, number];

function picture(marks: Mark[], across: Range, up: Range, toScale = false): string {
  const aspect = toScale ? (across[1] - across[0]) / (up[1] - up[0]) : WIDTH / HEIGHT;
  const [width, height] = [Math.min(WIDTH, aspect * HEIGHT), Math.min(HEIGHT, WIDTH / aspect)];
  let ids = 0;
  const scales = { x: scaleLinear(across, [0, width]), y: scaleLinear(up, [height, 0]), newId: () => `clip-${ids++}` };
  const size = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return String(
    element(
      'svg',
      size,
      marks.map((mark) => mark(scales)),
    ),
  );
}

/** Across the strip, with the thicknesses stretched. */
function stack({ width, substrate, superstrate }: Microstrip): string {
  const [middle, top] = [substrate.thickness, substrate.thickness + (superstrate?.thickness ?? 0)];
  const [board, foil] = [[-0.8 * width, 0.8 * width] as const, 0.05 * top];
  const slab = (shade: number): ReturnType<typeof stroke> => ({
    ...stroke(OUTLINE, 0.5),
    fill: permittivityKey([1, 2]).colour(shade),
  });
  const marks = [
    box(board, [0, middle], slab(2)),
    box(board, [middle, top], slab(1.4)),
    box(board, [-2 * foil, 0], METAL),
    box([-width / 2, width / 2], [middle - foil, middle + foil], { ...METAL, fill: INK }),
  ];
  return picture(marks, [-width, width], [-top, 2 * top]);
}

export async function thumbnailOn(platform: Platform, source: SceneSource): Promise<string> {
  await loadFor(source);
  const solved = new Solved(source);
  const { scene } = solved;
  const frequency = nominalFrequency(scene);
  const { sketch } = solved.sketchAt(frequency);
  if (sketch.section) {
    const { view, rays } = sketch.section;
    const run = unsolvedRun({ ...sketch, section: { ...sketch.section, rays: someRays(rays, RAYS_DRAWN) } });
    const figure = liveSection({ scene, sketch, handles: [], run, outlook: {} })!;
    const [{ marks, x, y }] = figure.panels;
    if (!isSlender(sketch)) return picture(marks, x.domain, y.domain, true);
    const [, half] = scalerOf(figure.panels[0], view)([0, 4 * envelopeOf(sketch.problem.bodies).radius]);
    return picture(marks, x.domain, [-half, half]);
  }
  if (scene.source.type === 'microstrip-patch' || scene.source.type === 'microstrip-line') return stack(scene.source);
  const route = chooseRoute([{ scene, frequency }]);
  const run = await runOf(platform, { scene, frequency, route, lean: true }, { backend: 'cpu' });
  const [panel] = linePatternFigure(run)?.panels ?? [];
  if (panel) return picture(panel.marks, panel.x.domain, panel.y.domain);
  const cuts = [run.cuts![0], run.cuts!.at(-1)!];
  const [, top] = extent(cuts[0].coDbi);
  const curves = cuts.map(({ thetaDeg, coDbi }, i) =>
    series(thetaDeg, coDbi, stroke(i ? COLOURS.vermilion : COLOURS.blue)),
  );
  return picture(curves, [-70, 70], [top - 45, top + 3]);
}
