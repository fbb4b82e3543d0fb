/** The section as the page shows it, with the points that can be dragged. */

import { someRays } from '../../engine/geometry/section.js';
import { clamp } from '../../engine/math/sampling.js';
import { polyline } from '../../engine/plots/chart/marks.js';
import { INK, stroke } from '../../engine/plots/chart/style.js';
import type { Figure } from '../../engine/plots/figures/figure.js';
import { sectionFigure } from '../../engine/plots/figures/section.js';
import { extent } from '../../engine/plots/numbers.js';
import type { Run, Section, SectionPoint } from '../../engine/result.js';
import type { Handle } from '../protocol.js';
import { windowRound } from '../../engine/geometry/window.js';
import { feedPlacing, partPlacing } from './placing.js';
import { chosenSection, chosenSlice } from './plane.js';
import type { LiveFigure, Subject } from './subject.js';

const RAYS_BY_A_SHAPE = 24;
const LEVER = stroke(INK, 1, '2 3');

/** From metres to the unit of a figure's axes. */
export function scalerOf(
  { x }: Figure['panels'][number],
  view: Section['view'],
): (point: SectionPoint) => SectionPoint {
  const factor = (x.domain[1] - x.domain[0]) / (view.zMax - view.zMin);
  return ([z, across]) => [factor * z, factor * across];
}

/** A run's section in a given window. */
export const sectionIn = (run: Run, view = run.section?.view): Figure | undefined =>
  run.section && view && sectionFigure({ ...run, section: { ...run.section, view } });

/** A slice holds its plane too, while a handle is dragged. */
function withHandles({ run, outlook }: Subject, section: Section, list: Handle[]): LiveFigure {
  const [view, frame] = [outlook.held?.view ?? section.view, section.slice && section.frame];
  return {
    ...sectionIn({ ...run, section }, view)!,
    paired: true,
    handles: list.length ? { view, frame, list } : undefined,
  };
}

export function liveSection(subject: Subject): LiveFigure | undefined {
  if (!subject.run.section) return undefined;
  const section = chosenSection(subject);
  const list = section.slice
    ? feedPlacing(subject, section, false)
    : subject.handles.filter((handle) => 'mount' in handle);
  return withHandles(subject, section, list);
}

/** The slice with a handle to move, and one to turn, each feed and part. */
export function placingFigure(subject: Subject): LiveFigure | undefined {
  if (!subject.run.section) return undefined;
  const slice = chosenSlice(subject);
  const { zMin, zMax, xMin, xMax } = slice.view;
  const corners: SectionPoint[] = [
    [zMin, xMin],
    [zMax, xMax],
  ];
  const [view, inner] = [windowRound(corners, 0.06), windowRound(corners, 0.03)];
  // Only how far a handle goes counts, so that of a large cut can stand at the window's edge.
  const list = [...partPlacing(subject, slice), ...feedPlacing(subject, slice, true)].map((handle): Handle => ({
    ...handle,
    at: [clamp(handle.at[0], inner.zMin, inner.zMax), clamp(handle.at[1], inner.xMin, inner.xMax)],
  }));
  // Parts with one middle, as a plate and its holes have, would hide each other's handle.
  const gap = 0.035 * (view.xMax - view.xMin);
  list.forEach((handle, i) => {
    const hides = ({ at: [z, x] }: Handle): boolean => Math.hypot(z - handle.at[0], x - handle.at[1]) < 0.9 * gap;
    const isPart = 'shift' in handle && handle.shift.steps.at(-1) === 'position';
    while (isPart && list.slice(0, i).some(hides)) handle.at = [handle.at[0], handle.at[1] - gap];
  });
  const figure = withHandles(subject, { ...slice, view, rays: someRays(slice.rays, RAYS_BY_A_SHAPE) }, list);
  const [panel] = figure.panels;
  const scaled = scalerOf(panel, figure.handles?.view ?? view);
  const levers = list.flatMap((handle) =>
    'turn' in handle ? polyline([handle.turn.pivot, handle.at].map(scaled), LEVER) : [],
  );
  return {
    ...figure,
    name: 'placing',
    title: 'Places of the feeds and parts',
    panels: [{ ...panel, marks: [...panel.marks, ...levers] }],
  };
}

export const shapePoints = ({ handles }: Subject): Handle[] => handles.filter((handle) => 'bindings' in handle);

/** From the axis out, and no narrower than it is tall. */
function closeUp(points: SectionPoint[]): Section['view'] {
  const [[from, to], [, top]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  const size = Math.max(to - from, top);
  const [middle, half] = [(from + to) / 2, 0.7 * size];
  return {
    zMin: middle - half,
    zMax: middle + half,
    xMin: -0.15 * size,
    xMax: Math.max(top + 0.25 * size, 0.7 * size),
  };
}

/** The half of the section in which outlines are given, close enough for their points to be dragged. */
export function shapeFigure(subject: Subject): LiveFigure | undefined {
  const [{ run, outlook, sketch }, list] = [subject, shapePoints(subject)];
  const axial = run.section?.slice ? sketch.axial : run.section;
  if (!axial || !list.length) return undefined;
  const onAxis = list.every(({ at }) => !at[1]);
  const view = outlook.held?.view ?? (onAxis ? axial.view : closeUp(list.map(({ at }) => at)));
  const section = { ...axial, rays: someRays(axial.rays, RAYS_BY_A_SHAPE) };
  return {
    ...sectionIn({ ...run, section }, view)!,
    name: 'shape',
    title: 'The shape',
    caption: 'To scale.',
    paired: true,
    handles: { view, list },
  };
}
