/** The modes of round bodies, as eigenvalues of the finite elements with their PML. See docs/modes.md. */
import { type Job, portion } from '../../../base/job.js';
import { refuse } from '../../../base/messages.js';
import { describeTime, type Hertz } from '../../../base/units.js';
import { highestIndex } from '../../../geometry/medium.js';
import { extentOf, hasChannels } from '../../../geometry/revolved/body.js';
import { withCoatings } from '../../../geometry/revolved/coatings.js';
import { abs, type Complex, complex, div, mul, ONE, scale, sqrt, sub } from '../../../math/complex.js';
import { loadKernels } from '../../../math/dense.js';
import { integers, total } from '../../../math/sampling.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import {
  checkFound,
  type FoundMode,
  joinedWindows,
  MODE_MARGIN,
  type ModeFinder,
  type ModeSearch,
  poleInOwnMedia,
  qOf,
  type Window,
  windowsOf,
} from '../../modes.js';
import { type Domain, domainOf, meshRequestOf } from '../domain.js';
import { fillingsOf } from '../elements/form.js';
import { type Model, modelOf } from '../elements/model.js';
import { shapeCount } from '../elements/shapes.js';
import { numberingOf } from '../elements/system.js';
import { type Level, LEVELS } from '../levels.js';
import { likelyTriangles, meshOf, type MeshRequest } from '../mesh/index.js';
import { familyOf, fieldOfMode } from './field.js';
import { formOf, productOf, type Region, type Solution, solutionsIn } from './pencil.js';

const WIDEST_WINDOW = 1.45;
/** Of one order in one window. */
const MOST_EIGENVALUES = 100;
const MOST_TRIANGLES = 8000;
const MOST_SECONDS = 3600;
const WORTH_A_NOTICE_S = 10;
/** The PML's stretch is changed by this share. A mode of the PML moves by a good part of that, and a true one stays. */
const RESTRETCH = 1e-4;
const MOST_MOVED = 0.02;
/** Of a pole: what rounding and the eigenvalue's residual leave. */
const ROUNDING = 1e-10;
/** Of the change with one degree less, the share that is taken to remain. */
const REMAINING = 0.5;

interface Plan {
  window: Window;
  level: Level;
  domain: Domain;
  request: MeshRequest;
  region: Region;
  orders: number[];
  seconds: number;
}

/** Between them, the walls of the box hold modes whose Q is their phase over twice the PML's attenuation. It is kept well below the least that is sought. */
function levelFor(problem: RevolvedProblem, window: Window): Level {
  const level = LEVELS[problem.settings.fem.accuracy];
  const { rhoMax, zMin, zMax } = extentOf(withCoatings(problem.bodies));
  const wavelength = problem.wavelength / Math.sqrt(problem.background.re);
  const size = Math.max(2 * rhoMax, zMax - zMin) / wavelength;
  const clearance = Math.max(level.clearance, MODE_MARGIN * size);
  const attenuation = level.attenuation + (2 * Math.PI * (size + 2 * clearance)) / window.minQ;
  const { metal, dielectric } = level.cornerLayers;
  return {
    ...level,
    clearance,
    attenuation,
    pml: (level.pml * attenuation) / level.attenuation,
    side: (level.side * window.middle) / window.to,
    // A frequency feels the field at a corner more than a gain does.
    cornerLayers: { metal: metal + 1, dielectric: dielectric + 1 },
  };
}

function planOf(search: ModeSearch<RevolvedProblem>, window: Window): Plan {
  const problem = search.problemAt(window.middle);
  const level = levelFor(problem, window);
  const domain = domainOf(problem, level, []);
  const request = meshRequestOf(domain, level, { guides: [], points: [] }, MOST_TRIANGLES);
  const [low, high] = [window.from / window.middle, window.to / window.middle];
  const outside = Math.sqrt(problem.background.re);
  const extents = domain.bodies.map((body) => ({
    ...extentOf([body]),
    index: Math.max(outside, highestIndex(body.medium)),
  }));
  // A field of order m cannot ring where a circle about the axis is much under m wavelengths long.
  const reach = extents.reduce((most, { rhoMax, index }) => Math.max(most, rhoMax * index), 0);
  const orders = integers(0, Math.floor(high * domain.wavenumber * reach + 1));
  const corners = [low, high].map((ratio) => scale(complex(1, 0.5 / window.minQ), ratio));
  const radius = Math.max(...corners.map((corner) => abs(sub(mul(corner, corner), ONE))));
  // By Weyl's law, each of the two polarisations has k²·area/4π eigenvalues for each unit of λ.
  const area = extents.reduce(
    (most, { rhoMin, rhoMax, zMin, zMax, index }) => Math.max(most, index ** 2 * (rhoMax - rhoMin) * (zMax - zMin)),
    0,
  );
  const likelyCount = (radius * domain.wavenumber ** 2 * area) / Math.PI;
  const holds = (value: Complex): boolean => {
    const ratio = sqrt(value);
    return ratio.re >= low && ratio.re <= high && Math.abs(ratio.im) <= ratio.re / (2 * window.minQ);
  };
  const triangles = likelyTriangles(request);
  const seconds = orders.length * triangles * shapeCount(level.degree) ** 2 * (30 + 3 * likelyCount) * 1e-8;
  if (likelyCount > MOST_EIGENVALUES || triangles > MOST_TRIANGLES) refuseSize();
  return { window, level, domain, request, region: { holds, radius, likelyCount }, orders, seconds };
}

function refuseSize(): never {
  refuse(
    'The bodies are too many wavelengths across for the finite elements to find all their modes in this band.',
    'Give a lower or a narrower band, and list only the sharper modes, as with --min-q 100.',
    ['frequency'],
  );
}

const inDomain = (model: Model, domain: Domain): Model => ({
  ...model,
  domain,
  fillings: fillingsOf(model.space, domain),
});

/** To first order, how some eigenvalues change when some of the triangles are as in another model. */
async function changesOf(
  solutions: readonly Solution[],
  models: [from: Model, to: Model],
  triangles: readonly number[],
  order: number,
  job: Job,
): Promise<Complex[]> {
  const sums: Complex[][] = [];
  for (const model of models) {
    const curl = await productOf(model, order, { curl: 1, mass: 0 }, triangles, job);
    const mass = await productOf(model, order, { curl: 0, mass: -1 }, triangles, job);
    sums.push(solutions.map(({ value, vector }) => sub(formOf(curl, vector), mul(value, formOf(mass, vector)))));
  }
  return solutions.map(({ mass }, i) => div(sub(sums[1][i], sums[0][i]), mass));
}

async function modesOfOrder(
  search: ModeSearch<RevolvedProblem>,
  { window, level, domain }: Plan,
  model: Model,
  order: number,
  solutions: Solution[],
  job: Job,
): Promise<FoundMode[]> {
  if (!solutions.length) return [];
  const all = [...model.fillings.keys()];
  const [absorbing, filled] = [all.filter((i) => model.fillings[i].inPml), all.filter((i) => !model.clear[i])];
  const [side, front, back] = [domain.pml.side, domain.pml.front, domain.pml.back].map((layer) => ({
    ...layer,
    stretch: scale(layer.stretch, 1 + RESTRETCH),
  }));
  const restretched = inDomain(model, { ...domain, pml: { side, front, back } });
  const moves = await changesOf(solutions, [model, restretched], absorbing, order, job);
  const modes: FoundMode[] = [];
  for (const [i, solution] of solutions.entries()) {
    const { value, vector, roughness } = solution;
    const moved = abs(div(moves[i], value)) / (2 * RESTRETCH);
    if (moved > MOST_MOVED) continue;
    const poleOf = (eigenvalue: Complex): Complex => scale(sqrt(eigenvalue), window.middle);
    const withMediaAt = async (frequency: Hertz): Promise<Complex> => {
      const other = inDomain(model, { ...domain, bodies: withCoatings(search.problemAt(frequency).bodies) });
      const [change] = await changesOf([solution], [model, other], filled, order, job);
      return poleOf(div(mul(value, value), sub(value, change)));
    };
    const held = poleOf(value);
    const pole = search.isDispersive ? await poleInOwnMedia(search, held, withMediaAt) : held;
    const rough = scale(div(roughness, value), REMAINING / 2);
    // Q is as sure as the frequency times the power of it by which radiation grows, which the order bounds.
    const outline =
      domain.tolerance / Math.min(domain.extent.rhoMax, domain.extent.zMax - domain.extent.zMin || Infinity);
    const share = abs(rough) + Math.min(outline, level.tolerance) / 4;
    const common = ROUNDING + moved + (abs(sub(pole, held)) / pole.re) ** 2;
    const loss = Math.abs(rough.im) + ((2 * order + 5) * share) / (2 * qOf(pole));
    modes.push({
      family: order ? 'HEM' : familyOf(model.space, vector),
      azimuthalOrder: order,
      multiplicity: order ? 2 : 1,
      pole,
      error: scale(complex(share + common, loss + common), pole.re),
      fieldAt: job.pictures ? fieldOfMode(model.space, order, vector) : undefined,
    });
  }
  return modes;
}

export const roundModes: ModeFinder<RevolvedProblem> = {
  objection: ({ bodies }) =>
    hasChannels(bodies) ? 'Metal plates and channels do not make a body of revolution.' : undefined,

  async find(search, job) {
    // A mode of low Q lies far from the real axis, so its window is narrower.
    const windows = windowsOf(search, search.minQ < 4 ? 1.25 : WIDEST_WINDOW);
    const plans = windows.map((window) => planOf(search, window));
    const seconds = total(plans.map((plan) => plan.seconds));
    if (seconds > MOST_SECONDS) refuseSize();
    if (seconds > WORTH_A_NOTICE_S)
      job.announce?.(
        `Modes by finite elements: ${plans.at(-1)!.orders.length} azimuthal orders, likely to take ${describeTime(seconds)}.`,
      );
    await loadKernels();
    const found = windows.map((): FoundMode[] => []);
    let done = 0;
    for (const [i, plan] of plans.entries()) {
      const model = modelOf(plan.domain, meshOf(plan.request), plan.level.degree);
      const numbering = numberingOf(model, true);
      for (const order of plan.orders) {
        const part = portion(job, done, done);
        const solutions = (await solutionsIn(plan.region, model, numbering, order, part)) ?? refuseSize();
        found[i].push(...(await modesOfOrder(search, plan, model, order, solutions, part)));
        checkFound(search, joinedWindows(windows, found));
        done += plan.seconds / plan.orders.length / seconds;
      }
    }
    return { modes: joinedWindows(windows, found) };
  },
};
