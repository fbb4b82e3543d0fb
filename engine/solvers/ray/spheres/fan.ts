import { outerRadius, type Spheres } from '../../../geometry/revolved/spheres.js';
import { abs2 } from '../../../math/complex.js';
import { integers } from '../../../math/sampling.js';
import type { RayFate, Section, SectionPoint } from '../../../result.js';
import type { Metres } from '../../../base/units.js';
import { fresnel } from './fresnel.js';
import { crossShell, type Impact, radialSquare } from './shell-crossing.js';
import { partOf, type Shell } from './shells.js';
import { shellsOf } from './model.js';

/** A place on a ray's way in: its radius over the lens's, and the angle swept since the surface. */
type Waypoint = [radius: number, sweep: number];

const RAYS_A_SIDE = 14;
const FAINTEST_DRAWN = 1e-3;
const POINTS_ON_A_CURVE = 16;

/** The way in to the deepest point, and the power that each step on it reflects. */
function wayIn(shells: Shell[], impact: Impact): { way: Waypoint[]; reflections: { upTo: number; power: number }[] } {
  const way: Waypoint[] = [[1, 0]];
  const reflections: { upTo: number; power: number }[] = [];
  let above = 1;
  for (const shell of shells) {
    const [aboveQ, belowQ] = [above, shell.outerPermittivity].map((each) => radialSquare(each, shell.outerU, impact));
    if (belowQ <= 0) break;
    const { s, p } = fresnel(above, aboveQ, shell.outerPermittivity, belowQ);
    reflections.push({ upTo: way.length, power: (abs2(s) + abs2(p)) / 2 });
    const { turned, deepestU } = crossShell(shell, impact);
    const swept = way[way.length - 1][1];
    const points = shell.beta ? POINTS_ON_A_CURVE : 1;
    for (const i of integers(1, points)) {
      const radius = Math.sqrt(deepestU) + (Math.sqrt(shell.outerU) - Math.sqrt(deepestU)) * (1 - i / points) ** 2;
      way.push([
        radius,
        swept + crossShell(i === points ? shell : partOf(shell, shell.outerU, radius ** 2), impact).sweep,
      ]);
    }
    if (turned) break;
    above = shell.innerPermittivity;
  }
  return { way, reflections };
}

/** Rays refracted at every shell, with the first reflection of each step. They run on for `run` after leaving. */
export function sphereFan(spheres: Spheres, distance: Metres, wavelength: Metres, run: Metres): Section['rays'] {
  const radius = outerRadius(spheres);
  const shells = shellsOf(spheres, wavelength);
  const source: SectionPoint = [-distance, 0];
  const onCap = (angle: number): boolean => -Math.cos(angle) > Math.cos(spheres.cap ?? 0);
  const onward = ([z, x]: SectionPoint, heading: number): SectionPoint => [
    z + run * Math.cos(heading),
    x + run * Math.sin(heading),
  ];
  const cone = Math.asin(Math.min(1, radius / distance));

  const upper = integers(1, RAYS_A_SIDE).flatMap((i) => {
    const incidence = Math.asin((i - 0.5) / RAYS_A_SIDE);
    const impact = { sin: Math.sin(incidence), cos: Math.cos(incidence) };
    const entry = incidence - Math.asin((radius * impact.sin) / distance);
    const place = ([r, sweep]: Waypoint): SectionPoint => [
      -radius * r * Math.cos(entry + sweep),
      radius * r * Math.sin(entry + sweep),
    ];
    /** A ray's way out mirrors its way in. */
    const wayOut = (way: Waypoint[], before = 0): SectionPoint[] => {
      const whole = before + 2 * way[way.length - 1][1];
      const points = way.map(([r, sweep]) => place([r, whole - sweep])).reverse();
      if (way.length > 1 && whole < 20 && onCap(entry + whole))
        return [...points, ...way.map(([r, sweep]) => place([r, whole + sweep])), ...wayOut(way, whole)];
      return [...points, onward(points[points.length - 1], Math.PI - entry - whole - incidence)];
    };
    /** A distant source's rays are drawn from just outside the picture. */
    const start = distance > 4 * run ? onward(place([1, 0]), Math.PI) : source;
    const { way, reflections } = wayIn(onCap(entry) ? [] : shells, impact);
    const ray = (fate: RayFate, power: number, points: SectionPoint[]): Section['rays'][number] => ({
      fate,
      power,
      points,
    });
    return [
      ...reflections
        .filter(({ power }) => power > FAINTEST_DRAWN)
        .map(({ upTo, power }) => ray('reflected', power, wayOut(way.slice(0, upTo)))),
      ray(way.length > 1 && !onCap(entry + 2 * way[way.length - 1][1]) ? 'transmitted' : 'reflected', 1, [
        start,
        ...way.map(place),
        ...wayOut(way).slice(1),
      ]),
    ];
  });
  for (const past of distance > 4 * run ? [] : [0.03, 0.12])
    upper.push({ fate: 'spillover', power: 1, points: [source, onward(source, cone + past)] });
  return [...upper, ...upper.map((ray) => ({ ...ray, points: ray.points.map(([z, x]): SectionPoint => [z, -x]) }))];
}
