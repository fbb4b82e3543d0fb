/** A sphere's response to some waves, with one ray traced for each degree. */
import mathWgsl from '../../../../shaders/math.wgsl';
import crossingWgsl from '../../../../shaders/shell-crossing.wgsl';
import waveRayWgsl from '../../../../shaders/wave-ray.wgsl';
import type { Gpu } from '../../../base/device.js';
import { CPU_CURE, GpuError } from '../../../errors.js';
import { outerRadius, type Spheres } from '../../../geometry/revolved/spheres.js';
import { overlapped, Pace } from '../../../gpu/pace.js';
import { dispatch, GpuSession, MOST_ROUNDS } from '../../../gpu/session.js';
import { Shader } from '../../../gpu/shader.js';
import { type Job, portion } from '../../../base/job.js';
import { abs2, complex, div } from '../../../math/complex.js';
import type { Metres } from '../../../base/units.js';
import { PER_DEGREE } from '../../../waves/radial.js';
import { type Response, responseOf } from '../../../waves/response.js';
import type { Riccati } from '../../../waves/riccati.js';
import { addAt, type Waves } from '../../../waves/waves.js';
import { DEEPEST_NEPERS, STEEPEST_GRADIENT } from '../rules.js';
import type { Shell } from './shells.js';
import { shellsOf } from './model.js';
import { admittancesOf, type Caustic } from './wave-ray.js';

/** A ray stops with (2/3)·margin^1.5 radians, about a cycle, left to its caustic. */
const CAUSTIC: Caustic = { margin: 4, film: 0.16 };
/** Several times the error, to show how much the answer hangs on it. */
const ROUGH_CAUSTIC: Caustic = { margin: 2, film: 0.4 };

const STAGE = 'Tracing partial waves';
const WORKGROUP = 32;
const SHADER = new Shader(
  { DEEPEST_NEPERS, STEEPEST_GRADIENT, MOST_ROUNDS, WORKGROUP },
  mathWgsl,
  crossingWgsl,
  waveRayWgsl,
);

interface Rays extends Caustic {
  shells: Shell[];
  ka: number;
  degrees: number;
}

async function traceInF64(rays: Rays, job: Job): Promise<Float64Array> {
  const admittance = new Float64Array(PER_DEGREE * rays.degrees);
  for (let i = 0; i < rays.degrees; i++) {
    await job.checkpoint(STAGE, i / rays.degrees);
    admittancesOf(rays.shells, rays.ka, i + 1, rays).forEach((own, wave) =>
      addAt(admittance, PER_DEGREE * i + 2 * wave, own),
    );
  }
  return admittance;
}

async function traceInWgsl({ device }: Gpu, { shells, degrees, ...rest }: Rays, job: Job): Promise<Float64Array> {
  const session = new GpuSession(device);
  const pipeline = await session.pipeline('trace partial waves', SHADER.code);
  const admittance = new Float64Array(PER_DEGREE * degrees);
  const range = (first: number, end: number): ArrayBuffer => SHADER.packed('degrees', { ...rest, first, end });
  // Four floats for each of a degree's two waves.
  const bytes = 32;
  const { buffers, readbacks, bindings } = await session.preparing(() => {
    const buffers = [
      session.buffer('degrees', 'uniform', range(0, 0)),
      session.buffer('waves', 'storage', bytes * degrees),
      session.buffer('shells', 'storage', SHADER.packed('shells', shells)),
    ];
    const readbacks = [0, 1].map(() => session.buffer('waves read back', 'readback', bytes * degrees));
    return { buffers, readbacks, bindings: session.bind(pipeline, buffers) };
  });

  let [given, at] = [0, 0];
  try {
    await overlapped(
      new Pace(8 * WORKGROUP, WORKGROUP),
      (most, side) => {
        const [from, size] = [given, Math.min(most, degrees - given)];
        if (!size) return undefined;
        given += size;
        const record = (encoder: GPUCommandEncoder): void => {
          device.queue.writeBuffer(buffers[0], 0, range(from + 1, from + size + 1));
          dispatch(encoder, pipeline, bindings, Math.ceil(size / WORKGROUP));
          encoder.copyBufferToBuffer(buffers[1], bytes * from, readbacks[side], 0, bytes * size);
        };
        return {
          size,
          answer: session.read(readbacks[side], bytes * size, record, (data) => new Float32Array(data).slice()),
        };
      },
      (waves) => {
        for (let i = 0; i < waves.length; i += 4, at += 2) {
          const [g, p] = [complex(waves[i], waves[i + 1]), complex(waves[i + 2], waves[i + 3])];
          if (abs2(g) + abs2(p) === 0) throw new GpuError(`The sphere's profile is too steep for the GPU. ${CPU_CURE}`);
          // In f32 a node may fall exactly on the surface.
          addAt(admittance, at, div(p, abs2(g) ? g : complex(1e-30)));
        }
        return job.checkpoint(STAGE, at / admittance.length);
      },
    );
  } finally {
    session.release();
  }
  return admittance;
}

/** The response, and a rougher one to check it by. `surface` has an entry for each degree. */
export async function respondByRays(
  spheres: Spheres,
  wavelength: Metres,
  incident: Waves,
  surface: Riccati[],
  job: Job,
): Promise<{ response: Response; rough: Response }> {
  const [ka, degrees] = [(2 * Math.PI * outerRadius(spheres)) / wavelength, surface.length];
  const shells = shellsOf(spheres, wavelength);
  const respond = async (caustic: Caustic, part: Job): Promise<Response> => {
    const rays = { ...caustic, shells, ka, degrees };
    const admittance = await (part.gpu ? traceInWgsl(part.gpu, rays, part) : traceInF64(rays, part));
    return responseOf({ admittance, degrees }, ka, incident, surface);
  };
  return {
    response: await respond(CAUSTIC, portion(job, 0, 0.5)),
    rough: await respond(ROUGH_CAUSTIC, portion(job, 0.5, 1)),
  };
}
