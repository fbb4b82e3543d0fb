/** The field map as a wave that can move, under the rays and the shadows. */

import { scaleSequential } from 'd3-scale';
import { interpolateRdBu } from 'd3-scale-chromatic';
import { someRays } from '../../engine/geometry/section.js';
import type { ColourBar } from '../../engine/plots/chart/colour-bar.js';
import { raster } from '../../engine/plots/chart/raster.js';
import { polygon, polyline } from '../../engine/plots/chart/marks.js';
import { INK, stroke } from '../../engine/plots/chart/style.js';
import { fieldFigure, frameText } from '../../engine/plots/figures/field.js';
import type { Figure } from '../../engine/plots/figures/figure.js';
import { sectionFigure } from '../../engine/plots/figures/section.js';
import { rigidFrom } from '../../engine/geometry/section-plane.js';
import { slicedSection } from '../../engine/run/sliced-section.js';
import type { FieldMap, Section, SectionPoint } from '../../engine/result.js';
import { brief } from '../../engine/base/units.js';
import { revolvedIfRound } from '../../engine/problem/revolved.js';
import type { Wave } from '../protocol.js';
import { antennaIn, chosenPlane, chosenSlice, isAutomatic, planeKeyOf } from './plane.js';
import { scalerOf } from './section.js';
import { type LiveFigure, type Sheet, type Subject, wide } from './subject.js';

type Panel = Figure['panels'][number];

const SHADES = 255;
/** Few enough for the wave to show between them. */
const RAYS_DRAWN = 18;
/** The share of the cells that lie beyond the ends of the scale. It is large, so that the beam past the lens shows. */
const SATURATED = 0.1;

function keyOf({ re, im }: FieldMap): ColourBar {
  const sorted = Float32Array.from(re, (real, i) => Math.hypot(real, im[i])).sort();
  const swing = Number(brief(sorted[Math.floor((1 - SATURATED) * (sorted.length - 1))] || 1, 2));
  return { label: 'Field', domain: [-swing, swing], colour: scaleSequential([swing, -swing], interpolateRdBu) };
}

function waveOf({ columns, re, im }: FieldMap, { domain: [, swing], colour }: ColourBar): Wave {
  const palette = Array.from({ length: SHADES }, (_, i) => [
    ...colour(swing * ((2 * i) / (SHADES - 1) - 1))
      .match(/\d+/g)!
      .map(Number),
    255,
  ]);
  const scaled = (parts: number[]): Float32Array => Float32Array.from(parts, (part) => part / swing);
  return { columns, re: scaled(re), im: scaled(im), palette: Uint8Array.from(palette.flat()) };
}

/** By a sphere, a solver's own map is in the frame of the feed, and the section is in the world's. */
function scanOf({ scene, sketch: { axial, problem } }: Subject): number {
  const first = revolvedIfRound(problem)?.excitations[0];
  const isTurned = !scene.fieldMap && first?.kind === 'feed' && first.worldFromFeed[8] < 1 - 1e-12;
  return isTurned && axial?.source ? Math.atan2(-axial.source[1], -axial.source[0]) : 0;
}

/**
 * Rays are drawn over a map only if both are about the same axis. An array's field belongs to no one element's rays, and a
 * slanting plane wave is mapped in a frame of the solver's choice.
 */
function overlayOf({ run, sketch: { axial, problem } }: Subject): Pick<Section, 'rays' | 'shadows'> | undefined {
  if (!axial || JSON.stringify(axial.frame) !== JSON.stringify(run.fieldMap!.frame)) return undefined;
  const rays = someRays(axial.rays, RAYS_DRAWN);
  const [first] = revolvedIfRound(problem)!.excitations;
  const fits = first.kind === 'plane-wave' ? first.worldFromWave[8] === 1 : first.kind !== 'array';
  return rays.length && fits ? { rays, shadows: axial.shadows } : undefined;
}

/** Those that lie in the plane of a map. */
function raysIn(subject: Subject, { frame }: FieldMap): Pick<Section, 'rays' | 'shadows'> | undefined {
  if (!isSliced(subject)) return undefined;
  const { rays, shadows } = slicedSection(antennaIn(subject), rigidFrom(frame));
  return rays.length ? { rays: someRays(rays, RAYS_DRAWN), shadows } : undefined;
}

/** The wave, and its magnitude. */
export function waveFigures(subject: Subject): LiveFigure[] {
  const { run, outlook } = subject;
  const [{ fieldMap }, figure] = [run, fieldFigure(run)];
  if (!fieldMap || !figure) return [];
  const [[magnitude, still], colourBar] = [figure.panels, keyOf(fieldMap)];
  // The first mark is the map, and the others are the outlines. This one is what a saved picture shows.
  const instant = { ...still, colourBar, marks: still.marks.with(0, raster(fieldMap.re, fieldMap.columns, colourBar)) };
  const [overlay, scan] = fieldMap.slice ? [raysIn(subject, fieldMap), 0] : [overlayOf(subject), scanOf(subject)];
  const scaled = scalerOf(instant, fieldMap.view);
  const { rays = [], shadows = [] } = (outlook.rays && overlay) || {};
  const [cos, sin] = [Math.cos(scan), Math.sin(scan)];
  const placed = ([z, x]: SectionPoint): SectionPoint => scaled([z * cos + x * sin, x * cos - z * sin]);

  function over(panel: Panel, ink: string): Pick<Figure, 'panels' | 'legend'> {
    const ray = { ...stroke(ink, 0.8), 'stroke-opacity': 0.7 };
    const shadow = { ...stroke(ink, 1, '4 2'), fill: ink, 'fill-opacity': 0.15 };
    const marks = [
      ...panel.marks,
      ...rays.map(({ points }) => polyline(points.map(placed), ray)),
      ...shadows.map(({ outline }) => polygon(outline.map(placed), shadow)),
    ];
    return {
      panels: [{ ...panel, marks }],
      legend: [
        [
          ...(figure!.legend?.flat() ?? []),
          ...(rays.length && ink === INK ? [{ text: 'Rays', shape: 'line' as const, style: ray }] : []),
          ...(shadows.length && ink === INK ? [{ text: 'Their shadows', shape: 'area' as const, style: shadow }] : []),
        ],
      ],
    };
  }

  return [
    {
      name: 'wave',
      title: 'The wave',
      caption:
        `${fieldMap.description}${run.beams ? ', for the first beam' : ''}.` +
        frameText(fieldMap, run.section) +
        (rays.length ? ' Where rays hold, they cross the wavefronts at right angles.' : '') +
        (shadows.length ? ' Any wave within a shadow has been diffracted or reflected there.' : ''),
      ...over(instant, INK),
      wave: { ...waveOf(fieldMap, colourBar), rays: overlay && outlook.rays },
    },
    {
      name: 'magnitude',
      title: 'Its magnitude',
      caption: 'Both are relative to the strongest cell, and a value beyond a scale takes the colour of its end.',
      ...over(magnitude, 'white'),
    },
  ];
}

/** An antenna that is a bare feed has no bodies to slice. */
const isSliced = (subject: Subject): boolean =>
  subject.run.section !== undefined && subject.sketch.problem.bodies.length > 0;

/** Whether a plane has been chosen whose wave is yet to be solved. */
export const awaitsPlane = (subject: Subject): boolean =>
  isSliced(subject) && !isAutomatic(subject) && subject.waveOnPlane?.key !== planeKeyOf(subject);

/** The solver's own map, or the wave on the chosen plane. The bodies stand in for that until it has come. */
export function waveSheet(subject: Subject): Sheet {
  const plane = isSliced(subject) ? chosenPlane(subject).choice : undefined;
  if (!plane || isAutomatic(subject)) return { plane, figures: waveFigures(subject).map(wide) };
  const { map, failure } = (!awaitsPlane(subject) && subject.waveOnPlane) || {};
  if (!map) {
    const intro = failure ?? 'The wave on this plane is solved once the plane is at rest.';
    return { plane, intro, figures: [wide(sectionFigure({ ...subject.run, section: chosenSlice(subject) }))] };
  }
  const run = { ...subject.run, fieldMap: map, focus: undefined };
  return { plane, figures: waveFigures({ ...subject, run }).map(wide) };
}
