/** The points of a section that can be dragged, and the keys of the scene that follow them. */

import { nominalFrequency } from '../../engine/base/frequencies.js';
import type { Part } from '../../engine/lenses/part-types.js';
import { isMapping, type Mapping } from '../../engine/base/messages.js';
import { placesOf } from '../../engine/problem/excitation.js';
import type { SectionPoint } from '../../engine/result.js';
import { inSection, type Sketch } from '../../engine/run/sketch.js';
import { beamsOf, hasBodies } from '../../engine/scene/beams.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { valueAt } from '../../engine/scene/edit/index.js';
import { withTables } from '../../engine/scene/parse/files.js';
import type { Scene } from '../../engine/scene/types.js';
import { measureOf, sizeIn } from '../../engine/studies/values.js';
import { freeSpaceWavelength, type Metres } from '../../engine/base/units.js';
import type { Binding, Handle, SceneSource, Table } from '../protocol.js';
import { loaderOf } from '../named-files.js';
import { nameOf } from './names.js';

/** A longer outline is a sampled curve, and moving one of its points would only dent it. */
const MOST_POINTS = 60;
const [ALONG, ACROSS] = [0, 1] as const;

function feedHandles(scene: Scene, { problem }: Sketch): Handle[] {
  if (!hasBodies(scene) || scene.lens?.position || scene.lens?.rotation) return [];
  const radius = problem.lens?.surfaceRadius;
  return beamsOf(scene).flatMap(({ source, path }, i): Handle[] => {
    const [excitation, steps] = [problem.excitations[i], path.map(String)];
    if (excitation.kind !== 'feed') return [];
    // A ring writes either a gap and a scan or an offset, and counts them from a lens that is in its usual place.
    if (radius ? source.offset : source.scan) return [];
    const mount = radius
      ? { steps, radius, phi: source.scan?.phi ?? 0 }
      : { steps, offset: source.offset ?? [0, 0, 0], inFace: excitation.immersion?.lies === 'face' };
    return [{ label: nameOf(steps, scene).group, at: inSection(placesOf(excitation)[0]), mount }];
  });
}

type Range = [low: Metres, high: Metres];

/** A key that follows a point: the axis, its length for each metre moved, where it is 0, and how far the point may go. */
type Follower = Pick<Binding, 'axis' | 'between'> & { key: string; times?: number; origin?: Metres };
type Grip = [name: string, at: SectionPoint, followers: Follower[]];

const corner = (
  name: string,
  [along, z, zRange]: [string, Metres, Range?],
  [across, diameter, radii = [0, Infinity]]: [string, Metres, Range?],
): Grip => [
  name,
  [z, diameter / 2],
  [
    { key: along, axis: ALONG, between: zRange },
    { key: across, axis: ACROSS, times: 2, between: radii },
  ],
];

function gripsOf(part: Part): Grip[] {
  switch (part.type) {
    case 'window':
      return [corner('rim', ['z', part.z], ['diameter', part.diameter])];
    case 'stop':
      return [
        corner('opening', ['z', part.z], ['opening', part.opening, [0, part.diameter / 2]]),
        corner('rim', ['z', part.z], ['diameter', part.diameter, [part.opening / 2, Infinity]]),
      ];
    case 'tube':
      return [
        corner('start', ['from', part.from, [-Infinity, part.to]], ['innerDiameter', part.innerDiameter]),
        corner('end', ['to', part.to, [part.from, Infinity]], ['innerDiameter', part.innerDiameter]),
      ];
    case 'dome': {
      const between: Range = [part.z, Infinity];
      return [['top', [part.z + part.radius, 0], [{ key: 'radius', axis: ALONG, origin: part.z, between }]]];
    }
    case 'lens':
      return [['focus', [part.z, 0], [{ key: 'z', axis: ALONG }]]];
    default:
      return [];
  }
}

/** The keys of the outlines whose z is the section's. A further lens is moved, and so is a horn that feeds a lens. */
function outlinesIn(node: unknown, steps: string[]): string[][] {
  if (/^(outline|innerWall)$/.test(steps.at(-1)!)) return Array.isArray(node) ? [steps] : [];
  if (!Array.isArray(node) && !isMapping(node)) return [];
  return Object.entries(node).flatMap(([key, item]) => (key === 'lens' ? [] : outlinesIn(item, [...steps, key])));
}

function shapeHandles(source: SceneSource, scene: Scene): Handle[] {
  const written = readDocument(source.text);
  const document: Mapping = withTables(written, loaderOf(source));
  const wavelength = freeSpaceWavelength(nominalFrequency(scene));
  const lengthAt = (steps: string[]): { unit: string; metres: Metres; length: Metres } => {
    const { size = 0, unit: given } = measureOf(String(valueAt(document, steps))) ?? {};
    const unit = given || 'mm';
    const metres = sizeIn('m', { size: 1, unit }) ?? wavelength;
    return { unit, metres, length: size * metres };
  };
  const bound = (steps: string[], axis: 0 | 1, times = 1, origin = 0): Binding => {
    const { unit, metres } = lengthAt(steps);
    return { steps, axis, origin, factor: times / metres, unit };
  };

  // A point that is given twice, or that two regions share, moves as one.
  const points = new Map<string, Handle & { bindings: Binding[]; tables: Table[] }>();
  // The keys of anything that is placed or turned are not the section's coordinates.
  const isInPlace = (node: unknown): boolean =>
    isMapping(node) &&
    !['position', 'rotation', 'offset', 'scan', 'repeat'].some((key) => key in node) &&
    node.type !== 'extrusion';
  const blocks = hasBodies(scene)
    ? [['lens'], ...(scene.parts ?? []).map((_, i) => ['parts', String(i)])]
    : [['source']];
  const inPlace = blocks.filter((block) => isInPlace(valueAt(document, block)));
  for (const steps of inPlace.flatMap((block) => outlinesIn(valueAt(document, block), block))) {
    const rows = valueAt(document, steps) as unknown[];
    if (rows.length > MOST_POINTS) continue;
    const places = rows.map((_, i) => ['0', '1'].map((column) => [...steps, String(i), column]));
    // A horn's own wall is moved to have its mouth at z = 0.
    const isWall = steps.length === 2 && steps[0] === 'source';
    const origin = isWall ? -Math.max(...places.map(([, z]) => lengthAt(z).length)) : 0;
    const { group, label } = nameOf(steps, scene);
    places.forEach(([rho, z], i) => {
      const at: SectionPoint = [lengthAt(z).length + origin, lengthAt(rho).length];
      const name = `${group}: ${label.toLowerCase()}, point ${i + 1}`;
      const point = points.get(at.join()) ?? { label: name, at, bindings: [], tables: [] };
      point.bindings.push(bound(z, ALONG, 1, origin), {
        ...bound(rho, ACROSS),
        ...(isWall && { between: [0, Infinity] as Range }),
      });
      if (typeof valueAt(written, steps) === 'string') point.tables.push([steps, rows]);
      points.set(at.join(), point);
    });
  }

  const parts = (scene.parts ?? []).flatMap((part, i) =>
    (isInPlace(valueAt(document, ['parts', String(i)])) ? gripsOf(part) : []).map(([name, at, followers]) => ({
      label: `${nameOf(['parts', String(i)], scene).group}: ${name}`,
      at,
      bindings: followers.map(({ key, axis, times, origin, between }) => ({
        ...bound(['parts', String(i), key], axis, times, origin),
        between,
      })),
      tables: [],
    })),
  );
  return [...points.values(), ...parts];
}

/** Those of a section about the scene's z axis. */
export const handlesOf = (source: SceneSource, scene: Scene, sketch: Sketch): Handle[] =>
  sketch.axial && !sketch.axial.frame ? [...feedHandles(scene, sketch), ...shapeHandles(source, scene)] : [];
