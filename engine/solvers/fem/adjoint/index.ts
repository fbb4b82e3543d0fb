/**
 * Gradients by the adjoint method. Each figure costs one more substitution in each order, with the factors that the
 * forward solution left, however many keys vary. See docs/design.md.
 */
import { withCoatings } from '../../../geometry/revolved/coatings.js';
import { distanceBetween } from '../../../geometry/curve.js';
import { type Job, portion } from '../../../base/job.js';
import { abs2, complex } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { changedIn, type Inquiry, type Sensitivity } from '../../sensitivity.js';
import { addMultiple } from '../drives/array.js';
import type { Drive } from '../drives/drive.js';
import type { Model } from '../elements/model.js';
import { centreOf, type Place, placerOf } from '../elements/space.js';
import { coefficientsOf } from '../findings/near-field.js';
import type { Channel } from '../response.js';
import { type Beam, beamOf, type Weights } from './beam.js';
import { displacementsOf, facesOf } from './faces.js';
import { adjointPlanOf, type Forwards, solveForward } from './forward.js';
import { incidenceOf } from './incidence.js';
import { addProbeLoad, arrivingFields, inflowOf } from './loads.js';
import { mediaOf } from './media.js';
import { type Forces, type Motion, motionOf, slopesUnder } from './motion.js';
import { addProducts, type Forward, heatLoadOf, PRODUCT_SIZE } from './products.js';
import { type Samples, samplesOf } from './samples.js';
import { addStresses } from './stress.js';

/** What is summed over the orders for one figure. */
interface Sums {
  weights: Weights;
  products: Float64Array;
  forces: Forces;
}

/** One forward solution, the channels that share it, and the figures of its beam. */
interface Solution extends Forward {
  beam: Beam;
  drive: Drive;
  channels: Channel[];
  sums: Sums[];
}

function solutionsOf(model: Model, beam: Beam, drive: Drive, sums: Sums[]): Solution[] {
  const { space, clear } = model;
  const heats = (triangle: number): boolean =>
    !drive.reactive?.some(({ centre, radius }) => distanceBetween(centreOf(space.mesh, triangle), centre) < radius);
  return [...new Set(beam.channels.map(({ response }) => response))].map((response) => {
    const channels = beam.channels.filter((channel) => channel.response === response);
    const [outside, inside] = coefficientsOf(model, response);
    const solutionIn = (triangle: number): Float64Array => (clear[triangle] ? outside : inside);
    return { order: Math.abs(channels[0].order), solutionIn, heats, beam, drive, channels, sums };
  });
}

type Placer = (point: Vector) => Place | undefined;

/** The triangles round a point source or a probe, where the forward or the adjoint field is singular. */
function singularTriangles({ plan, model }: Forwards, places: readonly (Place | undefined)[]): number[] {
  const { mesh } = model.space;
  const cornersOf = (triangle: number): number[] => [...mesh.triangles.subarray(3 * triangle, 3 * triangle + 3)];
  const probed = new Set(places.flatMap((place) => (place ? cornersOf(place.triangle) : [])));
  const sources = plan.drives.flatMap(({ reactive = [] }) => reactive);
  if (!probed.size && !sources.length) return [];
  const isNear = (vertex: number): boolean =>
    probed.has(vertex) ||
    sources.some(
      ({ centre, radius }) =>
        distanceBetween(centre, [mesh.vertices[2 * vertex], mesh.vertices[2 * vertex + 1]]) < radius / 2,
    );
  return [...mesh.bodies.keys()].filter((triangle) => cornersOf(triangle).some(isNear));
}

async function solveAdjoints(
  { model, take }: Forwards,
  solutions: Solution[],
  { samples, motion, place }: { samples: Samples; motion?: Motion; place: Placer },
  job: Job,
): Promise<void> {
  const { space, fillings } = model;
  const lossy = samplesOf(
    space,
    [...fillings.keys()].filter((triangle) => !fillings[triangle].real && !fillings[triangle].inPml),
  );
  const arriving = arrivingFields(
    model,
    solutions.flatMap(({ channels, beam, sums }) =>
      sums.map(({ weights }) => ({ channels, orders: beam.orders, rows: weights.rows })),
    ),
  );
  const fieldsOf = new Map(solutions.map((solution) => [solution, arriving.splice(0, solution.sums.length)]));
  const orders = [...new Set(solutions.map(({ order }) => order))].sort((a, b) => b - a);
  for (const [done, order] of orders.entries()) {
    const part = portion(job, done / orders.length, (done + 1) / orders.length);
    const { system, matrices } = await take(order, part);
    try {
      const inflow = inflowOf(model, matrices, order);
      let incidence: ReturnType<typeof incidenceOf> | undefined;
      for (const ofOrder of solutions.filter((solution) => solution.order === order)) {
        await part.checkpoint('Finding the gradient', 1);
        const { channels, drive, sums } = ofOrder;
        const [share, heatLoad] = [
          total(channels.map(({ factor }) => abs2(factor))),
          heatLoadOf(model, lossy, ofOrder),
        ];
        const loads = sums.map(({ weights }, i) => {
          const load = inflow(fieldsOf.get(ofOrder)![i]);
          addMultiple(load, complex(share * weights.heat), heatLoad);
          if (abs2(weights.reaction)) addMultiple(load, weights.reaction, drive.load!(model, order));
          for (const probe of weights.probes) {
            const found = place(probe.point);
            if (found) addProbeLoad(model, channels, { ...probe, place: found }, load);
          }
          return load;
        });
        const adjoints = system
          .solve(loads)
          .map((solution, i) => ({ ...sums[i], solution, byHeat: share * sums[i].weights.heat }));
        addProducts(samples, ofOrder, adjoints, Boolean(motion));
        const { incident } = channels[0].response.field!;
        if (!motion || !incident) continue;
        incidence ??= incidenceOf(model, motion.faces, matrices, order);
        for (const { solution, forces } of adjoints) incidence(incident, solution, forces);
      }
    } finally {
      system.release();
    }
  }
}

export async function differentiate(
  problem: RevolvedProblem,
  inquiry: Inquiry,
  job: Job,
): Promise<Sensitivity | undefined> {
  const plan = adjointPlanOf(problem, inquiry);
  if (!plan) return undefined;
  const forwards = await solveForward(plan, inquiry, portion(job, 0, 0.75));
  try {
    const { model, channels } = forwards;
    const { space, fillings } = model;
    const beams = problem.excitations.map((excitation, task) => {
      const taskChannels = channels.filter((channel) => channel.task === task).sort((a, b) => a.order - b.order);
      const solved = {
        ...plan,
        model,
        drive: plan.drives[task],
        channels: taskChannels,
        convergence: {},
        drawn: false,
      };
      return beamOf(solved, excitation, inquiry.criteria[task]);
    });

    const [varied, moved] = (['medium', 'edges'] as const).map((part) => changedIn(problem, inquiry.nearby, part));
    const placer = problem.probes.length ? placerOf(space) : undefined;
    const place: Placer = ([x, y, z]) => placer!([Math.hypot(x, y), z]);
    const probed = beams.flatMap(({ merits }) => merits.flatMap(({ weights }) => weights?.probes ?? []));
    const motion = moved.size
      ? motionOf(
          model,
          facesOf(model, moved),
          singularTriangles(
            forwards,
            probed.map(({ point }) => place(point)),
          ),
        )
      : undefined;
    const deformed = new Set(motion?.triangles);
    const samples = samplesOf(
      space,
      [...fillings.keys()].filter(
        (triangle) => deformed.has(triangle) || (varied.has(space.mesh.bodies[triangle]) && !fillings[triangle].inPml),
      ),
    );
    const sumsFor = (weights: Weights): Sums => ({
      weights,
      products: new Float64Array(PRODUCT_SIZE * samples.each * samples.triangles.length),
      forces: {
        vertices: new Float64Array(space.mesh.vertices.length),
        bends: new Float64Array(2 * (motion?.faces.surface.samples.length ?? 0)),
      },
    });
    const sums = beams.map(({ merits }) => merits.map(({ weights }) => weights && sumsFor(weights)));
    const solutions = beams.flatMap((beam, i) =>
      solutionsOf(
        model,
        beam,
        plan.drives[i],
        sums[i].filter((slope) => slope !== undefined),
      ),
    );
    await solveAdjoints(
      forwards,
      solutions.filter((solution) => solution.sums.length),
      { samples, motion, place },
      portion(job, 0.75, 1),
    );

    const media = mediaOf(model, samples, varied);
    const slopesOf = ({ products, forces }: Sums): number[] => {
      if (motion) addStresses(model, motion, samples, products, forces);
      return media.slopesFrom(products).concat(motion ? slopesUnder(model, motion, forces) : []);
    };
    const present = media.of(withCoatings(problem.bodies));
    return {
      merits: beams.map(({ merits }, i) =>
        merits.map(({ weights, ...merit }, k) => ({ ...merit, slopes: sums[i][k] && slopesOf(sums[i][k]) })),
      ),
      changeTo(other): number[] {
        const bodies = withCoatings(other.bodies);
        const changes = media.of(bodies).map((medium, i) => medium - present[i]);
        return changes.concat(motion ? displacementsOf(model, motion.faces, bodies) : []);
      },
    };
  } finally {
    forwards.release();
  }
}
