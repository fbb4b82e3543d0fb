/** From a scene to the problem that a solver is given. Whatever cannot be built is refused with an InputError. */

import { nominalFrequency } from '../base/frequencies.js';
import { type Body, ofFeed } from '../geometry/body.js';
import { planeOf } from '../geometry/section-plane.js';
import { clipWarning, lensAsMade, type Sample } from '../lenses/as-made.js';
import { displaced, partsAsMade } from '../lenses/as-placed.js';
import { lensAsPrinted } from '../lenses/as-printed.js';
import type { DesignContext } from '../lenses/design.js';
import { designLens } from '../lenses/designers.js';
import { type DesignedPart, designParts } from '../lenses/parts.js';
import { placedLens, placeOf, surfaceRadiusOf } from '../lenses/placed.js';
import { permittivityOf } from '../materials/permittivity.js';
import { printingOf } from '../materials/printing.js';
import { ONE } from '../math/complex.js';
import { identityFrame } from '../math/vector.js';
import type { Settings } from '../base/settings.js';
import { refuse } from '../base/messages.js';
import type { Mount } from '../problem/excitation.js';
import { isObjection, type Problem } from '../problem/problem.js';
import { asRevolved, type RevolvedProblem } from '../problem/revolved.js';
import { compactStructure } from '../sources/compact-structures.js';
import type { CompactAntenna } from '../sources/compact-types.js';
import { checkCompact, isCompact } from '../sources/compact.js';
import { freeSpaceWavelength, type Hertz } from '../base/units.js';
import type { FeedPort } from '../sources/ports.js';
import { type BeamSource, beamsOf, hasSolidFeed } from '../scene/beams.js';
import type { Scene } from '../scene/types.js';
import { barByBar } from './bar-by-bar.js';
import { designContext } from './conditions.js';
import { byPort, type Driven, drivenBy, mouthsOf, type SolvedFeed, within, withPatterns } from './excitations.js';
import { asPatterns, groupAlone, groupsOf, type PortPattern } from './feed-groups.js';
import { bodiesIn, type Surroundings } from './placement.js';
import { checkDrawnGuide, checkLumpedPort, clashAmong, withClearLine } from './port-checks.js';
import { nearProbes } from './probes.js';

/** How a feed that has metal enters the problem. No other source is affected. */
export interface FeedForm {
  /** With its walls and its port, or by its pattern alone. Left out, it is the pattern where a model gives one. */
  as?: 'structure' | 'pattern';
  /** For each beam that has a horn. Without it the mouth stands in for the phase centre, which serves for choosing a solver. */
  solved?: (SolvedFeed | undefined)[];
  /** In a hybrid, for each feed that is solved only in three dimensions. */
  patterns?: PortPattern[];
}

const settingsOf = ({ rays, spherical, fdtd, fem = { accuracy: 'normal' }, cuts }: Scene): Settings => ({
  rays,
  spherical,
  fdtd,
  fem,
  cuts,
});

type Physics = Omit<Problem, 'frequency' | 'probes' | 'settings'>;

/** A feed's dielectrics lie under the other bodies, and its metal over them. */
function stacked(feed: Body[], others: Body[]): Body[] {
  const isMetal = ({ medium }: Body): boolean => medium.kind === 'metal';
  return [...feed.filter((body) => !isMetal(body)), ...others, ...feed.filter(isMetal)];
}

const hasSheet = ({ excitation, over }: Driven): boolean => excitation.kind !== 'port' && over.length > 0;

/** Every feed's bodies and ports are there together, but slots share their one sheet. */
function assembled(driven: Driven[], others: Body[]): Pick<Problem, 'bodies' | 'excitations' | 'ports'> {
  const owners = driven.some(hasSheet) ? driven.slice(0, 1) : driven;
  const ports: FeedPort[] = [];
  const excitations = driven.map(({ excitation, ports: own }) => {
    const first = ports.push(...own) - own.length;
    if (excitation.kind !== 'port') return excitation;
    return { ...excitation, waves: excitation.waves.map(({ port, weight }) => ({ port: first + port, weight })) };
  });
  return {
    bodies: [...owners.flatMap(({ under }) => under), ...others, ...owners.flatMap(({ over }) => over)],
    excitations,
    ...(ports.length > 0 && { ports }),
  };
}

/** Each port, once it is known to fit among all the bodies. */
const checkedPorts = (beams: BeamSource[], driven: Driven[], bodies: Body[]): FeedPort[] =>
  driven.flatMap(({ ports }, beam) =>
    ports.map((port) =>
      within(beams[beam].source.type === 'array' ? [...beams[beam].path, 'element'] : beams[beam].path, () => {
        if (port.kind === 'lumped') checkLumpedPort(port, bodies);
        else if (beams[beam].element.type === 'waveguide-port')
          checkDrawnGuide(
            port,
            bodies.filter(({ owner }) => owner !== 'feed'),
          );
        return port.kind === 'guide' && port.back !== undefined ? withClearLine(port, bodies) : port;
      }),
    ),
  );

function designsOf(scene: Scene, context: DesignContext): { around: Surroundings; parts: DesignedPart[] } {
  const printing = printingOf(scene);
  const deviation: Sample | undefined = scene.deviation && { ...scene.deviation, clipped: new Set() };
  if (printing && !scene.lens) refuse('There is no lens to print.', 'Add one, or remove printing.', ['printing']);
  const ideal = scene.lens && designLens(scene.lens, context);
  const printed = ideal && printing ? lensAsPrinted(ideal, printing, context) : ideal;
  const made = printed && deviation ? lensAsMade(printed, deviation, context.working.relative(ONE)) : printed;
  const nominal = made && placedLens(made, placeOf(scene.lens!));
  const parts = designParts(scene.parts ?? [], context, nominal);
  const exact = parts.flatMap(({ bodies }) => bodies);
  const partBodies = deviation && !nominal ? partsAsMade(exact, deviation, context.working.relative(ONE)) : exact;
  const bodies = deviation ? displaced(nominal, partBodies, deviation) : { lens: nominal, parts: partBodies };
  const several = scene.sources !== undefined;
  return { around: { ...bodies, worldFromMount: nominal?.worldFromLens, deviation, several }, parts };
}

/** The feeds are placed on the lens as it was designed. Only then does a lattice take its place. */
function solvedBodies(scene: Scene, around: Surroundings, context: DesignContext): Body[] {
  if (scene.printing?.solve !== 'lattice') return bodiesIn(around);
  const atDesign = designsOf(scene, { ...context, working: context.nominal }).around.lens!;
  return [...barByBar(around.lens!.bodies, atDesign.bodies, printingOf(scene)!, context), ...around.parts];
}

/** A problem with the lens and parts of a slightly different scene, whose feeds are known to be the same. */
export function withBodiesOf(scene: Scene, problem: Problem): Problem {
  const context = designContext(scene, beamsOf(scene)[0].element, problem.frequency);
  const { around } = designsOf(scene, context);
  return { ...problem, bodies: stacked(ofFeed(problem.bodies), solvedBodies(scene, around, context)) };
}

interface Designed {
  beams: BeamSource[];
  context: DesignContext;
  around: Surroundings;
  parts: DesignedPart[];
  driven: Driven[];
}

function designed(scene: Scene, frequency: Hertz, form: FeedForm): Designed {
  const beams = beamsOf(scene);
  const context = designContext(scene, beams[0].element, frequency);
  const { around, parts } = designsOf(scene, context);
  const as = form.as ?? (hasSolidFeed(scene) ? 'structure' : around.several ? 'pattern' : undefined);
  const driven = beams.map(({ source, path }, i) =>
    within(path, () => drivenBy(source, around, context, { as, solved: form.solved?.[i] })),
  );
  return { beams, context, around, parts, driven };
}

/** The second half of a hybrid: the solid feeds by their patterns, and without the parts that are solved with them. */
function litByPatterns(whole: Designed, patterns?: PortPattern[]): Designed {
  const { beams, context, around, driven } = whole;
  const feeds = driven.flatMap(({ solid = [] }) => solid);
  const { excitations, parts } = asPatterns(feeds, around, context.nominal.wavelength, patterns);
  return {
    ...whole,
    around: { ...around, parts },
    driven: driven.map((each, i) =>
      each.solid ? withPatterns(each, beams[i].source, excitations.splice(0, each.solid.length)) : each,
    ),
  };
}

/** The first half: each group of solid feeds as a problem of its own, with its feeds' places among all the scene's solid feeds. */
export function buildFeedGroups(scene: Scene, frequency: Hertz): { feeds: number[]; problem: Problem }[] {
  const { context, around, driven } = designed(scene, frequency, { as: 'pattern' });
  const [feeds, { wavelength }] = [driven.flatMap(({ solid = [] }) => solid), context.nominal];
  return groupsOf(feeds, around.parts, wavelength).map((group) => {
    const antenna = groupAlone(group, feeds, around, wavelength);
    const ports = antenna.ports.map((port) => (port.kind === 'guide' ? withClearLine(port, antenna.bodies) : port));
    const physics = { wavelength: context.working.wavelength, background: ONE, ...antenna, ports };
    return { feeds: group.feeds, problem: { frequency, ...physics, probes: [], settings: settingsOf(scene) } };
  });
}

function lensAndSources(scene: Scene, frequency: Hertz, form: FeedForm): Physics {
  const whole = designed(scene, frequency, form);
  const { beams, context, around, parts, driven } =
    form.as === 'pattern' && hasSolidFeed(scene) ? litByPatterns(whole, form.patterns) : whole;
  const { lens } = around;
  const clash = clashAmong(whole.driven.flatMap(mouthsOf));
  if (clash && hasSolidFeed(scene))
    refuse(clash, 'Move them apart, or sweep the place of one horn.', [scene.sources ? 'sources' : 'source']);
  const unsheeted = driven.findIndex((feed) => !hasSheet(feed));
  if (unsheeted >= 0 && driven.some(hasSheet))
    refuse(
      'Slots need a metal sheet over the whole base, and this feed would be shorted or hidden by it.',
      'Make every feed a twin slot, or none.',
      beams[unsheeted].path,
    );
  const antenna = assembled(driven, solvedBodies(scene, around, context));
  return {
    wavelength: context.working.wavelength,
    background: ONE,
    ...antenna,
    ...(clash && { clash }),
    ...(antenna.ports && { ports: checkedPorts(beams, driven, antenna.bodies) }),
    ...(lens && {
      lens: {
        facts: lens.design.facts,
        printed: lens.design.printed,
        worldFromLens: lens.worldFromLens,
        surfaceRadius: surfaceRadiusOf(lens.design),
        continuous: lens.continuous,
      },
    }),
    warnings: [
      ...new Set([lens?.design, ...parts, ...driven].flatMap((designed) => designed?.warnings ?? [])),
      ...[...(around.deviation?.clipped ?? [])].map(clipWarning),
    ],
  };
}

function compactAntenna(scene: Scene, antenna: CompactAntenna, frequency: Hertz): Physics {
  const { medium, density } = scene;
  for (const key of ['lens', 'parts', 'printing'] as const) {
    if (scene[key])
      refuse(
        `A source of type ${antenna.type} is an antenna by itself, and ${key === 'lens' ? 'feeds no lens' : `takes no ${key}`}.`,
        `Remove the ${key}.`,
        [key],
      );
  }
  const [background, designFrequency] = [permittivityOf(medium, frequency, ['medium']), nominalFrequency(scene)];
  checkCompact(antenna, designFrequency);
  const structure = compactStructure(antenna, designFrequency, frequency);
  const upright: Mount = { position: [0, 0, 0], worldFromFeed: identityFrame(), polarization: 'x' };
  return {
    wavelength: freeSpaceWavelength(frequency),
    background,
    ...assembled(structure ? [byPort(structure, upright)] : [], []),
    compact: { antenna, medium, designFrequency, density },
  };
}

/** For each settled scene, known by its source: the antennas that have been built, with all that each was built from. */
const built = new WeakMap<Scene['source'], { from: unknown[]; physics: Physics }[]>();
const MOST_KEPT = 64;

/** Promises that no part of a scene will be changed in place. Its antenna is then built once, whatever the solvers' settings. */
export function settle(scene: Scene): Scene {
  built.set(scene.source, []);
  return scene;
}

function physicsOf(scene: Scene, frequency: Hertz, form: FeedForm): Physics {
  const { rays, spherical, fdtd, fem, cuts, probes, fieldMap, gaussianBeam, ...antenna } = scene;
  const { source } = scene;
  const kept = form.patterns || form.solved?.some(Boolean) ? undefined : built.get(source);
  const from = [
    frequency,
    form.as,
    ...Object.entries(antenna).flatMap((entry) => (entry[1] === undefined ? [] : entry)),
  ];
  const found = kept?.find(
    (earlier) => earlier.from.length === from.length && earlier.from.every((part, i) => part === from[i]),
  );
  if (found) return found.physics;
  const physics = isCompact(source) ? compactAntenna(scene, source, frequency) : lensAndSources(scene, frequency, form);
  if (kept && kept.length < MOST_KEPT) kept.push({ from, physics });
  return physics;
}

export function buildProblem(scene: Scene, frequency: Hertz, form: FeedForm = {}): Problem {
  const physics = physicsOf(scene, frequency, form);
  const problem: Problem = { frequency, ...physics, probes: [], settings: settingsOf(scene) };
  if (scene.warnings) problem.warnings = [...scene.warnings, ...(physics.warnings ?? [])];
  if (scene.section) problem.sectionPlane = planeOf(scene.section);
  return { ...problem, probes: nearProbes(scene, problem) };
}

/** For what takes only bodies of revolution. It refuses a scene that has no common axis. */
export function buildRevolved(scene: Scene, frequency: Hertz, form: FeedForm = {}): RevolvedProblem {
  const revolved = asRevolved(buildProblem(scene, frequency, form));
  return isObjection(revolved)
    ? refuse(revolved.objection, 'Give it only round parts on one axis.', ['parts'])
    : revolved;
}
